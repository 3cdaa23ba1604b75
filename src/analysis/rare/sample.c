#include "src/analysis/rare/sample.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* These change the variance and the time, but never the mean. */
enum {
    PARENTS_PER_COORDINATE = 8, /* in a stratum */
    FEWEST_PARENTS = 64,
    MOST_PARENTS = 256,
    SHORTLIST_PER_PARENT = 6, /* children that are looked at closely */
};
#define FADING_SHARE 0.02
#define GUIDE_STRENGTH 2.0 /* x·‖D‖² for one step, at the guide's SNR */

enum { PARENTS_BETWEEN_REPORTS = 32 };

/* Systematic resampling lays the masses end to end under a comb, shifted at random, and takes an
 * item once for each tooth that falls on it. */
typedef struct {
    double spacing;
    double to_next_tooth;
} Comb;

/* What one difference is worth: as a term of the sum, and as a parent. */
typedef struct {
    double weight;
    double promise;
} Worth;

/* Summed over all the times that a difference is reached, `stands_for` has the mean 1. */
typedef struct {
    SymbolDifference delta;
    double stands_for;
} ParentDifference;

/* A parent with one coordinate moved one step. */
typedef struct {
    int parent;
    uint16_t coordinate;
    uint16_t offset;
    double stands_for;
    Worth worth;
} ChildDifference;

typedef struct {
    const DifferenceListing *listing;
    int nr;
    double x;       /* ρ/4 */
    double x_guide; /* the same at a low SNR; see guide_of */
    double per_weight;
    double per_guide;
    DrawAddress address;
    int combs_made;
    double promise_so_far;
    DifferenceSample *sample;
    SymbolDifference earlier_draws[SAMPLE_DRAWS];
    int parent_limit;
    int parent_count;
    ParentDifference parents[MOST_PARENTS];
    ParentDifference next_parents[MOST_PARENTS];
    int child_count;
    ChildDifference children[];
} Sampler;

static Comb comb_with(Sampler *sampler, double spacing)
{
    const double shift = draw_uniform(sampler->address, STREAM_DIFFERENCES, sampler->combs_made++);
    return (Comb){.spacing = spacing, .to_next_tooth = spacing > 0.0 ? shift * spacing : INFINITY};
}

static inline int comb_teeth_on(Comb *comb, double mass)
{
    int teeth = 0;
    for (comb->to_next_tooth -= mass; comb->to_next_tooth < 0.0; teeth++) {
        comb->to_next_tooth += comb->spacing;
    }
    return teeth;
}

/* Once a stratum has less than FADING_SHARE of the promise so far, it gets fewer parents, and so
 * the search ends without a bias (Russian roulette). */
static Comb comb_for_parents(Sampler *sampler, double promise)
{
    sampler->promise_so_far += promise;
    return comb_with(sampler,
                     fmax(promise, FADING_SHARE * sampler->promise_so_far) / sampler->parent_limit);
}

/* Starts the draws afresh, with equal shares of the total weight so far. */
static Comb comb_for_draws(Sampler *sampler)
{
    DifferenceSample *sample = sampler->sample;
    sample->weight_each = (sample->listed_weight + sample->sampled_weight) / SAMPLE_DRAWS;
    sample->count = 0;
    return comb_with(sampler, sample->weight_each);
}

static void add_draws(DifferenceSample *sample, const SymbolDifference *delta, int copies)
{
    for (int k = 0; k < copies && sample->count < SAMPLE_DRAWS; k++) {
        sample->draws[sample->count++] = *delta;
    }
}

static inline double weight_of(const Sampler *sampler, const double *coefficients, double share)
{
    return share * spectrum_mgf(coefficients, sampler->listing->degree, sampler->x, sampler->nr);
}

/* One step spoils a small eigenvalue, so at a high SNR the parents of a heavy difference are not
 * heavy. But their energy is still crowded into few eigenvalues. The weight at a low SNR, with
 * twice the antennas, picks that out. */
static inline double guide_of(const Sampler *sampler, const double *coefficients, double share)
{
    const double mgf =
        spectrum_mgf(coefficients, sampler->listing->degree, sampler->x_guide, sampler->nr);
    return share * mgf * mgf;
}

static inline Worth worth_of(const Sampler *sampler, const double *coefficients, double share)
{
    const double weight = weight_of(sampler, coefficients, share);
    return (Worth){.weight = weight,
                   .promise = sampler->per_weight * weight +
                              sampler->per_guide * guide_of(sampler, coefficients, share)};
}

/* The worth of the difference whose codeword is d and whose share is `share`, once this coordinate
 * has moved from one offset to another. */
