#include "src/analysis/rare/listing.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { ENTRIES_BETWEEN_REPORTS = 4096 };

/* The listing while it is filled. */
typedef struct {
    DifferenceListing *listing;
    int filled;
    const Progress *progress;
} DifferenceLister;

int listing_usual_limit(const Scheme *scheme)
{
    return scheme->code.nt * scheme->code.slots <= 16 ? 400000 : 200000;
}

/* The differences, of both signs, that are at most `steps` from 0, and 0 itself. The sizes of the
 * strata are the convolution of the coordinates' numbers of offsets at each depth. */
static double count_within(const DifferenceSpace *space, int steps)
{
    double sizes[MAX_OFFSETS] = {1.0};
    assert(steps < MAX_OFFSETS);
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        const OffsetTree *tree = difference_tree(space, coordinate);
        for (int stratum = steps; stratum > 0; stratum--) {
            for (int k = 1; k < tree->count; k++) {
                const int depth = tree->offsets[k].depth;
                sizes[stratum] += depth <= stratum ? sizes[stratum - depth] : 0.0;
            }
        }
    }
    double total = 0.0;
    for (int stratum = 0; stratum <= steps; stratum++) {
        total += sizes[stratum];
    }
    return total;
}

static void choose_strata(DifferenceListing *listing, int limit)
{
    double within = count_within(&listing->space, 1);
    for (listing->strata = 1; listing->strata + 1 < MAX_OFFSETS; listing->strata++) {
        const double more = count_within(&listing->space, listing->strata + 1);
        listing->is_complete = more == within;
        if (listing->is_complete || (more - 1.0) / 2.0 > limit) {
            break;
        }
        within = more;
    }
    listing->count = (int)((within - 1.0) / 2.0);
}

static bool list_from(DifferenceLister *lister, int others, const CMatrix *d, int steps);

/* Lists the difference that adds this offset to the entry `others`, whose codeword is d and which
 * has `steps` steps. Then lists all that grow from it, in this coordinate or later ones. Returns
 * false to cancel. */
static bool list_branch(DifferenceLister *lister, int others, const CMatrix *d, int steps,
                        int coordinate, int offset)
{
    DifferenceListing *listing = lister->listing;
    const Offset *offsets = difference_tree(&listing->space, coordinate)->offsets;
    const int stratum = steps + offsets[offset].depth;
    const int entry = lister->filled++;
    assert(entry < listing->count);
    listing->entries[entry] = (ListedDifference){
        .share = (others >= 0 ? listing->entries[others].share : 2.0) * offsets[offset].share,
        .others = others,
        .offset = (uint16_t)offset,
        .coordinate = (uint8_t)coordinate,
        .is_in_last_stratum = stratum == listing->strata,
    };
    CMatrix grown;
    difference_step(&listing->space, d, coordinate, offsets[offset].value, &grown);
    if (stratum < listing->strata) {
        for (int k = offsets[offset].first_child; k != 0; k = offsets[k].next_sibling) {
            if (!list_branch(lister, others, d, steps, coordinate, k)) {
                return false;
            }
        }
        if (!list_from(lister, entry, &grown, stratum)) {
            return false;
        }
    }
    const Spectrum spectrum = spectrum_of(&grown);
    if (stratum == 1) {
        listing->step_energy = fmax(listing->step_energy, spectrum.coefficients[0]);
    }
    memcpy(&listing->coefficients[entry * listing->degree], spectrum.coefficients,
           (size_t)listing->degree * sizeof(double));
    return (entry + 1) % ENTRIES_BETWEEN_REPORTS != 0 ||
           progress_continue(lister->progress, PROGRESS_UNKNOWN);
}

/* Lists what the coordinates after the last of `others` can add to it. The first non-zero
 * coordinate takes only one of each pair of mirrored branches. */
static bool list_from(DifferenceLister *lister, int others, const CMatrix *d, int steps)
{
    const DifferenceListing *listing = lister->listing;
    const int first = others >= 0 ? listing->entries[others].coordinate + 1 : 0;
    for (int coordinate = first; coordinate < listing->space.coordinates; coordinate++) {
        const Offset *offsets = difference_tree(&listing->space, coordinate)->offsets;
        for (int k = offsets[0].first_child; k != 0; k = offsets[k].next_sibling) {
            if ((others >= 0 || k % 2 == 1) &&
                !list_branch(lister, others, d, steps, coordinate, k)) {
                return false;
            }
        }
    }
    return true;
}

static Status fill(DifferenceListing *listing, const Scheme *scheme, int limit,
                   const Progress *progress, Error *error)
{
    TRY(difference_space_build(&listing->space, scheme, error));
    choose_strata(listing, limit);
    listing->degree = min_int(scheme->code.nt, scheme->code.slots);
    listing->entries = calloc((size_t)listing->count, sizeof *listing->entries);
    listing->coefficients =
        calloc((size_t)listing->count, (size_t)listing->degree * sizeof(double));
    if (listing->entries == NULL || listing->coefficients == NULL) {
        return OUT_OF_MEMORY(error);
    }
    DifferenceLister lister = {.listing = listing, .progress = progress};
    const CMatrix zero = cmatrix_zero(scheme->code.nt, scheme->code.slots);
    if (!list_from(&lister, -1, &zero, 0)) {
        return CANCELLED(error);
    }
    assert(lister.filled == listing->count);
    return STATUS_OK;
}

Status listing_create(DifferenceListing **out, const Scheme *scheme, int limit,
                      const Progress *progress, Error *error)
{
    *out = calloc(1, sizeof **out);
    if (*out == NULL) {
        return OUT_OF_MEMORY(error);
    }
    const Status status = fill(*out, scheme, limit, progress, error);
    if (status != STATUS_OK) {
        listing_destroy(*out);
        *out = NULL;
    }
    return status;
}

void listing_destroy(DifferenceListing *listing)
{
    if (listing != NULL) {
        free(listing->entries);
        free(listing->coefficients);
        free(listing);
    }
}

SymbolDifference listing_difference(const DifferenceListing *listing, int entry)
{
    SymbolDifference delta = {{0}};
    for (; entry >= 0; entry = listing->entries[entry].others) {
        delta.offsets[listing->entries[entry].coordinate] = listing->entries[entry].offset;
    }
    return delta;
}
