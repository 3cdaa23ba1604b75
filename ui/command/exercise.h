/* The life of an exercise. Once its scene has run it is posed. In batch it is then tested against
 * its solution; at a terminal the file waits for the student, and goes on from the solution. */
#ifndef STBCX_UI_COMMAND_EXERCISE_H
#define STBCX_UI_COMMAND_EXERCISE_H

#include "ui/command/interpreter.h"
#include "ui/lang/exercise_block.h"
#include "ui/session/coursework.h"

/* An exercise whose scene is running. */
typedef struct {
    const Script *script;
    const Source *source;
    uint64_t reading;
    ExerciseBlock block;
    Label name;
    Buffer question;
} Posing;

/* Keeps the exercise in the session's coursework, with the present state as its scene. */
Status exercise_pose(Session *session, const Posing *posing, Exercise **out, Error *error);

/* Runs the solution. It is an error if the check passes before that, or fails after it. */
Status exercise_test(Session *session, const Exercise *exercise, Error *error);

/* Runs the solution unseen, so that the file can build on it. */
Status exercise_solve_quietly(Session *session, const Exercise *exercise, Error *error);

/* What its solution says, which is worked out on a copy of the scene. */
Status exercise_explanation(Session *session, const Exercise *exercise, Buffer *out, Error *error);

/* Whether it may be answered with `answer`, and with `check`. A handout does not say which. */
bool exercise_wants_value(const Exercise *exercise);
bool exercise_wants_state(const Exercise *exercise);

#endif
