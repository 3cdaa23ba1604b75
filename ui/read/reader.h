/* What the stages of reading a data file share. In order:
 *
 *     plain    removes comments, and spells signs in ASCII
 *     section  finds the variables, and picks those that are wanted
 *     list     turns a section in brackets into rows of cells
 *     table    does the same for a section of lines, and then has
 *              margin remove its titles, headers and index column
 *     grid     checks the cells
 *     load     checks the shape
 *
 * Each takes time in proportion to the text. Named arrays have their own first stages:
 *
 *     native   knows the format: npy, npz or mat, which lists the file's arrays; or
 *              text_arrays lists those of JSON, of Octave's text, or of two labelled parts; or
 *              program runs a script, and lists the arrays that it leaves
 *     combine  joins and stacks those that belong together
 *     select   picks the matrices that are wanted, which load takes as rows of cells */
#ifndef STBCX_UI_READ_READER_H
#define STBCX_UI_READ_READER_H

#include "ui/base/buffer.h"
#include "ui/read/cell.h"
#include "ui/read/limits.h"

/* How many indices pick out one number. */
typedef enum { RANK_POINTS = 1, RANK_MATRIX, RANK_MATRICES } Rank;

typedef struct {
    Rank rank;
    int columns; /* of a matrix; 0 for any number */
    int least_rows;
    int most_rows;
    const char *const *names; /* that its variable may have, the best first; ends with NULL */
    const char *shape;        /* in words, to follow "expected" */
} Wanted;

/* What lies between a row and the one before it. */
typedef enum { GAP_NONE, GAP_COMMENT, GAP_BLANK } Gap;

typedef struct Row {
    Span text;
    int line;
    char separator; /* a blank stands for any run of blanks */
    Cell *cells;
    int count;       /* up to the last cell that is not empty */
    bool ends_empty; /* a separator follows that cell */
    Gap gap;
    bool starts_matrix;
    bool is_bracketed;
    struct Row *header; /* the text just above it, or NULL */
} Row;

typedef struct {
    const char *name; /* of the file */
    const Wanted *wanted;
    Error *error;
    Arena arena;
    Buffer notes;
    Row *rows;
    int row_count;
    int cell_count;
    int skipped_count;
    bool keeps_margins; /* a table's titles, headers and labels stay among its rows */
    bool spaces_parts;  /* the file writes 1 +2i, so 1 -2i is one number too */
} Reader;

/* Sets the error to "NAME:LINE: message". Line 0 stands for the whole file. */
void reader_complain(Reader *reader, int line, const char *format, ...) PRINTF_LIKE(3, 4);

#define REFUSE(reader, line, ...) (reader_complain((reader), (line), __VA_ARGS__), STATUS_INVALID)

/* Adds a sentence to the notes, unless they have it. */
void reader_note(Reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);

/* Notes the first few rows that are skipped, and counts the rest. */
void reader_note_skipped(Reader *reader, const Row *row, const char *what);

void reader_add_row(Reader *reader, const Row *row);

/* The number of rows in the matrix that starts at this row. */
int reader_matrix_height(const Reader *reader, int first);

/* Gives the notes to the caller, or after a failure to its message, and frees everything. */
Status reader_finish(Reader *reader, Status status, Buffer *notes);

#endif
