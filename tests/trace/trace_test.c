#include <stdlib.h>
#include <time.h>

#include "src/trace/excerpt.h"
#include "tests/support/suite.h"

/* Every event of a search, kept the plain way, to hold the trace against. */
typedef struct {
    Event *events;
    size_t count;
} Log;

enum { MOST_EVENTS = 400000 };

static bool keep(void *context, const Event *event, const double *x)
{
    (void)x;
    Log *log = context;
    log->events[log->count++] = *event;
    return log->count < MOST_EVENTS;
}

typedef struct {
    Scheme *scheme;
    Trial trial;
    Trace *trace;
    Log log;
} Fixture;

static void set_up(Fixture *fixture, const char *decoder_name, int nr, double snr_db)
{
    Error error;
    const DecoderType *type = decoder_type_named(decoder_name);
    fixture->scheme = test_scheme("clifford", nr, "4qam");
    link_draw_trial(&fixture->trial, fixture->scheme, &(Fading){.nr = nr}, snr_db,
                    (DrawAddress){1, 1}, NULL);
    ck_assert_ok(trace_create(&fixture->trace, type, fixture->scheme, &fixture->trial.observation,
                              NULL, &error),
                 error);

    Decoder *decoder = NULL;
    Decision decision;
    fixture->log = (Log){calloc(MOST_EVENTS, sizeof(Event)), 0};
    ck_assert_ok(decoder_create(&decoder, type, NULL, fixture->scheme, nr, &error), error);
    ck_assert_ok(decoder_run(decoder, &fixture->trial.observation, &(Observer){keep, &fixture->log},
                             NULL, &decision, &error),
                 error);
    decoder_destroy(decoder);
}

static void tear_down(Fixture *fixture)
{
    trace_destroy(fixture->trace);
    free(fixture->log.events);
    free(fixture->scheme);
}

static void check_at(const Fixture *fixture, uint64_t position)
{
    Error error;
    ck_assert_ok(trace_seek(fixture->trace, position, NULL, &error), error);
    ck_assert_uint_eq(trace_position(fixture->trace), position);
    const TraceState *state = trace_state(fixture->trace);
    double best = INFINITY;
    double path[TRACE_MAX_DEPTH] = {0};
    for (const Event *event = fixture->log.events; event < fixture->log.events + position;
         event++) {
        best = event->leaf == LEAF_BEST ? event->distance : best;
        path[event->depth] = event->distance;
    }
    ck_assert(state->best_metric == best);
    ck_assert_int_eq(state->path.length, fixture->log.events[position - 1].depth + 1);
    for (int depth = 0; depth < state->path.length; depth++) {
        ck_assert_double_eq(state->path.events[depth].distance, path[depth]);
    }
    const uint64_t earlier = position > TRACE_HISTORY ? position - TRACE_HISTORY + 1 : 1;
    ck_assert_uint_eq(trace_step(fixture->trace, earlier)->event.nodes,
                      fixture->log.events[earlier - 1].nodes);
}

START_TEST(any_position_of_a_long_trace_is_the_decoders_own)
{
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    Error error;
    ck_assert_uint_eq(trace_length(fixture.trace), TRACE_UNCOUNTED);
    ck_assert_ok(trace_count(fixture.trace, NULL, &error), error);
    const uint64_t length = trace_length(fixture.trace);
    ck_assert_uint_eq(length, fixture.log.count);
    ck_assert_uint_gt(length, 300000);
    const uint64_t positions[] = {5, 16384, 16385, length, length - 1, 200000, 199999, 190000, 1};
    for (int i = 0; i < COUNT_OF(positions); i++) {
        check_at(&fixture, positions[i]);
    }
    tear_down(&fixture);
}

static uint64_t next_leaf(const Fixture *fixture, bool only_best)
{
    Error error;
    ck_assert_ok(trace_seek_leaf(fixture->trace, only_best, NULL, &error), error);
    return trace_position(fixture->trace);
}

