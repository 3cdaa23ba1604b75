/* Depth goes down and time goes right: a first child is below its parent, in the same lane, and its
 * siblings follow it along the row. The latest lanes are drawn, with their ancestors and the best
 * path, and a dotted link stands for the siblings that are left out between them. */
#include "ui/view/trace_tree.h"

#include <limits.h>
#include <string.h>

#include "src/trace/excerpt.h"
#include "ui/explain/search.h"
#include "ui/explain/symbols.h"

enum {
    WIDEST_NAME = 10,
    DISTANCE_WIDTH = 6,
    MARK_LANE = 2,     /* the width of a lane that has only marks */
    NUMBERED_LANE = 7, /* and of one with bounds too */
    LEAST_LANES = 7,
    WANTED_LANES = 12,
    TALLEST_LEVEL = 3,
    BEST_HUE = 2,
};

/* The columns of values. Where they do not all fit, the last are left out. */
typedef enum { NODE_VALUE_BEST, NODE_VALUE_TRIED, NODE_VALUE_SENT, NODE_VALUE_KINDS } NodeValueKind;

typedef struct {
    Pane pane; /* below the headings */
    const Model *model;
    const TraceState *state;
    const TracePath *levels;
    double sent[MAX_REALS];
    int first_level;
    int level_count; /* of those in sight */
    int level_height;
    int name_width;
    int value_width;
    int value_count;
    Arena arena;
} Layout;

static Layout measure(Pane pane, const Model *model)
{
    const Scheme *scheme = &model->scheme;
    Layout layout = {.pane = pane_from(pane, 0, 1),
                     .model = model,
                     .state = trace_state(model->trace),
                     .levels = trace_levels(model->trace),
                     .name_width = (int)strlen("level"),
                     .value_width = (int)strlen("tried"),
                     .value_count = NODE_VALUE_KINDS};
    points_to_columns(scheme, model->trial.sent, layout.sent);

    /* The longest point may not have the longest coordinates, so the least levels are tried too. */
    uint8_t points[MAX_SYMBOLS];
    double longest[2][MAX_REALS];
    memset(points, point_with_longest_value(&scheme->constellation), sizeof points);
    points_to_columns(scheme, points, longest[0]);
    for (int column = 0; column < scheme->reals; column++) {
        const Axis *axis = &scheme->constellation.axes[column % 2];
        longest[1][column] = axis->levels[max_int(0, axis->count / 2 - 1)];
    }
    for (int depth = 0; depth < layout.levels->length; depth++) {
        const Event *event = &layout.levels->events[depth];
        const int name = pane_measure(pane, level_name(scheme, event->columns, &layout.arena));
        layout.name_width = clamp_int(name, layout.name_width, WIDEST_NAME);
        const int tries = scheme->constellation.separable || set_size(event->columns) == 1 ? 2 : 1;
        for (int i = 0; i < tries && !event_is_score(event); i++) {
            const char *value = columns_value(scheme, event->columns, longest[i], &layout.arena);
            layout.value_width = max_int(layout.value_width, pane_measure(pane, value));
        }
    }
    return layout;
}

static int x_of_place(const Layout *layout, int place)
{
    return layout->name_width + 1 + place * (layout->value_width + 1);
}

static int x_of_branches(const Layout *layout)
{
    return x_of_place(layout, layout->value_count) + DISTANCE_WIDTH + 2;
}

/* They stand in the order tried, best, sent. */
static int x_of_value(const Layout *layout, NodeValueKind kind)
{
    const bool is_swapped = kind != NODE_VALUE_SENT && layout->value_count > 1;
    return x_of_place(layout, is_swapped ? 1 - (int)kind : (int)kind);
}

static int y_of(const Layout *layout, int depth)
{
    return (depth - layout->first_level) * layout->level_height;
}

int trace_tree_wanted_width(Pane pane, const Model *model)
{
    Layout layout = measure(pane, model);
    arena_clear(&layout.arena);
    return x_of_branches(&layout) + WANTED_LANES * MARK_LANE;
}

/* `rows` are those below the headings. */
static int level_height_for(int levels, int rows)
{
    return clamp_int((rows - 1) / max_int(1, levels - 1), 1, TALLEST_LEVEL);
}

int trace_tree_height(const Model *model, int rows)
{
    const int levels = trace_levels(model->trace)->length;
    return min_int(rows, 2 + (levels - 1) * level_height_for(levels, rows - 1));
}

