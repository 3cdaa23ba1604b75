#include "src/analysis/mindet.h"
#include "src/code/catalogue.h"
#include "src/code/power.h"
#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/query/queries.h"
#include "ui/query/variants.h"
#include "ui/result/datum.h"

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

enum { MINDET_BUDGET };

static const CommandOption MINDET_OPTIONS[] = {
    [MINDET_BUDGET] = {"budget", "N", AS_COUNT,
                       "The most differences that get a full search; 2.5e8.", .lowest = 1,
                       .otherwise = MINDET_DEFAULT_BUDGET},
};

static Status run_mindet(Call *call)
{
    Mindet found;
    TRY(search(call, call->model, call->options[MINDET_BUDGET].count, &found));

    Result *result = call->result;
    const Scheme *scheme = &call->model->scheme;
    result_add_noted(result, "min_det", "min det", datum_real(found.min_det),
                     "%sdet(ΔS·ΔSᴴ), with %s", found.proven ? "" : "at most; ",
                     scheme->constellation.on_grid ? "QAM on the odd-integer grid"
                                                   : "symbols of mean energy 2");
    result_add_figure(result, "min_det_unit", "at unit energy", datum_real(found.min_det_unit));
    result_add_noted(result, "min_rank", "least rank", json_integer(found.min_rank), "%sof %d",
                     found.rank_proven ? "" : "at most, ", scheme->code.nt);
    result_add_noted(result, "multiplicity", "multiplicity",
                     found.multiplicity_known ? datum_count(found.multiplicity) : json_null(), "%s",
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

const Command MINDET_COMMAND = {
    .name = "mindet",
    .summary = "Searches for the minimum determinant.",
    .details = "It tries every difference if there are no more than the budget. Otherwise it "
               "uses the code's quaternion blocks where it can, or tries the differences of "
               "lowest weight and gives an upper bound.",
    .keys = "min_det, min_det_unit, min_rank, multiplicity, witness, witness_matrix, proven, "
            "rank_proven",
    .example = "set code ciod; mindet",
    .run = run_mindet,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
    WITH_OPTIONS(MINDET_OPTIONS),
    .figures = {"min_det", "min_det_unit", "min_rank", "multiplicity"},
};

/* The present code, and those that the paper's table has at this rate. */
static Status add_papers_rivals(Call *call, Variants *variants)
{
    Settings settings = call->model->settings;
    TRY(variants_add_code(call, settings.family, variants));
    settings.family = &CODE_FAMILIES[0];
    const int symbols = settings_symbols(&settings);
    for (int i = 0; i < CODE_FAMILY_COUNT; i++) {
        settings.family = &CODE_FAMILIES[i];
        const bool fits_channel =
            settings.channel.rows == 0 || settings.channel.cols == settings.family->nt;
        if (settings.family->in_paper && settings_symbols(&settings) == symbols && fits_channel) {
            TRY(variants_add_code(call, settings.family, variants));
        }
    }
    return STATUS_OK;
}

static Status add_comparison(Result *result, const Variants *variants, const Mindet *found,
                             Error *error)
{
    static const Column COLUMNS[] = {
        {"code", "code", SHOW_PLAIN},          {"rate", "rate", SHOW_PLAIN},
        {"min_det", "min det", SHOW_PLAIN},    {"proven", "proven", SHOW_PLAIN},
        {"nonzeros", "non-zeros", SHOW_PLAIN}, {"square", "square QAM", SHOW_ORDER},
        {"general", "general", SHOW_ORDER},    {"peak_to_mean_db", "peak dB", SHOW_TENTHS},
    };
    Item *table = result_add_table(result, "codes", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    bool has_bounds = false;
    for (int i = 0; i < variants->count; i++) {
        const Scheme *scheme = &variants->models[i]->scheme;
        const Structure *structure = model_structure(variants->models[i]);
        double peak_to_mean = 1.0;
        TRY(power_peak_to_mean(scheme, &peak_to_mean, error));
        json_array_append_new(
            table->table.rows,
            json_pack("{ss sf so sb si sf si sf}", "code", scheme->code.name, "rate",
                      (double)scheme->code.symbols / scheme->code.slots, "min_det",
                      datum_real(found[i].min_det), "proven", found[i].proven, "nonzeros",
                      pattern_nonzeros(&structure->pattern), "square", structure->complexity.square,
                      "general", structure->complexity.general, "peak_to_mean_db",
                      10.0 * log10(peak_to_mean)));
        Item *pattern = result_add(result, ITEM_SPARSITY, "patterns", scheme->code.name);
        pattern->sparsity = sparsity_of(scheme, &structure->pattern, &result->arena);
        pattern->is_listed = true;
        has_bounds |= !found[i].proven;
    }
    if (has_bounds) {
        result_add_prose(result, "A determinant that is not proven is an upper bound.");
    }
    result_add_prose(result, "Peak dB is an antenna's peak power over its mean.");
    for (int i = 0; i < variants->count; i++) {
        const Scheme *scheme = &variants->models[i]->scheme;
        const char *better = explain_better_order(
            variants->models[i], constellation_is_square(&scheme->constellation), &result->arena);
        if (*better != '\0') {
            result_add_prose(result, "%s: %s", scheme->code.name, better);
        }
    }
    return STATUS_OK;
}

static Status compare_variants(Call *call, Variants *variants)
{
    TRY(call->operands.count > 0 ? variants_create(call, variants)
                                 : add_papers_rivals(call, variants));
    Mindet *found = arena_allocate(&call->scratch, (size_t)variants->count, sizeof *found);
    for (int i = 0; i < variants->count; i++) {
        TRY(search(call, variants->models[i], MINDET_DEFAULT_BUDGET, &found[i]));
    }
    TRY(add_comparison(call->result, variants, found, call->error));
    variants_caption(call, variants);
    return STATUS_OK;
}

static Status run_compare(Call *call)
{
    Variants variants = {0};
    const Status status = compare_variants(call, &variants);
    variants_free(&variants);
    return status;
}

const Command COMPARE_COMMAND = {
    .name = "compare",
    .usage = "[CODE...]",
    .summary = "Computes the paper's table, with R patterns side by side.",
    .details = "With no names it takes the present code and those that the paper lists for "
               "this nr. A code other than the present one keeps its own angles.",
    .keys = "codes, each with code, rate, min_det, proven, nonzeros, square, general and "
            "peak_to_mean_db; patterns",
    .example = "compare golden silver",
    .run = run_compare,
    .most_words = ANY_NUMBER,
    .role = ROLE_QUERY,
    .view = VIEW_COMPARE,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
    .operands = OPERANDS_CODES,
    .figures = {"min_det", "nonzeros", "square", "general", "rate", "peak_to_mean_db"},
};