START_TEST(better_leaves_are_found_however_far_apart)
{
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    uint64_t widest_gap = 0;
    for (uint64_t number = 1; number <= fixture.log.count; number++) {
        if (fixture.log.events[number - 1].leaf == LEAF_BEST) {
            const uint64_t gap = number - trace_position(fixture.trace);
            widest_gap = gap > widest_gap ? gap : widest_gap;
            ck_assert_uint_eq(next_leaf(&fixture, true), number);
            check_at(&fixture, number);
        }
    }
    ck_assert_uint_gt(widest_gap, TRACE_SHORT);
    ck_assert_uint_eq(next_leaf(&fixture, true), fixture.log.count);
    ck_assert_uint_eq(trace_length(fixture.trace), fixture.log.count);
    tear_down(&fixture);
}

START_TEST(leaves_come_in_order_and_end_at_the_decision)
{
    static const char *const DECODERS[] = {"fast", "conditional", "sphere"};
    Fixture fixture;
    set_up(&fixture, DECODERS[_i], 2, 2.0);
    for (uint64_t number = 1; number <= fixture.log.count; number++) {
        if (fixture.log.events[number - 1].leaf != LEAF_NONE) {
            ck_assert_uint_eq(next_leaf(&fixture, false), number);
            check_at(&fixture, number);
        }
    }
    ck_assert_uint_eq(next_leaf(&fixture, true), trace_length(fixture.trace));
    const Decision *decision = trace_decision(fixture.trace);
    const TraceState *state = trace_state(fixture.trace);
    ck_assert_double_eq_tol(state->best_metric, decision->metric, 1e-9);
    for (int k = 0; k < fixture.scheme->code.symbols; k++) {
        const double complex point = fixture.scheme->constellation.points[decision->points[k]];
        ck_assert_double_lt(cabs(CMPLX(state->best.x[2 * k], state->best.x[2 * k + 1]) - point),
                            1e-12);
    }
    tear_down(&fixture);
}

static bool refuse(void *context, double fraction)
{
    (void)context;
    (void)fraction;
    return false;
}

/* It has 89 million steps. */
static Trace *long_trace(Scheme **scheme)
{
    Trial trial;
    Trace *trace = NULL;
    Error error;
    *scheme = test_scheme("clifford", 4, "4qam");
    link_draw_trial(&trial, *scheme, &(Fading){.nr = 4}, 0.0, (DrawAddress){1, 1}, NULL);
    ck_assert_ok(trace_create(&trace, decoder_type_named("conditional"), *scheme,
                              &trial.observation, NULL, &error),
                 error);
    return trace;
}

START_TEST(a_cancelled_move_stays_where_it_was)
{
    Scheme *scheme = NULL;
    Trace *trace = long_trace(&scheme);
    const Progress refusal = {refuse, NULL};
    Error error;
    ck_assert_ok(trace_seek(trace, 77, NULL, &error), error);
    const double distance = trace_step(trace, 77)->event.distance;
    ck_assert_int_eq(trace_seek(trace, UINT64_MAX, &refusal, &error), STATUS_CANCELLED);
    ck_assert_int_eq(trace_count(trace, &refusal, &error), STATUS_CANCELLED);
    ck_assert_uint_eq(trace_position(trace), 77);
    ck_assert_uint_eq(trace_length(trace), TRACE_UNCOUNTED);
    ck_assert_double_eq(trace_step(trace, 77)->event.distance, distance);
    trace_destroy(trace);
    free(scheme);
}

START_TEST(single_steps_cross_many_rings_each_way)
{
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    Error error;
    check_at(&fixture, 30000);
    for (int i = 1; i <= 2 * 36000; i++) {
        const uint64_t position = 30000 + (uint64_t)(i <= 36000 ? i : 2 * 36000 - i);
        const bool has_moved = trace_seek(fixture.trace, position, NULL, &error) == STATUS_OK;
        const TracePath *path = &trace_state(fixture.trace)->path;
        if (!has_moved || trace_step(fixture.trace, position - TRACE_HISTORY + 1) == NULL ||
            path->events[path->length - 1].distance != fixture.log.events[position - 1].distance) {
            ck_abort_msg("step %d is wrong", (int)position);
        }
    }
    tear_down(&fixture);
}

