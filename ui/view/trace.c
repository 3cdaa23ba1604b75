#include <string.h>

#include "ui/explain/search.h"
#include "ui/explain/symbols.h"
#include "ui/render/sparsity.h"
#include "ui/view/trace_tree.h"
#include "ui/view/views.h"

enum {
    NARROW_SIDE = 22,
    PINNED_SIDE = 30,
    WIDE_SIDE = 42,
    NARROWEST_WITH_SIDE = 72,
    WIDE = 130,
    WIDEST_TEXT = 120
};

Status trace_prepare(Session *session, Error *error)
{
    TRY(model_trace(session->model, session_progress(session, "Tracing"), error));
    /* Pinned settings whose decoder has no trace are only a gap in the summary. */
    const bool was_cancelled =
        session->pinned != NULL &&
        model_trace(session->pinned, &session->progress, error) == STATUS_CANCELLED;
    return was_cancelled ? STATUS_CANCELLED : STATUS_OK;
}

static const TraceStep *present_step(const Model *model)
{
    return trace_step(model->trace, trace_position(model->trace));
}

static void draw_status(Pane pane, const Model *model)
{
    const TraceStep *step = present_step(model);
    const Label position = format_count((double)trace_position(model->trace));
    const Label length = format_count((double)trace_length(model->trace));
    const Label radius = format_fixed(trace_state(model->trace)->best_metric, 2);
    const Label nodes = format_count(step != NULL ? (double)step->event.nodes : 0.0);
    const Label all =
        format_count(pow(model->scheme.constellation.size, model->scheme.code.symbols));
    const bool prunes = search_has_radius(model);
    int x = pane_format(pane, 0, 0, BOLD, "%s: step %s of %s", model->settings.decoder->name,
                        position.text, length.text);
    x = pane_format(pane, x, 0, PLAIN, "   %s %s   nodes %s", prunes ? "radius" : "best",
                    radius.text, nodes.text);
    const Label against = label_format(" (exhaustive: %s)", all.text);
    pane_text(pane, x, 0, FAINT,
              x + pane_measure(pane, against.text) <= pane.width ? against.text : "");
}

/* The terms that this step adds to the distance, so that a student can check them against R. */
static int draw_terms(Pane pane, Model *model, const TraceStep *step)
{
    const Triangular *factor = &model_structure(model)->factor;
    pane_text(pane, 0, 0, FAINT, "row      z  g·Rx  cost");
    int y = 1;
    for (int row = 0; row < model->scheme.reals; row++) {
        if (!set_has(step->event.columns, row)) {
            continue;
        }
        double reached = 0.0;
        for (int col = row; col < model->scheme.reals; col++) {
            reached += model->trial.observation.gain * factor->r.at[row][col] * step->x[col];
        }
        const double figures[] = {factor->z[row], reached, pow(factor->z[row] - reached, 2)};
        const Label name = column_name(&model->scheme, row);
        pane_text(pane, 0, y, PLAIN, name.text);
        for (int i = 0; i < COUNT_OF(figures); i++) {
            const Label figure =
                fabs(figures[i]) < 10.0 ? format_fixed(figures[i], 2) : format_real(figures[i], 3);
            pane_text_right(pane, 10 + 6 * i, y, PLAIN, figure.text);
        }
        y++;
    }
    return y;
}

static int draw_rows_in_use(Pane pane, Model *model, Arena *arena)
{
    const TraceStep *step = present_step(model);
    const Sparsity sparsity = sparsity_of(&model->scheme, &model_structure(model)->pattern, arena);
    SparsityLook look = {.sparsity = &sparsity, .row = sparsity.size - 1, .col = sparsity.size - 1};
    if (step != NULL) {
        look.lit_rows = step->event.columns;
        look.col = min_int(look.col, set_first(look.lit_rows) + pane.width - 8);
    }
    Pane above = pane_part(pane, 0, 0, pane.width, max_int(4, pane.height - 3));
    above.is_paper = false;
    const int y = draw_sparsity(above, &look).height;
    const Decision *decision = trace_decision(model->trace);
    if (decision->regularisation != 0.0) {
        const Label alpha = format_real(decision->regularisation, 3);
        return pane_wrap(pane, y, PLAIN,
                         arena_format(arena,
                                      "R has lost rank: α = %s is added, so distances can start "
                                      "below 0 (:trace says how).",
                                      alpha.text));
    }
    const int top = y + (pane.height > y + 4);
    return step != NULL && !event_is_score(&step->event)
               ? top + draw_terms(pane_from(pane, 0, top), model, step)
               : y;
}

enum { SUMMARY_ROWS = 6 };

