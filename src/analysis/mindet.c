#include "src/analysis/mindet.h"

#include <stdlib.h>

#include "src/analysis/determinant/full_search.h"
#include "src/analysis/determinant/low_weight.h"

/* How many differences there are, leaving out 0, or 0 if that does not fit in 64 bits. */
static uint64_t count_differences(const Problem *problem)
{
    uint64_t count = 1;
    for (int k = 0; k < problem->symbols; k++) {
        if (__builtin_mul_overflow(count, (uint64_t)problem->alphabet.size, &count)) {
            return 0;
        }
    }
    return count - 1;
}

/* Runs the best method that the budget allows, and says which it was. */
static Status run_method(Search *search, uint64_t budget, Mindet *out, Error *error)
{
    const uint64_t differences = count_differences(search->problem);
    if (differences != 0 && differences <= budget) {
        out->method = MINDET_FULL_SEARCH;
        return full_search(search, error);
    }
    out->method = MINDET_LOW_WEIGHT;
    return low_weight_search(search, budget, &out->complete_weight, error);
}

/* Only dependent weights can add up to a difference of rank 0. */
static int least_possible_rank(const Scheme *scheme, double tolerance)
{
    return code_first_dependent_weight(scheme->rotated, scheme->reals, tolerance) < 0 ? 1 : 0;
}

static void conclude(const Search *search, const Scheme *scheme, Mindet *out)
{
    const Problem *problem = search->problem;
    const Record *record = &search->record;
    const bool complete = out->method != MINDET_LOW_WEIGHT || out->complete_weight == scheme->reals;
    out->differences = pow(problem->alphabet.size, problem->symbols) - 1.0;
    out->searched = complete ? out->differences : (double)record->searched;
    out->complete_weight = complete ? scheme->reals : out->complete_weight;

    out->min_det = problem->transposed ? 0.0 : record->best.volume * record->best.volume;
    out->min_det_unit = out->min_det / pow(scheme->constellation.grid_scale, 2 * scheme->code.nt);
    out->min_rank = record->best.rank;
    out->proven = complete || out->min_rank < scheme->code.nt;
    out->rank_proven = complete || out->min_rank <= least_possible_rank(scheme, problem->tolerance);
    if (problem->transposed) {
        out->multiplicity = count_differences(problem);
    } else if (complete && record_count_is_exact(record)) {
        out->multiplicity = record->ties.count;
    }
    out->multiplicity_known = out->multiplicity > 0;
    for (int k = 0; k < problem->symbols; k++) {
        out->witness[k] = problem->alphabet.values[record->witness.letters[k]];
    }
}

static Status solve(Problem *problem, const MindetRequest *request, const Progress *progress,
                    Mindet *out, Error *error)
{
    TRY(problem_build(problem, request->scheme, request->tolerance, error));
    Search search = {
        .problem = problem,
        .threads = request->threads,
        .progress = progress,
        .record = record_empty(),
    };
    Mindet result = {0};
    TRY(run_method(&search, request->budget, &result, error));
    conclude(&search, request->scheme, &result);
    *out = result;
    return STATUS_OK;
}

Status mindet_search(const MindetRequest *request, const Progress *progress, Mindet *out,
                     Error *error)
{
    Problem *problem = malloc(sizeof *problem);
    if (problem == NULL) {
        return OUT_OF_MEMORY(error);
    }
    const Status status = solve(problem, request, progress, out, error);
    free(problem);
    return status;
}
