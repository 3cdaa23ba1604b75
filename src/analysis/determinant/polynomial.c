#include "src/analysis/determinant/polynomial.h"

#include <float.h>
#include <stdlib.h>

enum {
    MOST_TERMS = 1 << 24,
    NODES_PER_REPORT = 4096,
};

/* Products of basis functions, by [symbols][greatest degree]. */
typedef struct {
    double at[MAX_SYMBOLS + 1][MAX_DEGREE + 1];
} Census;

typedef struct {
    Polynomial *polynomial;
    Census census;
    size_t filled[MAX_SYMBOLS + 1]; /* terms so far, in the first k symbols */
    const Progress *progress;
} Builder;

/* Adds up the products, with each function counting for worth[i]. */
static void take_census(Census *census, const Polynomial *polynomial, const double *worth)
{
    const Basis *basis = &polynomial->basis;
    for (int symbols = 0; symbols <= polynomial->problem->symbols; symbols++) {
        for (int degree = 0; degree <= polynomial->degree; degree++) {
            double sum = symbols == 0 ? 1.0 : 0.0;
            for (int i = 0; symbols > 0 && i < basis->size_to_degree[degree]; i++) {
                sum += worth[i] * census->at[symbols - 1][degree - basis->degrees[i]];
            }
            census->at[symbols][degree] = sum;
        }
    }
}

/* The terms in the symbols after this one, of at most this degree. */
static size_t later_terms(const Builder *builder, int symbol, int degree)
{
    return (size_t)builder->census.at[builder->polynomial->problem->symbols - symbol - 1][degree];
}

/* Overwrites the matrix. */
static Pair value_of(const Polynomial *polynomial, Packed *matrix)
{
    const Problem *problem = polynomial->problem;
    if (!polynomial->is_squared_volume) {
        return packed_determinant(matrix, problem->side);
    }
    double lengths[MAX_SIDE] = {0};
    packed_orthogonalise(matrix, problem->side, problem->cols, 0.0, lengths);
    double volume = 1.0;
    for (int k = 0; k < problem->side; k++) {
        volume *= lengths[k];
    }
    return (Pair){volume * volume, 0.0};
}

/* The same as the polynomial's magnitude, or more. */
static double from_volume(const Polynomial *polynomial, double volume)
{
    return polynomial->is_squared_volume ? volume * volume : volume;
}

/* Puts in each term's place the value at its node, and notes the runs. False if cancelled. */
static bool sample(Builder *builder, int symbol, int degree, Packed *matrix)
{
    Polynomial *polynomial = builder->polynomial;
    const Problem *problem = polynomial->problem;
    const Basis *basis = &polynomial->basis;
    const size_t term = builder->filled[symbol]++;
    if (symbol == problem->symbols) {
        polynomial->coefficients[term] = value_of(polynomial, matrix);
        return term % NODES_PER_REPORT != 0 || progress_continue(builder->progress, 0.0);
    }
    const Packed *weights = polynomial->is_squared_volume ? problem->weights : problem->screens;
    const int cols = polynomial->is_squared_volume ? problem->cols : problem->side;
    polynomial->runs[symbol][term] = (uint8_t)basis->size_to_degree[degree];
    for (int i = 0; i < basis->size_to_degree[degree]; i++) {
        Packed sum;
        packed_add_symbol(&sum, matrix, &weights[2 * symbol],
                          problem->alphabet.values[basis->nodes[i]], problem->side * cols);
        if (!sample(builder, symbol + 1, degree - basis->degrees[i], &sum)) {
            return false;
        }
    }
    return true;
}

/* Some terms in one symbol and those after it. */
typedef struct {
    Pair *at;
    int degree;
} TermBlock;

/* The terms of a block in which its first symbol has function i, given those for i − 1. */
static TermBlock next_part(const Builder *builder, int symbol, TermBlock whole, TermBlock part,
                           int i)
{
    return (TermBlock){
        .at = i == 0 ? whole.at : part.at + later_terms(builder, symbol, part.degree),
        .degree = whole.degree - builder->polynomial->basis.degrees[i],
    };
}

/* target −= factor·source, where the source has all the target's terms and perhaps more. */
static void subtract(const Builder *builder, int symbol, TermBlock target, double factor,
                     TermBlock source)
{
    if (target.degree == 0 || symbol == builder->polynomial->problem->symbols) {
        *target.at -= factor * *source.at;
        return;
    }
    TermBlock to = target;
    TermBlock from = source;
    for (int i = 0; i < builder->polynomial->basis.size_to_degree[target.degree]; i++) {
        to = next_part(builder, symbol, target, to, i);
        from = next_part(builder, symbol, source, from, i);
        subtract(builder, symbol + 1, to, factor, from);
    }
}

