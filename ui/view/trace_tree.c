#include "ui/view/trace_tree.h"

#include <string.h>

#include "ui/explain/search.h"
#include "ui/explain/symbols.h"

enum { WIDEST_NAME = 9, WIDEST_VALUE = 11, DISTANCE_WIDTH = 6, ROOMY_TREE = 56 };

/* Depth goes down and time goes right: a first child is below its parent, and its siblings follow
 * it along the row. */
typedef struct {
    Pane pane; /* below the headings */
    const Model *model;
    const TraceState *state;
    double sent[MAX_REALS];
    int first_level;
    int level_count; /* of those in sight */
    int level_height;
    int name_width;
    int value_width;
    Arena arena;
} Layout;

static const Event *event_at(const Layout *layout, int depth)
{
    return depth < layout->state->path_length ? &layout->state->path[depth]
                                              : trace_level(layout->model->trace, depth);
}

static int y_of(const Layout *layout, int depth)
{
    return (depth - layout->first_level) * layout->level_height;
}

static void lay_out(Layout *layout)
{
    const Scheme *scheme = &layout->model->scheme;
    const int levels = trace_level_count(layout->model->trace);
    const int height = layout->pane.is_paper ? levels : layout->pane.height;
    layout->level_height = 2 * levels - 1 <= layout->pane.height ? 2 : 1;
    layout->level_count = min_int(levels, height);
    layout->first_level =
        clamp_int(layout->state->path_length + 1 - height, 0, levels - layout->level_count);

    uint8_t longest_points[MAX_SYMBOLS];
    double longest[MAX_REALS];
    memset(longest_points, point_with_longest_value(&scheme->constellation), sizeof longest_points);
    points_to_columns(scheme, longest_points, longest);
    layout->name_width = (int)strlen("level");
    layout->value_width = (int)strlen("tried");
    for (int depth = 0; depth < levels; depth++) {
        const Event *event = event_at(layout, depth);
        const int name =
            pane_measure(layout->pane, columns_name(scheme, event->columns, &layout->arena));
        const int value = pane_measure(
            layout->pane, columns_value(scheme, event->columns, longest, &layout->arena));
        layout->name_width = clamp_int(name, layout->name_width, WIDEST_NAME);
        layout->value_width =
            clamp_int(event_is_score(event) ? 0 : value, layout->value_width, WIDEST_VALUE);
    }
}

static int x_of_value(const Layout *layout, int index)
{
    return layout->name_width + 1 + index * (layout->value_width + 1);
}

static void draw_value(const Layout *layout, int index, int y, Style style, const char *text)
{
    const int spare = max_int(0, layout->value_width - pane_measure(layout->pane, text));
    pane_text_within(layout->pane, x_of_value(layout, index) + spare, y, layout->value_width, style,
                     text);
}

static void draw_level(Layout *layout, int depth)
{
    const Scheme *scheme = &layout->model->scheme;
    const TraceState *state = layout->state;
    const Event *event = event_at(layout, depth);
    const int y = y_of(layout, depth);
    const Style here = depth == state->path_length - 1 ? REVERSE : PLAIN;
    const int layer = code_layer_of(&scheme->code, scheme->order[set_first(event->columns) / 2]);
    pane_text_within(layout->pane, 0, y, layout->name_width, hue(layer) | here,
                     columns_name(scheme, event->columns, &layout->arena));
    if (depth < state->path_length) {
        const Label distance =
            format_real(event_is_score(event) ? event->bound : event->distance, 3);
        const Label fixed = format_fixed(event_is_score(event) ? event->bound : event->distance, 2);
        const Label shown = label_format("%s%s", event_is_score(event) ? "≥" : "",
                                         strlen(fixed.text) <= 5 ? fixed.text : distance.text);
        draw_value(layout, 0, y, BOLD,
                   event_is_score(event)
                       ? "all"
                       : columns_value(scheme, event->columns, state->x, &layout->arena));
        pane_text_right(layout->pane, x_of_value(layout, 3) + DISTANCE_WIDTH, y, PLAIN, shown.text);
    }
    if (event_is_score(event)) {
        return;
    }
    const bool knows_sent = model_knows_sent(layout->model);
    const char *sent =
        knows_sent ? columns_value(scheme, event->columns, layout->sent, &layout->arena) : "?";
    draw_value(layout, 2, y, PLAIN, sent);
    if (isfinite(state->best_metric)) {
        const char *best = columns_value(scheme, event->columns, state->best, &layout->arena);
        const bool is_wrong = knows_sent && strcmp(best, sent) != 0;
        draw_value(layout, 1, y, is_wrong ? ALERT | BOLD : PLAIN, best);
        pane_text(layout->pane, x_of_value(layout, 2) - 1, y, ALERT | BOLD, is_wrong ? "!" : "");
    }
}

typedef struct {
    const Layout *layout;
    Pane pane;
    int slot;                      /* the width of a branch */
    uint64_t first_branch;         /* of those in sight */
    int last_x[TRACE_MAX_DEPTH];   /* where the latest node of each level is, or −1 */
    int last_end[TRACE_MAX_DEPTH]; /* and where its text ends */
} Branches;

