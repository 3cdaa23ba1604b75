/* The lessons that come with the program: lessons/NUMBER-NAME.stbc, whose first line is a comment
 * with the title. */
#ifndef STBCX_UI_COMMAND_LESSONS_H
#define STBCX_UI_COMMAND_LESSONS_H

#include "ui/base/memory.h"

typedef struct {
    int number;
    const char *name;
    const char *title;
    const char *path;
} Lesson;

typedef struct {
    Lesson *at;
    int count;
} Lessons;

Status lessons_list(Lessons *out, Arena *arena, Error *error);

/* By its number, its name, or both. */
Status lessons_find(const Lessons *lessons, const char *typed, const Lesson **out, Error *error);

#endif
