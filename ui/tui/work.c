#include "ui/tui/work.h"

#include <stdlib.h>
#include <string.h>

#include "ui/query/panel.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

void work_tell(Explorer *explorer, const char *text, bool is_error)
{
    enum { LONGEST = 2000 };
    if (is_error || explorer->message.length > LONGEST) {
        buffer_truncate(&explorer->message, 0);
    }
    buffer_add_item(&explorer->message, "; ", text);
    explorer->message_is_error = is_error;
}

static Status show(void *context, const Outcome *outcome, Error *error)
{
    (void)error;
    Explorer *explorer = context;
    const Item *first = outcome->result->first;
    if (outcome->result->is_reply && explorer->playback.page_count > 0) {
        LessonPage *page = &explorer->playback.pages[explorer->playback.page];
        free(page->reply);
        page->reply =
            strstr(page->narration, first->title) == NULL ? copy_text(first->title) : NULL;
    } else if (outcome->is_aside && first->kind == ITEM_PROSE) {
        /* Narration has a key. A check that held is only mentioned, and in a lesson not even that.
         */
        if (first->key != NULL) {
            buffer_add_item(&explorer->narration, "\n", first->title);
        } else {
            explorer->last_check = label_format("%.90s", first->title);
        }
    } else if (!outcome->is_in_view) {
        if (explorer->sheet_is_old) {
            sheet_close(&explorer->sheet);
        }
        explorer->sheet_is_old = false;
        sheet_add(&explorer->sheet, outcome->result, outcome->query);
        explorer->sheet_settings = explorer->session->model->settings;
        explorer->sheet_variables_version = explorer->session->variables_version;
    }
    return STATUS_OK;
}

static Status show_view(void *context, bool by_name, Error *error)
{
    (void)by_name;
    (void)error;
    sheet_close(&((Explorer *)context)->sheet);
    return STATUS_OK;
}

/* Notes on an exercise's scene are for its author, and would hide how to answer. */
static void note(void *context, const char *text)
{
    Explorer *explorer = context;
    if (explorer->session->coursework->narration == NULL) {
        work_tell(explorer, text, false);
    }
}

Host work_host(Explorer *explorer)
{
    return (Host){show, show_view, note, NULL, explorer, .keeps_view_open = true};
}

static void begin(Explorer *explorer, Work work)
{
    explorer->work = work;
    explorer->meter = (Meter){0};
    explorer->was_interrupted = false;
    explorer->last_check = (Label){""};
}

static void finish(Explorer *explorer)
{
    explorer->work = WORK_NONE;
    explorer->shows_meter = false;
}

static Status resume(Explorer *explorer, Interpreter *interpreter, Work work)
{
    Error error;
    begin(explorer, work);
    explorer->sheet_is_old = true;
    explorer->view_is_prepared = false;
    const Status status = interpreter_resume(interpreter, &error);
    finish(explorer);
    if (status != STATUS_OK) {
        work_tell(explorer, error.message, status != STATUS_CANCELLED);
    }
    return status;
}

static void add_page(Explorer *explorer)
{
    Playback *playback = &explorer->playback;
    playback_add_page(playback, explorer->session, &explorer->sheet,
                      buffer_text(&explorer->narration));
    buffer_truncate(&explorer->narration, 0);
    if (!interpreter_is_paused(playback->interpreter)) {
        interpreter_destroy(playback->interpreter);
        playback->interpreter = NULL;
    }
}

/* What is on the screen follows the settings: a result is computed again, or gives way to the view.
 */
static void follow_settings(Explorer *explorer)
{
    Session *session = explorer->session;
    Sheet *sheet = &explorer->sheet;
    const bool follows_variables = sheet->query != NULL && query_reads_variables(sheet->query);
    if (sheet->count > 0 &&
        settings_agree(&explorer->sheet_settings, &session->model->settings, ALL_INFLUENCES) &&
        (!follows_variables || explorer->sheet_variables_version == session->variables_version)) {
        return;
    }
    Query *query = query_share(sheet->query);
    const int top = sheet->top;
    sheet_close(sheet);
    session->last_is_view = true;
    if (query != NULL) {
        work_run_line(explorer, query->text); /* by its text, so that a recording has it too */
        sheet->top = top;
    }
    query_replace(&query, NULL);
}

/* The steps before the one where the user left off become pages too, to be turned back to. */
static void catch_up(Explorer *explorer)
{
    const Playback *playback = &explorer->playback;
    while (playback->interpreter != NULL && interpreter_steps_to_go(playback->interpreter) > 0 &&
           !explorer->is_between_pages) {
        work_turn_page(explorer, +1);
    }
}

void work_run(Explorer *explorer, Interpreter *interpreter)
{
    Session *session = explorer->session;
    const Settings before = session->model->settings;
    const uint64_t version = session->variables_version;
    buffer_truncate(&explorer->narration, 0);
    const Status status = resume(explorer, interpreter, WORK_COMMAND);
    if (status == STATUS_OK && interpreter_is_paused(interpreter)) {
        playback_begin(&explorer->playback, interpreter, interpreter_name(interpreter));
        add_page(explorer);
        catch_up(explorer);
        return;
    }
    interpreter_destroy(interpreter);
    const char *said = explorer->narration.length > 0 ? buffer_text(&explorer->narration)
                                                      : explorer->last_check.text;
    if (status == STATUS_OK && *said != '\0') {
        work_tell(explorer, said, false);
    }
    buffer_truncate(&explorer->narration, 0);
    if (!settings_agree(&before, &session->model->settings, ALL_INFLUENCES) ||
        version != session->variables_version) {
        follow_settings(explorer);
    }
    if (session->coursework->wants_next) {
        session->coursework->wants_next = false;
        if (explorer->playback.page_count > 0) {
            work_turn_page(explorer, +1);
        }
    }
}

