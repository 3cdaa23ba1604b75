#include "ui/tui/playback.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/lessons.h"
#include "ui/command/state.h"

static const char *title_of(const char *path, Arena *arena)
{
    Lessons lessons;
    Error ignored;
    lessons_list(&lessons, arena, &ignored);
    for (const Lesson *lesson = lessons.at; lesson < lessons.at + lessons.count; lesson++) {
        if (strcmp(lesson->path, path) == 0) {
            return arena_format(arena, "%d. %s", lesson->number, lesson->title);
        }
    }
    return path_stem(path, arena);
}

void playback_begin(Playback *playback, Interpreter *interpreter, const char *path)
{
    Arena arena = {0};
    char *title = copy_text(path != NULL ? title_of(path, &arena) : "commands");
    arena_clear(&arena);
    playback_end(playback);
    playback->interpreter = interpreter;
    playback->title = title;
    playback->step_count =
        interpreter_is_paused(interpreter) ? interpreter_step_count(interpreter) : 1;
}

void playback_end(Playback *playback)
{
    for (LessonPage *page = playback->pages; playback->page_count-- > 0; page++) {
        free(page->narration);
        panel_set_query(&page->curves, NULL);
        panel_set_query(&page->comparison, NULL);
        result_replace(&page->last, NULL);
        sheet_close(&page->sheet);
    }
    free(playback->pages);
    free(playback->title);
    interpreter_destroy(playback->interpreter);
    *playback = (Playback){0};
}

static void copy_panel(Panel *to, const Panel *from)
{
    panel_set_query(to, NULL);
    *to = *from;
    query_share(to->query);
    result_share(to->present.result);
    result_share(to->pinned.result);
}

void playback_add_page(Playback *playback, const Session *session, const Sheet *sheet,
                       const char *narration)
{
    playback->pages = grow(playback->pages, (size_t)playback->page_count, sizeof(LessonPage));
    playback->page = playback->page_count++;
    LessonPage *page = &playback->pages[playback->page];
    const Trace *trace = session->model->trace;
    *page = (LessonPage){
        .narration = copy_text(narration),
        .settings = session->model->settings,
        .has_pin = session->pinned != NULL,
        .pinned = (session->pinned != NULL ? session->pinned : session->model)->settings,
        .views = session->views,
        .trace_position = trace != NULL ? trace_position(trace) : 0,
        .last = result_share(session->last),
        .last_is_view = session->last_is_view,
    };
    copy_panel(&page->curves, &session->curves);
    copy_panel(&page->comparison, &session->comparison);
    sheet_copy(&page->sheet, sheet);
}

Status playback_turn_to(Playback *playback, int index, Session *session, Sheet *sheet, Error *error)
{
    const LessonPage *page = &playback->pages[index];
    playback->page = index;
    TRY(session_apply(session, &page->settings, error));
    TRY(session_pin(session, page->has_pin ? &page->pinned : NULL, error));
    session->views = page->views;
    copy_panel(&session->curves, &page->curves);
    copy_panel(&session->comparison, &page->comparison);
    result_replace(&session->last, result_share(page->last));
    session->last_is_view = page->last_is_view;
    sheet_copy(sheet, &page->sheet);
    if (page->trace_position > 0 || session->model->trace != NULL) {
        TRY(model_trace(session->model, NULL, error));
        TRY(trace_seek(session->model->trace, page->trace_position, NULL, error));
    }

    Buffer state = {0};
    state_write_settings(session, session->variables, &state);
    if (sheet->query != NULL) {
        buffer_format(&state, "%s\n", sheet->query->text);
    }
    session_record(session, buffer_text(&state));
    buffer_free(&state);
    return STATUS_OK;
}
