#include "src/analysis/mindet.h"

#include <stdlib.h>

#include "src/analysis/determinant/block_search.h"
#include "src/analysis/determinant/full_search.h"
#include "src/analysis/determinant/low_weight.h"

enum {
    FIRST_LOOK_BUDGET = 4000000, /* for the bound that a search by blocks starts from */
    PAIRS_PER_DIFFERENCE = 32,   /* a proof is worth a longer wait than a bound */
};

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

/* A first look is over too soon for its progress to mean anything, but it can be cancelled. */
static bool report_no_progress(void *context, double fraction)
{
    (void)fraction;
    const Search *search = context;
    return progress_continue(search->progress, 0.0);
}

/* STATUS_TOO_LARGE if the blocks cannot settle the matter within the budget. */
static Status try_blocks(Search *search, const BlockForm *form, uint64_t budget, Mindet *out,
                         Error *error)
{
    Search first_look = *search;
    first_look.progress = &(Progress){report_no_progress, search};
    TRY(low_weight_search(&first_look, budget < FIRST_LOOK_BUDGET ? budget : FIRST_LOOK_BUDGET,
                          &out->complete_weight, error));
    search->record = first_look.record;
    if (search->record.best.volume == 0.0) {
        out->method = MINDET_LOW_WEIGHT;
        return STATUS_OK;
    }
    out->method = MINDET_BLOCK_PRODUCTS;
    return block_search(search, form, (double)budget * PAIRS_PER_DIFFERENCE, error);
}

/* Runs the best method that the budget allows, and says which it was. */
static Status run_method(Search *search, uint64_t budget, Mindet *out, Error *error)
{
    const uint64_t differences = count_differences(search->problem);
    if (differences != 0 && differences <= budget) {
        out->method = MINDET_FULL_SEARCH;
        return full_search(search, error);
    }
    BlockForm form;
    if (blocks_detect(&form, search->problem)) {
        const Status status = try_blocks(search, &form, budget, out, error);
        if (status != STATUS_TOO_LARGE) {
            return status;
        }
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
    const MinimumRecord *record = &search->record;
    const bool complete = out->method != MINDET_LOW_WEIGHT;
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
    } else if (complete) {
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