static void fit(Layout *layout, Scroll *scroll)
{
    const Pane pane = layout->pane;
    const int room = pane.width - LEAST_LANES * MARK_LANE;
    while (layout->value_count > 1 && x_of_branches(layout) > room) {
        layout->value_count--;
    }
    layout->value_width =
        max_int(2, layout->value_width - max_int(0, x_of_branches(layout) - room));

    const int levels = layout->levels->length;
    layout->level_height = level_height_for(levels, pane.height);
    layout->level_count = pane.is_paper ? levels : min_int(levels, pane.height);
    const int following = layout->state->path.length + 1 - layout->level_count;
    layout->first_level = scroll_window(scroll, levels, layout->level_count, following);
}

static bool is_wrong(const Layout *layout, int depth)
{
    const Event *level = &layout->levels->events[depth];
    const TracePath *best = &layout->state->best;
    if (!model_knows_sent(layout->model) || best->length == 0 || event_is_score(level)) {
        return false;
    }
    bool differs = false;
    for (int column = 0; column < layout->model->scheme.reals; column++) {
        differs |=
            set_has(level->columns, column) && fabs(best->x[column] - layout->sent[column]) > 1e-9;
    }
    return differs;
}

static void draw_value(const Layout *layout, NodeValueKind kind, int y, Style style,
                       const char *text)
{
    const int spare = max_int(0, layout->value_width - pane_measure(layout->pane, text));
    if ((int)kind < layout->value_count) {
        pane_text_within(layout->pane, x_of_value(layout, kind) + spare, y, layout->value_width,
                         style, text);
    }
}

/* Two decimals if they fit in five columns, and otherwise as many digits as do. */
static Label short_number(Pane pane, double value)
{
    Label label = format_fixed(value, 2);
    for (int digits = 3; digits > 0 && pane_measure(pane, label.text) > 5; digits--) {
        label = format_real(value, digits);
    }
    return pane_measure(pane, label.text) > 5 ? label_format("%.0e", value) : label;
}

static void draw_level(Layout *layout, int depth)
{
    const Scheme *scheme = &layout->model->scheme;
    const TraceState *state = layout->state;
    const IndexSet columns = layout->levels->events[depth].columns;
    const bool is_score = event_is_score(&layout->levels->events[depth]);
    const int y = y_of(layout, depth);
    const Style here = depth == state->path.length - 1 ? REVERSE : PLAIN;
    const int layer = code_layer_of(&scheme->code, scheme->order[set_first(columns) / 2]);
    pane_text_within(layout->pane, 0, y, layout->name_width, hue(layer) | here,
                     level_name(scheme, columns, &layout->arena));
    if (depth < state->path.length) {
        const Event *event = &state->path.events[depth];
        const Label number = short_number(layout->pane, is_score ? event->bound : event->distance);
        const Label shown = label_format("%s%s", is_score ? "≥" : "", number.text);
        draw_value(layout, NODE_VALUE_TRIED, y, BOLD,
                   is_score ? "all"
                            : columns_value(scheme, columns, state->path.x, &layout->arena));
        pane_text_right(layout->pane, x_of_branches(layout) - 2, y, PLAIN, shown.text);
    }
    if (is_score) {
        return;
    }
    draw_value(layout, NODE_VALUE_SENT, y, PLAIN,
               model_knows_sent(layout->model)
                   ? columns_value(scheme, columns, layout->sent, &layout->arena)
                   : "?");
    if (state->best.length > 0) {
        const bool is_marked = is_wrong(layout, depth);
        draw_value(layout, NODE_VALUE_BEST, y, is_marked ? ALERT | BOLD : PLAIN,
                   columns_value(scheme, columns, state->best.x, &layout->arena));
        pane_text(layout->pane, x_of_value(layout, NODE_VALUE_BEST) + layout->value_width, y,
                  ALERT | BOLD, is_marked ? "!" : "");
    }
}

/* The node that was last drawn on a level. */
typedef struct {
    int rank;
    int x;
    int end;       /* of its text */
    bool is_first; /* among its siblings in sight */
} Drawn;

typedef struct {
    Layout *layout;
    Pane pane;
    int lane_width;
    Drawn latest[TRACE_MAX_DEPTH];
} Branches;

static bool starts_lane(const Excerpt *excerpt, int index)
{
    return index == 0 || excerpt->nodes[index].parent != index - 1;
}

