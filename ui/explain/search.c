#include "ui/explain/search.h"

#include <stdlib.h>
#include <string.h>

#include "src/trace/excerpt.h"
#include "ui/explain/symbols.h"

enum { MOST_TREE_NODES = 300 };

bool search_has_radius(const Model *model)
{
    const EventKind first = trace_levels(model->trace)->events[0].kind;
    return first != EVENT_FIX && first != EVENT_SOLVE;
}

NodeKind event_node_kind(const Event *event)
{
    if (event->leaf != LEAF_NONE) {
        return event->leaf == LEAF_BEST ? NODE_BEST : NODE_LEAF;
    }
    return event->kind == EVENT_PRUNE || event->kind == EVENT_SCORE_OUT ? NODE_PRUNED : NODE_OPEN;
}

const char *level_name(const Scheme *scheme, IndexSet columns, Arena *arena)
{
    enum { SHORT_ENOUGH = 9 };
    const char *name = columns_name(scheme, columns, arena);
    bool is_run = strlen(name) > SHORT_ENOUGH;
    const int first = scheme_real_in_column(scheme, set_first(columns));
    for (int column = 0, place = 0; column < scheme->reals; column++) {
        if (set_has(columns, column)) {
            is_run &= scheme_real_in_column(scheme, column) == first + 2 * place++;
        }
    }
    const Label from = column_name(scheme, set_first(columns));
    const Label to = column_name(scheme, set_last(columns));
    return is_run ? arena_format(arena, "%s..%s", from.text, to.text) : name;
}

static Label ranked(int rank)
{
    static const char *const WORDS[] = {"", "second ", "third ", "fourth ", "fifth "};
    return rank < COUNT_OF(WORDS) ? label_format("the %snearest choice", WORDS[rank])
                                  : label_format("choice %d by nearness", rank + 1);
}

/* The numbers of an event, as they are shown. */
typedef struct {
    Label distance;
    Label bound;
    Label radius;
    const char *first_leaf;
} Figures;

static const char *leaf_ending(const Event *event, const Figures *figures, Arena *arena)
{
    if (event->leaf == LEAF_WORSE) {
        return arena_format(arena, "that completes a codeword of metric %s, no better than %s",
                            figures->distance.text, figures->radius.text);
    }
    return arena_format(arena, "that completes a codeword of metric %s, %s%s",
                        figures->distance.text,
                        isinf(event->radius) ? figures->first_leaf : "which beats ",
                        isinf(event->radius) ? "" : figures->radius.text);
}

/* How the node stands against the radius. */
static const char *ending(const Event *event, const Figures *figures, Arena *arena)
{
    if (event->leaf != LEAF_NONE) {
        return leaf_ending(event, figures, arena);
    }
    const bool looks_ahead = event->bound > event->distance * (1.0 + 1e-9);
    const char *tested = arena_format(arena, "the distance is %s", figures->distance.text);
    if (event_is_score(event)) {
        tested = arena_format(arena, "no codeword below can beat %s", figures->bound.text);
    } else if (looks_ahead) {
        tested = arena_format(arena, "%s, and must reach at least %s", tested, figures->bound.text);
    } else if (event->bound < event->distance * (1.0 - 1e-9)) {
        tested = arena_format(arena, "%s, and the search's own bound is %s", tested,
                              figures->bound.text);
    }
    switch (event->kind) {
    case EVENT_FIX:
        return "every other value will get its turn";
    case EVENT_SOLVE:
        return arena_format(arena, "the distance is now %s", figures->distance.text);
    case EVENT_PRUNE:
        return arena_format(arena,
                            "%s, past the radius %s, so it and all farther choices are pruned",
                            tested, figures->radius.text);
    case EVENT_SCORE_OUT:
        return arena_format(arena, "%s, past the radius %s, so the whole block is pruned", tested,
                            figures->radius.text);
    case EVENT_DESCEND:
    case EVENT_SCORE:
        break;
    }
    if (isinf(event->radius)) {
        return arena_format(arena, "%s; with no radius yet, the search goes down", tested);
    }
    return arena_format(arena, "%s, inside the radius %s, so the search goes down", tested,
                        figures->radius.text);
}

