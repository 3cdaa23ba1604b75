#include "src/analysis/mindet.h"
#include "src/code/catalogue.h"
#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/explain/symbols.h"
#include "ui/result/value.h"

static Status search(Call *call, const Model *model, uint64_t budget, Mindet *out)
{
    const MindetRequest request = {.scheme = &model->scheme,
                                   .budget = budget,
                                   .tolerance = settings_tolerance(&model->settings),
                                   .threads = settings_threads(&model->settings)};
    const Progress *progress =
        session_progress(call->session, "Least determinant of %.60s", model->scheme.code.name);
    return mindet_search(&request, progress, out, call->error);
}

static const char *how_it_is_known(const Mindet *found, Arena *arena)
{
    const Label all = format_count(found->differences);
    const Label searched = format_count(found->searched);
    if (found->method == MINDET_FULL_SEARCH) {
        return arena_format(arena, "by a search of all %s differences", all.text);
    }
    if (found->proven && found->min_det == 0.0) {
        return "the witness is singular, so full diversity is lost";
    }
    if (found->proven) {
        return arena_format(
            arena,
            "of %s differences, the code's quaternion blocks rule out all that were not tried",
            all.text);
    }
    return arena_format(
        arena,
        "this is an upper bound, from %s of %s differences, among them all with up to "
        "%d non-zero coordinates; budget=N searches further",
        searched.text, all.text, found->complete_weight);
}

static const char *name_witness(Call *call, const Mindet *found)
{
    Buffer text = {0};
    for (int k = 0; k < call->model->scheme.code.symbols; k++) {
        const Label value = format_complex(found->witness[k], 4);
        if (found->witness[k] != 0.0) {
            buffer_format(&text, "%sΔx%d=%s", text.length > 0 ? ", " : "", k + 1, value.text);
        }
    }
    return buffer_finish(&text, &call->scratch);
}

Status run_mindet(Call *call)
{
    static const char *const NAMES[] = {"budget"};
    const char *option = NULL;
    uint64_t budget = MINDET_DEFAULT_BUDGET;
    TRY(arguments_options(call, call->arguments, NAMES, 1, &option));
    TRY(arguments_count(call, "budget", option, 1, &budget));
    Mindet found;
    TRY(search(call, call->model, budget, &found));

    Result *result = call->result;
    const Scheme *scheme = &call->model->scheme;
    result_add_noted(result, "min_det", "min det", value_real(found.min_det),
                     "%sdet(ΔS·ΔSᴴ), with %s", found.proven ? "" : "at most; ",
                     scheme->constellation.on_grid ? "QAM on the odd-integer grid"
                                                   : "symbols of mean energy 2");
    result_add_figure(result, "min_det_unit", "at unit energy", value_real(found.min_det_unit));
    result_add_noted(result, "min_rank", "least rank", json_integer(found.min_rank), "%sof %d",
                     found.rank_proven ? "" : "at most, ", scheme->code.nt);
    result_add_noted(result, "multiplicity", "multiplicity",
                     found.multiplicity_known ? value_count(found.multiplicity) : json_null(), "%s",
                     found.multiplicity_known ? "differences at the minimum" : "not fully counted");
    result_add_noted(result, "proven", "proven", json_boolean(found.proven), "%s",
                     how_it_is_known(&found, &call->scratch));
    result_add_figure(result, "rank_proven", NULL, json_boolean(found.rank_proven));
    result_add_figure(result, NULL, "witness", json_string(name_witness(call, &found)));
    result_add_vector(result, "witness", NULL, found.witness, scheme->code.symbols);
    const CMatrix difference = scheme_encode(scheme, found.witness);
    result_add_cmatrix(result, "witness_matrix", "the witness as a matrix, ΔS", &difference);
    return STATUS_OK;
}

/* The present code, and those that the paper's table has at this rate. */
static Status add_papers_rivals(Call *call, Rivals *rivals)
{
    Settings settings = call->model->settings;
    TRY(rivals_add(call, settings.family, rivals));
    settings.family = &CODE_FAMILIES[0];
    const int symbols = settings_symbols(&settings);
    for (int i = 0; i < CODE_FAMILY_COUNT; i++) {
        settings.family = &CODE_FAMILIES[i];
        const bool fits_channel =
            settings.channel.rows == 0 || settings.channel.cols == settings.family->nt;
        if (settings.family->in_paper && settings_symbols(&settings) == symbols && fits_channel) {
            TRY(rivals_add(call, settings.family, rivals));
        }
    }
    return STATUS_OK;
}

static void add_comparison(Result *result, const Rivals *rivals, const Mindet *found)
{
    static const Column COLUMNS[] = {
        {"code", "code", SHOW_PLAIN},
        {"rate", "rate", SHOW_PLAIN},
        {"min_det", "min det", SHOW_PLAIN},
        {"proven", "proven", SHOW_PLAIN},
        {"nonzeros", "non-zeros in R", SHOW_PLAIN},
        {"square", "square QAM", SHOW_ORDER},
        {"general", "general", SHOW_ORDER},
    };
    Item *table = result_add_table(result, "codes", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    bool has_bounds = false;
    for (int i = 0; i < rivals->count; i++) {
        const Scheme *scheme = &rivals->models[i]->scheme;
        const Structure *structure = model_structure(rivals->models[i]);
        json_array_append_new(
            table->table.rows,
            json_pack("{ss sf so sb si sf si}", "code", scheme->code.name, "rate",
                      (double)scheme->code.symbols / scheme->code.slots, "min_det",
                      value_real(found[i].min_det), "proven", found[i].proven, "nonzeros",
                      pattern_nonzeros(&structure->pattern), "square", structure->complexity.square,
                      "general", structure->complexity.general));
        Item *pattern = result_add(result, ITEM_SPARSITY, "patterns", scheme->code.name);
        pattern->sparsity = sparsity_of(scheme, &structure->pattern, &result->arena);
        pattern->is_listed = true;
        has_bounds |= !found[i].proven;
    }
    if (has_bounds) {
        result_add_prose(result, "A determinant that is not proven is an upper bound.");
    }
}

static Status compare_rivals(Call *call, Rivals *rivals)
{
    for (int i = 0; i < call->arguments.count; i++) {
        TRY(rivals_parse(call, call->arguments.at[i].text, rivals));
    }
    if (rivals->count == 0) {
        TRY(add_papers_rivals(call, rivals));
    }
    Mindet *found = arena_allocate(&call->scratch, (size_t)rivals->count, sizeof *found);
    for (int i = 0; i < rivals->count; i++) {
        TRY(search(call, rivals->models[i], MINDET_DEFAULT_BUDGET, &found[i]));
    }
    add_comparison(call->result, rivals, found);
    rivals_caption(call, rivals);
    return STATUS_OK;
}

Status run_compare(Call *call)
{
    Rivals rivals = {0};
    const Status status = compare_rivals(call, &rivals);
    rivals_free(&rivals);
    return status;
}
