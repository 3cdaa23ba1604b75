#include "ui/explain/search.h"
#include "ui/explain/symbols.h"
#include "ui/query/queries.h"
#include "ui/query/ser.h"
#include "ui/query/trace_steps.h"
#include "ui/result/datum.h"

enum {
    MOST_EVENTS = 10000, /* in one result, so that a long trace stays small */
    SHOWN_EVENTS = 200,
};

static void add_decision(Call *call, const Decision *decision)
{
    Result *result = call->result;
    const Model *model = call->model;
    const DecoderType *decoder = model->settings.decoder;
    const Label all =
        format_count(pow(model->scheme.constellation.size, model->scheme.code.symbols));
    json_t *errors = model_knows_sent(model)
                         ? json_integer(model_symbol_errors(model, decision->points))
                         : json_null();
    result_add_noted(result, "decoder", "decoder", json_string(decoder->name), "%s ML",
                     decoder->is_ml ? "exact" : "not");
    result_add_figure(result, "ml", NULL, json_boolean(decoder->is_ml));
    result_add_noted(result, "metric", "metric", datum_real(decision->metric),
                     "‖Y − √(SNR/nt)·H·S‖²");
    result_add_noted(result, "nodes", "nodes", datum_count(decision->nodes),
                     "exhaustive search takes %s", all.text);
    result_add_figure(result, "metrics", "distances", datum_count(decision->metrics));
    result_add_noted(result, "distances", "1-D distances", datum_count(decision->distances),
                     "these compare across codes and decoders");
    result_add_noted(result, "symbol_errors", "wrong symbols", errors, "%s",
                     explain_decision(model, decision, &call->scratch));
    if (decoder_gains_from_real_symbols(decoder, &model->scheme.constellation)) {
        result_add_prose(result, REAL_MODEL_REMARK, decoder->name);
    }
    if (model->settings.csi_error > 0.0) {
        result_add_prose(result, "The metric has the receiver's estimate in place of H.");
    }
    if (decision->is_dense) {
        result_add_prose(
            result, "The channel is so nearly singular that the search relied on no zero of R.");
    }
}

static void add_symbols(Call *call, const Decision *decision)
{
    static const Column COLUMNS[] = {{"symbol", "symbol", SHOW_PLAIN},
                                     {"decided", "decided", SHOW_COMPLEX},
                                     {"sent", "sent", SHOW_COMPLEX},
                                     {"verdict", "", SHOW_PLAIN}};
    const Model *model = call->model;
    const int count = model->scheme.code.symbols;
    const bool knows_sent = model_knows_sent(model);
    double complex decided[MAX_SYMBOLS];
    double complex sent[MAX_SYMBOLS];
    scheme_symbols_of(&model->scheme, decision->points, decided);
    scheme_symbols_of(&model->scheme, model->trial.sent, sent);
    result_add_vector(call->result, "symbols", NULL, decided, count)->is_main = true;
    result_add_figure(call->result, "sent", NULL,
                      knows_sent ? datum_complex_list(sent, count) : json_null());
    json_t *rows = result_add_table(call->result, NULL, COLUMNS, knows_sent ? COUNT_OF(COLUMNS) : 2)
                       ->table.rows;
    for (int k = 0; k < count; k++) {
        json_array_append_new(rows, json_pack("{so so so ss}", "symbol", json_sprintf("x%d", k + 1),
                                              "decided", datum_complex(decided[k]), "sent",
                                              datum_complex(sent[k]), "verdict",
                                              decided[k] == sent[k] ? "" : "wrong"));
    }
}

static Status run_decode(Call *call)
{
    Decision decision;
    TRY(model_decode(call->model, session_progress(call->session, "Decoding"), &decision,
                     call->error));
    add_symbols(call, &decision);
    add_decision(call, &decision);
    return STATUS_OK;
}

const Command DECODE_COMMAND = {
    .name = "decode",
    .summary = "Decodes this trial.",
    .details = "Nodes are the candidates that the search looks at one by one. Distances "
               "include those that fast scores together; each is a sum of 1-D distances.",
    .keys = "symbols, sent, metric, nodes, metrics, distances, symbol_errors, decoder, ml",
    .example = "set decoder sphere; decode",
    .run = run_decode,
    .role = ROLE_QUERY,
    .figures = {"nodes", "metric", "metrics", "distances", "symbol_errors"},
};

