/* Runs command files and typed lines: their loops, variables, nested files and pauses. It can stop
 * at a pause and go on later, so a front end keeps its own main loop. */
#ifndef STBCX_UI_COMMAND_INTERPRETER_H
#define STBCX_UI_COMMAND_INTERPRETER_H

#include "ui/command/command.h"
#include "ui/session/coursework.h"

Interpreter *interpreter_create(Session *session) NEVER_NULL;
void interpreter_destroy(Interpreter *interpreter);

typedef struct {
    const char *name; /* for messages; NULL for a typed line */
    const char *text;
    const char *folder; /* where its paths start; NULL for the working folder */
    bool is_file;       /* so it may be someone else's */
    Words arguments;
    int lines_before; /* of a stream, whose earlier commands have run */
} Source;

/* These make the commands the next to run. */
Status interpreter_push(Interpreter *interpreter, const Source *source, Error *error);
Status interpreter_push_file(Interpreter *interpreter, const char *path, Words arguments,
                             Error *error);

/* Runs to the next pause, the end, a quit or the first error, whose message then begins with
 * FILE:LINE. After STATUS_CANCELLED it can be resumed, with the command that was interrupted.
 * When a typed command fails by way of a file that it runs, the settings and variables go back as
 * they were. */
Status interpreter_resume(Interpreter *interpreter, Error *error);

/* Such a message, past its FILE:LINE. */
const char *interpreter_without_place(const char *message);

/* Runs the commands as in batch, where a pause does nothing. */
Status interpreter_run(Session *session, const Source *source, Error *error);

/* Adds pauses to the outermost file. It is asked before each of that file's statements, by index,
 * and asked again on resuming. */
typedef struct {
    bool (*pauses_before)(void *context, int statement);
    void *context;
} Breakpoints;

void interpreter_set_breakpoints(Interpreter *interpreter, Breakpoints breakpoints);

bool interpreter_is_paused(const Interpreter *interpreter);

/* The exercise that it has paused at; or NULL. */
Exercise *interpreter_exercise(const Interpreter *interpreter);

/* Whether the commands since it was last resumed have only narrated. */
bool interpreter_has_only_narrated(const Interpreter *interpreter);

/* The file that was pushed last is to be played from this step. It still pauses at those before,
 * and the front end goes straight on while there are steps to go. */
void interpreter_aim_at_step(Interpreter *interpreter, int step);
int interpreter_steps_to_go(const Interpreter *interpreter);

/* These describe the file that is running. */
const char *interpreter_name(const Interpreter *interpreter);
const char *interpreter_folder(const Interpreter *interpreter);
bool interpreter_is_in_file(const Interpreter *interpreter);

/* Whether it is a shipped lesson or experiment, which quotes figures of the default seed. */
bool interpreter_needs_default_seed(const Interpreter *interpreter);

/* How many steps its pauses and exercises cut it into; 0 if they stand in loops. */
int interpreter_step_count(const Interpreter *interpreter);

typedef struct {
    Macro *at;
    int count;
} LoopValues;

/* What `pause`, `for` and `end` do. A loop that begins takes over the arena of its values. */
void interpreter_pause(Interpreter *interpreter);
Status interpreter_begin_loop(Interpreter *interpreter, const char *variable, LoopValues values,
                              Arena *arena, Error *error);
Status interpreter_end_loop(Interpreter *interpreter, Error *error);

/* What `exercise` does. Its scene runs next, and it is posed when that ends. */
Status interpreter_begin_exercise(Interpreter *interpreter, const char *name, Error *error);

#endif
