/* The trace as a student meets it: on the explorer's screen. */
#include <stdlib.h>

#include "tests/support/suite.h"
#include "tests/trace/reader.h"
#include "tests/tui/player.h"
#include "ui/explain/search.h"

/* Half of the last digit that is shown. */
#define HALF_DIGIT 0.00501

static const char *const TRACERS[] = {"fast", "conditional", "sphere"};

/* The screen after these keys, in the trace view of a session that goes on. */
static const char *press(Session *session, Performance performance)
{
    static Buffer screen;
    Buffer keys = {0};
    buffer_format(&keys, "5%s", performance.keys);
    performance.keys = buffer_text(&keys);
    buffer_truncate(&screen, 0);
    session->wants_quit = false;
    perform(session, &performance, &screen);
    buffer_free(&keys);
    return buffer_text(&screen);
}

static Session *session_after(const char *commands)
{
    Session *session = session_create(&THREADED_SIMULATOR);
    Buffer keys = {0};
    buffer_format(&keys, ":%s<Enter>", commands);
    ck_assert_ptr_null(
        strstr(press(session, (Performance){80, 24, false, buffer_text(&keys)}), "error:"));
    buffer_free(&keys);
    return session;
}

/* A number worked out from rounded ones, and how far the rounding can have moved it. */
typedef struct {
    double value;
    double error;
} Worked;

/* Check writes to a file at every assertion that passes, which is too slow for every number. */
static void confirm(const char *screen, const char *what, Worked worked, double shown)
{
    if (!(fabs(worked.value - shown) <= worked.error + HALF_DIGIT)) {
        ck_abort_msg("%s is %.3f by hand, but %.3f:\n%.3000s", what, worked.value, shown,
                     strstr(screen, ": step "));
    }
}

static void take_away(Worked *from, double r, double x)
{
    from->value -= r * x;
    from->error += r == 0.0 ? 0.0 : HALF_DIGIT * (fabs(x) + (x == round(x) ? 0.0 : fabs(r)));
}

static bool is_own(const Reading *reading, int real)
{
    bool is_found = false;
    for (int i = 0; i < reading->row_count; i++) {
        is_found |= reading->rows[i].real == real;
    }
    return is_found;
}

static Worked target_by_hand(const Reading *reading, const ReadRow *row)
{
    Worked target = {row->z, HALF_DIGIT};
    for (int real = 0; real < MAX_REALS; real++) {
        take_away(&target, is_own(reading, real) ? 0.0 : row->r[real], reading->x[real]);
    }
    return target;
}

static Worked cost_by_hand(const Reading *reading, const ReadCandidate *candidate)
{
    const ReadRow *rows = &reading->rows[candidate->first_row];
    Worked cost = {0.0, 0.0};
    for (int i = 0; i < candidate->width; i++) {
        Worked miss = {rows[i].target, HALF_DIGIT};
        for (int k = 0; k < candidate->width; k++) {
            take_away(&miss, rows[i].own[k] + rows[i].r[rows[k].real], candidate->x[k]);
        }
        cost.value += miss.value * miss.value;
        cost.error += (2.0 * fabs(miss.value) + miss.error) * miss.error;
    }
    return cost;
}

/* The terms give the total, and the total is the decoder's. */
static void confirm_sum(const char *screen, const ReadSum *sum, double of_decoder)
{
    Worked total = {0.0, 0.0};
    for (int i = 0; i + 1 < sum->count; i++) {
        total = (Worked){total.value + sum->at[i], total.error + HALF_DIGIT};
    }
    confirm(screen, "a sum", total, sum->count > 0 ? sum->at[sum->count - 1] : NAN);
    confirm(screen, "the decoder's number", (Worked){of_decoder, 0.0}, sum->at[sum->count - 1]);
}

static void confirm_choice(const char *screen, const Reading *reading, const Event *event)
{
    ReadCandidate taken = {.width = reading->row_count};
    for (int i = 0; i < reading->row_count; i++) {
        taken.x[i] = reading->x[reading->rows[i].real];
    }
    const Worked cost = cost_by_hand(reading, &taken);
    confirm(screen, "the cost", cost, reading->cost.at[2 * reading->row_count]);
    confirm(screen, "the cost that is added", cost, reading->distance.at[1]);
    confirm_sum(screen, &reading->distance, event->distance);
    if (reading->bound.count > 0) {
        confirm_sum(screen, &reading->bound, event->bound);
    }
    if (reading->round.count > 0) {
        const ReadRow *row = reading->rows;
        Worked rest = {row->target, HALF_DIGIT};
        for (int k = 1; k < reading->row_count; k++) {
            take_away(&rest, row->r[row[k].real], taken.x[k]);
        }
        const double diagonal = row->r[row->real];
        const double quotient = rest.value / diagonal;
        const double error = (rest.error + fabs(quotient) * HALF_DIGIT) / (diagonal - HALF_DIGIT);
        confirm(screen, "what is rounded", (Worked){quotient, error},
                reading->round.at[reading->round.count - 1]);
    }
}

