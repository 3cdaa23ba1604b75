/* The search goes in stages, each of one weight. Small determinants come mostly from steps between
 * neighbouring points, so the differences that have only such short letters get stages of their
 * own, which run ahead of the rest in a large constellation. */
#include "src/analysis/determinant/low_weight.h"

#include <stdlib.h>

/* A letter is short up to this many times the least energy: a diagonal step of QAM, and rounding.
 */
#define SHORT_ENERGY 2.001

/* Doubles count exactly up to here. */
#define MOST_TRIES 0x1p52

enum { TASK_SIZE = 2048, HEAVIEST_LETTER = 2 };

typedef enum { SHORT_LETTERS, ALL_LETTERS, REACH_COUNT } Reach;

typedef struct {
    const Problem *problem;
    /* The positive letters of each weight, with the short ones first. */
    uint16_t letters[HEAVIEST_LETTER + 1][MAX_POINTS * MAX_POINTS / 2];
    int counts[REACH_COUNT][HEAVIEST_LETTER + 1];
    /* [reach][k][w]: in how many ways symbols k and later can have weight w between them. */
    double ways[REACH_COUNT][MAX_SYMBOLS + 1][MAX_REALS + 2];
} Lexicon;

/* The first `size` differences of one weight, counting Δ and −Δ as one. */
typedef struct {
    const Lexicon *lexicon;
    Reach reach;
    int weight;
    double size;
} LowWeightStage;

/* A walk over some consecutive differences of a stage. */
typedef struct {
    const LowWeightStage *stage;
    double to_skip;
    double to_visit;
    Difference difference;
    MinimumRecord *record;
    double limit;
} Walk;

static void sort_letters(Lexicon *lexicon)
{
    const Alphabet *alphabet = &lexicon->problem->alphabet;
    double least = INFINITY;
    for (int letter = alphabet->zero + 1; letter < alphabet->size; letter++) {
        least = fmin(least, squared_magnitude(alphabet->values[letter]));
    }
    int found[HEAVIEST_LETTER + 1] = {0};
    for (Reach reach = 0; reach < REACH_COUNT; reach++) {
        for (int letter = alphabet->zero + 1; letter < alphabet->size; letter++) {
            const bool is_short =
                squared_magnitude(alphabet->values[letter]) <= SHORT_ENERGY * least;
            const int weight = alphabet_weight(alphabet, letter);
            if (is_short == (reach == SHORT_LETTERS)) {
                lexicon->letters[weight][found[weight]++] = (uint16_t)letter;
            }
        }
        for (int weight = 1; weight <= HEAVIEST_LETTER; weight++) {
            lexicon->counts[reach][weight] = found[weight];
        }
    }
}

static void count_ways(Lexicon *lexicon, Reach reach)
{
    const int symbols = lexicon->problem->symbols;
    lexicon->ways[reach][symbols][0] = 1.0;
    for (int k = symbols - 1; k >= 0; k--) {
        const double *later = lexicon->ways[reach][k + 1];
        for (int total = 0; total <= 2 * symbols; total++) {
            double ways = later[total];
            for (int weight = 1; weight <= min_int(total, HEAVIEST_LETTER); weight++) {
                ways += 2.0 * lexicon->counts[reach][weight] * later[total - weight];
            }
            lexicon->ways[reach][k][total] = ways;
        }
    }
}

static void try_difference(Walk *walk, Packed *screen)
{
    const Problem *problem = walk->stage->lexicon->problem;
    walk->record->searched += 2;
    if (packed_energy(packed_determinant(screen, problem->side)) <= walk->limit * walk->limit) {
        record_offer(walk->record, problem, &walk->difference, 2);
        walk->limit = record_limit(walk->record, problem);
    }
}

/* What the symbols chosen so far add up to. */
typedef struct {
    Packed screen;
    int weight_left;
    bool is_new; /* the stages of short letters do not cover it */
} PartialDifference;

static void extend(Walk *walk, const PartialDifference *prefix, int first_symbol);

/* Gives a symbol each letter of one weight in turn. The first non-zero symbol stays positive. */
static void choose_letter(Walk *walk, const PartialDifference *prefix, int symbol, int weight)
{
    const LowWeightStage *stage = walk->stage;
    const Lexicon *lexicon = stage->lexicon;
    const Problem *problem = lexicon->problem;
    const int negatives = prefix->weight_left < stage->weight;
    const int choices = lexicon->counts[stage->reach][weight] << negatives;
    const double each = lexicon->ways[stage->reach][symbol + 1][prefix->weight_left - weight];
    if (walk->to_skip >= each * choices) {
        walk->to_skip -= each * choices;
        return;
    }
    const int first = walk->to_skip > 0.0 ? (int)(walk->to_skip / each) : 0;
    walk->to_skip -= first * each;

    PartialDifference longer;
    longer.weight_left = prefix->weight_left - weight;
    for (int choice = first; choice < choices && walk->to_visit > 0.0; choice++) {
        const int place = choice >> negatives;
        const uint16_t positive = lexicon->letters[weight][place];
        const uint16_t letter =
            choice & negatives ? alphabet_negative(&problem->alphabet, positive) : positive;
        walk->difference.letters[symbol] = letter;
        longer.is_new = prefix->is_new || place >= lexicon->counts[SHORT_LETTERS][weight];
        packed_add_symbol(&longer.screen, &prefix->screen, &problem->screens[2 * symbol],
                          problem->alphabet.values[letter], problem->side * problem->side);
        if (longer.weight_left > 0) {
            extend(walk, &longer, symbol + 1);
            continue;
        }
        walk->to_visit--;
        if (longer.is_new) {
            try_difference(walk, &longer.screen);
        }
    }
    walk->difference.letters[symbol] = (uint16_t)problem->alphabet.zero;
}

