/* A command's row, and one run of it. Each command's row stands beside its code. Parsing, dispatch,
 * help, completion and the manual all read the rows. */
#ifndef STBCX_UI_QUERY_CALL_H
#define STBCX_UI_QUERY_CALL_H

#include "ui/session/session.h"

typedef struct Command Command;

/* One run of a command. */
typedef struct {
    Session *session;
    Model *model; /* the session's, unless a sweep or a pinned view runs a query */
    struct Interpreter *interpreter; /* NULL where a view or a sweep runs a query */
    const Command *command;
    Words operands;             /* the words before its options */
    const OptionValue *options; /* in the order of the command's rows */
    const Query *query;         /* NULL unless the command is one */
    Result *result;             /* starts empty, and is shown if it gets any items */
    bool is_typed;              /* at a prompt, and not run by a file, a view or a sweep */
    bool is_live;               /* its curves are shown as they grow */
    Arena scratch;              /* cleared after the command */
    Error *error;
} Call;

typedef enum {
    ROLE_QUERY,   /* only computes, so a sweep or a view may run it on other settings */
    ROLE_ACTION,  /* changes the session; a recording gets it as it was typed */
    ROLE_CHECK,   /* reads the last result; a recording gets it as a comment, if it lacks that */
    ROLE_IMPORT,  /* changes settings from a file or the past; a recording gets the changes */
    ROLE_OUTPUT,  /* writes a file; a recording gets it as a comment */
    ROLE_CONTROL, /* steers the run; a recording gets only the commands that it leads to */
} Role;

/* What its operands are, which is also what Tab offers for them, besides its keywords. */
typedef enum {
    OPERANDS_PLAIN,
    OPERANDS_TEXT,       /* of any kind, so a variable cannot share the command's name */
    OPERANDS_EXPRESSION, /* a query's is parsed with it */
    OPERANDS_LIST,       /* the same, but square brackets may be left out */
    OPERANDS_SETTING,
    OPERANDS_SETTING_AND_VALUE,
    OPERANDS_SWEEP,
    OPERANDS_CODES, /* a query is run for each */
    OPERANDS_FILE,
    OPERANDS_KEYWORD_AND_FILE,
    OPERANDS_VIEW,
    OPERANDS_LESSON,
    OPERANDS_TOPIC,
    OPERANDS_FIGURE,
} OperandKind;

typedef enum {
    AS_COUNT,  /* OptionValue.count */
    AS_REAL,   /* .real */
    AS_SNRS,   /* .range; it takes the place of the setting snr */
    AS_EBN0S,  /* the same, as Eb/N0 */
    AS_CHOICE, /* .choice, an index into `choices`; the first, unless it is given */
    AS_FIGURE, /* .text, the key of a figure */
    AS_TEXT,   /* .text */
    AS_CODES,  /* a Variation of the code */
    AS_FILE, /* .text, a file that the command writes; a query is saved and run again without it */
} OptionType;

enum { ANY_NUMBER = -1, MAX_KEYWORDS = 6, MAX_FIGURES = 8 };

/* The largest count that an option takes, unless it says otherwise. */
#define LARGEST_COUNT 1e14

/* One NAME=VALUE that a command takes. */
typedef struct {
    const char *name;
    const char *placeholder; /* such as N; NULL lists the choices */
    OptionType type;
    const char *summary;
    double lowest; /* these three are for counts and reals */
    double highest;
    double otherwise;
    const char *choices[MAX_KEYWORDS + 1];
} CommandOption;

#define VARIATIONS_SUMMARY                                                                         \
    "Any setting, or parameter of your code, with a list of values: a curve for each combination."

#define WITH_OPTIONS(rows) .options = (rows), .option_count = COUNT_OF(rows)

struct Command {
    const char *name;
    const char *usage; /* its operands */
    const char *summary;
    const char *details;
    const char *keys;    /* those of its JSON */
    const char *example; /* which the tests run */
    Status (*run)(Call *call);
    Role role;

    OperandKind operands;
    bool reads_file;  /* which may then be one that comes with the program */
    int fewest_words; /* of its operands */
    int most_words;
    const char *keywords[MAX_KEYWORDS + 1];
    const CommandOption *options;
    int option_count;
    bool takes_variations; /* any setting or parameter is an option too, with a list of values */
    /* For a command that takes a file, whose name may look like an option; otherwise NULL. */
    bool (*begins_options)(Call *call, Words words, int word);
    bool (*is_flag)(const Word *word); /* an operand that may also follow the options; or NULL */
    /* For a query whose operands have a grammar of their own; otherwise NULL. */
    Status (*parse)(Call *call, const Scope *scope, Query *query);

    bool is_aside;                        /* its result does not become the last result */
    ViewId view;                          /* the view that shows its result */
    const char *figures[MAX_FIGURES + 1]; /* what a sweep can plot, the usual one first */
    unsigned ignores; /* the Influences of the settings that its result does not depend on */
};

/* Runs the call's command. It leaves call->result with the settings that made it; or NULL, if there
 * is nothing to show. */
Status call_run(Call *call);

/* When it is time to show how a live command's curves have grown, an empty result to put them in.
 * Otherwise NULL. */
Result *call_regrow(const Call *call);

/* Its operands and options as help shows them: "[snr=RANGE] [draws=N]". */
const char *command_usage(const Command *command, Arena *arena);

#endif