static void confirm_score(const char *screen, const Reading *reading, const Event *event)
{
    int group = 0;
    for (int first_row = 0; first_row < reading->row_count; group++) {
        Worked least = {INFINITY, HALF_DIGIT * 2};
        const int start = first_row;
        for (int k = 0; k < reading->candidate_count; k++) {
            const ReadCandidate *candidate = &reading->candidates[k];
            if (candidate->first_row == start) {
                least.value = fmin(least.value, candidate->cost + candidate->extra);
                first_row = start + candidate->width;
            }
        }
        confirm(screen, "a group's least", least, reading->bound.at[1 + group]);
    }
    ck_assert_int_eq(reading->bound.count, group + 2);
    confirm_sum(screen, &reading->bound, event->bound);
}

/* Returns whether the step showed its rounding. */
static bool recompute(const char *screen, const Event *event)
{
    Reading *reading = read_step(screen);
    /* In PSK, a quadrature level may form a point with only one in-phase level. */
    const int fewest = set_size(event->columns) == 1 && set_first(event->columns) % 2 == 0 ? 1 : 2;
    ck_assert_msg(reading->row_count == set_size(event->columns) &&
                      reading->candidate_count >= fewest,
                  "%.3000s", screen);
    for (const ReadRow *row = reading->rows; row < reading->rows + reading->row_count; row++) {
        confirm(screen, "a target", target_by_hand(reading, row), row->target);
    }
    for (int k = 0; k < reading->candidate_count; k++) {
        const ReadCandidate *candidate = &reading->candidates[k];
        confirm(screen, "a candidate's cost", cost_by_hand(reading, candidate), candidate->cost);
    }
    (event_is_score(event) ? confirm_score : confirm_choice)(screen, reading, event);
    const bool has_rounding = reading->round.count > 0;
    free(reading);
    return has_rounding;
}

static const Event *present_event(const Session *session)
{
    const Trace *trace = session->model->trace;
    return &trace_step(trace, trace_position(trace))->event;
}

static const struct {
    const char *commands;
    int width;
    int height;
    int steps;
    bool is_rounded; /* by conditional and by sphere */
} SCENES[] = {
    {"reset", 80, 24, 20, true},
    {"set nr 3; set snr 6; set order 2 1 3 4 5 6 7 8 9 10 11 12", 120, 80, 26, true},
    {"set code perfect; set constellation 4qam", 120, 80, 18, true},
    {"set code golden; set constellation 16qam; set snr 16", 120, 35, 10, true},
    {"set constellation 8psk; set snr 16", 200, 55, 16, false},
    {"set nr 1; set layers 2; set constellation 16qam; set snr 0", 120, 99, 16, false},
    {"set code clifford-8; set nr 1", 200, 99, 6, true},
};

START_TEST(a_step_can_be_recomputed_from_its_screen)
{
    const int scene = _i / COUNT_OF(TRACERS);
    const char *decoder = TRACERS[_i % COUNT_OF(TRACERS)];
    Buffer commands = {0};
    buffer_format(&commands, "%s; set decoder %s", SCENES[scene].commands, decoder);
    Session *session = session_after(buffer_text(&commands));
    bool has_rounded = false;
    Performance performance = {SCENES[scene].width, SCENES[scene].height, true, ""};
    for (int step = 1; step <= SCENES[scene].steps; step++) {
        performance.keys = " ";
        const char *screen = press(session, performance);
        /* On a small screen a score's rows of R need the whole of it. */
        const bool needs_room = performance.height < 55 && event_is_score(present_event(session));
        if (needs_room) {
            performance.keys = "vv";
            screen = press(session, performance);
            session->views.knobs[KNOB_PARTS] = 0;
        }
        has_rounded |= recompute(screen, present_event(session));
    }
    ck_assert(has_rounded || !SCENES[scene].is_rounded || strcmp(decoder, "fast") == 0);
    session_destroy(session);
    buffer_free(&commands);
}