/* A reader who goes back with pauses, however long they need to be, is never kept waiting: a move
 * that had to run the decoder again from the start would report its progress, and be refused. */
START_TEST(earlier_steps_are_fetched_before_they_are_needed)
{
    enum { FAR = 1500000, STRIDE = 1000 };
    Scheme *scheme = NULL;
    Trace *trace = long_trace(&scheme);
    Error error;
    ck_assert_ok(trace_seek(trace, FAR, NULL, &error), error);
    for (uint64_t position = FAR; position > FAR - 20 * STRIDE; position -= STRIDE) {
        ck_assert_ok(trace_seek(trace, position, &(Progress){refuse, NULL}, &error), error);
        while (trace_step(trace, position - 5 * STRIDE) == NULL) {
            nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
            ck_assert_ok(trace_seek(trace, position, &(Progress){refuse, NULL}, &error), error);
        }
    }
    trace_destroy(trace);
    free(scheme);
}

START_TEST(a_count_in_the_background_comes_to_the_total)
{
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    check_at(&fixture, 5);
    while (trace_decision(fixture.trace) == NULL) {
        Error error;
        ck_assert_ok(trace_count_on(fixture.trace, &error), error);
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
    ck_assert_uint_eq(trace_length(fixture.trace), fixture.log.count);
    ck_assert_uint_eq(trace_position(fixture.trace), 5);
    tear_down(&fixture);
}

/* The step that is a step's parent in the whole tree, or 0. */
static uint64_t parent_in_log(const Log *log, uint64_t number)
{
    const int depth = log->events[number - 1].depth;
    while (number > 0 && log->events[number - 1].depth >= depth) {
        number--;
    }
    return number;
}

START_TEST(an_excerpt_has_every_ancestor_and_the_best_path)
{
    static const uint64_t POSITIONS[] = {1, 7, 301, 123457, 349000};
    const uint64_t last = POSITIONS[_i];
    const uint64_t first = last > 300 ? last - 299 : 1;
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    check_at(&fixture, last);
    Excerpt *excerpt = malloc(sizeof *excerpt);
    const TraceState *state = trace_state(fixture.trace);
    trace_excerpt(excerpt, fixture.trace, first, last, &state->best);
    uint64_t in_run = 0;
    int on_best_path = 0;
    for (int i = 0; i < excerpt->count; i++) {
        const ExcerptNode *node = &excerpt->nodes[i];
        ck_assert(i == 0 || node->step.number > node[-1].step.number);
        ck_assert_uint_eq(node->parent < 0 ? 0 : excerpt->nodes[node->parent].step.number,
                          parent_in_log(&fixture.log, node->step.number));
        in_run += node->step.number >= first;
        on_best_path += node->is_on_best_path;
        ck_assert(!node->is_on_best_path || node->step.event.leaf == LEAF_NONE ||
                  node->step.event.distance == state->best_metric);
    }
    ck_assert_uint_eq(in_run, last - first + 1);
    ck_assert_int_eq(on_best_path, last < 12 ? 0 : 12);
    free(excerpt);
    tear_down(&fixture);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, any_position_of_a_long_trace_is_the_decoders_own);
    tcase_add_loop_test(tests, leaves_come_in_order_and_end_at_the_decision, 0, 3);
    tcase_add_test(tests, better_leaves_are_found_however_far_apart);
    tcase_add_test(tests, a_cancelled_move_stays_where_it_was);
    tcase_add_test(tests, single_steps_cross_many_rings_each_way);
    tcase_add_test(tests, earlier_steps_are_fetched_before_they_are_needed);
    tcase_add_test(tests, a_count_in_the_background_comes_to_the_total);
    tcase_add_loop_test(tests, an_excerpt_has_every_ancestor_and_the_best_path, 0, 5);
}