/* Newton's divided differences, one symbol at a time, turn the values into coefficients. */
static bool interpolate(const Builder *builder, int symbol, TermBlock block)
{
    const Basis *basis = &builder->polynomial->basis;
    if (block.degree == 0 || symbol == builder->polynomial->problem->symbols) {
        return true;
    }
    const bool is_long = later_terms(builder, symbol, block.degree) >= NODES_PER_REPORT;
    const int count = basis->size_to_degree[block.degree];
    TermBlock parts[MAX_BASIS];
    for (int i = 0; i < count; i++) {
        parts[i] = next_part(builder, symbol, block, i > 0 ? parts[i - 1] : block, i);
        for (int k = 0; k < i; k++) {
            const double factor = basis->values[k][basis->nodes[i]];
            if (factor != 0.0) {
                subtract(builder, symbol + 1, parts[i], factor, parts[k]);
            }
        }
    }
    bool wanted = !is_long || progress_continue(builder->progress, 0.0);
    for (int i = 0; i < count && wanted; i++) {
        wanted = interpolate(builder, symbol + 1, parts[i]);
    }
    return wanted;
}

static double bound_rounding(const Polynomial *polynomial)
{
    const Problem *problem = polynomial->problem;
    double growth[MAX_BASIS];
    basis_error_growth(&polynomial->basis, growth);
    Census census;
    take_census(&census, polynomial, growth);
    const double at_a_node =
        8.0 * polynomial->degree * DBL_EPSILON * from_volume(polynomial, problem->greatest_volume);
    return at_a_node * census.at[problem->symbols][polynomial->degree];
}

static Status allocate(Builder *builder, Error *error)
{
    Polynomial *polynomial = builder->polynomial;
    const Problem *problem = polynomial->problem;
    double ones[MAX_BASIS];
    for (int i = 0; i < MAX_BASIS; i++) {
        ones[i] = 1.0;
    }
    take_census(&builder->census, polynomial, ones);
    const double terms = builder->census.at[problem->symbols][polynomial->degree];
    if (terms > MOST_TERMS) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "a full search would have to store %.3g terms of the determinant, and the "
                    "limit is %d; lower the budget to get an upper bound",
                    terms, MOST_TERMS);
    }
    for (int k = 0; k < problem->symbols; k++) {
        polynomial->terms[k] = (size_t)builder->census.at[k][polynomial->degree];
        polynomial->runs[k] = malloc(polynomial->terms[k]);
        if (polynomial->runs[k] == NULL) {
            return OUT_OF_MEMORY(error);
        }
    }
    polynomial->terms[problem->symbols] = (size_t)terms;
    polynomial->coefficients = calloc((size_t)terms, sizeof(Pair));
    if (polynomial->coefficients == NULL) {
        return OUT_OF_MEMORY(error);
    }
    return STATUS_OK;
}

Status polynomial_build(Polynomial *polynomial, const Problem *problem, const Progress *progress,
                        Error *error)
{
    const bool squared = problem->side < problem->cols && 2 * problem->side <= MAX_DEGREE;
    const int degree = squared ? 2 * problem->side : problem->side;
    *polynomial = (Polynomial){.problem = problem, .is_squared_volume = squared, .degree = degree};
    TRY(basis_build(&polynomial->basis, &problem->alphabet, degree, error));
    Builder builder = {.polynomial = polynomial, .progress = progress};
    TRY(allocate(&builder, error));
    Packed zero = {0};
    if (!sample(&builder, 0, degree, &zero) ||
        !interpolate(&builder, 0, (TermBlock){polynomial->coefficients, degree})) {
        return CANCELLED(error);
    }
    polynomial->rounding = bound_rounding(polynomial);
    return STATUS_OK;
}

void polynomial_release(Polynomial *polynomial)
{
    basis_release(&polynomial->basis);
    for (int k = 0; k < MAX_SYMBOLS; k++) {
        free(polynomial->runs[k]);
    }
    free(polynomial->coefficients);
}

double polynomial_bound(const Polynomial *polynomial, double volume)
{
    return from_volume(polynomial, volume) + polynomial->rounding;
}

void polynomial_substitute(const Polynomial *polynomial, int symbol, int letter, const Pair *in,
                           size_t width, Pair *out, size_t stride)
{
    /* The functions after the constant that do not vanish at this letter, and then an end mark. */
    const Basis *basis = &polynomial->basis;
    size_t functions[MAX_BASIS] = {0};
    double factors[MAX_BASIS] = {0};
    int count = 0;
    for (int i = 1; i < basis->size; i++) {
        if (basis->values[i][letter] != 0.0) {
            functions[count] = (size_t)i;
            factors[count++] = basis->values[i][letter];
        }
    }
    functions[count] = MAX_BASIS;

    for (size_t term = 0; term < polynomial->terms[symbol]; term++) {
        const size_t run = polynomial->runs[symbol][term];
        size_t p = 0;
        for (; p + 4 <= width; p += 4) {
            Pair sums[4] = {in[p], in[p + 1], in[p + 2], in[p + 3]};
            for (int k = 0; functions[k] < run; k++) {
                const Pair *from = &in[functions[k] * width + p];
                sums[0] += factors[k] * from[0];
                sums[1] += factors[k] * from[1];
                sums[2] += factors[k] * from[2];
                sums[3] += factors[k] * from[3];
            }
            out[p] = sums[0];
            out[p + 1] = sums[1];
            out[p + 2] = sums[2];
            out[p + 3] = sums[3];
        }
        for (; p < width; p++) {
            Pair sum = in[p];
            for (int k = 0; functions[k] < run; k++) {
                sum += factors[k] * in[functions[k] * width + p];
            }
            out[p] = sum;
        }
        in += run * width;
        out += stride;
    }
}
