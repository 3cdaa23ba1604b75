#include "ui/tui/cast.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/interrupt.h"
#include "ui/base/text.h"
#include "ui/export/whole_file.h"
#include "ui/query/panel.h"
#include "ui/tui/explorer.h"
#include "ui/tui/frame.h"
#include "ui/tui/stepper.h"
#include "ui/tui/work.h"

/* A screen stays long enough to be read. A key that is pressed again and again goes faster. */
#define SCREEN_SECONDS 1.5
#define REPEAT_SECONDS 0.5
#define BYTES_READ_PER_SECOND 20.0

#define HIDE_CURSOR "\033[?25l"
#define SHOW_CURSOR "\033[?25h"
#define CLEAR_SCREEN "\033[H\033[2J"

typedef struct {
    Explorer explorer; /* first, so that the host's context is the Cast too */
    const CastRequest *request;
    Host outer_host;
    Buffer text;
    double seconds;
} Cast;

/* Takes over the value. */
static void add_line(Cast *cast, json_t *value)
{
    char *line = json_dumps(value, JSON_REAL_PRECISION(9));
    buffer_format(&cast->text, "%s\n", line);
    free(line);
    json_decref(value);
}

static void add_output(Cast *cast, const char *output)
{
    add_line(cast, json_pack("[f s s]", cast->seconds, "o", output));
}

static void measure(void *context, int *width, int *height)
{
    const Cast *cast = context;
    *width = cast->request->width;
    *height = cast->request->height;
}

static void present(void *context, const Canvas *canvas, int cursor_x, int cursor_y)
{
    (void)cursor_x;
    (void)cursor_y;
    Cast *cast = context;
    Buffer rows = {0};
    Buffer output = {0};
    canvas_print(canvas, cast->request->colour, &rows);
    buffer_add(&output, HIDE_CURSOR CLEAR_SCREEN);
    /* A newline after the last row would scroll the first away. */
    for (char *rest = rows.bytes; rest != NULL && *rest != '\0';) {
        buffer_add(&output, text_split(&rest, "\n"));
        buffer_add(&output, *rest != '\0' ? "\r\n" : "");
    }
    add_output(cast, buffer_text(&output));
    buffer_free(&output);
    buffer_free(&rows);
}

static bool busy(void *context, const char *activity, double fraction)
{
    const Host *host = &((Cast *)context)->outer_host;
    return host->busy(host->context, activity, fraction);
}

static double seconds_on_screen(const Playback *playback)
{
    if (playback->page_count == 0) {
        return SCREEN_SECONDS;
    }
    const LessonPage *page = &playback->pages[playback->page];
    return playback->page > 0 && strcmp(page->narration, page[-1].narration) == 0
               ? REPEAT_SECONDS
               : SCREEN_SECONDS + (double)strlen(page->narration) / BYTES_READ_PER_SECOND;
}

static Status add_screen(Cast *cast, const Stepper *stepper, Error *error)
{
    Explorer *explorer = &cast->explorer;
    if (explorer->message_is_error) {
        return INVALID(error, "%s", buffer_text(&explorer->message));
    }
    if (!panel_backs(explorer->session->views.view) || stepper_was_awaited(stepper)) {
        work_prepare_view(explorer);
    } else if (explorer->sheet.count == 0 && panel_is_pending(explorer->session)) {
        work_tell(explorer, "The class moved on before this was computed.", false);
    }
    if (interrupt_take()) {
        return CANCELLED(error);
    }
    frame_present(explorer);
    buffer_truncate(&explorer->message, 0);
    cast->seconds += seconds_on_screen(&explorer->playback);
    return STATUS_OK;
}

static Status add_screens(Cast *cast, const Source *source, Stepper *stepper, Error *error)
{
    Explorer *explorer = &cast->explorer;
    Interpreter *interpreter = interpreter_create(explorer->session);
    interpreter_push(interpreter, source, error);
    stepper_begin(stepper, explorer, interpreter);
    TRY(add_screen(cast, stepper, error));
    while (explorer->playback.interpreter != NULL && !explorer->session->wants_quit) {
        work_turn_page(explorer, +1);
        TRY(add_screen(cast, stepper, error));
    }
    add_output(cast, SHOW_CURSOR "\r\n");
    return STATUS_OK;
}

Status cast_write(Session *session, const Source *source, const CastRequest *request, Error *error)
{
    Cast cast = {.request = request, .outer_host = session->host};
    explorer_open(&cast.explorer, session, (Terminal){NULL, measure, present, &cast},
                  request->ascii, busy);
    add_line(&cast, json_pack("{si si si s{ss}}", "version", 2, "width", request->width, "height",
                              request->height, "env", "TERM", "xterm-256color"));
    Stepper *stepper = stepper_create(source->text);
    Status status = add_screens(&cast, source, stepper, error);
    explorer_close(&cast.explorer);
    stepper_destroy(stepper);
    session->host = cast.outer_host;
    if (status == STATUS_OK) {
        status = whole_file_write(request->path, cast.text.bytes, cast.text.length, true, error);
    }
    buffer_free(&cast.text);
    return status;
}
