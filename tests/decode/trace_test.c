#include <stdlib.h>

#include "tests/decode/cases.h"

#define ROUNDING 1e-8

/* Check writes to a file at every assertion that passes, which is too slow for every event. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ck_abort_msg("%s", #condition);                                                        \
        }                                                                                          \
    } while (0)

static const char *const TRACERS[] = {"fast", "conditional", "sphere"};

typedef struct {
    Event event;
    IndexSet decided; /* by the path, with this event */
} Step;

/* A student with the R on screen. */
typedef struct {
    Triangular factor;
    double gain;
    bool recomputes; /* false where the search is regularised */
    Step path[2 * MAX_REALS];
    int length;
    double x[MAX_REALS];
    double best;
    uint64_t events[EVENT_SCORE_OUT + 1];
} Student;

static bool is_score(const Event *event)
{
    return event->kind == EVENT_SCORE || event->kind == EVENT_SCORE_OUT;
}

static bool is_dead_end(const Event *event)
{
    return event->kind == EVENT_PRUNE || event->kind == EVENT_SCORE_OUT || event->leaf != LEAF_NONE;
}

static double partial_distance(const Student *student, IndexSet decided)
{
    const RMatrix *r = &student->factor.r;
    double distance = student->factor.offset;
    for (int row = 0; row < r->rows; row++) {
        double miss = student->factor.z[row];
        for (int col = row; col < r->cols; col++) {
            miss -= set_has(decided, col) ? student->gain * r->at[row][col] * student->x[col] : 0.0;
        }
        distance += set_has(decided, row) ? miss * miss : 0.0;
    }
    return distance;
}

static void check_place_in_tree(const Student *student, const Event *event)
{
    REQUIRE(event->depth <= student->length);
    if (student->length > 0) {
        const Event *latest = &student->path[student->length - 1].event;
        REQUIRE(is_dead_end(latest) == (event->depth < student->length));
        REQUIRE(event->nodes >= latest->nodes && event->metrics >= latest->metrics);
    }
    if (event->depth == student->length) {
        REQUIRE(event->rank == 0);
        return;
    }
    const Event *sibling = &student->path[event->depth].event;
    REQUIRE(event->rank == sibling->rank + 1);
    REQUIRE(sibling->kind == EVENT_DESCEND || sibling->kind == EVENT_FIX);
    REQUIRE(event->kind == EVENT_FIX || event->bound >= sibling->bound - ROUNDING);
}

static void check_against_radius(const Student *student, const Event *event)
{
    REQUIRE(event->radius == student->best || fabs(event->radius - student->best) < ROUNDING);
    if (event->kind == EVENT_DESCEND || event->kind == EVENT_SCORE || event->leaf == LEAF_BEST) {
        REQUIRE(event->bound <= event->radius);
    }
    if (event->kind == EVENT_PRUNE || event->kind == EVENT_SCORE_OUT || event->leaf == LEAF_WORSE) {
        REQUIRE(event->bound >= event->radius);
    }
    for (int depth = 0; event->leaf != LEAF_NONE && depth <= event->depth; depth++) {
        REQUIRE(student->path[depth].event.bound <= event->distance + ROUNDING);
    }
}

static bool follow(void *context, const Event *event, const double *x)
{
    Student *student = context;
    check_place_in_tree(student, event);
    const IndexSet before =
        event->depth > 0 ? student->path[event->depth - 1].decided : (IndexSet){0, 0};
    REQUIRE(!set_is_empty(event->columns) && set_is_empty(set_common(before, event->columns)));
    const IndexSet decided = is_score(event) ? before : set_union(before, event->columns);
    student->path[event->depth] = (Step){.event = *event, .decided = decided};
    student->length = event->depth + 1;
    student->events[event->kind]++;

    const int size = student->factor.r.cols;
    for (int col = 0; col < size; col++) {
        REQUIRE(!set_has(before, col) || x[col] == student->x[col]);
        student->x[col] = x[col];
    }
    REQUIRE((event->leaf != LEAF_NONE) == (set_size(decided) == size));
    if (student->recomputes || event->leaf != LEAF_NONE) {
        REQUIRE(fabs(event->distance - partial_distance(student, decided)) < ROUNDING);
    }
    check_against_radius(student, event);
    student->best = event->leaf == LEAF_BEST ? event->distance : student->best;
    return true;
}

