#include "src/decode/llr.h"
#include "ui/query/queries.h"
#include "ui/result/datum.h"

static const char *spell_label(const Constellation *constellation, int point, Arena *arena)
{
    const unsigned label = constellation->labels[point];
    const int bits = constellation->bits;
    char *text = arena_allocate(arena, (size_t)bits + 1, 1);
    for (int bit = 0; bit < bits; bit++) {
        text[bit] = (label >> (unsigned)(bits - 1 - bit)) & 1U ? '1' : '0';
    }
    return text;
}

static void add_symbols(Call *call, const SoftDecision *soft)
{
    static const Column COLUMNS[] = {{"symbol", "symbol", SHOW_PLAIN},
                                     {"sent", "sent", SHOW_PLAIN},
                                     {"decided", "decided", SHOW_PLAIN},
                                     {"llrs", "LLR of each bit", SHOW_TENTHS}};
    const Model *model = call->model;
    const int symbols = model->scheme.code.symbols;
    const Constellation *constellation = &model->scheme.constellation;
    const int bits = constellation->bits;
    json_t *rows = result_add_table(call->result, NULL, COLUMNS, COUNT_OF(COLUMNS))->table.rows;
    for (int k = 0; k < symbols; k++) {
        json_t *llrs = json_array();
        for (int bit = 0; bit < bits; bit++) {
            json_array_append_new(llrs, datum_real(soft->llrs[k * bits + bit]));
        }
        const char *sent = model_knows_sent(model)
                               ? spell_label(constellation, model->trial.sent[k], &call->scratch)
                               : NULL;
        json_array_append_new(
            rows, json_pack("{so ss? ss so}", "symbol", json_sprintf("x%d", k + 1), "sent", sent,
                            "decided",
                            spell_label(constellation, soft->decision.points[k], &call->scratch),
                            "llrs", llrs));
    }
}

static Status run_llr(Call *call)
{
    const Model *model = call->model;
    SoftDecision soft;
    TRY(llr_compute(&model->scheme, &model->trial.observation,
                    session_progress(call->session, "Decoding softly"), &soft, call->error));
    add_symbols(call, &soft);
    double complex values[MAX_CODEWORD_BITS];
    double weakest = INFINITY;
    for (int i = 0; i < soft.count; i++) {
        values[i] = soft.llrs[i];
        weakest = fmin(weakest, fabs(soft.llrs[i]));
    }
    Item *llrs = result_add_vector(call->result, "llrs", NULL, values, soft.count);
    llrs->is_main = llrs->matrix.is_real = true;
    result_add_noted(call->result, "weakest", "weakest", datum_real(weakest), "the least |LLR|");
    result_add_figure(call->result, "nodes", "nodes",
                      datum_count(soft.decision.nodes + soft.nodes));
    result_add_prose(call->result,
                     "Each is the max-log value of ln P(0)/P(1), so a positive one speaks for 0.");
    return STATUS_OK;
}

const Command LLR_COMMAND = {
    .name = "llr",
    .summary = "Gives each bit's log-likelihood ratio in this trial.",
    .details = "It is the least metric with the bit at 1, minus the least with it at 0, whatever "
               "the decoder. Symbols are in their natural order, and a label's most significant "
               "bit comes first.",
    .keys = "llrs, weakest, nodes",
    .example = "set snr 5; llr",
    .run = run_llr,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_DECISIONS,
    .figures = {"weakest", "nodes"},
};