static Worth worth_after_move(const Sampler *sampler, const CMatrix *d, double share,
                              int coordinate, const Offset *from, const Offset *to)
{
    CMatrix moved;
    difference_step(&sampler->listing->space, d, coordinate, to->value - from->value, &moved);
    const Spectrum spectrum = spectrum_of(&moved);
    return worth_of(sampler, spectrum.coefficients, share / from->share * to->share);
}

/* Sums the listed weights, and scales the two parts of the promise. Returns the promise of the last
 * stratum. */
static double weigh_listing(Sampler *sampler)
{
    const DifferenceListing *listing = sampler->listing;
    double weight = 0.0;
    double last_weight = 0.0;
    double last_guide = 0.0;
    for (int k = 0; k < listing->count; k++) {
        const ListedDifference *entry = &listing->entries[k];
        const double *coefficients = &listing->coefficients[k * listing->degree];
        const double own = weight_of(sampler, coefficients, entry->share);
        weight += own;
        if (entry->is_in_last_stratum) {
            last_weight += own;
            last_guide += guide_of(sampler, coefficients, entry->share);
        }
    }
    sampler->sample->listed_weight = weight;
    sampler->per_weight = isnormal(weight) ? 1.0 / weight : 0.0;
    sampler->per_guide = isnormal(last_guide) ? 1.0 / last_guide : 0.0;
    return sampler->per_weight * last_weight + sampler->per_guide * last_guide;
}

/* Makes the first draws, and takes the first parents from the last listed stratum. */
static void draw_from_listing(Sampler *sampler)
{
    const DifferenceListing *listing = sampler->listing;
    const double promise = weigh_listing(sampler);
    Comb draws = comb_for_draws(sampler);
    Comb parents = comb_for_parents(sampler, listing->is_complete ? 0.0 : promise);
    for (int k = 0; k < listing->count; k++) {
        const ListedDifference *entry = &listing->entries[k];
        const Worth worth =
            worth_of(sampler, &listing->coefficients[k * listing->degree], entry->share);
        const int as_draw = comb_teeth_on(&draws, worth.weight);
        const int as_parent =
            entry->is_in_last_stratum ? comb_teeth_on(&parents, worth.promise) : 0;
        if (as_draw + as_parent == 0) {
            continue;
        }
        const SymbolDifference delta = listing_difference(listing, k);
        add_draws(sampler->sample, &delta, as_draw);
        if (as_parent > 0 && sampler->parent_count < sampler->parent_limit) {
            /* An entry is both Δ and −Δ. */
            sampler->parents[sampler->parent_count++] = (ParentDifference){
                .delta = delta, .stands_for = 2.0 * as_parent * parents.spacing / worth.promise};
        }
    }
}

/* For now each child stands for as many as its parent does. */
static void add_children(Sampler *sampler, int index)
{
    const DifferenceSpace *space = &sampler->listing->space;
    const ParentDifference *parent = &sampler->parents[index];
    const CMatrix d = difference_codeword(space, &parent->delta);
    const double share = difference_share(space, &parent->delta);
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        const Offset *offsets = difference_tree(space, coordinate)->offsets;
        const Offset *from = &offsets[parent->delta.offsets[coordinate]];
        for (int k = from->first_child; k != 0; k = offsets[k].next_sibling) {
            sampler->children[sampler->child_count++] = (ChildDifference){
                .parent = index,
                .coordinate = (uint16_t)coordinate,
                .offset = (uint16_t)k,
                .stands_for = parent->stands_for,
                .worth = worth_after_move(sampler, &d, share, coordinate, from, &offsets[k]),
            };
        }
    }
}

static SymbolDifference difference_of(const Sampler *sampler, const ChildDifference *child)
{
    SymbolDifference delta = sampler->parents[child->parent].delta;
    delta.offsets[child->coordinate] = child->offset;
    return delta;
}

/* A child has a parent for each non-zero coordinate, and must be counted once in all. This is the
 * part due to the parent that it came from: that parent's share of their promise (the balance
 * heuristic). With equal parts, a rare visit to an unlikely parent would swamp the sum. */
static double part_due_to_parent(const Sampler *sampler, const ChildDifference *child)
{
    const DifferenceSpace *space = &sampler->listing->space;
    const SymbolDifference delta = difference_of(sampler, child);
    const CMatrix d = difference_codeword(space, &delta);
    const double share = difference_share(space, &delta);
    double own = 0.0;
    double all = 0.0;
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        const Offset *offsets = difference_tree(space, coordinate)->offsets;
        const Offset *from = &offsets[delta.offsets[coordinate]];
        if (from != offsets) {
            const Worth worth =
                worth_after_move(sampler, &d, share, coordinate, from, &offsets[from->parent]);
            all += worth.promise;
            own = coordinate == child->coordinate ? worth.promise : own;
        }
    }
    return all > 0.0 ? own / all : 0.0;
}

