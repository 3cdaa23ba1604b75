/* The trace view. From the top: the tree, with R or a pinned trace's totals beside it; a rule that
 * gives the position; a sentence about the step; and the step's arithmetic. The parts keep their
 * places from step to step, and each scrolls if it must. */
#include "ui/view/trace.h"

#include <string.h>

#include "ui/explain/search.h"
#include "ui/explain/symbols.h"
#include "ui/render/scroll.h"
#include "ui/render/sparsity.h"
#include "ui/view/trace_arithmetic.h"
#include "ui/view/trace_tree.h"
#include "ui/view/views.h"

enum {
    NARROW_SIDE = 22, /* R of up to 16 columns, at half height */
    PINNED_SIDE = 30,
    WIDE_SIDE = 41,
    MOST_REALS_SHOWN = 32, /* of a larger R only a corner would fit */
    WIDE = 118,
    NARROWEST_WITH_TOTALS = 72,
    WIDEST_TEXT = 120,
    LEAST_HEIGHT_FOR_BOTH = 18,
    LEAST_HEIGHT_FOR_LEGEND = 24,
    LEAST_ROWS_FOR_R = 9,   /* which is also enough for the totals */
    ROWS_AROUND_TABLE = 13, /* the rule, the sentence, headings, four groups, sums and notes */
};

/* The values of KNOB_PARTS. */
static const char LEGEND[] =
    "● open  ■ scored  × pruned  ○ worse leaf  ★ new best  ◆ best path  ! not as sent";

/* Pinned settings whose decoder has no trace are only a gap in the totals. */
static Status prepare_model(Session *session, Model *model, Error *error)
{
    const Progress *progress = session_progress(session, "Tracing");
    Status status = model_trace(model, progress, error);
    if (status == STATUS_OK && !session->host.keeps_view_open) {
        status = trace_count(model->trace, progress, error);
    }
    return model == session->pinned && status != STATUS_CANCELLED ? STATUS_OK : status;
}

Status trace_prepare(Session *session, Error *error)
{
    TRY(prepare_model(session, session->model, error));
    return session->pinned != NULL ? prepare_model(session, session->pinned, error) : STATUS_OK;
}

static Trace *trace_to_count(const Model *model)
{
    const bool has_trace = model != NULL && model->trace != NULL;
    return has_trace && trace_is_worth_counting(model->trace) ? model->trace : NULL;
}

bool trace_view_is_counting(const Session *session)
{
    return session->views.view == VIEW_TRACE &&
           (trace_to_count(session->model) != NULL || trace_to_count(session->pinned) != NULL);
}

void trace_view_count_on(Session *session)
{
    Trace *traces[] = {trace_to_count(session->model), trace_to_count(session->pinned)};
    for (int i = 0; i < COUNT_OF(traces); i++) {
        Error error;
        if (traces[i] != NULL && trace_count_on(traces[i], &error) != STATUS_OK) {
            session->host.note(session->host.context, error.message);
        }
    }
}

static const TraceStep *present_step(const Model *model)
{
    return trace_step(model->trace, trace_position(model->trace));
}

/* The position and the counts on a rule, with `mark` at its right end. */
static void draw_status(Pane pane, const Model *model, const char *mark)
{
    const TraceStep *step = present_step(model);
    const Label position = format_count((double)trace_position(model->trace));
    const Label length = trace_length(model->trace) == TRACE_UNCOUNTED
                             ? label_format("…")
                             : format_count((double)trace_length(model->trace));
    const Label radius = format_fixed(trace_state(model->trace)->best_metric, 2);
    const Label nodes = format_count(step != NULL ? (double)step->event.nodes : 0.0);
    const Label all =
        format_count(pow(model->scheme.constellation.size, model->scheme.code.symbols));
    const Label figures[] = {
        label_format("  %s %s", search_has_radius(model) ? "radius" : "best", radius.text),
        label_format("  nodes %s", nodes.text), label_format(" (exhaustive: %s)", all.text)};

    const int end = pane.width - pane_measure(pane, mark);
    int x = pane_text(pane, 0, 0, FAINT, "─ ");
    x = pane_format(pane, x, 0, BOLD, "%s: step %s of %s", model->settings.decoder->name,
                    position.text, length.text);
    for (int i = 0; i < COUNT_OF(figures) && x + pane_measure(pane, figures[i].text) < end; i++) {
        x = pane_text(pane, x, 0, i + 1 < COUNT_OF(figures) ? PLAIN : FAINT, figures[i].text);
    }
    pane_repeat(pane, x + 1, 0, end - x - 1, FAINT, "─");
    pane_text(pane, max_int(x, end), 0, PLAIN, mark);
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
    pane.is_paper = false;
    return draw_sparsity(pane, &look).height;
}

