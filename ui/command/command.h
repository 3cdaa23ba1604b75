/* One row for each command. Dispatch, help, completion and the manual all come from these rows. */
#ifndef STBCX_UI_COMMAND_COMMAND_H
#define STBCX_UI_COMMAND_COMMAND_H

#include "ui/lang/script.h"
#include "ui/session/session.h"

typedef struct Interpreter Interpreter;

/* One run of a command. */
typedef struct {
    Session *session;
    Model *model;             /* the session's, unless a sweep or a pinned view runs a query */
    Interpreter *interpreter; /* NULL for such a query */
    Words arguments;
    Result *result; /* starts empty, and is shown if it gets any items */
    bool is_live;   /* its curves are shown as they grow */
    Arena scratch;  /* cleared after the command */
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

/* What Tab offers for its arguments, besides its keywords. */
typedef enum {
    OFFER_NOTHING,
    OFFER_SETTING,
    OFFER_SETTING_AND_VALUE,
    OFFER_SWEEP,
    OFFER_CODES,
    OFFER_FILE,
    OFFER_KEYWORD_AND_FILE,
    OFFER_VIEW,
    OFFER_LESSON,
    OFFER_TOPIC,
    OFFER_FIGURE,
} Offer;

enum { ANY_NUMBER = -1, MAX_KEYWORDS = 6 };

typedef struct {
    const char *name;
    const char *usage; /* its arguments */
    const char *summary;
    const char *details;
    const char *keys;    /* those of its JSON */
    const char *example; /* which the tests run */
    Status (*run)(Call *call);
    int fewest_words;
    int most_words;
    Role role;
    bool is_aside;      /* its result does not become the last result */
    ViewId view;        /* the view that shows its result */
    const char *figure; /* the key that a sweep plots */
    unsigned ignores;   /* the Bearings of the settings that its result does not depend on */
    Offer offer;
    const char *keywords[MAX_KEYWORDS + 1]; /* an option's ends in = */
} Command;

extern const Command COMMAND_TABLE[];
extern const int COMMAND_COUNT;

Status command_find(const char *name, const Command **out, Error *error);
void sweepable_commands(Choices *choices);

/* Runs one command whose variables have been filled in: records it, and gives its result to the
 * host. A command that fails changes nothing. One that is cancelled may still leave a result. */
Status command_execute(Session *session, Interpreter *interpreter, Words words, Error *error);

/* Runs a query on any model, and shows nothing. The caller owns *out, which is NULL on failure,
 * but may be a partial result with STATUS_CANCELLED. */
Status command_query(Session *session, Model *model, Words words, bool is_live, Result **out,
                     Error *error);
Status command_query_text(Session *session, Model *model, const char *text, bool is_live,
                          Result **out, Error *error);

/* When it is time to show how a live command's curves have grown, an empty result to put them in.
 * Otherwise NULL. */
Result *call_regrow(const Call *call);

/* What expect, export and ${key} see. The caller owns *out. */
Status command_last_result(Session *session, Result **out, Error *error);

#endif