static void check_counts(const char *name, const Student *student, const Decision *decision)
{
    const Event *last = &student->path[student->length - 1].event;
    ck_assert(is_dead_end(last));
    ck_assert_uint_eq(last->nodes, decision->nodes);
    ck_assert_uint_eq(last->metrics, decision->metrics);
    const uint64_t *events = student->events;
    if (strcmp(name, "conditional") == 0) {
        ck_assert_uint_eq(events[EVENT_DESCEND] + events[EVENT_PRUNE] + events[EVENT_SCORE], 0);
    } else {
        ck_assert_uint_eq(events[EVENT_DESCEND] + events[EVENT_PRUNE] + events[EVENT_SOLVE],
                          decision->nodes);
        ck_assert((events[EVENT_SCORE] > 0) == (strcmp(name, "fast") == 0));
    }
}

static Decision check_trace(const char *name, const Scheme *scheme, const Observation *seen)
{
    Decoder *decoder = case_decoder(name, scheme, seen->channel.rows);
    const Decision unobserved = case_run(decoder, seen);
    Student student = {.gain = seen->gain, .best = INFINITY};
    link_factor(&student.factor, scheme, &seen->channel, &seen->received, 1e-9);
    student.recomputes = student.factor.rank == scheme->reals;
    Decision decision;
    Error error;
    const Observer observer = {.observe = follow, .context = &student};
    ck_assert_ok(decoder_run(decoder, seen, &observer, NULL, &decision, &error), error);
    decoder_destroy(decoder);

    ck_assert(student.recomputes == (decision.regularisation == 0.0));
    ck_assert_double_eq_tol(student.best, decision.metric, ROUNDING);
    ck_assert_mem_eq(decision.points, unobserved.points, sizeof decision.points);
    ck_assert_uint_eq(decision.nodes, unobserved.nodes);
    check_counts(name, &student, &decision);
    return decision;
}

static const struct {
    const char *code;
    int layers;
    int nr;
    const char *constellation;
    uint64_t shuffle;
} CASES[] = {
    {"clifford", 2, 2, "4qam", 0},    {"clifford", 2, 3, "4qam", 5},
    {"clifford", 1, 1, "32qam", 0},   {"clifford", 3, 3, "bpsk", 0},
    {"clifford", 2, 1, "4qam", 0},    {"perfect", 2, 2, "4qam", 0},
    {"djabba", 2, 2, "4qam", 0},      {"east", 2, 2, "irregular", 0},
    {"golden", 2, 2, "16qam", 0},     {"golden", 2, 1, "8qam", 0},
    {"silver", 2, 1, "irregular", 0}, {"vblast", 4, 4, "8psk", 0},
    {"alamouti", 1, 2, "64qam", 0},   {"qostbc", 1, 1, "16qam", 2},
};

START_TEST(a_trace_is_a_tree_whose_distances_follow_from_r)
{
    Scheme *scheme =
        case_scheme(CASES[_i].code, CASES[_i].layers, CASES[_i].constellation, CASES[_i].shuffle);
    for (int number = 0; number < 4; number++) {
        const Trial trial = case_trial(scheme, CASES[_i].nr, 6.0 * number, number);
        for (int k = 0; k < COUNT_OF(TRACERS); k++) {
            check_trace(TRACERS[k], scheme, &trial.observation);
        }
    }
    free(scheme);
}

START_TEST(tighter_bounds_leave_the_distances_alone)
{
    Scheme *scheme = test_scheme("clifford", 2, _i == 0 ? "16qam" : "8psk");
    const Trial faint = case_trial(scheme, 2, -12.0, 1);
    ck_assert(check_trace("fast", scheme, &faint.observation).is_tightened);
    ck_assert(check_trace("sphere", scheme, &faint.observation).is_tightened);
    const Trial clear = case_trial(scheme, 2, 20.0, 1);
    ck_assert(!check_trace("sphere", scheme, &clear.observation).is_tightened);
    free(scheme);
}

static bool count_down(void *context, const Event *event, const double *x)
{
    (void)event;
    (void)x;
    return --*(int *)context != 0;
}

START_TEST(an_observer_stops_the_search_at_any_event)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    Decoder *decoder = case_decoder(TRACERS[_i], scheme, 2);
    const Trial trial = case_trial(scheme, 2, 5.0, 1);
    for (int events = 1; events <= 12; events++) {
        int left = events;
        Decision decision;
        Error error;
        const Observer observer = {.observe = count_down, .context = &left};
        ck_assert_int_eq(
            decoder_run(decoder, &trial.observation, &observer, NULL, &decision, &error),
            STATUS_CANCELLED);
        ck_assert_int_eq(left, 0);
    }
    decoder_destroy(decoder);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_trace_is_a_tree_whose_distances_follow_from_r, 0, COUNT_OF(CASES));
    tcase_add_loop_test(tests, tighter_bounds_leave_the_distances_alone, 0, 2);
    tcase_add_loop_test(tests, an_observer_stops_the_search_at_any_event, 0, COUNT_OF(TRACERS));
}