static void draw_link(const Branches *branches, const ExcerptNode *node, const Drawn *sibling,
                      int x, int y)
{
    const Pane pane = branches->pane;
    const Event *event = &node->step.event;
    const int gap = event->depth > 0 ? branches->layout->level_height - 1 : 0;
    const Style style = node->is_on_best_path ? hue(BEST_HUE) : FAINT;
    for (int up = 1; up <= gap; up++) {
        pane_text(pane, x, y - up, style, "│");
    }
    if (sibling == NULL) {
        return;
    }
    const char *line = event->rank == sibling->rank + 1 ? "─" : "┈";
    if (gap == 0) {
        pane_repeat(pane, sibling->end, y, x - sibling->end, style, line);
        return;
    }
    pane_text(pane, sibling->x, y - gap, FAINT, sibling->is_first ? "├" : "┬");
    pane_repeat(pane, sibling->x + 1, y - gap, x - sibling->x - 1, style, line);
    pane_text(pane, x, y - gap, style, "┐");
}

/* Returns the x after it. */
static int draw_node(const Branches *branches, const ExcerptNode *node, int x, int y)
{
    static const char *const MARKS[] = {
        [NODE_OPEN] = "●", [NODE_PRUNED] = "×", [NODE_LEAF] = "○", [NODE_BEST] = "★"};
    Layout *layout = branches->layout;
    const Event *event = &node->step.event;
    const NodeKind kind = event_node_kind(event);
    const bool is_here = node->step.number == trace_position(layout->model->trace);
    const char *mark = MARKS[kind];
    if (kind == NODE_OPEN && (event_is_score(event) || node->is_on_best_path)) {
        mark = event_is_score(event) ? "■" : "◆";
    }
    Style style = kind == NODE_PRUNED ? ALERT : PLAIN;
    style = node->is_on_best_path ? hue(BEST_HUE) | BOLD : style;
    x = pane_text(branches->pane, x, y, style | (is_here ? REVERSE : PLAIN), mark);

    if (branches->lane_width > NUMBERED_LANE) {
        const char *value = event_is_score(event)
                                ? "all"
                                : columns_value(&layout->model->scheme, event->columns,
                                                node->step.x, &layout->arena);
        x = pane_format(branches->pane, x, y, is_here ? BOLD : PLAIN, " %s ", value);
    }
    if (branches->lane_width > MARK_LANE) {
        const Label bound = short_number(branches->pane, event->bound);
        x = pane_text(branches->pane, x, y, is_here ? BOLD : FAINT, bound.text);
    }
    pane_text(branches->pane, x, y, BOLD, is_here ? "◀" : "");
    return x;
}

/* A step that is no child of the one before it. */
static bool step_starts_lane(const Trace *trace, uint64_t number)
{
    return trace_step(trace, number)->event.depth <= trace_step(trace, number - 1)->event.depth;
}

/* The first step of the latest so many lanes. */
static uint64_t start_of_lanes(const Trace *trace, int lanes)
{
    const uint64_t position = trace_position(trace);
    uint64_t first = position;
    for (; first > 1 && position - first + 1 < TRACE_HISTORY; first--) {
        lanes -= step_starts_lane(trace, first);
        if (lanes <= 0) {
            break;
        }
    }
    return first;
}

/* The best path takes a lane of its own if it is not among the latest. */
static void choose_nodes(Excerpt *excerpt, const Trace *trace, int lanes)
{
    const TracePath *best = &trace_state(trace)->best;
    uint64_t first = start_of_lanes(trace, lanes);
    if (best->length > 0 && best->numbers[best->length - 1] < first) {
        first = start_of_lanes(trace, lanes - 1);
    }
    trace_excerpt(excerpt, trace, first, trace_position(trace), best);
}

/* The lanes of the whole tree, if it is small; otherwise INT_MAX. */
static int lanes_in_all(const Trace *trace)
{
    const uint64_t length = trace_length(trace);
    if (length > TRACE_HISTORY || trace_step(trace, length) == NULL) {
        return INT_MAX;
    }
    int lanes = 1;
    for (uint64_t number = 2; number <= length; number++) {
        lanes += step_starts_lane(trace, number);
    }
    return lanes;
}

/* The widest lanes in which the whole tree fits; or else the widest of which enough do. */
static int choose_lane_width(const Layout *layout, int width)
{
    const int all = lanes_in_all(layout->model->trace);
    const int lanes = all <= width / NUMBERED_LANE ? all : LEAST_LANES;
    const int labelled = NUMBERED_LANE + layout->value_width + 2;
    if (width / labelled >= lanes) {
        return labelled;
    }
    return width / NUMBERED_LANE >= lanes ? NUMBERED_LANE : MARK_LANE;
}

