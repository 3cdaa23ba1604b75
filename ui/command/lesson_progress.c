#include "ui/command/lesson_progress.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/export/whole_file.h"
#include "ui/session/coursework.h"

enum { PROGRESS_FORMAT = 1 };

#define PROGRESS_FILE "progress.json"

/* Once is enough. */
static void warn(Session *session, const char *reason)
{
    Error note;
    error_set(&note, "your progress in the lessons is not being kept: %s", reason);
    if (!session->coursework->has_warned) {
        session->host.note(session->host.context, note.message);
    }
    session->coursework->has_warned = true;
}

/* NULL if there is no state folder, or a file that must be left alone. */
static json_t *load(Session *session, const char *path)
{
    if (path == NULL || !path_exists(path)) {
        return path != NULL ? json_pack("{si s{}}", "format", PROGRESS_FORMAT, "lessons") : NULL;
    }
    json_t *root = json_load_file(path, 0, NULL);
    const json_int_t format = json_integer_value(json_object_get(root, "format"));
    if (format == PROGRESS_FORMAT && json_is_object(json_object_get(root, "lessons"))) {
        return root;
    }
    Error reason;
    error_set(&reason,
              format > PROGRESS_FORMAT ? "a later release wrote %s"
                                       : "cannot read %s; remove it to start afresh",
              path);
    warn(session, reason.message);
    json_decref(root);
    return NULL;
}

LessonProgress *lesson_progress_read(Session *session, const Lessons *lessons, Arena *arena)
{
    json_t *root = load(session, path_of_state(PROGRESS_FILE, arena));
    const char *last = json_string_value(json_object_get(root, "last"));
    LessonProgress *all = arena_allocate(arena, (size_t)lessons->count, sizeof *all);
    for (int i = 0; i < lessons->count; i++) {
        const char *key = path_stem(lessons->at[i].path, arena);
        const json_t *entry = json_object_get(json_object_get(root, "lessons"), key);
        const json_int_t step = json_integer_value(json_object_get(entry, "step"));
        all[i] = (LessonProgress){
            .step = step > 0 && step <= MAX_LOOP_PASSES ? (int)step : 0,
            .is_finished = json_is_true(json_object_get(entry, "finished")),
            .is_last = last != NULL && strcmp(last, key) == 0,
            .solved = (int)json_object_size(json_object_get(entry, "solved")),
        };
    }
    json_decref(root);
    return all;
}

/* Lays `change`, which is taken over, on the lesson's entry. */
static void update(Session *session, const char *lesson_path, json_t *change)
{
    Arena arena = {0};
    const char *path = path_of_state(PROGRESS_FILE, &arena);
    json_t *root = lessons_at_path(lesson_path, &arena) != NULL ? load(session, path) : NULL;
    if (root != NULL) {
        const char *key = path_stem(lesson_path, &arena);
        json_t *changes = json_pack("{ss s{sO}}", "last", key, "lessons", key, change);
        json_object_update_recursive(root, changes);
        json_decref(changes);
        char *text = json_dumps(root, JSON_INDENT(1));
        Error error;
        path_create_folders(path);
        if (text != NULL && whole_file_write(path, text, strlen(text), true, &error) != STATUS_OK) {
            warn(session, error.message);
        }
        free(text);
    }
    json_decref(root);
    json_decref(change);
    arena_clear(&arena);
}

void lesson_progress_reach(Session *session, const char *path, int step)
{
    update(session, path,
           step == LESSON_FINISHED ? json_pack("{si sb}", "step", 0, "finished", true)
                                   : json_pack("{si}", "step", step));
}

void lesson_progress_solve(Session *session, const char *path, const char *exercise)
{
    update(session, path, json_pack("{s{sb}}", "solved", exercise, true));
}

bool lesson_progress_has_solved(Session *session, const char *path, const char *exercise)
{
    Arena arena = {0};
    json_t *root = lessons_at_path(path, &arena) != NULL
                       ? load(session, path_of_state(PROGRESS_FILE, &arena))
                       : NULL;
    const json_t *entry =
        root != NULL ? json_object_get(json_object_get(root, "lessons"), path_stem(path, &arena))
                     : NULL;
    const bool has = json_object_get(json_object_get(entry, "solved"), exercise) != NULL;
    json_decref(root);
    arena_clear(&arena);
    return has;
}
