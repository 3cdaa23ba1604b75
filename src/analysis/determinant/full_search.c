/* A difference is a number whose digits are its letters, with symbol 0 the lowest. Negation mirrors
 * these numbers about the zero difference, so the lower half is enough.
 *
 * The outer symbols, the high digits, step like an odometer, and only those that changed are put
 * into the polynomial again. The inner symbols take all their letters at once, in long loops. */
#include "src/analysis/determinant/full_search.h"

#include "src/analysis/determinant/polynomial.h"

enum {
    WIDEST = 1024,     /* polynomials at once, at most, so that they stay in the cache */
    TASK_SIZE = 32768, /* differences in a task, roughly */
};

typedef struct {
    Polynomial polynomial;
    uint64_t end; /* the number of the zero difference */
    int inner_symbols;
    uint64_t inner_size;
    uint64_t steps_in_task;
    /* For the polynomials in the first k symbols: how many there are, and where they are kept. */
    size_t widths[MAX_SYMBOLS + 1];
    size_t offsets[MAX_SYMBOLS + 1];
} Plan;

typedef struct {
    bool started;
    Difference difference; /* the outer letters that the polynomials have been given */
    Pair store[];
} Workspace;

static const Pair *polynomials_in(const Plan *plan, const Workspace *workspace, int symbols)
{
    return symbols == plan->polynomial.problem->symbols ? plan->polynomial.coefficients
                                                        : &workspace->store[plan->offsets[symbols]];
}

static void set_outer_symbols(const Plan *plan, Workspace *workspace, uint64_t step)
{
    const Problem *problem = plan->polynomial.problem;
    const uint64_t base = (uint64_t)problem->alphabet.size;
    int stale = plan->inner_symbols;
    for (int k = plan->inner_symbols; k < problem->symbols; k++, step /= base) {
        const uint16_t letter = (uint16_t)(step % base);
        stale = !workspace->started || letter != workspace->difference.letters[k] ? k + 1 : stale;
        workspace->difference.letters[k] = letter;
    }
    workspace->started = true;
    for (int k = stale - 1; k >= plan->inner_symbols; k--) {
        polynomial_substitute(&plan->polynomial, k, workspace->difference.letters[k],
                              polynomials_in(plan, workspace, k + 1), 1,
                              &workspace->store[plan->offsets[k]], 1);
    }
}

/* Leaves only symbol 0 open, in one polynomial for each choice of the other inner symbols. */
static void spread_inner_symbols(const Plan *plan, Workspace *workspace)
{
    for (int k = plan->inner_symbols - 1; k > 0; k--) {
        const size_t width = plan->widths[k + 1];
        for (int letter = 0; letter < plan->polynomial.problem->alphabet.size; letter++) {
            Pair *out = &workspace->store[plan->offsets[k] + (size_t)letter * width];
            polynomial_substitute(&plan->polynomial, k, letter,
                                  polynomials_in(plan, workspace, k + 1), width, out,
                                  plan->widths[k]);
        }
    }
}

/* `place` has the inner symbols after the first as its digits, in the reverse order. */
static void offer(const Plan *plan, Difference *difference, uint64_t step, size_t place,
                  MinimumRecord *record)
{
    const Problem *problem = plan->polynomial.problem;
    const size_t base = (size_t)problem->alphabet.size;
    uint64_t number = step;
    for (int k = plan->inner_symbols - 1; k > 0; k--, place /= base) {
        difference->letters[k] = (uint16_t)(place % base);
        number = number * base + place % base;
    }
    if (number * base + difference->letters[0] < plan->end) {
        record_offer(record, problem, difference, 2);
    }
}

static double greatest_energy_to_offer(const Plan *plan, const MinimumRecord *record)
{
    const Polynomial *polynomial = &plan->polynomial;
    const double limit = polynomial_bound(polynomial, record_limit(record, polynomial->problem));
    return limit * limit;
}

static void screen_step(const Plan *plan, Workspace *workspace, uint64_t step,
                        MinimumRecord *record)
{
    const size_t width = plan->widths[1];
    Pair *determinants = &workspace->store[plan->offsets[0]];
    double threshold = greatest_energy_to_offer(plan, record);
    for (int letter = 0; letter < plan->polynomial.problem->alphabet.size; letter++) {
        polynomial_substitute(&plan->polynomial, 0, letter, polynomials_in(plan, workspace, 1),
                              width, determinants, width);
        workspace->difference.letters[0] = (uint16_t)letter;
        for (size_t place = 0; place < width; place++) {
            if (packed_energy(determinants[place]) <= threshold) {
                offer(plan, &workspace->difference, step, place, record);
                threshold = greatest_energy_to_offer(plan, record);
            }
        }
    }
}

static uint64_t step_count(const Plan *plan)
{
    return plan->end / plan->inner_size + 1;
}

static void run_task(const void *context, uint64_t task, void *workspace, MinimumRecord *record)
{
    const Plan *plan = context;
    const uint64_t first = task * plan->steps_in_task;
    for (uint64_t step = first; step < first + plan->steps_in_task && step < step_count(plan);
         step++) {
        set_outer_symbols(plan, workspace, step);
        spread_inner_symbols(plan, workspace);
        screen_step(plan, workspace, step, record);
    }
}

static void lay_out(Plan *plan)
{
    const Problem *problem = plan->polynomial.problem;
    const uint64_t base = (uint64_t)problem->alphabet.size;
    plan->inner_size = 1;
    for (int k = 0; k < problem->symbols; k++) {
        plan->end = plan->end * base + (uint64_t)problem->alphabet.zero;
        if (plan->inner_size <= WIDEST) {
            plan->inner_symbols++;
            plan->inner_size *= base;
        }
    }
    plan->steps_in_task = TASK_SIZE / plan->inner_size + 1;
    for (int k = problem->symbols; k > 0; k--) {
        plan->widths[k] = k < plan->inner_symbols ? plan->widths[k + 1] * base : 1;
    }
    plan->widths[0] = plan->widths[1];
    for (int k = 0; k < problem->symbols; k++) {
        plan->offsets[k + 1] = plan->offsets[k] + plan->polynomial.terms[k] * plan->widths[k];
    }
}

Status full_search(Search *search, Error *error)
{
    Plan plan = {0};
    Status status = polynomial_build(&plan.polynomial, search->problem, search->progress, error);
    if (status == STATUS_OK) {
        lay_out(&plan);
        const size_t stored = plan.offsets[search->problem->symbols];
        const Tasks tasks = {
            .run = run_task,
            .context = &plan,
            .count = (step_count(&plan) - 1) / plan.steps_in_task + 1,
            .workspace_size = sizeof(Workspace) + stored * sizeof(Pair),
            .done_after = 1.0,
        };
        status = search_count(search, &tasks, error);
    }
    polynomial_release(&plan.polynomial);
    return status;
}
