/* R is the Cholesky factor of the Gram matrix of Heq's columns. A symbol's two rows of R come from
 * the Schur complement that the symbols before it leave, which depends on which those are and not
 * on their order. So the count of non-zeros is the length of a path through sets of symbols, and a
 * beam search looks for a short one. It works on one channel, and pattern_find has the last word.
 */
#include "src/link/best_order.h"

#include <stdlib.h>
#include <string.h>

#include "src/link/link.h"
#include "src/link/pattern.h"

/* A Gram matrix squares the condition number, so its zeros are rougher than those of QR. */
#define GRAM_TOLERANCE 1e-7

/* The beam is as wide as this many multiplications allow. */
#define BEAM_WORK 6e7

enum { WIDEST_BEAM = 256 };

/* The first symbols of an order. */
typedef struct {
    int places[MAX_SYMBOLS];
    IndexSet placed;
    int nonzeros; /* in their rows */
    int parent;   /* in the beam before */
} Prefix;

/* Prefixes of one length, the sparsest first, each with the Schur complement that it leaves. */
typedef struct {
    int count;
    Prefix *prefixes;
    double *complements; /* reals x reals each */
} PrefixBeam;

typedef struct {
    Coupling coupling;
    bool for_square_qam;
    Reordering shallowest;
    int reals;
    int width;
    double tolerance;
    PrefixBeam beams[2];
    Scheme reordered;
    RMatrix columns;
} SparseSearch;

static size_t complement_size(const SparseSearch *search)
{
    return (size_t)search->reals * (size_t)search->reals;
}

static double *complement_of(const SparseSearch *search, const PrefixBeam *beam, int index)
{
    return beam->complements + (size_t)index * complement_size(search);
}

/* Of the columns scaled to length 1, so that one tolerance serves every entry. */
static void fill_gram(SparseSearch *search, const Scheme *scheme, int nr, double *gram)
{
    const CMatrix channel = draw_gaussian((DrawAddress){0}, STREAM_PROBE, nr, scheme->code.nt);
    RMatrix *columns = &search->columns;
    rmatrix_from_columns(columns, &channel, scheme->rotated, scheme->reals);
    double lengths[MAX_REALS];
    for (int a = 0; a < search->reals; a++) {
        lengths[a] = rmatrix_column_norm(columns, a);
        for (int b = 0; b <= a; b++) {
            gram[a * search->reals + b] = gram[b * search->reals + a] =
                rmatrix_column_inner(columns, a, b) / (lengths[a] * lengths[b]);
        }
    }
}

/* Sets `rows` to the symbol's two rows of R, were it placed next, and counts their non-zeros. The
 * columns of symbols that are already placed are zero in the complement. */
static int next_rows(const SparseSearch *search, const double *complement, int symbol,
                     double rows[2][MAX_REALS])
{
    int nonzeros = 0;
    for (int part = 0; part < 2; part++) {
        const int column = 2 * symbol + part;
        double *row = rows[part];
        memcpy(row, complement + column * search->reals, (size_t)search->reals * sizeof *row);
        for (int k = 0; part == 1 && k < search->reals; k++) {
            row[k] -= rows[0][column] * rows[0][k];
        }
        const double scale = row[column] > search->tolerance ? 1.0 / sqrt(row[column]) : 0.0;
        for (int k = 0; k < search->reals; k++) {
            row[k] *= scale;
            nonzeros += fabs(row[k]) > search->tolerance;
        }
    }
    return nonzeros;
}

static void take_away(const SparseSearch *search, const double *before, int symbol, double *after)
{
    double rows[2][MAX_REALS] = {{0}};
    next_rows(search, before, symbol, rows);
    const int size = search->reals;
    for (int i = 0; i < size; i++) {
        for (int k = 0; k < size; k++) {
            after[i * size + k] =
                before[i * size + k] - rows[0][i] * rows[0][k] - rows[1][i] * rows[1][k];
        }
    }
    for (int i = 0; i < 2 * size; i++) {
        const int column = 2 * symbol + i % 2;
        after[i / 2 * size + column] = after[column * size + i / 2] = 0.0;
    }
}

/* Whether the order stays as shallow as the best, with the other symbols following as they do
 * there. That always holds for one of the ways to extend a prefix for which it held. */
static bool stays_shallow(const SparseSearch *search, Prefix *prefix, int length)
{
    for (int i = 0; i < search->reals / 2; i++) {
        if (!set_has(prefix->placed, search->shallowest.places[i])) {
            prefix->places[length++] = search->shallowest.places[i];
        }
    }
    return order_exponent(&search->coupling, search->for_square_qam, prefix->places) <=
           search->shallowest.exponent;
}

/* Among equally sparse prefixes, the first in a dictionary stays closest to the present order. */
static bool is_preferred(const Prefix *a, const Prefix *b)
{
    if (a->nonzeros != b->nonzeros) {
        return a->nonzeros < b->nonzeros;
    }
    int i = 0;
    while (i + 1 < set_size(a->placed) && a->places[i] == b->places[i]) {
        i++;
    }
    return a->places[i] < b->places[i];
}

