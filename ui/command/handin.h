/* A student's work, as a command file: `student ID`, and then for each exercise `attempt NAME` and
 * the commands that answer it. */
#ifndef STBCX_UI_COMMAND_HANDIN_H
#define STBCX_UI_COMMAND_HANDIN_H

#include "ui/session/coursework.h"

enum { MAX_HANDIN_BYTES = 1024 * 1024, MAX_STUDENT_BYTES = 200 };

typedef struct {
    const char *exercise;
    FilePart commands;
} Attempt;

typedef struct {
    const char *student;
    Attempt *attempts; /* in the order of the file */
    int count;
    int stray_line; /* of a command that is in no attempt, and so never runs; or 0 */
} Handin;

/* Nothing in it runs. The file is cut at each line that begins an attempt before it is parsed, so a
 * bracket that is left open spoils only its own attempt. */
Status handin_read(const char *path, Arena *arena, Handin *out, Error *error);

/* The last attempt at this exercise; or NULL. */
const Attempt *handin_find(const Handin *handin, const char *exercise);

/* The commands that lead from the exercise's scene to the session's state, and then give this
 * answer; or with NULL, ask for a check. Values are written out, so no other file is needed. */
Status handin_describe_attempt(Session *session, const Exercise *exercise, const char *answer,
                               Buffer *out, Error *error);

/* COMMAND NAME, with its newline. */
void handin_write_line(const char *command, const char *name, Buffer *out);

/* Refuses a name that is empty, too long, or has control characters. */
Status student_check_name(const char *name, Error *error);

/* The 64-bit FNV-1a hash of the name, cut to 48 bits. Spaces, and the case of A to Z, do not count.
 * Hand-ins depend on it, so it never changes. */
uint64_t student_seed(const char *name);

#endif