static json_t *event_row(const Model *model, uint64_t number, const TraceStep *step)
{
    static const char *const KINDS[] = {
        [EVENT_DESCEND] = "descend", [EVENT_PRUNE] = "prune", [EVENT_FIX] = "fix",
        [EVENT_SOLVE] = "solve",     [EVENT_SCORE] = "score", [EVENT_SCORE_OUT] = "score-prune"};
    static const char *const LEAVES[] = {
        [LEAF_NONE] = NULL, [LEAF_BEST] = "best", [LEAF_WORSE] = "worse"};
    const Event *event = &step->event;
    json_t *columns = json_array();
    json_t *values = json_array();
    for (int column = 0; column < model->scheme.reals; column++) {
        if (set_has(event->columns, column)) {
            json_array_append_new(columns, json_integer(column + 1));
            json_array_append_new(values,
                                  event_is_score(event) ? NULL : json_real(step->x[column]));
        }
    }
    Arena arena = {0};
    json_t *row =
        json_pack("{so ss ss? si so so so so so so ss}", "step", datum_count(number), "kind",
                  KINDS[event->kind], "leaf", LEAVES[event->leaf], "depth", event->depth, "columns",
                  columns, "values", values, "distance", datum_real(event->distance), "bound",
                  datum_real(event->bound), "radius", datum_real(event->radius), "nodes",
                  datum_count(event->nodes), "text", explain_step(model, step, &arena));
    arena_clear(&arena);
    return row;
}

/* Lists the steps from `first` to `last`, and returns to where the trace stood. */
static Status add_events(Call *call, uint64_t first, uint64_t last, int shown)
{
    static const Column COLUMNS[] = {
        {"step", "step", SHOW_INDEX},
        {"kind", NULL, SHOW_PLAIN},
        {"leaf", NULL, SHOW_PLAIN},
        {"depth", NULL, SHOW_PLAIN},
        {"columns", NULL, SHOW_PLAIN},
        {"values", NULL, SHOW_PLAIN},
        {"distance", NULL, SHOW_PLAIN},
        {"bound", NULL, SHOW_PLAIN},
        {"radius", NULL, SHOW_PLAIN},
        {"nodes", NULL, SHOW_PLAIN},
        {"text", "what the decoder did", SHOW_PLAIN},
    };
    Trace *trace = call->model->trace;
    const uint64_t position = trace_position(trace);
    json_t *rows = json_array();
    Status status = STATUS_OK;
    for (uint64_t number = first; number <= last && status == STATUS_OK; number++) {
        if (trace_step(trace, number) == NULL) {
            status = trace_seek(trace, number, &call->session->progress, call->error);
        }
        if (status == STATUS_OK) {
            json_array_append_new(rows, event_row(call->model, number, trace_step(trace, number)));
        }
    }
    /* With no way to cancel, since a failed command must leave the position as it was. */
    Error ignored;
    trace_seek(trace, position, NULL, &ignored);
    if (status == STATUS_OK) {
        Item *item = result_add_table(call->result, "events", COLUMNS, COUNT_OF(COLUMNS));
        json_array_extend(item->table.rows, rows);
        item->title = first <= last ? "" : NULL;
        item->table.shown_rows = shown;
        item->is_main = true;
        result_add(call->result, ITEM_TREE, NULL, "search tree")->tree =
            search_tree(call->model, &call->result->arena);
    }
    json_decref(rows);
    return status;
}

Status trace_steps_open(Call *call, bool counts)
{
    const Progress *progress = session_progress(call->session, "Tracing");
    TRY(model_trace(call->model, progress, call->error));
    return counts ? trace_count(call->model->trace, progress, call->error) : STATUS_OK;
}

/* What it takes to recompute the partial distances from R. */
static void add_system(Call *call)
{
    const Triangular *factor = &model_structure(call->model)->factor;
    json_t *z = json_array();
    for (int row = 0; row < factor->r.rows; row++) {
        json_array_append_new(z, datum_real(factor->z[row]));
    }
    const Decision *decision = trace_decision(call->model->trace);
    result_add_figure(call->result, "z", NULL, z);
    result_add_figure(call->result, "offset", NULL, datum_real(factor->offset));
    result_add_figure(call->result, "gain", NULL, datum_real(call->model->trial.observation.gain));
    result_add_figure(call->result, "alpha", NULL, datum_real(decision->regularisation));
    if (decision->regularisation != 0.0) {
        result_add_prose(call->result, "%s",
                         explain_regularisation(decision->regularisation, &call->scratch));
    }
}