static void draw_link(const Branches *branches, const Event *event, int x, int y)
{
    const Pane pane = branches->pane;
    const int before = branches->last_x[event->depth];
    if (branches->layout->level_height == 1) {
        const int from = max_int(0, branches->last_end[event->depth]);
        pane_repeat(pane, from, y, event->rank > 0 ? x - from : 0, FAINT, "─");
    } else if (event->rank == 0 || event->depth == 0) {
        pane_text(pane, x, y - 1, FAINT, "│");
        const int from = max_int(0, branches->last_end[0]);
        pane_repeat(pane, from, y, event->rank > 0 ? x - from : 0, FAINT, "─");
    } else {
        pane_text(pane, before, y - 1, FAINT, event->rank == 1 ? "├" : "┬");
        pane_repeat(pane, before + 1, y - 1, x - before - 1, FAINT, "─");
        pane_text(pane, x, y - 1, FAINT, "┐");
    }
}

static void draw_node(Branches *branches, const TraceStep *step, bool is_here)
{
    static const struct {
        const char *mark;
        Style style;
    } LOOKS[] = {[NODE_OPEN] = {"●", PLAIN},
                 [NODE_PRUNED] = {"×", ALERT},
                 [NODE_LEAF] = {"○", PLAIN},
                 [NODE_BEST] = {"★", BOLD}};
    const Event *event = &step->event;
    const Layout *layout = branches->layout;
    const int x = (int)(step->branch - branches->first_branch) * branches->slot;
    const int y = y_of(layout, event->depth);
    if (event->depth < layout->first_level ||
        event->depth >= layout->first_level + layout->level_count) {
        return;
    }
    draw_link(branches, event, x, y);
    const NodeKind kind = event_node_kind(event);
    int end = pane_text(branches->pane, x, y, LOOKS[kind].style | (is_here ? REVERSE : PLAIN),
                        kind == NODE_OPEN && event_is_score(event) ? "■" : LOOKS[kind].mark);
    if (branches->slot > 2) {
        const Label distance = format_real(event->bound, 3);
        end = pane_format(branches->pane, end, y, is_here ? BOLD : FAINT, "%.*s",
                          strlen(distance.text) < 6 ? 5 : 0, distance.text);
    }
    pane_text(branches->pane, end, y, BOLD, is_here ? "◀" : "");
    branches->last_x[event->depth] = x;
    branches->last_end[event->depth] = end;
}

static void draw_branches(const Layout *layout, Pane pane)
{
    const Trace *trace = layout->model->trace;
    const uint64_t position = trace_position(trace);
    Branches branches = {.layout = layout, .pane = pane, .slot = pane.width >= ROOMY_TREE ? 7 : 2};
    const uint64_t fitting = (uint64_t)max_int(1, pane.width / branches.slot);
    branches.first_branch =
        layout->state->branch >= fitting ? layout->state->branch + 1 - fitting : 0;
    for (int depth = 0; depth < TRACE_MAX_DEPTH; depth++) {
        branches.last_x[depth] = branches.last_end[depth] = -1;
    }
    uint64_t first = position + 1;
    while (trace_step(trace, first - 1) != NULL &&
           trace_step(trace, first - 1)->branch >= branches.first_branch) {
        first--;
    }
    for (uint64_t number = first; number <= position; number++) {
        draw_node(&branches, trace_step(trace, number), number == position);
    }
}

int draw_trace_tree(Pane pane, const Model *model)
{
    static const char *const HEADINGS[] = {"tried", "best", "sent"};
    Layout layout = {
        .pane = pane_from(pane, 0, 1), .model = model, .state = trace_state(model->trace)};
    points_to_columns(&model->scheme, model->trial.sent, layout.sent);
    lay_out(&layout);

    const int tree_x = x_of_value(&layout, 3) + DISTANCE_WIDTH + 2;
    const int hidden_below =
        trace_level_count(model->trace) - layout.first_level - layout.level_count;
    pane_text(pane, 0, 0, FAINT, "level");
    for (int i = 0; i < COUNT_OF(HEADINGS); i++) {
        pane_text_right(pane, x_of_value(&layout, i + 1) - 1, 0, FAINT, HEADINGS[i]);
    }
    pane_text_right(pane, tree_x - 2, 0, FAINT, "dist");
    int x = pane_text(pane, tree_x, 0, FAINT, "tree");
    x = layout.first_level > 0 ? pane_format(pane, x, 0, FAINT, " ↑%d", layout.first_level) : x;
    if (hidden_below > 0) {
        pane_format(pane, x, 0, FAINT, " ↓%d more", hidden_below);
    }
    for (int i = 0; i < layout.level_count; i++) {
        draw_level(&layout, layout.first_level + i);
    }
    draw_branches(&layout, pane_from(layout.pane, tree_x, 0));
    arena_clear(&layout.arena);
    return 2 + (layout.level_count - 1) * layout.level_height;
}
