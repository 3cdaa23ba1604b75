#include "src/code/order.h"
#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/query/queries.h"

static Matrix *add_real_matrix(Call *call, const char *key, const char *title,
                               const RMatrix *source)
{
    Item *item = result_add_matrix(call->result, key, title, source->rows, source->cols);
    item->is_main = item->matrix.is_real = true;
    for (int row = 0; row < source->rows; row++) {
        for (int col = 0; col < source->cols; col++) {
            item->matrix.values[row * source->cols + col] = source->at[row][col];
        }
    }
    return &item->matrix;
}

/* G, or Heq: their columns belong to the rotated symbols s. */
static void add_equivalent(Call *call, const char *key, const char *title, const CMatrix *channel)
{
    const Scheme *scheme = &call->model->scheme;
    RMatrix *columns = arena_allocate(&call->scratch, 1, sizeof *columns);
    link_equivalent_channel(columns, scheme, channel);
    add_real_matrix(call, key, title, columns)->col_labels =
        column_labels(scheme, 's', &call->result->arena);
}

static Status run_generator(Call *call)
{
    const Code *code = &call->model->scheme.code;
    add_equivalent(call, "g", "G, whose columns are the weights", NULL);
    const bool is_orthogonal =
        code_has_orthogonal_weights(code, settings_tolerance(&call->model->settings));
    const bool is_square = code->symbols == code->nt * code->slots;
    result_add_noted(call->result, "orthogonal", "orthogonal", json_boolean(is_orthogonal),
                     "whether GᵀG is a multiple of I");
    result_add_noted(call->result, "unitary", "unitary", json_boolean(is_orthogonal && is_square),
                     "whether it is also square; it is %dx%d", 2 * code->nt * code->slots,
                     2 * code->symbols);
    return STATUS_OK;
}

const Command GENERATOR_COMMAND = {
    .name = "generator",
    .summary = "Shows the generator matrix G, and whether it is unitary.",
    .keys = "g, orthogonal, unitary",
    .example = "generator",
    .run = run_generator,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};

static Status run_heq(Call *call)
{
    add_equivalent(call, "heq", "Heq, which takes the symbols s to vec(H·S)",
                   &call->model->trial.observation.channel);
    return STATUS_OK;
}

const Command HEQ_COMMAND = {
    .name = "heq",
    .summary = "Shows this trial's real equivalent channel.",
    .details = "It is taken before rotation, and without the SNR.",
    .keys = "heq",
    .example = "heq",
    .run = run_heq,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR,
};

static Status run_rmatrix(Call *call)
{
    Result *result = call->result;
    const Scheme *scheme = &call->model->scheme;
    const Structure *structure = model_structure(call->model);
    Matrix *r = add_real_matrix(call, "r", "R, from Heq·F = Q·R", &structure->factor.r);
    r->row_labels = r->col_labels = column_labels(scheme, 'x', &result->arena);

    Item *pattern = result_add(result, ITEM_SPARSITY, "pattern", "The pattern of R");
    pattern->sparsity = sparsity_of(scheme, &structure->pattern, &result->arena);
    pattern->is_main = true;
    result_add_noted(result, "nonzeros", "non-zeros",
                     json_integer(pattern_nonzeros(&structure->pattern)),
                     "of %d on and above the diagonal", scheme->reals * (scheme->reals + 1) / 2);
    result_add_noted(result, "rank", "rank", json_integer(structure->factor.rank),
                     "of %d, in this trial", scheme->reals);
    result_add_noted(result, "tolerance", "tolerance",
                     json_real(settings_tolerance(&call->model->settings)),
                     "a smaller entry, relative to its column, is zero");
    return STATUS_OK;
}

const Command RMATRIX_COMMAND = {
    .name = "rmatrix",
    .summary = "Shows this trial's R, and its pattern for every channel.",
    .details = "R is square, with a non-negative diagonal and no SNR factor. A column that "
               "depends on earlier ones has a row of zeros.",
    .keys = "r, pattern, nonzeros, rank, tolerance",
    .example = "rmatrix",
    .run = run_rmatrix,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR,
    .figures = {"nonzeros", "rank"},
};

static Status run_coupling(Call *call)
{
    Result *result = call->result;
    const Structure *structure = model_structure(call->model);
    const Pattern upper = pattern_of_coupling(&structure->coupling);
    Pattern whole = upper;
    for (int row = 0; row < whole.size; row++) {
        whole.rows[row] = set_union(upper.rows[row], structure->coupling.neighbours[row]);
    }
    Item *pattern =
        result_add(result, ITEM_SPARSITY, "pattern", "Where A·Bᴴ + B·Aᴴ ≠ 0 (symmetric)");
    pattern->sparsity = sparsity_of(&call->model->scheme, &whole, &result->arena);
    pattern->is_main = true;
    result_add_noted(result, "coupled", "coupled",
                     json_integer(pattern_nonzeros(&upper) - upper.size),
                     "of the %d pairs of real symbols", upper.size * (upper.size - 1) / 2);
    result_add_noted(result, "fill_in", "fill-in",
                     json_integer(pattern_count_beyond(&structure->pattern, &upper)),
                     "orthogonal pairs that earlier columns make non-zero in R");
    return STATUS_OK;
}

