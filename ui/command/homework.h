/* A file of exercises that is to be handed out and marked. */
#ifndef STBCX_UI_COMMAND_HOMEWORK_H
#define STBCX_UI_COMMAND_HOMEWORK_H

#include "ui/command/interpreter.h"

/* The path may be a shipped one, such as homework/1-codes.stbc. A file with no exercise is refused.
 */
Status homework_read(const char *path, Arena *arena, Source *out, Error *error);

/* Runs it as its handout would run for this student, so with no solution, in a new session aside
 * from `parent`. That session's coursework then has the exercises. The caller destroys *out, even
 * on failure. An exercise with no check is refused. */
Status homework_pose(Session *parent, const Source *homework, const char *student, Session **out,
                     Error *error);

/* Its commands without the checks and solutions; and without its comments, which might give those
 * away, but for the title. */
Status homework_write_handout(const Source *homework, Buffer *out, Error *error);

#endif
