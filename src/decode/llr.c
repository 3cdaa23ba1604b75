/* One side of every ratio is the ML codeword. The other is the bit's counter-hypothesis: the
 * nearest codeword that has the bit the other way.
 *
 * They are found by repeated tree search, once for each bit. The bit's symbol is moved to the root
 * of the tree, and may take only the points that contradict the ML bit, so the price of the
 * contradiction shows at once. Every leaf is offered to all the bits, which leaves the later
 * searches a small radius to start from. */
#include "src/decode/llr.h"

#include <assert.h>
#include <string.h>

#include "src/decode/pages.h"
#include "src/decode/problem.h"
#include "src/decode/sphere.h"

typedef struct {
    const Observation *observation;
    SoftDecision *out;
    Scheme scheme;                            /* reordered for the symbol in hand */
    double counter_metric[MAX_CODEWORD_BITS]; /* the least so far */
    LevelTable table;
    DecodingProblem problem;
    TreeSearch search;
} SoftSearch;

static unsigned bit_of(const Constellation *constellation, int point, int bit)
{
    return ((unsigned)constellation->labels[point] >> (constellation->bits - 1 - bit)) & 1U;
}

/* Keeps a codeword's metric for every bit in which it is the best counter-hypothesis so far. */
static void offer(SoftSearch *soft, const uint8_t *points)
{
    const Constellation *constellation = &soft->scheme.constellation;
    const double metric = link_metric(&soft->scheme, soft->observation, points);
    for (int index = 0; index < soft->out->count; index++) {
        const int symbol = index / constellation->bits;
        const int bit = index % constellation->bits;
        if (bit_of(constellation, points[symbol], bit) !=
            bit_of(constellation, soft->out->decision.points[symbol], bit)) {
            soft->counter_metric[index] = fmin(soft->counter_metric[index], metric);
        }
    }
}

/* The search starts at the last column, so the symbol there is at the root of the tree. */
static void put_at_root(Scheme *reordered, const Scheme *scheme, int place)
{
    const int last = scheme->code.symbols - 1;
    *reordered = *scheme;
    reordered->order[place] = scheme->order[last];
    reordered->order[last] = scheme->order[place];
    memcpy(&reordered->rotated[2 * place], &scheme->rotated[2 * last], 2 * sizeof(CMatrix));
    memcpy(&reordered->rotated[2 * last], &scheme->rotated[2 * place], 2 * sizeof(CMatrix));
}

/* Finds the counter-hypothesis of one bit of the symbol at the root. */
static bool contradict(SoftSearch *soft, int symbol, int bit, const Progress *progress)
{
    const Constellation *constellation = &soft->scheme.constellation;
    const unsigned decided = bit_of(constellation, soft->out->decision.points[symbol], bit);
    bool contradicts[MAX_POINTS];
    for (int point = 0; point < constellation->size; point++) {
        contradicts[point] = bit_of(constellation, point, bit) != decided;
    }
    LevelTable root;
    level_table_build(&root, constellation, contradicts);

    const int index = symbol * constellation->bits + bit;
    const System *system = problem_system(&soft->problem);
    TreeSearch *search = &soft->search;
    search_start(search, system, NULL, progress);
    const double radius =
        search_radius_of(soft->counter_metric[index] - system->offset, system->floors);
    search->radius = radius;
    if (!sphere_search(&root, &soft->table, search)) {
        return false;
    }
    soft->out->nodes += search->nodes;
    if (search->radius < radius) {
        uint8_t points[MAX_SYMBOLS];
        search_points_of(&soft->scheme, search->best, points);
        offer(soft, points);
    }
    /* Among codewords that tie, rounding may put the counter-hypothesis a little nearer. */
    const double excess = fmax(soft->counter_metric[index] - soft->out->decision.metric, 0.0);
    soft->out->llrs[index] = decided == 0 ? excess : 0.0 - excess;
    return true;
}

static Status search_symbol(SoftSearch *soft, const Scheme *scheme, int place,
                            const Progress *progress, Error *error)
{
    put_at_root(&soft->scheme, scheme, place);
    TRY(problem_pose(&soft->problem, NEEDS_BOUNDS, &soft->scheme, soft->observation, error));

    /* Changing this symbol alone gives each of its bits a finite radius. */
    const int symbol = scheme->order[place];
    uint8_t points[MAX_SYMBOLS];
    memcpy(points, soft->out->decision.points, sizeof points);
    for (int point = 0; point < scheme->constellation.size; point++) {
        points[symbol] = (uint8_t)point;
        offer(soft, points);
    }
    for (int bit = 0; bit < scheme->constellation.bits; bit++) {
        if (!contradict(soft, symbol, bit, progress)) {
            return CANCELLED(error);
        }
    }
    return STATUS_OK;
}

static Status decide(const Scheme *scheme, const Observation *observation, const Progress *progress,
                     Decision *decision, Error *error)
{
    Decoder *decoder = NULL;
    TRY(decoder_create(&decoder, decoder_type_named("fast"), NULL, scheme,
                       observation->channel.rows, error));
    const Status status = decoder_run(decoder, observation, NULL, progress, decision, error);
    decoder_destroy(decoder);
    return status;
}

Status llr_compute(const Scheme *scheme, const Observation *observation, const Progress *progress,
                   SoftDecision *out, Error *error)
{
    *out = (SoftDecision){.count = scheme->code.symbols * scheme->constellation.bits};
    assert(out->count <= MAX_CODEWORD_BITS);
    TRY(decide(scheme, observation, progress, &out->decision, error));
    SoftSearch *soft = pages_allocate(sizeof *soft);
    if (soft == NULL) {
        return OUT_OF_MEMORY(error);
    }
    soft->observation = observation;
    soft->out = out;
    level_table_build(&soft->table, &scheme->constellation, NULL);
    for (int index = 0; index < out->count; index++) {
        soft->counter_metric[index] = INFINITY;
    }
    Status status = STATUS_OK;
    for (int place = 0; place < scheme->code.symbols && status == STATUS_OK; place++) {
        status = search_symbol(soft, scheme, place, progress, error);
    }
    pages_free(soft);
    return status;
}
