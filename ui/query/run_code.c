#include "src/code/clifford.h"
#include "ui/explain/formula.h"
#include "ui/explain/points.h"
#include "ui/explain/symbols.h"
#include "ui/explain/weight.h"
#include "ui/query/built_in.h"
#include "ui/query/queries.h"
#include "ui/result/datum.h"

static Status run_codes(Call *call)
{
    static const Column COLUMNS[] = {
        {"name", "code", SHOW_PLAIN}, {"nt", "nt", SHOW_PLAIN},
        {"slots", "T", SHOW_PLAIN},   {"symbols", "symbols", SHOW_PLAIN},
        {"rate", "rate", SHOW_PLAIN}, {"summary", NULL, SHOW_PLAIN},
        {"source", NULL, SHOW_PLAIN}, {"about", "what it is, and its source", SHOW_PLAIN},
    };
    Item *item = result_add_table(call->result, "codes", COLUMNS, COUNT_OF(COLUMNS));
    item->is_main = true;
    const Library *library = &call->session->library;
    Settings settings = call->model->settings;
    for (int i = 0; i < library_code_count(library); i++) {
        const CodeFamily *family = settings.family = library_code(library, i);
        const int symbols = settings_symbols(&settings);
        json_array_append_new(item->table.rows,
                              json_pack("{ss si si si sf ss ss so}", "name", family->name, "nt",
                                        family->nt, "slots", family->slots, "symbols", symbols,
                                        "rate", (double)symbols / family->slots, "summary",
                                        family->summary, "source", family->source, "about",
                                        json_sprintf("%s (%s)", family->summary, family->source)));
    }
    result_add_prose(call->result,
                     "The rate is in complex symbols per channel use. Layered codes are listed as "
                     "they are at nr = %d; help CODE gives a code's formula.",
                     settings.nr);
    return STATUS_OK;
}

const Command CODES_COMMAND = {
    .name = "codes",
    .summary = "Lists the codes, with their size, rate and source.",
    .keys = "codes, each with name, nt, slots, symbols, rate, summary and source",
    .example = "codes",
    .run = run_codes,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};

static Status run_basis(Call *call)
{
    Result *result = call->result;
    const CodeFamily *family = call->model->settings.family;
    const int nt = family->from_generators ? family->nt : 4;
    const CliffordRelations found = clifford_check_relations(nt);
    for (int i = 0; i < found.generators; i++) {
        const CMatrix generator = clifford_generator(nt, i);
        Item *item =
            result_add_cmatrix(result, "generators", result_text(result, "F%d", i + 1), &generator);
        item->is_listed = item->is_main = true;
    }
    json_t *names = json_array();
    for (int i = 0; i < 2 * nt * nt; i++) {
        char name[NAME_SIZE];
        clifford_basis_name(nt, i, name);
        json_array_append_new(names, json_string(name));
        const CMatrix product = clifford_basis_element(nt, i);
        result_add_cmatrix(result, "matrices", NULL, &product)->is_listed = true;
    }
    const int pairs = found.anticommuting_pairs;
    const int roots = found.roots_of_minus_one;
    result_add_noted(result, "anticommute", "anticommute", json_boolean(pairs == found.pairs),
                     "Fi·Fk + Fk·Fi = 0 for %d of the %d pairs", pairs, found.pairs);
    result_add_noted(result, "square_to_minus_one", "square to −I",
                     json_boolean(roots == found.generators), "Fi² = −I for %d of the %d", roots,
                     found.generators);
    result_add_figure(result, "products", "products", names);
    result_add_noted(result, "rank", "rank", json_integer(clifford_basis_rank(nt)),
                     "over the reals, where %dx%d complex matrices have %d dimensions", nt, nt,
                     2 * nt * nt);
    return STATUS_OK;
}

const Command BASIS_COMMAND = {
    .name = "basis",
    .summary = "Shows F1..F4, or F1..F6 for clifford-8, and checks their algebra by computing it.",
    .details = "It checks that they anticommute, and finds the rank of their products over "
               "the reals.",
    .keys = "generators, anticommute, square_to_minus_one, products, matrices, rank",
    .example = "basis",
    .run = run_basis,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};

static Status run_weights(Call *call)
{
    const Scheme *scheme = &call->model->scheme;
    int first = 1;
    int last = scheme->reals;
    if (call->operands.count > 0) {
        Given number;
        TRY(call_evaluate(call, &number));
        TRY(given_as_int(&number, "the weight", 1, last, &first, call->error));
        last = first;
    }
    json_t *symbols = json_array();
    json_t *expressions = json_array();
    for (int k = first - 1; k < last; k++) {
        Item *item = result_add_cmatrix(call->result, "weights",
                                        weight_title(&scheme->code, k, &call->scratch),
                                        &scheme->code.weights[k]);
        item->is_listed = item->is_main = true;
        const Label symbol = real_name('s', k);
        json_array_append_new(symbols, json_string(symbol.text));
        const char *expression = weight_expression(&scheme->code, k, &call->scratch);
        if (expression != NULL) {
            json_array_append_new(expressions, json_string(expression));
        }
    }
    result_add_figure(call->result, "symbols", NULL, symbols);
    result_add_figure(call->result, "clifford", NULL, expressions);
    /* Scripts may count on this key being empty for codes that are not built from generators. */
    result_add_figure(call->result, "expressions", NULL,
                      scheme->code.from_generators ? json_incref(expressions) : json_array());
    return STATUS_OK;
}