/* Chooses the next non-zero symbol. */
static void extend(Walk *walk, const PartialDifference *prefix, int first_symbol)
{
    const int symbols = walk->stage->lexicon->problem->symbols;
    for (int symbol = first_symbol; symbol < symbols && walk->to_visit > 0.0; symbol++) {
        for (int weight = 1; weight <= min_int(prefix->weight_left, HEAVIEST_LETTER); weight++) {
            choose_letter(walk, prefix, symbol, weight);
        }
    }
}

static void run_task(const void *context, uint64_t task, void *workspace, MinimumRecord *record)
{
    (void)workspace;
    const LowWeightStage *stage = context;
    const Problem *problem = stage->lexicon->problem;
    const double first = (double)task * TASK_SIZE;
    Walk walk = {
        .stage = stage,
        .to_skip = first,
        .to_visit = fmin(TASK_SIZE, stage->size - first),
        .difference = alphabet_no_difference(&problem->alphabet),
        .record = record,
        .limit = record_limit(record, problem),
    };
    const PartialDifference empty = {.weight_left = stage->weight,
                                     .is_new = stage->reach == SHORT_LETTERS};
    extend(&walk, &empty, 0);
}

/* The stage that follows the weights done so far: the smaller of the two that could. */
static LowWeightStage next_stage(const Lexicon *lexicon, const int done[REACH_COUNT])
{
    const double of_short = lexicon->ways[SHORT_LETTERS][0][done[SHORT_LETTERS] + 1];
    const double of_all = lexicon->ways[ALL_LETTERS][0][done[ALL_LETTERS] + 1];
    const bool short_is_due = done[SHORT_LETTERS] == done[ALL_LETTERS];
    const bool short_is_left = done[SHORT_LETTERS] < 2 * lexicon->problem->symbols;
    const bool all_adds_none = of_all == lexicon->ways[SHORT_LETTERS][0][done[ALL_LETTERS] + 1];
    if (short_is_due || (short_is_left && !all_adds_none && of_short <= of_all)) {
        return (LowWeightStage){lexicon, SHORT_LETTERS, done[SHORT_LETTERS] + 1, of_short / 2.0};
    }
    return (LowWeightStage){lexicon, ALL_LETTERS, done[ALL_LETTERS] + 1,
                            all_adds_none ? 0.0 : of_all / 2.0};
}

/* Trying one difference here takes as long as this many in a full search. A code that is not
 * square has a looser screen, and more of its differences are measured. */
static double cost_of_a_try(const Problem *problem)
{
    const int side = problem->side;
    const double screening = packed_determinant_cost(side);
    return side == problem->cols ? screening : screening + 3.0 * side * problem->cols;
}

/* With nt > T the determinant is 0 from the start, and only a lower rank is news. */
static bool is_settled(const Search *search)
{
    const Problem *problem = search->problem;
    const int rank = search->record.best.rank;
    return rank < problem->side || (problem->transposed && rank == 1);
}

static Status run_stages(Search *search, const Lexicon *lexicon, double tries,
                         int done[REACH_COUNT], Error *error)
{
    double tried = 0.0;
    while (tried < tries && done[ALL_LETTERS] < 2 * search->problem->symbols) {
        LowWeightStage stage = next_stage(lexicon, done);
        if (stage.size > 0.0 && is_settled(search)) {
            break;
        }
        done[stage.reach] += stage.size <= tries - tried;
        stage.size = fmin(stage.size, tries - tried);
        const Tasks tasks = {
            .run = run_task,
            .context = &stage,
            .count = (uint64_t)ceil(stage.size / TASK_SIZE),
            .done_before = tried / tries,
            .done_after = (tried + stage.size) / tries,
        };
        TRY(search_run(search, &tasks, error));
        tried += stage.size;
    }
    return STATUS_OK;
}

Status low_weight_search(Search *search, uint64_t budget, int *complete_weight, Error *error)
{
    Lexicon *lexicon = calloc(1, sizeof *lexicon);
    if (lexicon == NULL) {
        return OUT_OF_MEMORY(error);
    }
    lexicon->problem = search->problem;
    sort_letters(lexicon);
    count_ways(lexicon, SHORT_LETTERS);
    count_ways(lexicon, ALL_LETTERS);

    const double tries = floor((double)budget / cost_of_a_try(search->problem));
    int done[REACH_COUNT] = {0};
    search->record = record_empty();
    const Status status =
        run_stages(search, lexicon, fmax(1.0, fmin(tries, MOST_TRIES)), done, error);
    *complete_weight = done[ALL_LETTERS];
    free(lexicon);
    return status;
}
