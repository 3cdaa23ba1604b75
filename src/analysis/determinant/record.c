#include "src/analysis/determinant/record.h"

#include <float.h>
#include <limits.h>

/* Witnesses are chosen by this many bits of their volume, so that rounding does not decide. */
enum { VOLUME_BITS = 32 };

static const Ties NO_TIES = {.lowest = INFINITY, .highest = 0.0};

MinimumRecord record_empty(void)
{
    return (MinimumRecord){.best = {.rank = INT_MAX}, .ceiling = INFINITY, .ties = NO_TIES};
}

MinimumRecord record_uncounted(const MinimumRecord *record)
{
    return (MinimumRecord){.witness = record->witness,
                           .best = record->best,
                           .ceiling = record->ceiling,
                           .ties = NO_TIES};
}

double record_limit(const MinimumRecord *record, const Problem *problem)
{
    return record->ceiling * (1.0 + ldexp(4.0, -VOLUME_BITS)) + problem->greatest_uncertainty;
}

static double coarsely(double volume)
{
    int exponent = 0;
    const double fraction = frexp(volume, &exponent);
    return ldexp(round(ldexp(fraction, VOLUME_BITS)), exponent - VOLUME_BITS);
}

/* Fewer non-zero coordinates, then shorter ones, then positive ones on earlier symbols. */
static bool is_simpler(const Problem *problem, const Difference *a, const Difference *b)
{
    const Alphabet *alphabet = &problem->alphabet;
    int extra_weight = 0;
    double energies[2] = {0.0, 0.0};
    int lead = 0;
    for (int k = 0; k < problem->symbols; k++) {
        extra_weight +=
            alphabet_weight(alphabet, a->letters[k]) - alphabet_weight(alphabet, b->letters[k]);
        energies[0] += squared_magnitude(alphabet->values[a->letters[k]]);
        energies[1] += squared_magnitude(alphabet->values[b->letters[k]]);
        lead = lead != 0 ? lead : a->letters[k] - b->letters[k];
    }
    if (extra_weight != 0) {
        return extra_weight < 0;
    }
    const double extra_energy = coarsely(energies[0]) - coarsely(energies[1]);
    return extra_energy != 0.0 ? extra_energy < 0.0 : lead > 0;
}

/* Of Δ and −Δ, the one whose first non-zero symbol is positive. */
static Difference positive(const Problem *problem, const Difference *difference)
{
    const Alphabet *alphabet = &problem->alphabet;
    Difference out = *difference;
    int lead = 0;
    for (int k = 0; k < problem->symbols; k++) {
        lead = lead != 0 ? lead : out.letters[k] - alphabet->zero;
        out.letters[k] = lead < 0 ? alphabet_negative(alphabet, out.letters[k]) : out.letters[k];
    }
    return out;
}

static void consider_witness(MinimumRecord *record, const Problem *problem,
                             const Difference *difference, Measure measure)
{
    const double excess = measure.rank != record->best.rank
                              ? measure.rank - record->best.rank
                              : coarsely(measure.volume) - coarsely(record->best.volume);
    if (excess > 0.0) {
        return;
    }
    const Difference candidate = positive(problem, difference);
    if (excess < 0.0 || is_simpler(problem, &candidate, &record->witness)) {
        record->witness = candidate;
        record->best = measure;
    }
}

static void add_ties(MinimumRecord *record, Ties ties, double ceiling)
{
    record->ceiling = fmin(record->ceiling, ceiling);
    if (record->ties.lowest > record->ceiling) {
        record->ties = NO_TIES;
    }
    if (ties.lowest <= record->ceiling) {
        record->ties.count += ties.count;
        record->ties.lowest = fmin(record->ties.lowest, ties.lowest);
        record->ties.highest = fmax(record->ties.highest, ties.highest);
    }
}

void record_offer(MinimumRecord *record, const Problem *problem, const Difference *difference,
                  uint64_t copies)
{
    const Measure measure = problem_measure(problem, difference);
    if (measure.volume > record_limit(record, problem)) {
        return;
    }
    /* However uncertain, a difference of full rank never ties with a singular one. */
    const double low =
        measure.volume > 0.0 ? fmax(measure.volume - measure.uncertainty, DBL_MIN) : 0.0;
    add_ties(record, (Ties){copies, low, low}, measure.volume + measure.uncertainty);
    consider_witness(record, problem, difference, measure);
}

void record_merge(MinimumRecord *record, const Problem *problem, const MinimumRecord *other)
{
    if (isfinite(other->ceiling)) {
        add_ties(record, other->ties, other->ceiling);
        consider_witness(record, problem, &other->witness, other->best);
    }
    record->searched += other->searched;
}

bool record_count_is_exact(const MinimumRecord *record)
{
    return record->ties.highest <= record->ceiling;
}
