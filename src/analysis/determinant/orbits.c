#include "src/analysis/determinant/orbits.h"

#include <gsl/gsl_pow_int.h>
#include <stdlib.h>

enum {
    MOST_ORBITS = 1 << 19,
    ORBITS_PER_REPORT = 4096,
};

/* Words are numbered outwards from the word of zeros, and a word and its negative alike. */
typedef struct {
    Orbits *orbits;
    const BlockForm *form;
    const Symmetries *symmetries;
    Half half;
    int middle; /* the word of zeros, with its letters read as digits */
    uint32_t listed;
    uint8_t *seen; /* a bit for each number */
} OrbitLister;

static int number_of(const OrbitLister *lister, HalfWord word)
{
    int digits = 0;
    for (int k = HALF_SYMBOLS - 1; k >= 0; k--) {
        digits = digits * lister->form->alphabet->size + word.letters[k];
    }
    return abs(digits - lister->middle);
}

static HalfWord word_numbered(const OrbitLister *lister, int number)
{
    const int base = lister->form->alphabet->size;
    HalfWord word;
    int digits = lister->middle + number;
    for (int k = 0; k < HALF_SYMBOLS; k++, digits /= base) {
        word.letters[k] = (uint8_t)(digits % base);
    }
    return word;
}

static bool is_seen(const OrbitLister *lister, int number)
{
    return (lister->seen[number / 8] >> (number % 8) & 1) != 0;
}

static void list_orbit(OrbitLister *lister, HalfWord word)
{
    Orbits *orbits = lister->orbits;
    const uint32_t first = lister->listed;
    for (int index = 0; index < lister->symmetries->count; index++) {
        const HalfWord image = symmetry_apply(lister->symmetries, index, lister->half, word);
        const int number = number_of(lister, image);
        if (!is_seen(lister, number)) {
            lister->seen[number / 8] |= (uint8_t)(1U << (number % 8));
            orbits->words[lister->listed++] = image;
        }
    }
    const Blocks blocks = blocks_of(lister->form, lister->half, word);
    orbits->at[orbits->count++] = (Orbit){blocks_product(&blocks), first, lister->listed - first};
}

static int compare_orbits(const void *left, const void *right)
{
    const Orbit *a = left;
    const Orbit *b = right;
    const double order =
        a->product != b->product ? a->product - b->product : (double)a->first - b->first;
    return (order > 0.0) - (order < 0.0);
}

static Status list_all(OrbitLister *lister, const Progress *progress, Error *error)
{
    Orbits *orbits = lister->orbits;
    if (orbits->at == NULL || orbits->words == NULL || lister->seen == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (int number = 0; number <= lister->middle; number++) {
        if (is_seen(lister, number)) {
            continue;
        }
        if (orbits->count == MOST_ORBITS) {
            return FAIL(error, STATUS_TOO_LARGE, "the blocks have too few symmetries");
        }
        if (orbits->count % ORBITS_PER_REPORT == 0 && !progress_continue(progress, 0.0)) {
            return CANCELLED(error);
        }
        list_orbit(lister, word_numbered(lister, number));
    }
    qsort(orbits->at, orbits->count, sizeof(Orbit), compare_orbits);
    return STATUS_OK;
}

Status orbits_list(Orbits *orbits, const BlockForm *form, const Symmetries *symmetries, Half half,
                   const Progress *progress, Error *error)
{
    const size_t middle = (size_t)gsl_pow_int(form->alphabet->size, HALF_SYMBOLS) / 2;
    *orbits = (Orbits){
        .at = calloc(MOST_ORBITS, sizeof(Orbit)),
        .words = calloc(middle + 1, sizeof(HalfWord)),
    };
    OrbitLister lister = {
        .orbits = orbits,
        .form = form,
        .symmetries = symmetries,
        .half = half,
        .middle = (int)middle,
        .seen = calloc(middle / 8 + 1, 1),
    };
    const Status status = list_all(&lister, progress, error);
    free(lister.seen);
    return status;
}

void orbits_release(Orbits *orbits)
{
    free(orbits->at);
    free(orbits->words);
}

size_t orbits_below(const Orbits *orbits, double product)
{
    size_t low = 0;
    size_t high = orbits->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (orbits->at[middle].product < product) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
