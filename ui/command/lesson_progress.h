/* How far the user has come in the lessons, kept between runs in their state folder:
 *
 *     {"format": 1, "last": "3-ciod",
 *      "lessons": {"3-ciod": {"step": 4, "finished": false, "solved": {"angle": true}}}}
 *
 * The file is read again for each change, so two windows do not undo each other's. One that is
 * damaged, or in a later format, is never written over. */
#ifndef STBCX_UI_COMMAND_LESSON_PROGRESS_H
#define STBCX_UI_COMMAND_LESSON_PROGRESS_H

#include "ui/command/lessons.h"
#include "ui/session/session.h"

typedef struct {
    int step;         /* where the user left off, from 1; 0 if not in the middle of the lesson */
    bool is_finished; /* at least once */
    bool is_last;     /* the lesson that was played last */
    int solved;
} LessonProgress;

enum { LESSON_FINISHED = 0 };

/* One for each lesson. A file that cannot be used gives a note, and no progress. */
LessonProgress *lesson_progress_read(Session *session, const Lessons *lessons, Arena *arena);

/* `path` is a lesson's; for any other file, or NULL, these do nothing. A step may be
 * LESSON_FINISHED. */
void lesson_progress_reach(Session *session, const char *path, int step);
void lesson_progress_solve(Session *session, const char *path, const char *exercise);

bool lesson_progress_has_solved(Session *session, const char *path, const char *exercise);

#endif