/* What the decoder did, and then `end`. */
static const char *sentence(const Model *model, const TraceStep *step, const char *end,
                            Arena *arena)
{
    const Event *event = &step->event;
    const char *name = columns_name(&model->scheme, event->columns, arena);
    if (event_is_score(event)) {
        return arena_format(arena, "Scoring every choice for %s at once: %s.", name, end);
    }
    const char *value = columns_value(&model->scheme, event->columns, step->x, arena);
    if (event->kind == EVENT_FIX) {
        return arena_format(arena, "Fixing %s = %s with no test; %s.", name, value, end);
    }
    if (event->kind == EVENT_SOLVE) {
        return arena_format(arena, "Decoding %s alone gives %s; %s.", name, value, end);
    }
    const Label rank = ranked(event->rank);
    return arena_format(arena, "Trying %s = %s, %s: %s.", name, value, rank.text, end);
}

const char *explain_step(const Model *model, const TraceStep *step, Arena *arena)
{
    const Event *event = &step->event;
    const Figures figures = {format_fixed(event->distance, 2), format_fixed(event->bound, 2),
                             format_fixed(event->radius, 2),
                             search_has_radius(model) ? "the first, which sets the radius"
                                                      : "the first"};
    return sentence(model, step, ending(event, &figures, arena), arena);
}

const char *explain_step_briefly(const Model *model, const TraceStep *step, Arena *arena)
{
    static const char *const OF_KIND[] = {[EVENT_DESCEND] = "the search goes down",
                                          [EVENT_PRUNE] = "it and the rest are pruned",
                                          [EVENT_FIX] = "every other value will get its turn",
                                          [EVENT_SOLVE] = "no other value costs less",
                                          [EVENT_SCORE] = "each group's least adds to the bound",
                                          [EVENT_SCORE_OUT] =
                                              "even their least costs are too much"};
    static const char *const OF_LEAF[] = {
        [LEAF_BEST] = "a new best codeword", [LEAF_WORSE] = "a codeword, but no better"};
    const Event *event = &step->event;
    return sentence(model, step,
                    event->leaf != LEAF_NONE ? OF_LEAF[event->leaf] : OF_KIND[event->kind], arena);
}

const char *explain_working(const Model *model, Arena *arena)
{
    const Constellation *constellation = &model->scheme.constellation;
    const DecodingProblem *problem = trace_problem(model->trace);
    const Label gain = format_real(model->trial.observation.gain, 4);
    const Label start = format_fixed(problem->plain.offset, 2);
    Buffer text = {0};
    buffer_add(&text, "In each row, target = z − Σ r·x over the fixed symbols. A candidate costs "
                      "Σ (target − r·x)² over its rows. Here r = g·R");
    if (constellation->on_grid) {
        buffer_format(&text, "/√%.0f, so that x is whole,",
                      constellation->grid_scale * constellation->grid_scale);
    }
    buffer_format(&text, " and g = √(SNR/nt) = %s.", gain.text);
    if (problem->plain.alpha != 0.0) {
        buffer_format(&text, " %s The r and z shown are of that system.",
                      explain_regularisation(problem->plain.alpha, arena));
    } else if (problem->plain.offset >= 0.005) {
        buffer_format(&text, " The distance starts at %s, the part of Y outside R's rows.",
                      start.text);
    }
    if (problem->is_tightened) {
        const Label floor = format_fixed(problem->tight.offset, 2);
        buffer_format(&text,
                      " Y is far from every codeword, so the bound starts at %s, a cost that none "
                      "escapes, and each step's share of that is corrected as it comes.",
                      floor.text);
    }
    return buffer_finish(&text, arena);
}

