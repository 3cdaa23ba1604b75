#include "ui/printer.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "ui/base/interrupt.h"
#include "ui/render/draw.h"
#include "ui/render/glyph.h"
#include "ui/result/json.h"
#include "ui/view/view.h"

enum { DEFAULT_WIDTH = 80, LEAST_WIDTH = 40 };

#define METER_INTERVAL 0.2
#define LOGGED_METER_INTERVAL 5.0

static int width_of(FILE *stream)
{
    struct winsize size = {0};
    const bool is_known = ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return is_known ? max_int(size.ws_col, LEAST_WIDTH) : DEFAULT_WIDTH;
}

static void clear_meter(Printer *printer)
{
    if (printer->shows_meter) {
        fprintf(printer->messages, "\r%*s\r", width_of(printer->messages) - 1, "");
    }
    printer->shows_meter = false;
    printer->meter = (Meter){0};
}

void printer_rest(Printer *printer)
{
    clear_meter(printer);
    printer->wants_gap = false;
}

void printer_tell(Printer *printer, const char *prefix, const char *text)
{
    clear_meter(printer);
    Buffer line = {0};
    glyph_add_printable(&line, text, printer->ascii);
    fprintf(printer->messages, "%s%s\n", prefix, buffer_text(&line));
    buffer_free(&line);
}

Status printer_emit(Printer *printer, Buffer *text, Error *error)
{
    clear_meter(printer);
    const bool is_block =
        text->length > 0 && strchr(buffer_text(text), '\n') != &text->bytes[text->length - 1];
    fputs(printer->wants_gap ? "\n" : "", printer->results);
    printer->wants_gap = is_block;
    fwrite(buffer_text(text), 1, text->length, printer->results);
    buffer_free(text);
    if (fflush(printer->results) == 0 && !ferror(printer->results)) {
        return STATUS_OK;
    }
    const int cause = errno;
    clearerr(printer->results);
    printer->reader_has_gone = cause == EPIPE;
    return FAIL(error, cause == EINTR ? STATUS_CANCELLED : STATUS_SYSTEM,
                "cannot write the results: %s", strerror(cause));
}

static Status show(void *context, const Outcome *outcome, Error *error)
{
    Printer *printer = context;
    Buffer text = {0};
    if (printer->json) {
        result_write_json(&text, outcome->result, printer->ascii);
    } else {
        print_result(&text, outcome->result, width_of(printer->results), printer->ascii,
                     printer->colour);
    }
    return printer_emit(printer, &text, error);
}

static Status write_view_as_json(Printer *printer, Buffer *out, Error *error)
{
    Result *result = NULL;
    TRY(view_result(printer->session, &result, error));
    Item name = {.next = result->first,
                 .kind = ITEM_PROSE,
                 .key = "view",
                 .title = VIEW_TABLE[printer->session->views.view].name};
    result_write_json(out,
                      &(Result){.command = "view", .settings = result->settings, .first = &name},
                      printer->ascii);
    result_replace(&result, NULL);
    return STATUS_OK;
}

static Status show_view(void *context, bool by_name, Error *error)
{
    Printer *printer = context;
    if (!by_name) {
        return STATUS_OK;
    }
    TRY(view_prepare(printer->session, error));
    Buffer text = {0};
    if (printer->json) {
        TRY(write_view_as_json(printer, &text, error));
    } else {
        view_print(&text, printer->session, width_of(printer->results), printer->ascii,
                   printer->colour);
    }
    return printer_emit(printer, &text, error);
}

static void note(void *context, const char *text)
{
    printer_tell(context, "note: ", text);
}

static bool busy(void *context, const char *activity, double fraction)
{
    Printer *printer = context;
    /* A terminal gets one line that is rewritten, and a log gets a line now and then. */
    const bool is_terminal = *activity != '\0' && isatty(fileno(printer->messages));
    if (*activity != '\0' && meter_update(&printer->meter, activity, fraction,
                                          is_terminal ? METER_INTERVAL : LOGGED_METER_INTERVAL)) {
        Buffer text = {0};
        Buffer line = {0};
        meter_write(&printer->meter, &text);
        glyph_add_printable(&line, buffer_text(&text), true);
        const int width = width_of(printer->messages) - 1;
        if (is_terminal) {
            fprintf(printer->messages, "\r%-*.*s", width, width, buffer_text(&line));
        } else {
            fprintf(printer->messages, "%s\n", buffer_text(&line));
        }
        printer->shows_meter = is_terminal;
        buffer_free(&text);
        buffer_free(&line);
    }
    return !interrupt_is_pending();
}

static void milestone(void *context, const char *text)
{
    Printer *printer = context;
    if (isatty(fileno(printer->messages))) {
        printer_tell(printer, "", text);
    }
}

Host printer_host(Printer *printer)
{
    return (Host){
        show, show_view, note, busy, printer, .keeps_view_open = false, .milestone = milestone};
}