Status trace_steps_add_move(Call *call, uint64_t from)
{
    const Trace *trace = call->model->trace;
    /* Forwards, it lists the steps that it passed; backwards, the one where it lands. */
    const uint64_t to = trace_position(trace);
    const uint64_t passed = to > from ? to - from : 1;
    const uint64_t listed = passed < SHOWN_EVENTS ? passed : SHOWN_EVENTS;
    TRY(add_events(call, to > 0 ? to - listed + 1 : 1, to, 0));

    Result *result = call->result;
    const bool is_counted = trace_length(trace) != TRACE_UNCOUNTED;
    const Label length = is_counted ? format_count((double)trace_length(trace)) : (Label){"…"};
    result_add_noted(result, "step", "step", datum_count(to), "of %s", length.text);
    result_add_figure(result, "steps", NULL,
                      is_counted ? datum_count(trace_length(trace)) : json_null());
    result_add_figure(result, "best", "best so far", datum_real(trace_state(trace)->best_metric));
    if (to == trace_length(trace)) {
        result_add_prose(result, "The search is over. %s",
                         explain_decision(call->model, trace_decision(trace), &call->scratch));
    }
    return STATUS_OK;
}

enum { TRACE_FROM, TRACE_COUNT };

static const CommandOption TRACE_OPTIONS[] = {
    [TRACE_FROM] = {"from", "N", AS_COUNT, "The first step to list; 1.", .lowest = 1,
                    .otherwise = 1},
    [TRACE_COUNT] = {"count", "N", AS_COUNT, "How many to list; at most 10,000.",
                     .highest = MOST_EVENTS, .otherwise = MOST_EVENTS},
};

static Status run_trace(Call *call)
{
    const OptionValue *options = call->options;
    const uint64_t first = options[TRACE_FROM].count;
    const uint64_t count = options[TRACE_COUNT].count;
    /* Typed alone in the explorer, it is a way to open the view, and must not wait for a count. */
    const bool only_opens = call->session->host.keeps_view_open && call->is_typed &&
                            !options[TRACE_FROM].is_given && !options[TRACE_COUNT].is_given;
    TRY(trace_steps_open(call, !only_opens));
    if (trace_length(call->model->trace) == TRACE_UNCOUNTED) {
        return trace_steps_add_move(call, trace_position(call->model->trace));
    }
    const uint64_t length = trace_length(call->model->trace);
    if (first > length) {
        return INVALID(call->error, "from is past the end of the trace, which has %.0f steps",
                       (double)length);
    }
    const uint64_t last = first + count - 1 < length ? first + count - 1 : length;
    TRY(add_events(call, first, last, options[TRACE_COUNT].is_given ? 0 : SHOWN_EVENTS));

    Item *steps = result_add_figure(call->result, "steps", "steps", datum_count(length));
    if (count > 0 && last < length) {
        steps->figure.remark =
            result_text(call->result, "trace from=%.0f lists more", (double)last + 1);
    }
    result_add_figure(call->result, "complete", NULL, json_boolean(first == 1 && last == length));
    add_decision(call, trace_decision(call->model->trace));
    add_system(call);
    return STATUS_OK;
}

const Command TRACE_COMMAND = {
    .name = "trace",
    .summary = "Lists what the decoder does in this trial.",
    .keys = "events, each with step, kind, leaf, depth, columns, values, distance, bound, "
            "radius, nodes and text; steps, complete, z, offset, gain, alpha, decoder, ml, "
            "metric, nodes, metrics, distances, symbol_errors",
    .example = "trace count=5",
    .run = run_trace,
    .role = ROLE_QUERY,
    WITH_OPTIONS(TRACE_OPTIONS),
    .figures = {"steps", "nodes", "metric"},
    .details = "Each partial distance is offset plus the squares of z - gain*R*x in the rows "
               "decided so far.",
};
