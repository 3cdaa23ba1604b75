/* Marks one attempt of a hand-in, which is someone else's file.
 *
 * It is replayed in a child process, with a budget, in a session that has the exercise's scene and
 * nothing more: no check, no solution and no other student. Only commands that compute or change
 * that session may run, and the process can open no file meanwhile. */
#ifndef STBCX_UI_COMMAND_MARKING_H
#define STBCX_UI_COMMAND_MARKING_H

#include "ui/command/handin.h"
#include "ui/query/call.h"

enum { MARKING_SECONDS = 5, MARKING_MEBIBYTES = 1024 };

typedef enum { MARK_RIGHT, MARK_WRONG, MARK_BROKEN, MARK_MISSING } MarkKind;

typedef struct {
    MarkKind kind;
    Error reason; /* unless it is right */
} Mark;

/* `session` has posed the exercise for this student. `seconds` is of processor time, for the
 * attempt and its check together. Only Ctrl-C and a lack of processes are errors. */
Status marking_mark(Session *session, const Exercise *exercise, const Attempt *attempt, int seconds,
                    Mark *out, Error *error);

/* Refuses a command, with its options read, if it is part of an attempt and may not be. */
Status marking_permit(const Call *call);

#endif
