/* A symmetry takes any difference to one whose off-diagonal half leads its orbit. So every diagonal
 * word meets one word of each off-diagonal orbit, and the pair stands for that whole orbit. */
#include "src/analysis/determinant/block_search.h"

#include <float.h>
#include <stdlib.h>

#include "src/analysis/determinant/orbits.h"

/* Pairs are screened in single precision, which is at worst this fraction of p + q out. */
#define SCREEN_ROUNDING (64.0 * FLT_EPSILON)

enum { QUAD_LANES = 4, QUADS = 4, BATCH_SIZE = QUADS * QUAD_LANES };

typedef float Quad __attribute__((vector_size(QUAD_LANES * sizeof(float))));
typedef int32_t QuadMask __attribute__((vector_size(sizeof(Quad))));

/* The blocks of the word that leads an off-diagonal orbit. */
typedef struct {
    Quad b;
    Quad c;
} Leader;

typedef struct {
    const Problem *problem;
    const BlockForm *form;
    Orbits halves[HALF_COUNT];
    Leader *leaders;
} Pairing;

/* Some words of one diagonal orbit, a lane for each: 2r = Σ forms[i][k]·C[i]·B[k]. */
typedef struct {
    const Orbit *orbit;
    const HalfWord *words;
    int count;
    Quad forms[QUATERNION_PARTS][QUATERNION_PARTS][QUADS];
} Batch;

typedef struct {
    size_t first;
    size_t end;
} WordRange;

/* Allows for weights that are only within BLOCK_TOLERANCE of the form. */
static double volume_limit(const Pairing *pairing, const MinimumRecord *record)
{
    const Problem *problem = pairing->problem;
    return record_limit(record, problem) + 1e3 * BLOCK_TOLERANCE * problem->greatest_volume;
}

/* The off-diagonal orbits whose products are near enough to this one's. */
static WordRange partners_of(const Pairing *pairing, const Orbit *orbit,
                             const MinimumRecord *record)
{
    const double gap =
        volume_limit(pairing, record) / fmax(fabs(cimag(pairing->form->turn)), DBL_MIN);
    const Orbits *others = &pairing->halves[OFF_DIAGONAL];
    return (WordRange){orbits_below(others, orbit->product - gap),
                       orbits_below(others, orbit->product + gap)};
}

/* With units e, r is the sum of C[i]·B[k]·⟨D·ē_k, e_i·Ā⟩. Spare lanes repeat the last word. */
static void fill_batch(Batch *batch, const BlockForm *form)
{
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const Blocks blocks =
            blocks_of(form, DIAGONAL, batch->words[min_int(lane, batch->count - 1)]);
        Quaternion from_a[QUATERNION_PARTS];
        Quaternion from_d[QUATERNION_PARTS];
        for (int part = 0; part < QUATERNION_PARTS; part++) {
            const Quaternion unit = quaternion_unit(part, 1.0);
            from_a[part] = quaternion_product(unit, quaternion_conjugate(blocks.rows[0]));
            from_d[part] = quaternion_product(blocks.rows[1], quaternion_conjugate(unit));
        }
        for (int i = 0; i < QUATERNION_PARTS; i++) {
            for (int k = 0; k < QUATERNION_PARTS; k++) {
                batch->forms[i][k][lane / QUAD_LANES][lane % QUAD_LANES] =
                    (float)(2.0 * quaternion_inner(from_d[k], from_a[i]));
            }
        }
    }
}

/* An orbit lists one of each word and its negative, but the word of zeros is its own. */
static uint64_t signs_of(const Orbit *orbit)
{
    return orbit->first == 0 ? 1 : 2;
}

static void offer(const Pairing *pairing, const Batch *batch, int lane, const Orbit *partner,
                  MinimumRecord *record)
{
    if (batch->orbit->first == 0 && partner->first == 0) {
        return;
    }
    const HalfWord words[HALF_COUNT] = {batch->words[lane],
                                        pairing->halves[OFF_DIAGONAL].words[partner->first]};
    Difference difference = {{0}};
    for (Half half = 0; half < HALF_COUNT; half++) {
        for (int k = 0; k < HALF_SYMBOLS; k++) {
            difference.letters[pairing->form->symbols[half][k]] = words[half].letters[k];
        }
    }
    record_offer(record, pairing->problem, &difference,
                 signs_of(batch->orbit) * signs_of(partner) * partner->count);
}

/* Marks the lanes in which (2r − centre)² ≤ room, and tells whether there are any. */
static inline bool screen(const Batch *batch, const Leader *leader, float centre, float room,
                          QuadMask passed[QUADS])
{
    const Quad b = leader->b;
    const Quad c = leader->c;
    QuadMask any = {0};
    for (int quad = 0; quad < QUADS; quad++) {
        Quad rows[QUATERNION_PARTS];
#pragma GCC unroll 4
        for (int i = 0; i < QUATERNION_PARTS; i++) {
            const Quad(*form)[QUADS] = batch->forms[i];
            rows[i] = (form[0][quad] * b[0] + form[1][quad] * b[1]) +
                      (form[2][quad] * b[2] + form[3][quad] * b[3]);
        }
        const Quad gap =
            (rows[0] * c[0] + rows[1] * c[1]) + (rows[2] * c[2] + rows[3] * c[3]) - centre;
        passed[quad] = gap * gap <= room;
        any |= passed[quad];
    }
    return (any[0] | any[1] | any[2] | any[3]) != 0;
}