/* The sums over the children, each as many times as it stands for. */
static Worth worth_of_children(const Sampler *sampler)
{
    Worth total = {0};
    for (int k = 0; k < sampler->child_count; k++) {
        const ChildDifference *child = &sampler->children[k];
        total.weight += child->stands_for * child->worth.weight;
        total.promise += child->stands_for * child->worth.promise;
    }
    return total;
}

/* Keeps a sample of the children, since it is slow to find what each stands for. */
static void shortlist_children(Sampler *sampler)
{
    const double promise = worth_of_children(sampler).promise;
    Comb comb = comb_with(sampler, promise / (SHORTLIST_PER_PARENT * sampler->parent_count));
    int kept = 0;
    for (int k = 0; k < sampler->child_count; k++) {
        ChildDifference child = sampler->children[k];
        const double chance = fmin(1.0, child.stands_for * child.worth.promise / comb.spacing);
        if (comb_teeth_on(&comb, chance * comb.spacing) > 0) {
            child.stands_for *= part_due_to_parent(sampler, &child) / chance;
            sampler->children[kept++] = child;
        }
    }
    sampler->child_count = kept;
}

/* Gives the children their part of the draws, and makes some of them the parents. */
static void draw_from_children(Sampler *sampler)
{
    DifferenceSample *sample = sampler->sample;
    const Worth total = worth_of_children(sampler);
    sample->sampled_weight += total.weight;
    const int earlier_count = sample->count;
    const double earlier_weight = sample->weight_each;
    memcpy(sampler->earlier_draws, sample->draws, sizeof sample->draws);
    Comb draws = comb_for_draws(sampler);
    for (int k = 0; k < earlier_count; k++) {
        add_draws(sample, &sampler->earlier_draws[k], comb_teeth_on(&draws, earlier_weight));
    }

    Comb parents = comb_for_parents(sampler, total.promise);
    int count = 0;
    for (int k = 0; k < sampler->child_count; k++) {
        const ChildDifference *child = &sampler->children[k];
        const SymbolDifference delta = difference_of(sampler, child);
        add_draws(sample, &delta, comb_teeth_on(&draws, child->stands_for * child->worth.weight));
        const int teeth = comb_teeth_on(&parents, child->stands_for * child->worth.promise);
        if (teeth > 0 && count < sampler->parent_limit) {
            sampler->next_parents[count++] = (ParentDifference){
                .delta = delta, .stands_for = teeth * parents.spacing / child->worth.promise};
        }
    }
    sampler->parent_count = count;
    memcpy(sampler->parents, sampler->next_parents, (size_t)count * sizeof(ParentDifference));
}

/* Returns false if it was cancelled. */
static bool explore(Sampler *sampler, const Progress *progress)
{
    draw_from_listing(sampler);
    while (sampler->parent_count > 0) {
        sampler->child_count = 0;
        for (int k = 0; k < sampler->parent_count; k++) {
            if (k % PARENTS_BETWEEN_REPORTS == 0 &&
                !progress_continue(progress, PROGRESS_UNKNOWN)) {
                return false;
            }
            add_children(sampler, k);
        }
        shortlist_children(sampler);
        draw_from_children(sampler);
    }
    return true;
}

Status sample_draw(DifferenceSample *sample, const DifferenceListing *listing, double snr_db,
                   int nr, DrawAddress address, const Progress *progress, Error *error)
{
    assert(nr >= 1);
    const DifferenceSpace *space = &listing->space;
    const int branching = max_int(space->trees[0].most_children, space->trees[1].most_children);
    const int parent_limit =
        clamp_int(PARENTS_PER_COORDINATE * space->coordinates, FEWEST_PARENTS, MOST_PARENTS);
    const size_t most_children = (size_t)parent_limit * (size_t)(space->coordinates * branching);
    Sampler *sampler = calloc(1, sizeof *sampler + most_children * sizeof(ChildDifference));
    if (sampler == NULL) {
        return OUT_OF_MEMORY(error);
    }
    sampler->listing = listing;
    sampler->parent_limit = parent_limit;
    sampler->nr = nr;
    sampler->x = from_decibels(snr_db) / space->scheme->code.nt / 4.0;
    sampler->x_guide = fmin(sampler->x, GUIDE_STRENGTH / listing->step_energy);
    sampler->address = address;
    sampler->sample = sample;
    sample->sampled_weight = 0.0;
    const bool has_finished = explore(sampler, progress);
    free(sampler);
    return has_finished ? STATUS_OK : CANCELLED(error);
}
