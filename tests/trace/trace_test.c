#include <stdlib.h>

#include "src/trace/trace.h"
#include "tests/support/suite.h"

/* Every event of a search, kept the plain way, to hold the windows against. */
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
    ck_assert_int_eq(state->path_length, fixture->log.events[position - 1].depth + 1);
    for (int depth = 0; depth < state->path_length; depth++) {
        ck_assert_double_eq(state->path[depth].distance, path[depth]);
    }
    const uint64_t earlier = position > TRACE_HISTORY ? position - TRACE_HISTORY + 1 : 1;
    ck_assert_uint_eq(trace_step(fixture->trace, earlier)->event.nodes,
                      fixture->log.events[earlier - 1].nodes);
}

START_TEST(any_position_of_a_long_trace_is_the_decoders_own)
{
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    const uint64_t length = trace_length(fixture.trace);
    ck_assert_uint_eq(length, fixture.log.count);
    ck_assert_uint_gt(length, 300000);
    const uint64_t positions[] = {5, 16384, 16385, length, length - 1, 200000, 199999, 190000, 1};
    for (int i = 0; i < COUNT_OF(positions); i++) {
        check_at(&fixture, positions[i]);
    }
    tear_down(&fixture);
}

START_TEST(leaves_come_in_order_and_end_at_the_decision)
{
    static const char *const DECODERS[] = {"fast", "conditional", "sphere"};
    Fixture fixture;
    set_up(&fixture, DECODERS[_i], 2, 2.0);
    for (uint64_t number = 1; number <= fixture.log.count; number++) {
        if (fixture.log.events[number - 1].leaf != LEAF_NONE) {
            ck_assert_uint_eq(trace_next_leaf(fixture.trace, false), number);
            check_at(&fixture, number);
        }
    }
    ck_assert_uint_eq(trace_next_leaf(fixture.trace, true), trace_length(fixture.trace));
    const Decision *decision = trace_decision(fixture.trace);
    const TraceState *state = trace_state(fixture.trace);
    ck_assert_double_eq_tol(state->best_metric, decision->metric, 1e-9);
    for (int k = 0; k < fixture.scheme->code.symbols; k++) {
        const double complex point = fixture.scheme->constellation.points[decision->points[k]];
        ck_assert_double_lt(cabs(CMPLX(state->best[2 * k], state->best[2 * k + 1]) - point), 1e-12);
    }
    tear_down(&fixture);
}

static bool refuse(void *context, double fraction)
{
    (void)context;
    (void)fraction;
    return false;
}

START_TEST(a_cancelled_move_stays_where_it_was)
{
    Fixture fixture;
    set_up(&fixture, "conditional", 3, 10.0);
    check_at(&fixture, 77);
    Error error;
    ck_assert_int_eq(
        trace_seek(fixture.trace, trace_length(fixture.trace), &(Progress){refuse, NULL}, &error),
        STATUS_CANCELLED);
    ck_assert_uint_eq(trace_position(fixture.trace), 77);
    check_at(&fixture, 78);
    tear_down(&fixture);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, any_position_of_a_long_trace_is_the_decoders_own);
    tcase_add_loop_test(tests, leaves_come_in_order_and_end_at_the_decision, 0, 3);
    tcase_add_test(tests, a_cancelled_move_stays_where_it_was);
}