/* Returns how many of the steps so far it left out. */
static uint64_t draw_branches(Layout *layout, Pane pane)
{
    Branches branches = {
        .layout = layout, .pane = pane, .lane_width = choose_lane_width(layout, pane.width)};
    Excerpt *excerpt = arena_allocate(&layout->arena, 1, sizeof *excerpt);
    choose_nodes(excerpt, layout->model->trace, pane.width / branches.lane_width);
    int x = -branches.lane_width;
    for (int i = 0; i < excerpt->count; i++) {
        const ExcerptNode *node = &excerpt->nodes[i];
        const int depth = node->step.event.depth;
        const bool has_sibling = i > 0 && starts_lane(excerpt, i);
        x += starts_lane(excerpt, i) ? branches.lane_width : 0;
        if (depth >= layout->first_level && depth < layout->first_level + layout->level_count) {
            Drawn *latest = &branches.latest[depth];
            draw_link(&branches, node, has_sibling ? latest : NULL, x, y_of(layout, depth));
            const int end = draw_node(&branches, node, x, y_of(layout, depth));
            *latest = (Drawn){node->step.event.rank, x, end, !has_sibling};
        }
    }
    return trace_position(layout->model->trace) - (uint64_t)excerpt->count;
}

static void draw_headings(Pane pane, const Layout *layout)
{
    static const char *const HEADINGS[NODE_VALUE_KINDS] = {
        [NODE_VALUE_BEST] = "best", [NODE_VALUE_TRIED] = "tried", [NODE_VALUE_SENT] = "sent"};
    pane_text(pane, 0, 0, FAINT, "level");
    for (int kind = 0; kind < layout->value_count; kind++) {
        pane_text_right(pane, x_of_value(layout, (NodeValueKind)kind) + layout->value_width, 0,
                        FAINT, HEADINGS[kind]);
    }
    pane_text_right(pane, x_of_branches(layout) - 2, 0, FAINT, "dist");
}

/* Adds a remark to the tree's heading if there is room, and returns the x after it. */
static int add_remark(Pane pane, int x, Style style, const char *text)
{
    const bool is_shown = *text != '\0' && x + pane_measure(pane, text) <= pane.width;
    return is_shown ? pane_text(pane, x, 0, style, text) + 2 : x;
}

/* Says what is out of sight: levels, wrong symbols among them, and earlier steps. */
static void draw_tree_heading(Pane pane, const Layout *layout, uint64_t left_out)
{
    const int end = layout->first_level + layout->level_count;
    bool is_wrong_above = false;
    bool is_wrong_below = false;
    for (int depth = 0; depth < layout->levels->length; depth++) {
        is_wrong_above |= depth < layout->first_level && is_wrong(layout, depth);
        is_wrong_below |= depth >= end && is_wrong(layout, depth);
    }
    const Label mark = scroll_mark(layout->first_level, layout->levels->length - end, "j k");
    const Label wrong = label_format("!%s%s", is_wrong_above ? "↑" : "", is_wrong_below ? "↓" : "");
    const Label count = format_count((double)left_out);
    const Label earlier = label_format("← %s earlier", count.text);
    const bool has_lost_rank = trace_problem(layout->model->trace)->plain.alpha != 0.0;

    int x = mark.text[0] != '\0' ? pane_text(pane, 0, 0, PLAIN, mark.text) + 1
                                 : pane_text(pane, 0, 0, FAINT, "tree") + 2;
    x = add_remark(pane, x, ALERT | BOLD, is_wrong_above || is_wrong_below ? wrong.text : "");
    x = add_remark(pane, x, FAINT, left_out > 0 ? earlier.text : "");
    add_remark(pane, x, FAINT, has_lost_rank ? "R lost rank: α is added" : "");
}

int draw_trace_tree(Pane pane, const Model *model, Scroll *scroll)
{
    Layout layout = measure(pane, model);
    fit(&layout, scroll);
    draw_headings(pane, &layout);
    for (int i = 0; i < layout.level_count; i++) {
        draw_level(&layout, layout.first_level + i);
    }
    const int x = x_of_branches(&layout);
    const uint64_t left_out =
        trace_position(model->trace) > 0 ? draw_branches(&layout, pane_from(layout.pane, x, 0)) : 0;
    draw_tree_heading(pane_from(pane, x, 0), &layout, left_out);
    arena_clear(&layout.arena);
    return 2 + (layout.level_count - 1) * layout.level_height;
}