const Command WEIGHTS_COMMAND = {
    .name = "weights",
    .usage = "[I]",
    .summary = "Shows the weight matrices, or the Ith.",
    .details = "They are normalised, and taken before rotation. For a square code with 2, 4 or 8 "
               "antennas, clifford gives each in terms of the generators, up to scale.",
    .keys = "weights, symbols, clifford, expressions",
    .example = "weights 2",
    .run = run_weights,
    .most_words = 1,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
    .operands = OPERANDS_EXPRESSION,
};

static Status run_codeword(Call *call)
{
    const Scheme *scheme = &call->model->scheme;
    const Label theta = format_angle(scheme->theta);
    Item *item = result_add(call->result, ITEM_MATRIX, "codeword", "codeword S");
    item->matrix =
        formula_of_codeword(&scheme->code, 0, scheme->code.symbols, &call->result->arena);
    item->is_main = true;
    result_add_figure(call->result, "factor", NULL,
                      json_string(item->matrix.factor != NULL ? item->matrix.factor : "1"));
    const Label rotation = label_format(" x rotated by θ = %s", theta.text);
    result_add_prose(
        call->result,
        "Rows are antennas and columns are time slots. Each s = sI + j·sQ is a symbol%s.",
        scheme->theta != 0.0 ? rotation.text : "");
    return STATUS_OK;
}

const Command CODEWORD_COMMAND = {
    .name = "codeword",
    .summary = "Shows the codeword in terms of the symbols.",
    .keys = "codeword, factor",
    .example = "codeword",
    .run = run_codeword,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};

static Status run_constellation(Call *call)
{
    static const Column COLUMNS[] = {{"label", "label", SHOW_PLAIN},
                                     {"bits", "bits", SHOW_PLAIN},
                                     {"point", "point x", SHOW_COMPLEX},
                                     {"rotated", "rotated s", SHOW_COMPLEX}};
    Result *result = call->result;
    const Scheme *scheme = &call->model->scheme;
    const Constellation *constellation = &scheme->constellation;
    /* In the order of their labels, which is how load labels them again. */
    int index_of[MAX_POINTS] = {0};
    double complex points[MAX_POINTS];
    for (int k = 0; k < constellation->size; k++) {
        index_of[constellation->labels[k]] = k;
        points[constellation->labels[k]] = constellation->points[k];
    }
    result_add_vector(result, "points", NULL, points, constellation->size)->is_main = true;
    json_t *labels = result_add_figure(result, "labels", NULL, json_array())->figure.value;
    json_t *rows = result_add_table(result, NULL, COLUMNS, COUNT_OF(COLUMNS))->table.rows;
    const Plot plot = points_plot(scheme, &result->arena);
    result_add(result, ITEM_PLOT, NULL, plot.series->name)->plot = plot;
    for (int label = 0; label < constellation->size; label++) {
        const PlotPoint *rotated = &plot.series->points[index_of[label]];
        json_array_append_new(labels, json_integer(label));
        json_array_append_new(
            rows, json_pack("{si ss so so}", "label", label, "bits", rotated->label, "point",
                            datum_complex(constellation->points[index_of[label]]), "rotated",
                            datum_complex(CMPLX(rotated->x, rotated->y))));
    }
    result_add_noted(result, "cpd", "cpd",
                     json_real(constellation_cpd(constellation, scheme->theta)),
                     "coordinate product distance: the least |ΔsI|·|ΔsQ|");
    return STATUS_OK;
}

const Command CONSTELLATION_COMMAND = {
    .name = "constellation",
    .summary = "Shows the points, their labels and their product distance.",
    .details = "The points are unrotated, of unit energy, and in the order of their labels. "
               "The coordinate product distance "
               "is taken after rotation.",
    .keys = "points, labels, cpd",
    .example = "constellation",
    .run = run_constellation,
    .role = ROLE_QUERY,
    .figures = {"cpd"},
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};

static Status run_encode(Call *call)
{
    const Scheme *scheme = &call->model->scheme;
    double complex x[MAX_SYMBOLS];
    scheme_symbols_of(scheme, call->model->trial.sent, x);
    int count = scheme->code.symbols;
    if (call->operands.count > 0) {
        Given vector;
        TRY(call_evaluate(call, &vector));
        TRY(given_as_vector(&vector, MAX_SYMBOLS, x, &count, call->error));
    }
    if (count != scheme->code.symbols) {
        return INVALID(call->error, "%s has %d symbols here, and the vector has %d",
                       scheme->code.name, scheme->code.symbols, count);
    }
    const CMatrix codeword = scheme_encode(scheme, x);
    const double energy = cmatrix_inner(&codeword, &codeword);
    if (!isfinite(energy)) {
        return INVALID(call->error, "the symbols are too large to encode");
    }
    result_add_vector(call->result, "symbols", "symbols x", x, count);
    result_add_cmatrix(call->result, "codeword", "codeword S", &codeword)->is_main = true;
    result_add_figure(call->result, "energy", "‖S‖²", json_real(energy));
    return STATUS_OK;
}

const Command ENCODE_COMMAND = {
    .name = "encode",
    .usage = "[VECTOR]",
    .summary = "Encodes the sent symbols, or a vector.",
    .details = "The symbols are unrotated, and need not be points of the constellation.",
    .keys = "codeword, symbols, energy",
    .example = "set code alamouti; encode [1+1i, 1-1i]/sqrt(2)",
    .run = run_encode,
    .most_words = ANY_NUMBER,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR,
    .operands = OPERANDS_LIST,
};
