/* What a command returns: a list of shapes, and the settings that made them. */
#ifndef STBCX_UI_RESULT_RESULT_H
#define STBCX_UI_RESULT_RESULT_H

#include "src/base/cmatrix.h"
#include "ui/base/memory.h"
#include "ui/result/shapes.h"

typedef enum {
    ITEM_FIGURE,
    ITEM_TABLE,
    ITEM_MATRIX,
    ITEM_SPARSITY,
    ITEM_PLOT,
    ITEM_HEAT_MAP,
    ITEM_HISTOGRAM,
    ITEM_TREE,
    ITEM_PROSE,
} ItemKind;

typedef struct Item {
    struct Item *next;
    ItemKind kind;
    const char *key;   /* in JSON; NULL for what only illustrates */
    const char *title; /* for people; NULL for what is only data */
    bool is_listed;    /* JSON gathers the items of this key into a list */
    bool is_main;      /* what a file that holds one thing, such as a CSV file, gets */
    union {
        Figure figure;
        Table table;
        Matrix matrix;
        Sparsity sparsity;
        Plot plot;
        HeatMap heat_map;
        Histogram histogram;
        Tree tree;
    }; /* prose has only its title */
} Item;

/* Shared by counting references, and never changed once it is shared. Everything that its items
 * point to is static, in its arena, or in a result that it keeps. */
typedef struct Result {
    int references;
    Arena arena;
    const char *command;
    const char *caption; /* the settings, in one line for people */
    json_t *settings;
    const struct Value *value; /* what `print` showed, for `expect` to compare; or NULL */
    bool is_partial;
    bool is_reply; /* to a student at an exercise, in its first item */
    Item *first;
    Item *last;
    struct Result **kept;
    int kept_count;
} Result;

Result *result_create(const char *command) NEVER_NULL;
Result *result_share(Result *result);

/* Shares the other for as long as the result lives, so that its items may point into it. */
void result_keep(Result *result, Result *other);

/* A result with the same items, which may still be changed and added to. */
Result *result_derive(Result *original) NEVER_NULL;

/* Drops the reference in *slot, if any, and puts the replacement, or NULL, there. */
void result_replace(Result **slot, Result *replacement);

/* Text that lives as long as the result. */
const char *result_text(Result *result, const char *format, ...) PRINTF_LIKE(2, 3) NEVER_NULL;

/* Each adds an item, copies its title, and returns it to be filled in. The value is taken over. */
Item *result_add(Result *result, ItemKind kind, const char *key, const char *title) NEVER_NULL;
Item *result_add_figure(Result *result, const char *key, const char *title, json_t *value);
Item *result_add_noted(Result *result, const char *key, const char *title, json_t *value,
                       const char *remark_format, ...) PRINTF_LIKE(5, 6);
Item *result_add_table(Result *result, const char *key, const Column *columns, int column_count);
Item *result_add_matrix(Result *result, const char *key, const char *title, int rows, int cols);
Item *result_add_cmatrix(Result *result, const char *key, const char *title, const CMatrix *matrix);
Item *result_add_vector(Result *result, const char *key, const char *title,
                        const double complex *values, int count);
Item *result_add_prose(Result *result, const char *format, ...) PRINTF_LIKE(2, 3);

/* Says, for people and under `partial`, whether the work was interrupted. */
void result_mark_partial(Result *result, bool is_partial);

/* The first item of a kind, or NULL. */
const Item *result_find(const Result *result, ItemKind kind);

#endif
