/* The state of a script that is being run, which the parts of program.h share. */
#ifndef STBCX_UI_READ_PROGRAM_RUN_H
#define STBCX_UI_READ_PROGRAM_RUN_H

#include "ui/read/reader.h"
#include "ui/read/translation.h"

typedef struct {
    Reader *reader;
    Translator translator;
    ProgramStatements statements;
    int line; /* of the statement at hand */
    Error error;
    int stores;               /* that have been numbered */
    int loops;                /* that are running */
    long number;              /* that ended the last name assigned, as in A2 */
    bool computes;            /* see PROGRAM_COMPUTED */
    bool has_impure_function; /* a def that may change its arguments, or a global variable */
    bool has_returned;
    int stopped_at; /* the line at which it passed a limit; or 0 */
} ProgramRun;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Runs the statements from `first` to before `end`. */
void program_run_block(ProgramRun *run, int first, int end);

/* The rest is in program_variables.c. This sets a variable to a copy of the value. */
Status program_bind(ProgramRun *run, Span name, const Tensor *value);

/* Removes a variable and its fields; for an empty name, all of them. */
void program_forget(ProgramRun *run, Span name);

/* Makes a variable unknown; for an empty name, all of them. */
void program_lose(ProgramRun *run, Span name, int line, const char *problem);

/* A NumPy array that is changed in place changes under each of its names. Adding to a list changes
 * none of its members, which `least_rank` leaves out. */
void program_mark_aliases(ProgramRun *run, Span name, int least_rank);

/* Whether a statement that assigns nothing also changes nothing. MATLAB passes copies to a
 * function, but a bare name may be another script. */
bool program_is_harmless(ProgramRun *run, Span text);

/* Makes unknown whatever the statement might have changed. */
void program_lose_effects(ProgramRun *run, Span text, int line, const char *problem);

#endif
