/* The working of a step is derived apart from the decoder, so each checks the other. */
#include <stdlib.h>

#include "src/trace/working.h"
#include "tests/decode/cases.h"

#define ROUNDING 1e-8

enum { STEPS = IS_SANITIZED ? 40 : 150 };

static const char *const TRACERS[] = {"fast", "conditional", "sphere"};

static const struct {
    const char *code;
    int layers;
    int nr;
    const char *constellation;
    uint64_t shuffle;
    double snr_db;
    bool is_tightened;
} CASES[] = {
    {"clifford", 2, 2, "4qam", 0, 6.0, false},    {"clifford", 2, 3, "4qam", 5, 6.0, false},
    {"clifford", 2, 2, "16qam", 0, -12.0, true},  {"clifford", 2, 2, "8psk", 0, -12.0, true},
    {"clifford", 1, 1, "32qam", 0, 12.0, false},  {"clifford", 3, 3, "bpsk", 0, 0.0, false},
    {"clifford", 2, 1, "4qam", 0, 6.0, false},    {"perfect", 2, 2, "4qam", 0, 6.0, false},
    {"perfect", 2, 2, "16qam", 0, 20.0, false},   {"east", 2, 2, "irregular", 0, 6.0, false},
    {"golden", 2, 1, "8qam", 0, 12.0, false},     {"alamouti", 1, 2, "64qam", 0, 6.0, false},
    {"qostbc", 1, 1, "32qam", 0, 20.0, false},    {"clifford-8", 1, 1, "16qam", 0, 30.0, false},
    {"clifford-8", 8, 8, "4qam", 0, 30.0, false},
};

static bool agree(double a, double b)
{
    return fabs(a - b) < ROUNDING * (1.0 + fabs(a));
}

static void check_score(const Trace *trace, const Working *working, const Event *event,
                        Rivals *rivals)
{
    double bound = working->bound_before;
    for (int group = 0; group < working->group_count; group++) {
        working_rivals(rivals, trace, working, working->groups[group]);
        bound += rivals->at[0].score;
    }
    ck_assert(agree(bound, event->bound));
}

static void check_choice(const Trace *trace, const Working *working, const Event *event,
                         Rivals *rivals)
{
    Candidate taken;
    working_taken(&taken, trace, working);
    working_rivals(rivals, trace, working, event->columns);
    double cost = 0.0;
    for (int row = 0; row < MAX_REALS; row++) {
        if (set_has(event->columns, row)) {
            const double image = working_image(trace, event->columns, row, taken.x);
            cost += pow(working->targets[row] - image, 2);
        }
    }
    int listed = 0;
    for (int k = 0; k < rivals->count; k++) {
        listed += candidate_is(&rivals->at[k], event->columns, taken.x);
    }
    const double counted = working->follows_score ? rivals->at[0].score : 0.0;
    ck_assert(agree(working->distance_before + cost + taken.penalty, event->distance));
    ck_assert(agree(working->bound_before + taken.score - counted, event->bound));
    /* A search takes candidates cheapest first, so it also vouches for the rivals' scores. */
    ck_assert(listed == 1 && agree(cost, taken.cost) &&
              (event->kind == EVENT_FIX || agree(rivals->at[event->rank].score, taken.score)));
}

START_TEST(the_working_gives_the_decoders_numbers)
{
    Scheme *scheme =
        case_scheme(CASES[_i].code, CASES[_i].layers, CASES[_i].constellation, CASES[_i].shuffle);
    const Trial trial = case_trial(scheme, CASES[_i].nr, CASES[_i].snr_db, 1);
    Rivals *rivals = malloc(sizeof *rivals);
    for (int k = 0; k < COUNT_OF(TRACERS); k++) {
        Trace *trace = NULL;
        Error error;
        const bool is_conditional = strcmp(TRACERS[k], "conditional") == 0;
        const Status status = trace_create(&trace, decoder_type_named(TRACERS[k]), scheme,
                                           &trial.observation, NULL, &error);
        if (is_conditional && scheme->reals == MAX_REALS) {
            ck_assert_int_eq(status, STATUS_TOO_LARGE);
            continue;
        }
        ck_assert_ok(status, error);
        ck_assert(is_conditional || !CASES[_i].is_tightened || trace_problem(trace)->is_tightened);
        for (uint64_t number = 1; number <= STEPS && number <= trace_length(trace); number++) {
            ck_assert_ok(trace_seek(trace, number, NULL, &error), error);
            Working working;
            working_of_step(&working, trace);
            const Event *event = &trace_step(trace, number)->event;
            (event_is_score(event) ? check_score : check_choice)(trace, &working, event, rivals);
        }
        trace_destroy(trace);
    }
    free(rivals);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_working_gives_the_decoders_numbers, 0, COUNT_OF(CASES));
}
