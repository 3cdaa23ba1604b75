#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/query/built_in.h"
#include "ui/query/panel.h"
#include "ui/read/curve_file.h"
#include "ui/read/text_file.h"
#include "ui/result/curves.h"
#include "ui/result/plot_survey.h"

/* The curves that were shown last, even if the settings have changed since; or NULL. Those of a
 * saved state have yet to be computed. */
static Status find_present(Call *call, Result **out)
{
    Panel *panel = &call->session->curves;
    if (panel->present.result == NULL && panel->query != NULL && !panel->is_default) {
        TRY(panel_refresh(call->session, VIEW_CURVES, false, call->error));
    }
    *out = hold_plot_of(panel->present.result) != NULL ? panel->present.result : NULL;
    return STATUS_OK;
}

static Status pick(Call *call, const char *const *names, const char *kind, int word, int *index)
{
    Choices choices = {0};
    choices_add_list(&choices, names);
    return choices_pick(&choices, kind, call->operands.at[word].text, index, call->error);
}

/* Reads what hold_write_changes writes. */
static Status hold_saved_curve(Call *call)
{
    enum { NAME = 1, ABOUT, X_LABEL, Y_LABEL, SCALE, STYLE, POINTS, WORDS };
    const Word *words = call->operands.at;
    if (call->operands.count != WORDS) {
        return INVALID(
            call->error,
            "the form is: hold curve NAME ABOUT XLABEL YLABEL linear|log both|line|markers POINTS");
    }
    int scale = 0;
    int style = 0;
    TRY(pick(call, HELD_SCALES, "scale", SCALE, &scale));
    TRY(pick(call, HELD_STYLES, "style", STYLE, &style));
    const Scope scope = call_scope(call);
    const Value points = given_read(&scope, words[POINTS].text, LIST_NONE, &call->scratch).value;
    if (!value_is_real(&points) || points.cols != HELD_POINT_NUMBERS) {
        return INVALID(call->error, "each point is a row of real numbers: x, y, low, high, and 0, "
                                    "or 1 for a bound, or 2 if it is not reliable");
    }
    Series series = {.name = words[NAME].text,
                     .style = (SeriesStyle)style,
                     .about = *words[ABOUT].text != '\0' ? words[ABOUT].text : NULL};
    for (const double complex *at = points.at; at < points.at + value_entries(&points);
         at += HELD_POINT_NUMBERS) {
        series_add_point(call->result, &series,
                         (PlotPoint){creal(at[0]), creal(at[1]), creal(at[2]), creal(at[3]),
                                     .is_bound = at[4] == HELD_BOUND,
                                     .is_unreliable = at[4] == HELD_UNRELIABLE});
    }
    return hold_add(&call->session->hold,
                    &(Plot){(PlotKind)scale, words[X_LABEL].text, words[Y_LABEL].text, &series, 1},
                    call->error);
}

static Status run_hold(Call *call)
{
    enum { ON, OFF, CLEAR, NEXT, CURVE };
    Hold *hold = &call->session->hold;
    int action = ON;
    if (call->operands.count > 0) {
        TRY(pick(call, (const char *const[]){"on", "off", "clear", "next", "curve", NULL}, "word",
                 0, &action));
    }
    if (action == CURVE) {
        return hold_saved_curve(call);
    }
    if (call->operands.count > 1) {
        return INVALID(call->error, "hold takes one word: on, off, clear or next");
    }
    Result *present = NULL;
    TRY(action == ON ? find_present(call, &present) : STATUS_OK);
    TRY(present != NULL ? hold_add(hold, hold_plot_of(present), call->error) : STATUS_OK);
    if (action == CLEAR) {
        hold_copy(hold, &(Hold){.is_on = hold->is_on});
    } else {
        hold->is_on = action != OFF;
        hold->released = action == OFF ? hold->count : 0;
    }
    if (call->is_typed && action != CLEAR) {
        session_note(call->session, hold->is_on ? "later curves will join these, until hold off"
                                                : "the next curves will replace these");
    }
    return STATUS_OK;
}

