/* The screen, from the top: the settings, the views' names, the body, a line for messages or the
 * prompt, and the keys. */
#include "ui/tui/frame.h"

#include <string.h>

#include "ui/command/exercise.h"
#include "ui/session/describe.h"
#include "ui/tui/key_scope.h"
#include "ui/tui/prompt.h"
#include "ui/view/view.h"

enum {
    FRAME_ROWS = 4,
    LEAST_WIDTH = 40,
    LEAST_HEIGHT = 10,
    WIDTH_FOR_NARRATION_BESIDE = 118,
    LEAST_VIEW_ROWS = 6, /* beside a reply to the student */
    NARROW_NARRATION = 36,
    WIDEST_NARRATION = 60,
};

/* The marks come last, and are always whole. As the width requires, the rate is dropped, then the
 * spacing, and then the end of the settings. */
static void draw_settings(Pane pane, const Session *session)
{
    const Label marks = label_format("%s%s", session->pinned != NULL ? "  pinned" : "",
                                     session->recorder.path != NULL ? "  ● rec" : "");
    const int room = pane.width - 1 - pane_measure(pane, marks.text);
    Buffer text = {0};
    for (int attempt = 0; attempt < 3; attempt++) {
        buffer_truncate(&text, 0);
        describe_briefly(&session->model->settings, ALL_INFLUENCES, attempt < 2 ? "  " : " ",
                         &text);
        if (attempt == 0) {
            buffer_format(&text, "  %.3g bit/use", scheme_bits_per_use(&session->model->scheme));
        }
        if (pane_measure(pane, buffer_text(&text)) <= room) {
            break;
        }
    }
    pane_repeat(pane, 0, 0, pane.width, REVERSE, " ");
    pane_text_within(pane, 1, 0, room, REVERSE | BOLD, buffer_text(&text));
    pane_text(pane, 1 + min_int(room, pane_measure(pane, buffer_text(&text))), 0, REVERSE | BOLD,
              marks.text);
    buffer_free(&text);
}

static void draw_tabs(Pane pane, const Explorer *explorer)
{
    const ViewId open = explorer->sheet.count > 0 ? VIEW_NONE : explorer->session->views.view;
    int full_width = 0;
    for (ViewId view = VIEW_NONE + 1; view < VIEW_END; view++) {
        full_width += (int)strlen(VIEW_TABLE[view].title) + 4;
    }
    int x = 0;
    for (ViewId view = VIEW_NONE + 1; view < VIEW_END; view++) {
        const View *row = &VIEW_TABLE[view];
        const bool is_whole = full_width <= pane.width || view == open || row->short_title == NULL;
        const int start = x;
        x = pane_format(pane, x, 0, view == open ? BOLD : PLAIN,
                        view == open ? "[%d %s]" : " %d %s", view,
                        is_whole ? row->title : row->short_title);
        pane_hotspot(pane, start, 0, x - start, "view %s", row->name);
        x += view != open && full_width <= pane.width;
    }
}

static void draw_keys(Pane pane, const Explorer *explorer)
{
    if (prompt_is_open()) {
        pane_text(pane, 1, 0, FAINT,
                  "Enter run  Tab complete  Up history  Ctrl-R search  Esc close");
        return;
    }
    const char *always =
        explorer->shows_meter ? "Ctrl-C stop  : command  q quit" : ": command  ? help  q quit";
    const int room = pane.width - pane_measure(pane, always) - 2;
    int x = 1;
    for (const Binding *binding = BINDINGS; binding < BINDINGS + BINDING_COUNT; binding++) {
        if (binding->hint != NULL && key_scope_has(explorer, binding)) {
            if (x + pane_measure(pane, binding->hint) > room) {
                break;
            }
            x = pane_text(pane, x, 0, binding->scope >= SCOPE_LESSON ? BOLD : PLAIN,
                          binding->hint) +
                2;
        }
    }
    pane_text(pane, x, 0, PLAIN, always);
}

static void draw_view(Pane pane, Explorer *explorer)
{
    Session *session = explorer->session;
    session->views.page = 0;
    if (explorer->sheet.count > 0) {
        sheet_draw(pane, &explorer->sheet);
    } else if (explorer->view_is_prepared && explorer->view_problem.message[0] != '\0') {
        pane_wrap(pane, 1, ALERT, explorer->view_problem.message);
    } else {
        VIEW_TABLE[session->views.view].draw(pane, session);
    }
}

static int reply_height(Pane pane, const LessonPage *page)
{
    return page->reply != NULL ? pane_wrapped_height(pane, page->reply) : 0;
}

static void draw_narration(Pane pane, const Playback *playback)
{
    pane_repeat(pane, 0, 0, pane.width, FAINT, "─");
    const Label total = playback->step_count > playback->page
                            ? label_format(" of %d", playback->step_count)
                            : (Label){""};
    const int x = pane_format(pane, 1, 0, BOLD, " step %d%s ", playback->page + 1, total.text) + 1;
    const Label title = label_format(" %.90s ", playback->title);
    pane_text_within(pane, x, 0, pane.width - x, PLAIN, title.text);
    const LessonPage *page = &playback->pages[playback->page];
    const int reply = reply_height(pane, page);
    /* A long reply takes the place of the question. */
    const bool has_room =
        reply == 0 || 1 + pane_wrapped_height(pane, page->narration) + reply <= pane.height;
    int y = has_room ? pane_wrap(pane, 1, PLAIN, page->narration) : 1;
    y = reply > 0 ? pane_wrap(pane, y, BOLD, page->reply) : y;
    if (y > pane.height) {
        pane_text_right(pane, pane.width, pane.height - 1, ALERT, " … (enlarge the window)");
    }
}