static int count_of(const char *text, const char *part)
{
    int count = 0;
    for (text = strstr(text, part); text != NULL; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

START_TEST(the_best_path_stays_in_the_tree)
{
    const Label commands =
        label_format("set nr 3; set snr 0; set decoder %s; view trace show=tree", TRACERS[_i]);
    Session *session = session_after(commands.text);
    const char *screen = press(session, (Performance){80, 40, false, "<End>"});
    const TracePath *best = &trace_state(session->model->trace)->best;
    int scores = 0;
    for (int depth = 0; depth < best->length; depth++) {
        scores += event_is_score(&best->events[depth]);
    }
    ck_assert_contains(screen, " earlier");
    /* The legend has one of each mark. */
    ck_assert_int_eq(count_of(screen, "◆") - 1, best->length - scores - 1);
    ck_assert_int_ge(count_of(screen, "★") - 1, 1);
    session_destroy(session);
}

/* Adds every screen that the key leads through. */
static void scroll_through(Session *session, const char *key, Buffer *seen)
{
    Buffer keys = {0};
    Buffer before = {0};
    for (;;) {
        const char *screen = press(session, (Performance){80, 24, false, buffer_text(&keys)});
        if (strcmp(screen, buffer_text(&before)) == 0) {
            break;
        }
        buffer_add(seen, screen);
        buffer_truncate(&before, 0);
        buffer_add(&before, screen);
        buffer_add(&keys, key);
    }
    buffer_free(&keys);
    buffer_free(&before);
}

START_TEST(scrolling_reaches_every_level_and_number)
{
    static const char *const PLACES[] = {"step end", "step 16", "step leaf"};
    const Label commands = label_format("set nr 8; set constellation 8psk; %s", PLACES[_i]);
    Session *session = session_after(commands.text);
    Buffer seen = {0};
    scroll_through(session, "<PgDn>", &seen);
    scroll_through(session, "kkkk", &seen);
    for (int symbol = 1; symbol <= 16; symbol++) {
        const Label level = label_format("\nx%d ", symbol);
        ck_assert_contains(buffer_text(&seen), level.text);
    }
    /* Every number of the arithmetic, as a very tall screen has it. */
    char *whole = strdup(strstr(press(session, (Performance){80, 200, false, ""}), "\nrow "));
    char *rest = NULL;
    int numbers = 0;
    for (char *word = strtok_r(whole, " \n", &rest); word != NULL && strcmp(word, "In") != 0;
         word = strtok_r(NULL, " \n", &rest)) {
        /* Only a roomy screen writes out each rival's squares. */
        const bool is_number = strchr(word, '.') != NULL && strpbrk(word, "()") == NULL;
        numbers += is_number;
        ck_assert_msg(!is_number || strstr(buffer_text(&seen), word) != NULL, "%s is out of reach",
                      word);
    }
    ck_assert_int_ge(numbers, 20);
    free(whole);
    buffer_free(&seen);
    session_destroy(session);
}

START_TEST(a_wrong_symbol_out_of_sight_is_marked_and_named)
{
    Session *session = session_after("set nr 8; set constellation 8psk");
    const char *screen = press(session, (Performance){80, 24, false, "<End>"});
    ck_assert_contains(screen, "more: j k !↓");
    ck_assert_contains(screen, "1 symbol is wrong (x3)");
    screen = press(session, (Performance){80, 24, false, "jjjjjjjjjj"});
    ck_assert_contains(screen, "°!");
    ck_assert_ptr_null(strstr(screen, "!↓"));
    session_destroy(session);
}

START_TEST(the_explorer_does_not_wait_for_the_total)
{
    Session *session = session_after("set nr 4; set decoder conditional; trace");
    ck_assert_contains(press(session, (Performance){80, 24, false, "  <Down><Left>"}),
                       "conditional: step 15 of …");
    ck_assert_uint_eq(trace_length(session->model->trace), TRACE_UNCOUNTED);
    Arena arena = {0};
    ck_assert_uint_eq(search_tree(session->model, &arena).total, TREE_UNCOUNTED);
    arena_clear(&arena);
    session_destroy(session);
}

START_TEST(the_explorer_counts_while_it_is_idle)
{
    Session *session = session_after("set nr 3; set decoder conditional; step");
    const char *screen = "step 1 of …";
    while (strstr(screen, "step 1 of …") != NULL) {
        screen = press(session, (Performance){80, 24, false, "<Wait>"});
    }
    /* 4^8 guesses of four groups each, below 4 + 4² + … + 4^8 fixed symbols. */
    ck_assert_contains(screen, "step 1 of 349,524");
    session_destroy(session);
}

START_TEST(an_exported_tree_has_its_total_and_its_best_path)
{
    static const char *const PLACES[] = {"step end; back start", "step end; back 5000", "step end"};
    const Label commands = label_format("set nr 3; set decoder conditional; %s", PLACES[_i]);
    Session *session = session_after(commands.text);
    const Trace *trace = session->model->trace;
    Arena arena = {0};
    const Tree tree = search_tree(session->model, &arena);
    ck_assert_uint_eq(tree.total, 349524);
    int best = -1;
    for (int i = 0; i < tree.count; i++) {
        const TreeNode *node = &tree.nodes[i];
        ck_assert_int_eq(node->depth, node->parent < 0 ? 0 : tree.nodes[node->parent].depth + 1);
        best = node->kind == NODE_BEST ? i : best;
    }
    ck_assert_int_ge(best, 0);
    ck_assert_double_eq_tol(tree.nodes[best].distance,
                            trace_position(trace) > 0 ? trace_state(trace)->best_metric
                                                      : trace_decision(trace)->metric,
                            1e-9);
    arena_clear(&arena);
    session_destroy(session);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_step_can_be_recomputed_from_its_screen, 0,
                        COUNT_OF(SCENES) * COUNT_OF(TRACERS));
    tcase_add_loop_test(tests, the_best_path_stays_in_the_tree, 0, COUNT_OF(TRACERS));
    tcase_add_loop_test(tests, scrolling_reaches_every_level_and_number, 0, 3);
    tcase_add_test(tests, a_wrong_symbol_out_of_sight_is_marked_and_named);
    tcase_add_test(tests, the_explorer_does_not_wait_for_the_total);
    tcase_add_test(tests, the_explorer_counts_while_it_is_idle);
    tcase_add_loop_test(tests, an_exported_tree_has_its_total_and_its_best_path, 0, 3);
}