enum { TOTAL_ROWS = 6 };

static void list_totals(const Model *model, Label rows[TOTAL_ROWS])
{
    for (int i = 0; i < TOTAL_ROWS; i++) {
        rows[i] = label_format(model->trace != NULL ? "…" : "–");
    }
    const Decision *decision = model->trace != NULL ? trace_decision(model->trace) : NULL;
    if (decision != NULL) {
        rows[1] = format_count((double)trace_length(model->trace));
        rows[2] = format_count((double)decision->nodes);
        rows[3] = format_count((double)decision->metrics);
        rows[4] = format_fixed(decision->metric, 2);
        rows[5] = model_knows_sent(model)
                      ? format_count(model_symbol_errors(model, decision->points))
                      : label_format("–");
    }
}

static int draw_totals(Pane pane, const Session *session)
{
    static const char *const NAMES[TOTAL_ROWS] = {"",          "steps",  "nodes",
                                                  "distances", "metric", "wrong"};
    Label pinned[TOTAL_ROWS];
    Label now[TOTAL_ROWS];
    list_totals(session->pinned, pinned);
    list_totals(session->model, now);
    pinned[0] = label_format("pinned");
    now[0] = label_format("now");
    view_draw_side_title(pane, session, true);
    view_draw_side_title(pane_from(pane, 0, 1), session, false);
    int now_width = 0;
    for (int i = 0; i < TOTAL_ROWS; i++) {
        now_width = max_int(now_width, pane_measure(pane, now[i].text));
    }
    const int right = pane.width - 2;
    for (int i = 0; i < TOTAL_ROWS; i++) {
        const Style style = i == 0 ? FAINT : PLAIN;
        const bool differs = i > 0 && strcmp(pinned[i].text, "…") != 0 &&
                             strcmp(now[i].text, "…") != 0 &&
                             strcmp(pinned[i].text, now[i].text) != 0;
        const Label first = label_format(" %s", pinned[i].text);
        pane_text(pane, 0, i + 2, FAINT, NAMES[i]);
        pane_text_right(pane, right - max_int(now_width + 1, 8), i + 2, style, first.text);
        pane_text_right(pane, right, i + 2, style | (differs ? BOLD : PLAIN), now[i].text);
        pane_text(pane, right + 1, i + 2, ALERT | BOLD, differs ? "*" : "");
    }
    return TOTAL_ROWS + 2;
}

static int draw_side(Pane pane, Session *session, Arena *arena)
{
    const int top = session->pinned != NULL ? draw_totals(pane, session) + 1 : 0;
    const bool has_room = top == 0 || (pane.height - top >= LEAST_ROWS_FOR_R &&
                                       session->model->scheme.reals <= MOST_REALS_SHOWN);
    return has_room ? top + draw_rows_in_use(pane_from(pane, 0, top), session->model, arena)
                    : top - 1;
}

/* R gives way to the tree; a pinned trace's totals were asked for, so they do not. */
static int side_width(Pane pane, const Session *session)
{
    if (session->pinned != NULL) {
        return pane.width >= WIDE ? WIDE_SIDE : PINNED_SIDE * (pane.width >= NARROWEST_WITH_TOTALS);
    }
    const int reals = session->model->scheme.reals;
    const int spare = pane.width - trace_tree_wanted_width(pane, session->model) - 1;
    const bool fits_narrow = reals <= MOST_REALS_SHOWN / 2;
    const bool would_be_halved = fits_narrow && pane.height <= reals;
    if (reals <= MOST_REALS_SHOWN && !would_be_halved && pane.width >= WIDE && spare >= WIDE_SIDE) {
        return WIDE_SIDE;
    }
    return fits_narrow && spare >= NARROW_SIDE ? NARROW_SIDE : 0;
}

/* Returns the rows that it took. */
static int draw_upper_part(Pane pane, Session *session, Scroll *scroll, Arena *arena)
{
    const int side = side_width(pane, session);
    const Pane tree = pane_part(pane, 0, 0, pane.width - side - (side > 0), pane.height);
    const int used = draw_trace_tree(tree, session->model, scroll);
    return side > 0
               ? max_int(used, draw_side(pane_from(pane, pane.width - side, 0), session, arena))
               : used;
}

static const char *narrate(const Model *model, bool is_brief, Arena *arena)
{
    const TraceStep *step = present_step(model);
    if (step == NULL) {
        return "The search starts at R's last row, which has the fewest unknowns.";
    }
    const char *sentence =
        is_brief ? explain_step_briefly(model, step, arena) : explain_step(model, step, arena);
    if (trace_position(model->trace) < trace_length(model->trace)) {
        return sentence;
    }
    return arena_format(arena, "%s Done. %s", sentence,
                        explain_decision(model, trace_decision(model->trace), arena));
}