static void summarise(const Model *model, Label rows[SUMMARY_ROWS])
{
    for (int i = 0; i < SUMMARY_ROWS; i++) {
        rows[i] = label_format("–");
    }
    if (model->trace != NULL) {
        const Decision *decision = trace_decision(model->trace);
        rows[1] = format_count((double)trace_length(model->trace));
        rows[2] = format_count((double)decision->nodes);
        rows[3] = format_count((double)decision->metrics);
        rows[4] = format_fixed(decision->metric, 2);
        rows[5] = model_knows_sent(model)
                      ? format_count(model_symbol_errors(model, decision->points))
                      : rows[5];
    }
}

static int draw_summaries(Pane pane, const Session *session)
{
    static const char *const NAMES[SUMMARY_ROWS] = {"",          "steps",  "nodes",
                                                    "distances", "metric", "wrong"};
    Label pinned[SUMMARY_ROWS];
    Label now[SUMMARY_ROWS];
    summarise(session->pinned, pinned);
    summarise(session->model, now);
    pinned[0] = label_format("pinned");
    now[0] = label_format("now");
    view_draw_side_title(pane, session, true);
    view_draw_side_title(pane_from(pane, 0, 1), session, false);
    for (int i = 0; i < SUMMARY_ROWS; i++) {
        const bool differs = i > 0 && strcmp(pinned[i].text, now[i].text) != 0;
        pane_text(pane, 0, i + 3, FAINT, NAMES[i]);
        pane_text_right(pane, PINNED_SIDE - 12, i + 3, i == 0 ? FAINT : PLAIN, pinned[i].text);
        pane_text_right(pane, PINNED_SIDE - 2, i + 3,
                        (i == 0 ? FAINT : PLAIN) | (differs ? BOLD : PLAIN), now[i].text);
        pane_text(pane, PINNED_SIDE - 1, i + 3, ALERT | BOLD, differs ? "*" : "");
    }
    return SUMMARY_ROWS + 3;
}

static int draw_side(Pane pane, Session *session, Arena *arena)
{
    enum { LEAST_ROWS_FOR_R = 12 };
    const int top = session->pinned != NULL ? draw_summaries(pane, session) + 1 : 0;
    const bool has_room = top == 0 || pane.height - top >= LEAST_ROWS_FOR_R;
    return has_room ? top + draw_rows_in_use(pane_from(pane, 0, top), session->model, arena)
                    : top - 1;
}

static const char *narrate(const Model *model, Arena *arena)
{
    const TraceStep *step = present_step(model);
    if (step == NULL) {
        const Label gain = format_real(model->trial.observation.gain, 4);
        return arena_format(
            arena,
            "The search starts at R's last row, which has the fewest unknowns. Each row that it "
            "decides adds the cost (z − g·Rx)² to the distance, where g = √(SNR/nt) = %s.",
            gain.text);
    }
    const char *sentence = explain_step(model, step, arena);
    if (trace_position(model->trace) < trace_length(model->trace)) {
        return sentence;
    }
    return arena_format(arena, "%s Done. %s", sentence,
                        explain_decision(model, trace_decision(model->trace), arena));
}

static void draw_legend(Pane pane, const Model *model)
{
    const Constellation *constellation = &model->scheme.constellation;
    const int x = pane_text(pane, 0, 0, FAINT,
                            "● open  ■ scored  × pruned  ★ new best  ○ worse  ! not as sent");
    if (constellation->on_grid) {
        pane_format(pane, x, 0, FAINT, "  x = value/√%.0f",
                    constellation->grid_scale * constellation->grid_scale);
    }
}

void trace_draw(Pane pane, Session *session)
{
    const Model *model = session->model;
    if (model->trace == NULL) {
        return;
    }
    Arena arena = {0};
    const char *sentence = narrate(model, &arena);
    const Pane text = pane_part(pane, 0, 0, WIDEST_TEXT, pane.height);
    const bool has_legend = pane.height >= 16;
    const int text_height = max_int(2, pane_wrapped_height(text, sentence));
    const int height = pane.height - 1 - text_height - has_legend;
    const int narrow_side = session->pinned != NULL ? PINNED_SIDE : NARROW_SIDE;
    const int side =
        pane.width >= WIDE ? WIDE_SIDE : narrow_side * (pane.width >= NARROWEST_WITH_SIDE);

    draw_status(pane, model);
    int used = draw_trace_tree(pane_part(pane, 0, 1, pane.width - side - 1, height), model);
    if (side > 0) {
        used = max_int(
            used, draw_side(pane_part(pane, pane.width - side, 1, side, height), session, &arena));
    }
    const int y = pane_wrap(text, 1 + (pane.is_paper ? used + 1 : height), PLAIN, sentence);
    if (has_legend) {
        draw_legend(pane_from(pane, 0, pane.is_paper ? y : pane.height - 1), model);
    }
    arena_clear(&arena);
}
