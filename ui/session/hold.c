#include "ui/session/hold.h"

#include <string.h>

#include "ui/base/format.h"
#include "ui/lang/script.h"
#include "ui/result/curves.h"

const char *const HELD_SCALES[] = {[PLOT_LINES] = "linear", [PLOT_LOG_LINES] = "log", NULL};
const char *const HELD_STYLES[] = {
    [SERIES_LINE_AND_MARKERS] = "both", [SERIES_LINE] = "line", [SERIES_MARKERS] = "markers", NULL};

const Plot *held_plot(const Hold *hold, int index)
{
    return &hold->curves[index]->first->plot;
}

static void drop(Hold *hold, int index)
{
    result_replace(&hold->curves[index], NULL);
    hold->released -= index < hold->released;
    for (hold->count--; index < hold->count; index++) {
        hold->curves[index] = hold->curves[index + 1];
    }
}

void hold_copy(Hold *to, const Hold *from)
{
    while (to->count > 0) {
        drop(to, to->count - 1);
    }
    *to = from != NULL ? *from : (Hold){0};
    for (int i = 0; i < to->count; i++) {
        result_share(to->curves[i]);
    }
}

void hold_drop_overlays(Hold *hold)
{
    for (int i = hold->count - 1; i >= 0; i--) {
        if (held_plot(hold, i)->series->style == SERIES_MARKERS) {
            drop(hold, i);
        }
    }
}

bool held_fits(const Plot *held, const Plot *plot)
{
    return *held->x_label == '\0' ||
           (held->kind == plot->kind && strcmp(held->x_label, plot->x_label) == 0 &&
            (plot->kind == PLOT_LOG_LINES || strcmp(held->y_label, plot->y_label) == 0));
}

static const char *identity_of(const Series *series)
{
    return series->about != NULL ? series->about : series->name;
}

bool hold_has(const Hold *hold, const Plot *plot, const Series *series)
{
    for (int i = 0; i < hold->count; i++) {
        const Plot *held = held_plot(hold, i);
        if (!held_fits(held, plot) || strcmp(identity_of(held->series), identity_of(series)) != 0) {
            continue;
        }
        int found = 0;
        for (int k = 0; k < held->series->count && found < series->count; k++) {
            const PlotPoint *point = &held->series->points[k];
            found += point->x == series->points[found].x && point->y == series->points[found].y;
        }
        if (found == series->count) {
            return true;
        }
    }
    return false;
}

static Result *copy_curve(const Plot *axes, const Series *series)
{
    Result *copy = result_create("hold");
    Plot *plot =
        result_add_plot(copy, axes->kind, result_text(copy, "%s", axes->x_label), axes->y_label);
    Series *own = plot_series_named(copy, plot, series->name);
    own->style = series->style;
    own->about = series->about != NULL ? result_text(copy, "%s", series->about) : NULL;
    own->count = series->count;
    own->points = arena_allocate(&copy->arena, (size_t)own->count, sizeof *own->points);
    memcpy(own->points, series->points, (size_t)own->count * sizeof *own->points);
    return copy;
}

Status hold_add(Hold *hold, const Plot *plot, Error *error)
{
    const int before = hold->count;
    for (const Series *series = plot->series; series < plot->series + plot->count; series++) {
        if (series->count == 0 || hold_has(hold, plot, series)) {
            continue;
        }
        if (hold->count == MAX_HELD_CURVES) {
            while (hold->count > before) {
                drop(hold, hold->count - 1);
            }
            return FAIL(error, STATUS_TOO_LARGE,
                        "at most %d curves can be held; hold clear drops them", MAX_HELD_CURVES);
        }
        hold->curves[hold->count++] = copy_curve(plot, series);
    }
    return STATUS_OK;
}

const Plot *hold_plot_of(const Result *result)
{
    const Item *item = result != NULL ? result_find(result, ITEM_PLOT) : NULL;
    return item != NULL && item->plot.kind != PLOT_PLANE ? &item->plot : NULL;
}

void hold_follow(Hold *hold, const Result *result, Buffer *notes)
{
    while (hold->released > 0) {
        drop(hold, 0);
    }
    const Plot *plot = hold_plot_of(result);
    int hidden = 0;
    for (int i = 0; i < hold->count; i++) {
        if (plot != NULL && *held_plot(hold, i)->x_label == '\0') {
            result_replace(&hold->curves[i], copy_curve(plot, held_plot(hold, i)->series));
        }
        hidden += plot == NULL || !held_fits(held_plot(hold, i), plot);
    }
    if (hidden > 0) {
        buffer_format(notes, "%d held curve%s other axes, and %s not drawn here\n", hidden,
                      hidden == 1 ? " has" : "s have", hidden == 1 ? "is" : "are");
    }
    Error error;
    if (hold->is_on && plot != NULL && hold_add(hold, plot, &error) != STATUS_OK) {
        buffer_format(notes, "%s\n", error.message);
    }
}

static void write_curve(const Plot *plot, Buffer *out)
{
    const Series *series = plot->series;
    const Word words[] = {{series->name, QUOTE_DOUBLE},
                          {series->about != NULL ? series->about : "", QUOTE_DOUBLE},
                          {plot->x_label, QUOTE_DOUBLE},
                          {plot->y_label, QUOTE_DOUBLE}};
    buffer_add(out, "hold curve ");
    words_write((Words){words, COUNT_OF(words)}, out);
    buffer_format(out, " %s %s [", HELD_SCALES[plot->kind], HELD_STYLES[series->style]);
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        const Label numbers[] = {format_lossless(point->x), format_lossless(point->y),
                                 format_lossless(point->low), format_lossless(point->high)};
        const HeldMark mark = point->is_unreliable ? HELD_UNRELIABLE : HELD_PLAIN;
        buffer_format(out, "%s%s,%s,%s,%s,%d", point > series->points ? "; " : "", numbers[0].text,
                      numbers[1].text, numbers[2].text, numbers[3].text,
                      (int)(point->is_bound ? HELD_BOUND : mark));
    }
    buffer_add(out, "]\n");
}

void hold_write_changes(const Hold *before, const Hold *after, Buffer *out)
{
    Hold so_far = before != NULL ? *before : (Hold){0};
    /* hold off releases all the curves that there are by then. */
    const bool stays_off = !so_far.is_on && so_far.released == after->released;
    bool only_grew = so_far.count <= after->count &&
                     (after->is_on || stays_off || after->released >= so_far.count);
    for (int i = 0; i < so_far.count && only_grew; i++) {
        only_grew = so_far.curves[i] == after->curves[i];
    }
    if (!only_grew) {
        buffer_add(out, "hold clear\n");
        so_far.count = so_far.released = 0;
    }
    for (int i = so_far.count; i <= after->count; i++) {
        if (!after->is_on && i == after->released && (so_far.is_on || so_far.released != i)) {
            buffer_add(out, "hold off\n");
        }
        if (i < after->count) {
            write_curve(held_plot(after, i), out);
        }
    }
    buffer_add(out, after->is_on && !so_far.is_on ? "hold next\n" : "");
}
