#include "ui/session/coursework.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

void exercise_destroy(Exercise *exercise)
{
    scene_replace(&exercise->scene, NULL);
    buffer_free(&exercise->work);
    arena_clear(&exercise->arena);
    free(exercise);
}

void coursework_destroy(Coursework *coursework)
{
    while (coursework->count > 0) {
        exercise_destroy(coursework->exercises[--coursework->count]);
    }
    workspace_replace(&coursework->given, NULL);
    free(coursework->student);
    free(coursework);
}

void coursework_name_student(Coursework *coursework, const char *name, uint64_t seed)
{
    coursework->seed = seed;
    free(coursework->student);
    coursework->student = name != NULL ? copy_text(name) : NULL;
}

Exercise *coursework_find(const Coursework *coursework, const char *name)
{
    Exercise *latest = NULL;
    for (int i = 0; i < coursework->count; i++) {
        Exercise *exercise = coursework->exercises[i];
        if (strcasecmp(exercise->name, name) == 0 &&
            (latest == NULL || exercise->reading > latest->reading)) {
            latest = exercise;
        }
    }
    return latest;
}

static bool are_same(const char *a, const char *b)
{
    return strcmp(a != NULL ? a : "", b != NULL ? b : "") == 0;
}

bool exercise_is_for_student(const Exercise *exercise, const Coursework *coursework)
{
    return coursework->student != NULL && are_same(exercise->student, coursework->student);
}

/* The place of the exercise with its file and name; or the count. */
static int place_of(const Coursework *coursework, const Exercise *exercise)
{
    int place = 0;
    while (place < coursework->count &&
           !(strcasecmp(coursework->exercises[place]->name, exercise->name) == 0 &&
             are_same(coursework->exercises[place]->file, exercise->file))) {
        place++;
    }
    return place;
}

Status coursework_add(Coursework *coursework, Exercise **added, Error *error)
{
    Exercise *exercise = *added;
    const char *name = exercise->name;
    int place = place_of(coursework, exercise);
    for (int number = 2;
         place < coursework->count && coursework->exercises[place]->reading == exercise->reading;
         number++) {
        exercise->name = arena_format(&exercise->arena, "%s-%d", name, number);
        place = place_of(coursework, exercise);
    }
    if (place == MAX_EXERCISES) {
        exercise_destroy(exercise);
        return FAIL(error, STATUS_TOO_LARGE, "the limit is %d exercises", MAX_EXERCISES);
    }
    coursework->open = NULL;
    if (place == coursework->count) {
        coursework->exercises[coursework->count++] = exercise;
        return STATUS_OK;
    }
    const Exercise earlier = *coursework->exercises[place];
    if (are_same(earlier.student, exercise->student)) {
        buffer_add(&exercise->work, buffer_text(&earlier.work));
    }
    *added = coursework->exercises[place];
    **added = *exercise;
    *exercise = earlier;
    exercise_destroy(exercise);
    return STATUS_OK;
}
