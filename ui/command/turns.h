/* A file that pauses takes turns with the user, and neither disturbs the other. The file goes on
 * from the state that it left, so it gives what it gives in batch. When it stops again, the user's
 * variables and macros are put back beside its own. A zeroed Turns has not begun. */
#ifndef STBCX_UI_COMMAND_TURNS_H
#define STBCX_UI_COMMAND_TURNS_H

#include "ui/session/scene.h"

typedef struct {
    Scene *files;         /* as the file left it; NULL before its first pause */
    Scene *users;         /* during the file's turn, as the user left it; otherwise NULL */
    char *student;        /* who was named when the file stopped; or NULL */
    Workspace *left_over; /* an earlier file's variables, which this one may overwrite */
    uint64_t undo_position;
} Turns;

/* Makes the present state the file's, but for the variables, which are the user's. */
void turns_begin_afresh(Turns *turns, Session *session);

/* If a student has been named since the file stopped, it goes on with their seed. */
void turns_follow_student(Turns *turns, const Session *session);

Status turns_pass_to_file(Turns *turns, Session *session, Error *error);

/* If the file has given one of the user's variables another value, theirs is kept as my_NAME. */
void turns_pass_to_user(Turns *turns, Session *session);

void turns_free(Turns *turns);

/* Brings back the variables of an earlier scene of the file, and keeps the user's others. One that
 * the user has assigned stays theirs, unless `overrides`. */
void turns_recall_variables(const Scene *scene, Session *session, bool overrides);

#endif
