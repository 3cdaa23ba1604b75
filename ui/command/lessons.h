/* The lessons that come with the program: lessons/NUMBER-NAME.stbc, whose first line is a comment
 * with the title. */
#ifndef STBCX_UI_COMMAND_LESSONS_H
#define STBCX_UI_COMMAND_LESSONS_H

#include "ui/base/memory.h"

typedef struct Lesson {
    int number;
    const char *name;
    const char *title;
    const char *path;
    const struct Lesson *next; /* or NULL */
} Lesson;

typedef struct {
    Lesson *at;
    int count;
} Lessons;

Status lessons_list(Lessons *out, Arena *arena, Error *error);

/* The lesson that has this path; NULL for any other, or for NULL. */
const Lesson *lessons_at_path(const char *path, Arena *arena);

/* By its number, its name, or both. */
Status lessons_find(const Lessons *lessons, const char *typed, const Lesson **out, Error *error);

#endif