const Command COUPLING_COMMAND = {
    .name = "coupling",
    .summary = "Shows which real symbols a channel can mix.",
    .details = "Two are coupled where their rotated weights have A·Bᴴ + B·Aᴴ ≠ 0. Rows and columns "
               "follow the order of the symbols.",
    .keys = "pattern, coupled, fill_in",
    .example = "coupling",
    .run = run_coupling,
    .role = ROLE_QUERY,
    .figures = {"fill_in", "coupled"},
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};

/* The names of symbols; or for square QAM, of real symbols. */
static json_t *members_of(const Scheme *scheme, IndexSet nodes, bool for_square_qam)
{
    json_t *members = json_array();
    for (int node = 0; node < scheme->reals; node++) {
        if (set_has(nodes, node)) {
            const Label name = for_square_qam ? column_name(scheme, node)
                                              : label_format("x%d", scheme->order[node] + 1);
            json_array_append_new(members, json_string(name.text));
        }
    }
    return members;
}

static void add_grouping(Call *call, const char *fixed_key, const char *groups_key,
                         bool for_square_qam)
{
    const Scheme *scheme = &call->model->scheme;
    const Complexity *complexity = &model_structure(call->model)->complexity;
    const Grouping *grouping = for_square_qam ? &complexity->reals : &complexity->symbols;
    json_t *groups = json_array();
    for (int i = 0; i < grouping->group_count; i++) {
        json_array_append_new(groups, members_of(scheme, grouping->groups[i], for_square_qam));
    }
    result_add_figure(call->result, fixed_key, NULL,
                      members_of(scheme, grouping->fixed, for_square_qam));
    result_add_figure(call->result, groups_key, NULL, groups);
}

static void add_order(Call *call, const char *key, const char *title, double exponent,
                      const char *remark)
{
    result_add_noted(call->result, key, title, json_real(exponent), "%s", remark)->figure.show =
        SHOW_ORDER;
}

static Status add_best_orders(Call *call)
{
    static const char *const KEYS[] = {"best_general", "best_square"};
    static const char *const TITLES[] = {"best order, any", "best order, square"};
    const Structure *structure = model_structure(call->model);
    const double present[] = {structure->complexity.general, structure->complexity.square};
    bool is_proven = true;
    for (int square = 1; square >= 0; square--) {
        Reordering best;
        TRY(order_least_depth(&structure->coupling, square,
                              session_progress(call->session, "The best order"), &best,
                              call->error));
        const char *if_no_better = best.proven ? "No order of the symbols is better."
                                               : "No better order was found; this is unproven.";
        const char *if_better =
            best.proven ? "A better order exists: set order best."
                        : "A better order exists, and perhaps a better one still: set order best.";
        add_order(call, KEYS[square], TITLES[square], best.exponent,
                  best.exponent < present[square] ? if_better : if_no_better);
        is_proven = is_proven && best.proven;
    }
    result_add_figure(call->result, "best_proven", NULL, json_boolean(is_proven));
    return STATUS_OK;
}

static Status run_complexity(Call *call)
{
    Model *model = call->model;
    const Complexity *complexity = &model_structure(model)->complexity;
    add_order(call, "square", "square QAM", complexity->square,
              explain_groups(model, true, &call->scratch));
    add_order(call, "general", "any constellation", complexity->general,
              explain_groups(model, false, &call->scratch));
    add_order(call, "exhaustive", "exhaustive search", model->scheme.code.symbols, "");
    TRY(add_best_orders(call));
    add_grouping(call, "fixed", "groups", false);
    add_grouping(call, "square_fixed", "square_groups", true);
    result_add_prose(
        call->result,
        "These are worst cases, in metrics for M points. Two real symbols share a group "
        "when their rotated weights have A·Bᴴ + B·Aᴴ ≠ 0. With square QAM each real part "
        "costs √M, and the last is found by rounding.");
    return STATUS_OK;
}

const Command COMPLEXITY_COMMAND = {
    .name = "complexity",
    .summary = "Derives the worst-case order of ML decoding from the weights.",
    .details = "The orders are exponents of the constellation's size M, for square QAM and for "
               "any constellation: with the symbols as they are ordered, and in their best order. "
               "The best is always proven for up to 8 symbols with square QAM and 16 otherwise, "
               "and beyond that if the search ends within its budget.",
    .keys = "square, general, exhaustive, best_square, best_general, best_proven, fixed, groups, "
            "square_fixed, square_groups",
    .example = "complexity",
    .run = run_complexity,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
    .figures = {"square", "general", "best_square", "best_general"},
};
