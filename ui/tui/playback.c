#include "ui/tui/playback.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/lessons.h"
#include "ui/command/state.h"
#include "ui/command/turns.h"

void playback_begin(Playback *playback, Interpreter *interpreter, const char *path)
{
    Arena arena = {0};
    const Lesson *lesson = lessons_at_path(path, &arena);
    const char *name = path != NULL ? path_stem(path, &arena) : "commands";
    char *title = copy_text(
        lesson != NULL ? arena_format(&arena, "%d. %s", lesson->number, lesson->title) : name);
    playback_end(playback);
    playback->interpreter = interpreter;
    playback->title = title;
    playback->lesson = lesson != NULL ? lesson->number : 0;
    playback->next_lesson = lesson != NULL && lesson->next != NULL ? lesson->next->number : 0;
    arena_clear(&arena);
    playback->step_count =
        interpreter_is_paused(interpreter) ? interpreter_step_count(interpreter) : 1;
}

void playback_end(Playback *playback)
{
    for (LessonPage *page = playback->pages; playback->page_count-- > 0; page++) {
        free(page->narration);
        free(page->reply);
        scene_replace(&page->scene, NULL);
        sheet_close(&page->sheet);
    }
    free(playback->pages);
    free(playback->title);
    interpreter_destroy(playback->interpreter);
    *playback = (Playback){0};
}

void playback_add_page(Playback *playback, const Session *session, const Sheet *sheet,
                       const char *narration)
{
    playback->pages = grow(playback->pages, (size_t)playback->page_count, sizeof(LessonPage));
    playback->page = playback->page_count++;
    LessonPage *page = &playback->pages[playback->page];
    *page = (LessonPage){
        .narration = copy_text(narration),
        .scene = scene_create(session),
        .left = session->model->settings,
        .exercise = interpreter_exercise(playback->interpreter),
    };
    session->coursework->open = page->exercise;
    sheet_copy(&page->sheet, sheet);
}

const Exercise *playback_exercise(const Playback *playback, const Session *session)
{
    return playback->page_count > 0 ? session->coursework->open : NULL;
}

static const char *write_screen(Session *session, const Sheet *sheet, Arena *arena)
{
    Buffer state = {0};
    state_write_settings(session, session->variables, &state);
    if (sheet->query != NULL) {
        buffer_format(&state, "%s\n", sheet->query->text);
    }
    return buffer_finish(&state, arena);
}

Status playback_turn_to(Playback *playback, int index, Session *session, Sheet *sheet, Error *error)
{
    const LessonPage *page = &playback->pages[index];
    playback->page = index;
    Arena scratch = {0};
    /* A replay would compute the page's results again, so one that is on screen is not recorded. */
    const bool has_its_result =
        session->last == page->scene->last && session->last_is_view == page->scene->last_is_view;
    const char *before = has_its_result ? write_screen(session, sheet, &scratch) : "";
    const Status status = scene_show(page->scene, session, error);
    if (status == STATUS_OK) {
        sheet_copy(sheet, &page->sheet);
        session->coursework->open = page->exercise;
        if (page->exercise != NULL) {
            turns_recall_variables(page->exercise->scene, session, false);
        }
        const char *after = write_screen(session, sheet, &scratch);
        session_record(session, strcmp(before, after) != 0 ? after : "");
    }
    arena_clear(&scratch);
    return status;
}