static void pair_batch(const Pairing *pairing, const Batch *batch, WordRange partners,
                       MinimumRecord *record)
{
    const double p = batch->orbit->product;
    const double complex turn = pairing->form->turn;
    double limit = volume_limit(pairing, record);
    for (size_t index = partners.first; index < partners.end; index++) {
        const Orbit *partner = &pairing->halves[OFF_DIAGONAL].at[index];
        const double q = partner->product;
        const double reach = limit * (1.0 + SCREEN_ROUNDING) + SCREEN_ROUNDING * (p + q);
        const double spent = (p - q) * cimag(turn);
        QuadMask passed[QUADS];
        if (!screen(batch, &pairing->leaders[index], (float)((p + q) * creal(turn)),
                    (float)(reach * reach - spent * spent), passed)) {
            continue;
        }
        for (int lane = 0; lane < batch->count; lane++) {
            if (passed[lane / QUAD_LANES][lane % QUAD_LANES] != 0) {
                offer(pairing, batch, lane, partner, record);
            }
        }
        limit = volume_limit(pairing, record);
    }
}

static void run_task(const void *context, uint64_t task, void *workspace, MinimumRecord *record)
{
    (void)workspace;
    const Pairing *pairing = context;
    const Orbit *orbit = &pairing->halves[DIAGONAL].at[task];
    const WordRange partners = partners_of(pairing, orbit, record);
    for (uint32_t done = 0; done < orbit->count && partners.first < partners.end;
         done += BATCH_SIZE) {
        Batch batch = {
            .orbit = orbit,
            .words = &pairing->halves[DIAGONAL].words[orbit->first + done],
            .count = min_int((int)(orbit->count - done), BATCH_SIZE),
        };
        fill_batch(&batch, pairing->form);
        pair_batch(pairing, &batch, partners, record);
    }
}

/* Counts spare lanes too, since they take as long. */
static double count_pairs(const Pairing *pairing, const MinimumRecord *record)
{
    double pairs = 0.0;
    for (size_t index = 0; index < pairing->halves[DIAGONAL].count; index++) {
        const Orbit *orbit = &pairing->halves[DIAGONAL].at[index];
        const WordRange partners = partners_of(pairing, orbit, record);
        const double lanes = BATCH_SIZE * ceil((double)orbit->count / BATCH_SIZE);
        pairs += lanes * (double)(partners.end - partners.first);
    }
    return pairs;
}

static Status find_leaders(Pairing *pairing, Error *error)
{
    const Orbits *orbits = &pairing->halves[OFF_DIAGONAL];
    pairing->leaders = calloc(orbits->count, sizeof(Leader));
    if (pairing->leaders == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (size_t index = 0; index < orbits->count; index++) {
        const HalfWord word = orbits->words[orbits->at[index].first];
        const Blocks blocks = blocks_of(pairing->form, OFF_DIAGONAL, word);
        for (int part = 0; part < QUATERNION_PARTS; part++) {
            pairing->leaders[index].b[part] = (float)blocks.rows[0].at[part];
            pairing->leaders[index].c[part] = (float)blocks.rows[1].at[part];
        }
    }
    return STATUS_OK;
}

static Status pair_halves(Pairing *pairing, Search *search, double most_pairs, Error *error)
{
    Symmetries symmetries;
    symmetries_find(&symmetries, pairing->form);
    for (Half half = 0; half < HALF_COUNT; half++) {
        TRY(orbits_list(&pairing->halves[half], pairing->form, &symmetries, half, search->progress,
                        error));
    }
    const double pairs = count_pairs(pairing, &search->record);
    if (pairs > most_pairs) {
        return FAIL(error, STATUS_TOO_LARGE, "the blocks leave %.3g pairs to screen", pairs);
    }
    TRY(find_leaders(pairing, error));
    const Tasks tasks = {
        .run = run_task,
        .context = pairing,
        .count = pairing->halves[DIAGONAL].count,
        .done_after = 1.0,
    };
    return search_count(search, &tasks, error);
}

Status block_search(Search *search, const BlockForm *form, double most_pairs, Error *error)
{
    Pairing pairing = {.problem = search->problem, .form = form};
    const Status status = pair_halves(&pairing, search, most_pairs, error);
    free(pairing.leaders);
    for (Half half = 0; half < HALF_COUNT; half++) {
        orbits_release(&pairing.halves[half]);
    }
    return status;
}