/* The rows of the tree when the arithmetic is below it. The tree has first call on just over half
 * of them. It gets more, for spacing and for R, only once the arithmetic has its usual room. */
static int rows_for_tree(const Model *model, int height)
{
    const TracePath *levels = trace_levels(model->trace);
    int most_rows = 0;
    for (int depth = 0; depth < levels->length; depth++) {
        most_rows = max_int(most_rows, set_size(levels->events[depth].columns));
    }
    const int needed = max_int(1 + levels->length, LEAST_ROWS_FOR_R);
    const int for_r = model->scheme.reals <= MOST_REALS_SHOWN ? 1 + model->scheme.reals : 0;
    const int spare = height - ROWS_AROUND_TABLE - most_rows;
    const int wanted = max_int(trace_tree_height(model, spare), for_r <= spare ? for_r : 0);
    return max_int(min_int(needed, height * 11 / 20), wanted);
}

/* The rule, the sentence and the arithmetic. Returns the rows that they took. */
static int draw_lower_part(Pane pane, const Model *model, bool has_legend, Scroll *scroll,
                           Arena *arena)
{
    const Pane text = pane_part(pane, 0, 0, WIDEST_TEXT, pane.height);
    const int top = pane_wrap(text, 1, BOLD, narrate(model, true, arena));
    const Pane below = pane_from(pane, 0, top);

    Canvas sheet = {.ascii = pane.canvas->ascii};
    const Pane paper = pane_paper(&sheet, below.width, below.height);
    const int end = draw_trace_arithmetic(paper, model, !pane.is_paper);
    if (!has_legend && trace_position(model->trace) == 0) {
        pane_wrap(paper, end, FAINT, LEGEND);
    }
    const int lines = sheet.height;
    const int first = pane.is_paper ? 0 : scroll_window(scroll, lines, below.height, 0);
    pane_copy(below, &sheet, 0, first);
    canvas_clear(&sheet);

    const Label mark = scroll_mark(first, pane.is_paper ? 0 : lines - first - below.height, "j k");
    draw_status(pane, model, mark.text[0] != '\0' ? arena_format(arena, " %s", mark.text) : "");
    return top + lines;
}

/* The tree with the whole sentence, which then has to give the numbers. */
static int draw_tree_alone(Pane pane, Session *session, Scroll *scroll, Arena *arena)
{
    const char *sentence = narrate(session->model, false, arena);
    const Pane text = pane_part(pane, 0, 0, WIDEST_TEXT, pane.height);
    const int room = pane.height - 1 - max_int(2, pane_wrapped_height(text, sentence));
    const int used =
        draw_upper_part(pane_part(pane, 0, 0, pane.width, room), session, scroll, arena);
    const int y = pane.is_paper ? used : room;
    draw_status(pane_from(pane, 0, y), session->model, "");
    return pane_wrap(text, y + 1, PLAIN, sentence);
}

void trace_draw(Pane pane, Session *session)
{
    const Model *model = session->model;
    if (model->trace == NULL) {
        return;
    }
    TraceParts parts = (TraceParts)knob_position(session, KNOB_PARTS);
    parts = parts == PARTS_BOTH && pane.height < LEAST_HEIGHT_FOR_BOTH ? PARTS_TREE : parts;
    const bool has_legend =
        parts != PARTS_ARITHMETIC &&
        pane.height >= (parts == PARTS_TREE ? LEAST_HEIGHT_FOR_BOTH : LEAST_HEIGHT_FOR_LEGEND);
    const Pane body = pane_part(pane, 0, 0, pane.width, pane.height - has_legend);

    Arena arena = {0};
    Scroll scroll = {.offset = session->views.scroll};
    int y = 0;
    if (parts == PARTS_TREE) {
        y = draw_tree_alone(body, session, &scroll, &arena);
    } else {
        if (parts == PARTS_BOTH) {
            const int room = rows_for_tree(model, body.height);
            y = draw_upper_part(pane_part(body, 0, 0, body.width, room), session, &scroll, &arena);
            y = pane.is_paper ? y : room;
        }
        y += draw_lower_part(pane_from(body, 0, y), model, has_legend || parts != PARTS_BOTH,
                             &scroll, &arena);
    }
    if (has_legend) {
        pane_text(pane, 0, pane.is_paper ? y : body.height, FAINT, LEGEND);
    }
    session->views.scroll = clamp_int(scroll.offset, scroll.least, scroll.most);
    session->views.page = scroll.page;
    arena_clear(&arena);
}