const Command HOLD_COMMAND = {
    .name = "hold",
    .usage = "[on|off|clear|next]",
    .summary = "Keeps the present curves, so that later ones join them.",
    .details = "The legend names only what differs. After hold off, the next curves replace the "
               "held and overlaid ones; clear drops those at once. next is as on, but leaves out "
               "the present curves. While curves are joined, a result also has curves, each with "
               "curve, x, y, low, high, bound and reliable, and a CSV file gets that table. Saved "
               "files hold them as hold curve commands.",
    .example = "set code alamouti; ser snr=0:4:8; hold on; theory snr=0:8",
    .run = run_hold,
    .most_words = ANY_NUMBER,
    .role = ROLE_IMPORT,
    .keywords = {"on", "off", "clear", "next"},
};

static const CommandOption OVERLAY_OPTIONS[] = {
    {"variable", "NAME", AS_TEXT, .summary = "The matrix to read, if the file has several."},
};

static Status read_overlay(Call *call, Result *found, Plot *plot)
{
    const char *path = path_to_read(words_join(call->operands, &call->scratch),
                                    interpreter_folder(call->interpreter), &call->scratch);
    Buffer text = {0};
    Status status = data_file_read(path, &text, call->error);
    if (status == STATUS_OK) {
        const DataFile file = {.name = path,
                               .text = buffer_text(&text),
                               .length = text.length,
                               .notes = &call->session->notes,
                               .selection = {.variable = call->options->text}};
        status = curve_file_read(&file, path_stem(path, &call->scratch), found, plot, call->error);
    }
    buffer_free(&text);
    return status;
}

/* With no curves to join, the axis is logarithmic if y looks like an error rate. */
static PlotKind guess_scale(const Plot *plot)
{
    const PlotSurvey survey =
        plot_survey(&(Plot){PLOT_LOG_LINES, "", "", plot->series, plot->count});
    return survey.y.high <= 1.0 && survey.y.high > 10.0 * survey.y.low ? PLOT_LOG_LINES
                                                                       : PLOT_LINES;
}

static void note_undrawn(Call *call, const Plot *plot)
{
    int undrawn = 0;
    for (const Series *series = plot->series; series < plot->series + plot->count; series++) {
        for (int i = 0; i < series->count; i++) {
            undrawn += !plot_shows(plot, &series->points[i]);
        }
    }
    if (undrawn > 0) {
        session_note(call->session, "a logarithmic axis cannot show the %d point%s with y ≤ 0",
                     undrawn, plural(undrawn));
    }
}

/* Its result is the present plot, which the held curves then join as they do any other. */
static Status run_overlay(Call *call)
{
    Result *present = NULL;
    Result *result = call->result;
    Hold *hold = &call->session->hold;
    if (call->operands.count == 1 && word_is(&call->operands.at[0], "off")) {
        hold_drop_overlays(hold);
        return STATUS_OK;
    }
    TRY(find_present(call, &present));
    const Plot *axes =
        present != NULL ? hold_plot_of(present) : &(Plot){.x_label = "", .y_label = ""};
    Plot found = {axes->kind, axes->x_label, axes->y_label, NULL, 0};
    TRY(read_overlay(call, result, &found));
    found.kind = present != NULL ? found.kind : guess_scale(&found);
    TRY(hold_add(hold, &found, call->error));
    note_undrawn(call, &found);
    Plot *plot = result_add_plot(result, found.kind, "x", "y");
    if (present != NULL) {
        result_keep(result, present);
        result->caption = present->caption;
        *plot = *axes;
    }
    return STATUS_OK;
}

const Command OVERLAY_COMMAND = {
    .name = "overlay",
    .usage = "FILE|off",
    .summary = "Draws the points in a file of x and y with the present curves.",
    .details = "Each further column is another curve, unless one is headed as the plot's figure; "
               "so a CSV file from export will do. The points stay on every plot with these axes, "
               "until overlay off or hold off.",
    .keys = "curves, each with curve, x, y, low, high, bound and reliable",
    .example = "ser snr=0:4:8; export first.csv force; ser snr=0:4:8 nr=1; overlay first.csv",
    .run = run_overlay,
    .reads_file = true,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_IMPORT,
    .operands = OPERANDS_FILE,
    WITH_OPTIONS(OVERLAY_OPTIONS),
    .view = VIEW_CURVES,
};