static const char *wrong_symbols(const Model *model, const Decision *decision, Arena *arena)
{
    enum { MOST_NAMED = 4 };
    Buffer names = {0};
    for (int k = 0, named = 0; k < model->scheme.code.symbols && named <= MOST_NAMED; k++) {
        if (decision->points[k] != model->trial.sent[k]) {
            const Label name = named++ < MOST_NAMED ? label_format("x%d", k + 1) : (Label){"…"};
            buffer_add_item(&names, ", ", name.text);
        }
    }
    return buffer_finish(&names, arena);
}

const char *explain_decision(const Model *model, const Decision *decision, Arena *arena)
{
    if (!model_knows_sent(model)) {
        return "Y was given, so what was sent is not known.";
    }
    const int errors = model_symbol_errors(model, decision->points);
    if (errors == 0) {
        return "The decision is what was sent.";
    }
    const double of_sent =
        link_metric(&model->scheme, &model->trial.observation, model->trial.sent);
    const Label sent = format_fixed(of_sent, 2);
    const Label decided = format_fixed(decision->metric, 2);
    const char *cause = "but this decoder is not ML";
    if (decision->metric <= of_sent * (1.0 + 1e-9)) {
        cause = "so Y lies no nearer to it than to the decision";
    }
    return arena_format(arena,
                        "%d symbol%s wrong (%s). The sent codeword has metric %s against %s, %s.",
                        errors, errors == 1 ? " is" : "s are",
                        wrong_symbols(model, decision, arena), sent.text, decided.text, cause);
}

const char *explain_regularisation(double alpha, Arena *arena)
{
    if (alpha == 0.0) {
        return "";
    }
    const Label shown = format_real(alpha, 3);
    return arena_format(
        arena,
        "R has lost rank, so the search adds α = %s to the diagonal of g²·RᵀR, and "
        "α·(max|x|² − |x|²) for each symbol. It starts by taking off all that this will add, so a "
        "partial distance can be negative, and a leaf's is the metric.",
        shown.text);
}

static TreeNode node_of(const Model *model, const Event *event, const double *x, int parent,
                        Arena *arena)
{
    const char *name = columns_name(&model->scheme, event->columns, arena);
    const Label bound = format_fixed(event->bound, 2);
    const char *label = event_is_score(event)
                            ? arena_format(arena, "%s scored: ≥ %s", name, bound.text)
                            : arena_format(arena, "%s = %s", name,
                                           columns_value(&model->scheme, event->columns, x, arena));
    return (TreeNode){.parent = parent,
                      .depth = event->depth,
                      .kind = event_node_kind(event),
                      .label = label,
                      .distance = event->distance};
}

Tree search_tree(const Model *model, Arena *arena)
{
    const Trace *trace = model->trace;
    const TracePath *best = &trace_state(trace)->best;
    uint64_t last = trace_position(trace);
    if (last == 0) {
        while (last < MOST_TREE_NODES && trace_step(trace, last + 1) != NULL) {
            last++;
        }
        best = trace_decided_path(trace) != NULL ? trace_decided_path(trace) : best;
    }
    Excerpt *excerpt = allocate(1, sizeof *excerpt);
    trace_excerpt(excerpt, trace, last > MOST_TREE_NODES ? last - MOST_TREE_NODES + 1 : 1, last,
                  best);
    const Tree tree = {.nodes = arena_allocate(arena, (size_t)excerpt->count, sizeof(TreeNode)),
                       .count = excerpt->count,
                       .total = trace_length(trace) != TRACE_UNCOUNTED ? trace_length(trace)
                                                                       : TREE_UNCOUNTED};
    for (int i = 0; i < tree.count; i++) {
        const ExcerptNode *node = &excerpt->nodes[i];
        tree.nodes[i] = node_of(model, &node->step.event, node->step.x, node->parent, arena);
    }
    free(excerpt);
    return tree;
}
