#include "ui/command/lessons.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/format.h"
#include "ui/base/paths.h"
#include "ui/base/shipped.h"
#include "ui/lang/names.h"
#include "ui/read/text_file.h"

static Lesson describe(const char *path, Arena *arena)
{
    const char *stem = path_stem(path, arena);
    Lesson lesson = {(int)strtol(stem, NULL, 10), stem + strcspn(stem, "-") + 1, "", path, NULL};
    Buffer text = {0};
    Error ignored; /* it comes up again when the lesson is played */
    if (text_file_read(path, &text, &ignored) == STATUS_OK && *buffer_text(&text) == '#') {
        const char *title = buffer_text(&text) + strspn(buffer_text(&text), "# ");
        lesson.title = arena_copy(arena, title, strcspn(title, "\n"));
    }
    buffer_free(&text);
    return lesson;
}

Status lessons_list(Lessons *out, Arena *arena, Error *error)
{
    const ShippedPaths paths = shipped_list("lessons", "[0-9]*-*.stbc", arena);
    *out = (Lessons){arena_allocate(arena, (size_t)paths.count, sizeof(Lesson)), paths.count};
    for (int i = 0; i < paths.count; i++) {
        out->at[i] = describe(paths.at[i], arena);
        out->at[i].next = i + 1 < paths.count ? &out->at[i + 1] : NULL;
    }
    return paths.count > 0
               ? STATUS_OK
               : FAIL(error, STATUS_SYSTEM, "there are no lessons in %s; run make install",
                      shipped_path("lessons", arena));
}

const Lesson *lessons_at_path(const char *path, Arena *arena)
{
    const char *folder = shipped_path("lessons", arena);
    Lessons lessons = {0};
    Error ignored;
    if (path != NULL && strncmp(path, folder, strlen(folder)) == 0) {
        lessons_list(&lessons, arena, &ignored);
    }
    for (int i = 0; i < lessons.count; i++) {
        if (strcmp(lessons.at[i].path, path) == 0) {
            return &lessons.at[i];
        }
    }
    return NULL;
}

Status lessons_find(const Lessons *lessons, const char *typed, const Lesson **out, Error *error)
{
    Choices names = {0};
    for (int i = 0; i < lessons->count; i++) {
        const Lesson *lesson = *out = &lessons->at[i];
        const Label number = label_format("%d", lesson->number);
        const Label both = label_format("%d-%s", lesson->number, lesson->name);
        if (names_equal(typed, number.text) || names_equal(typed, both.text)) {
            return STATUS_OK;
        }
        choices_add(&names, lesson->name);
    }
    int index = 0;
    TRY(choices_pick(&names, "lesson", typed, &index, error));
    *out = &lessons->at[index];
    return STATUS_OK;
}