static void draw_body(Pane pane, Explorer *explorer)
{
    const Playback *playback = &explorer->playback;
    if (playback->page_count == 0) {
        draw_view(pane, explorer);
        return;
    }
    const LessonPage *page = &playback->pages[playback->page];
    const int narration = min_int(1 + pane_wrapped_height(pane, page->narration), pane.height / 2);
    const int below = min_int(narration + reply_height(pane, page),
                              max_int(narration, pane.height - LEAST_VIEW_ROWS));
    const View *view = &VIEW_TABLE[explorer->session->views.view];
    const bool needs_height = explorer->sheet.count == 0 && view->height_when_narrow != NULL &&
                              view->height_when_narrow(explorer->session) > pane.height - below;
    if (pane.width < WIDTH_FOR_NARRATION_BESIDE && !needs_height) {
        draw_view(pane_part(pane, 0, 0, pane.width, pane.height - below), explorer);
        draw_narration(pane_from(pane, 0, pane.height - below), playback);
        return;
    }
    const int width = clamp_int(pane.width * 3 / 10, NARROW_NARRATION, WIDEST_NARRATION);
    draw_view(pane_part(pane, 0, 0, pane.width - width - 2, pane.height), explorer);
    for (int y = 0; y < pane.height; y++) {
        pane_text(pane, pane.width - width - 2, y, FAINT, "│");
    }
    draw_narration(pane_from(pane, pane.width - width, 0), playback);
}

/* Text that ends on row y, and covers as much above it as it needs. */
static void draw_upwards(Pane pane, int y, Style style, const char *text)
{
    const int height = min_int(pane_wrapped_height(pane, text), y);
    const Pane part = pane_part(pane, 0, y + 1 - height, pane.width, height);
    for (int row = 0; row < height; row++) {
        pane_repeat(part, 0, row, part.width, PLAIN, " ");
    }
    pane_wrap(part, 0, style, text);
}

static const char *how_to_answer(const Exercise *exercise)
{
    if (!exercise_wants_state(exercise)) {
        return "a to type your answer";
    }
    return exercise_wants_value(exercise) ? "a to type a value, or k to give this state"
                                          : "k to check when you are there";
}

/* What the student can do next, while there is no other message. */
static void write_guidance(const Explorer *explorer, Buffer *out)
{
    const Playback *playback = &explorer->playback;
    const Exercise *exercise = playback_exercise(playback, explorer->session);
    if (exercise != NULL && exercise->is_solved) {
        buffer_add(out, "Solved. Enter goes on.");
    } else if (exercise != NULL && (exercise->was_solved || *exercise->check.text == '\0')) {
        buffer_format(out, "%sPress %s. Enter goes on.",
                      exercise->was_solved ? "You have solved this before. " : "",
                      how_to_answer(exercise));
    } else if (exercise != NULL) {
        const bool has_hint = exercise->hints_given < exercise->hint_count;
        buffer_format(out, "Press %s, %s, Enter to skip.", how_to_answer(exercise),
                      has_hint ? "h for a hint" : "S for the solution");
    } else if (playback->next_lesson > 0 && playback->interpreter == NULL &&
               playback->page == playback->page_count - 1) {
        buffer_format(out, "That is the end. Enter begins lesson %d.", playback->next_lesson);
    }
}

/* Returns the cursor's x. */
static int draw_message_line(Pane pane, int y, const Explorer *explorer)
{
    Buffer text = {0};
    if (explorer->shows_meter) {
        meter_write(&explorer->meter, &text);
    } else if (explorer->message.length == 0 && !prompt_is_open()) {
        write_guidance(explorer, &text);
    } else {
        buffer_format(&text, "%s%s",
                      explorer->message_is_error && explorer->message.length > 0 ? "error: " : "",
                      buffer_text(&explorer->message));
    }
    const bool is_error =
        explorer->message_is_error && explorer->message.length > 0 && !explorer->shows_meter;
    const Style style = is_error ? ALERT | BOLD : BOLD;
    const bool has_matches = *prompt_matches() != '\0';
    draw_upwards(pane, y - prompt_is_open(), style,
                 has_matches ? prompt_matches() : buffer_text(&text));
    buffer_free(&text);
    return prompt_is_open() ? prompt_draw(pane_part(pane, 0, y, pane.width, 1)) : NO_CURSOR;
}

void frame_present(Explorer *explorer)
{
    const Terminal *terminal = &explorer->terminal;
    int width = 0;
    int height = 0;
    terminal->measure(terminal->context, &width, &height);
    canvas_clear(&explorer->screen);
    const Pane screen = pane_screen(&explorer->screen, width, height);
    explorer->body_height = height - FRAME_ROWS;
    int cursor = NO_CURSOR;
    if (width < LEAST_WIDTH || height < LEAST_HEIGHT) {
        pane_wrap(screen, 0, PLAIN, "This window is too small. Enlarge it, or press q to quit.");
    } else {
        draw_settings(screen, explorer->session);
        draw_tabs(pane_from(screen, 0, 1), explorer);
        draw_body(pane_part(screen, 0, 2, width, explorer->body_height), explorer);
        cursor = draw_message_line(screen, height - 2, explorer);
        draw_keys(pane_from(screen, 0, height - 1), explorer);
    }
    terminal->present(terminal->context, &explorer->screen, cursor, height - 2);
}
