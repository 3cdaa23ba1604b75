/* Runs an exercise's check on a copy of the student's state.
 *
 * The copy has the student's settings. Its names are the scene's, so the student can hide nothing
 * that the check reads: a variable, macro or code is the student's only if the solution sets it
 * too, or if the check makes no mention of it. */
#ifndef STBCX_UI_COMMAND_EXERCISE_CHECK_H
#define STBCX_UI_COMMAND_EXERCISE_CHECK_H

#include "ui/session/coursework.h"

typedef struct {
    bool is_right;
    Error reason; /* why not, for the student; it never holds the expected value */
    Error detail; /* the same for the author, with its file and line */
} Verdict;

/* `answer` is the text after that command, or NULL. Text that is neither an expression nor a word
 * is an error. The session is left as it is. */
Status exercise_check(Session *session, const Exercise *exercise, const char *answer, Verdict *out,
                      Error *error);

/* An answer's value: that of its expression, or else its words. */
Status answer_read(Session *session, const char *answer, Arena *arena, Value *out, Error *error);

/* Runs its check or its solution in this session. */
Status exercise_run_part(Session *session, const Exercise *exercise, FilePart part, Error *error);

#endif