void work_run_line(Explorer *explorer, const char *line)
{
    Error error;
    Interpreter *interpreter = interpreter_create(explorer->session);
    interpreter_push(interpreter, &(Source){.text = line}, &error);
    if (explorer->work == WORK_NONE) {
        work_run(explorer, interpreter);
        return;
    }
    /* During other work only `view` comes here, and it is done at once. */
    interpreter_resume(interpreter, &error);
    interpreter_destroy(interpreter);
}

static void end_lesson(Explorer *explorer)
{
    const int next = explorer->playback.next_lesson;
    playback_end(&explorer->playback);
    if (next > 0) {
        const Label command = label_format("lesson %d", next);
        work_run_line(explorer, command.text);
    }
}

/* As one more step for undo, which so leads to the page's own settings. */
static void bring_back_users_settings(Explorer *explorer)
{
    Session *session = explorer->session;
    const Settings *left = &explorer->playback.pages[explorer->playback.page].left;
    if (!settings_agree(left, &session->model->settings, ALL_INFLUENCES)) {
        session_restore(session, &(Snapshot){*left, session->variables});
        follow_settings(explorer);
        work_tell(explorer, "these are your settings; u gives the lesson's", false);
    }
}

/* A step that only narrates leaves the user's settings. Any other needs its own, to match its
 * words.
 */
static void add_next_page(Explorer *explorer)
{
    Playback *playback = &explorer->playback;
    const bool only_narrates = interpreter_has_only_narrated(playback->interpreter);
    add_page(explorer);
    LessonPage *page = &playback->pages[playback->page];
    const LessonPage *before = page - 1;
    if (only_narrates) {
        page->left = before->left;
        bring_back_users_settings(explorer);
    } else if (before->exercise == NULL && explorer->message.length == 0 &&
               !settings_agree(&before->left, &before->scene->state.settings, ALL_INFLUENCES)) {
        work_tell(explorer, "your settings are kept on the step before", false);
    }
}

static void run_next_page(Explorer *explorer)
{
    Playback *playback = &explorer->playback;
    const Status status = resume(explorer, playback->interpreter, WORK_LESSON);
    if (status == STATUS_CANCELLED) {
        explorer->is_between_pages = true;
        work_tell(explorer, "Enter goes on", false);
        return;
    }
    /* A result of the step before would no longer match the narration. */
    if (explorer->sheet_is_old &&
        !settings_agree(&explorer->sheet_settings, &explorer->session->model->settings,
                        ALL_INFLUENCES)) {
        sheet_close(&explorer->sheet);
    }
    const bool has_ended = status == STATUS_OK && !interpreter_is_paused(playback->interpreter);
    if (has_ended && explorer->narration.length == 0) {
        end_lesson(explorer);
    } else {
        add_next_page(explorer);
        /* A lesson that has failed leads nowhere. */
        playback->next_lesson = status == STATUS_OK ? playback->next_lesson : 0;
    }
}

void work_turn_page(Explorer *explorer, int direction)
{
    Playback *playback = &explorer->playback;
    const int wanted = max_int(0, playback->page + direction);
    const bool is_new = wanted == playback->page_count;
    if (is_new && playback->interpreter == NULL) {
        end_lesson(explorer);
        return;
    }
    if (!explorer->is_between_pages) {
        playback->pages[playback->page].left = explorer->session->model->settings;
    }
    /* The file goes on from where it paused, whatever the user has changed since. */
    Error error;
    const bool goes_on = is_new && explorer->is_between_pages;
    explorer->is_between_pages = false;
    explorer->view_is_prepared = false;
    if (!goes_on && playback_turn_to(playback, wanted - is_new, explorer->session, &explorer->sheet,
                                     &error) != STATUS_OK) {
        work_tell(explorer, error.message, true);
        return;
    }
    explorer->sheet_settings = explorer->session->model->settings;
    if (is_new) {
        run_next_page(explorer);
    } else {
        bring_back_users_settings(explorer);
    }
}

void work_prepare_view(Explorer *explorer)
{
    Session *session = explorer->session;
    if (explorer->view_is_prepared || explorer->sheet.count > 0) {
        return;
    }
    Error error;
    explorer->view_problem.message[0] = '\0';
    explorer->preparing = session->views.view;
    begin(explorer, WORK_VIEW);
    const Status status = view_prepare(session, &error);
    finish(explorer);
    /* What Ctrl-C stopped stays stopped. What a key stopped is done again when it is next needed.
     */
    explorer->view_is_prepared = session->views.view == explorer->preparing &&
                                 (status != STATUS_CANCELLED || explorer->was_interrupted);
    if (status == STATUS_CANCELLED && !explorer->was_interrupted) {
        panel_forget_partial(session);
    } else if (status == STATUS_CANCELLED) {
        work_tell(explorer,
                  "interrupted; choose the view again, or press r for curves, to start afresh",
                  false);
    } else if (status != STATUS_OK) {
        explorer->view_problem = error;
    }
}