/* The place in the beam that a prefix would take: that of one with the same symbols, or the last.
 * −1 if it is not preferred to what is there. */
static int place_to_take(const SparseSearch *search, const PrefixBeam *beam, const Prefix *prefix)
{
    int index = 0;
    while (index < min_int(beam->count, search->width - 1) &&
           !set_equals(beam->prefixes[index].placed, prefix->placed)) {
        index++;
    }
    return index == beam->count || is_preferred(prefix, &beam->prefixes[index]) ? index : -1;
}

static void extend_beam(const SparseSearch *search, const PrefixBeam *from, int length,
                        PrefixBeam *to)
{
    to->count = 0;
    for (int parent = 0; parent < from->count; parent++) {
        IndexSet rest = set_without(set_range(0, search->reals / 2), from->prefixes[parent].placed);
        while (!set_is_empty(rest)) {
            double rows[2][MAX_REALS];
            Prefix prefix = from->prefixes[parent];
            const int symbol = prefix.places[length] = set_take_first(&rest);
            set_add(&prefix.placed, symbol);
            prefix.nonzeros += next_rows(search, complement_of(search, from, parent), symbol, rows);
            prefix.parent = parent;
            int index = place_to_take(search, to, &prefix);
            if (index < 0 || !stays_shallow(search, &prefix, length + 1)) {
                continue;
            }
            to->count += index == to->count;
            for (; index > 0 && is_preferred(&prefix, &to->prefixes[index - 1]); index--) {
                to->prefixes[index] = to->prefixes[index - 1];
            }
            to->prefixes[index] = prefix;
        }
    }
    for (int i = 0; i < to->count; i++) {
        take_away(search, complement_of(search, from, to->prefixes[i].parent),
                  to->prefixes[i].places[length], complement_of(search, to, i));
    }
}

/* Replaces *best if these places give a smaller exponent, or the same with fewer non-zeros. */
static void consider(SparseSearch *search, const Scheme *scheme, int nr, double tolerance,
                     const int *places, BestOrder *best)
{
    BestOrder rival = {
        .exponent = order_exponent(&search->coupling, search->for_square_qam, places),
        .proven = search->shallowest.proven,
    };
    scheme_reorder(&search->reordered, scheme, places);
    memcpy(rival.order, search->reordered.order, sizeof rival.order);
    Pattern pattern;
    pattern_find(&pattern, &search->reordered, nr, tolerance);
    rival.nonzeros = pattern_nonzeros(&pattern);
    if (rival.exponent < best->exponent ||
        (rival.exponent == best->exponent && rival.nonzeros < best->nonzeros)) {
        *best = rival;
    }
}

static Status search_orders(SparseSearch *search, const Scheme *scheme, int nr, double tolerance,
                            const Progress *progress, BestOrder *out, Error *error)
{
    const int symbols = scheme->code.symbols;
    coupling_of_columns(&search->coupling, scheme, tolerance);
    search->for_square_qam = constellation_is_square(&scheme->constellation);
    TRY(order_least_depth(&search->coupling, search->for_square_qam, progress, &search->shallowest,
                          error));

    fill_gram(search, scheme, nr, search->beams[0].complements);
    search->beams[0].count = 1;
    for (int length = 0; length < symbols; length++) {
        if (!progress_continue(progress, (double)length / symbols)) {
            return CANCELLED(error);
        }
        extend_beam(search, &search->beams[length % 2], length, &search->beams[1 - length % 2]);
    }

    int unchanged[MAX_SYMBOLS];
    for (int i = 0; i < MAX_SYMBOLS; i++) {
        unchanged[i] = i;
    }
    *out = (BestOrder){.exponent = INFINITY};
    consider(search, scheme, nr, tolerance, unchanged, out);
    consider(search, scheme, nr, tolerance, search->beams[symbols % 2].prefixes[0].places, out);
    return STATUS_OK;
}

Status best_order_find(const Scheme *scheme, int nr, double tolerance, const Progress *progress,
                       BestOrder *out, Error *error)
{
    SparseSearch *search = calloc(1, sizeof *search);
    if (search == NULL) {
        return OUT_OF_MEMORY(error);
    }
    search->reals = scheme->reals;
    search->width = (int)fmin(WIDEST_BEAM, BEAM_WORK / pow(scheme->reals, 3.0));
    search->tolerance = fmax(tolerance, GRAM_TOLERANCE);
    bool has_room = true;
    for (PrefixBeam *beam = search->beams; beam < search->beams + 2; beam++) {
        beam->prefixes = calloc((size_t)search->width, sizeof *beam->prefixes);
        beam->complements = calloc((size_t)search->width * complement_size(search), sizeof(double));
        has_room = has_room && beam->prefixes != NULL && beam->complements != NULL;
    }
    Status status = STATUS_OK;
    if (has_room) {
        status = search_orders(search, scheme, nr, tolerance, progress, out, error);
    } else {
        status = OUT_OF_MEMORY(error);
    }
    for (PrefixBeam *beam = search->beams; beam < search->beams + 2; beam++) {
        free(beam->prefixes);
        free(beam->complements);
    }
    free(search);
    return status;
}
