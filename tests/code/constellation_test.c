#include "src/code/constellation.h"
#include "tests/support/suite.h"

static Constellation built(const ConstellationType *type)
{
    Constellation constellation;
    constellation_build(&constellation, type);
    return constellation;
}

static double least_distance(const Constellation *c)
{
    double least = INFINITY;
    for (int a = 0; a < c->size; a++) {
        for (int b = 0; b < a; b++) {
            least = fmin(least, cabs(c->points[a] - c->points[b]));
        }
    }
    return least;
}

START_TEST(has_unit_energy_and_every_label_once)
{
    const Constellation c = built(&CONSTELLATION_TYPES[_i]);
    double energy = 0.0;
    int uses[MAX_POINTS] = {0};
    for (int k = 0; k < c.size; k++) {
        energy += squared_magnitude(c.points[k]) / c.size;
        uses[c.labels[k]]++;
        ck_assert_int_eq(constellation_nearest(&c, c.points[k] + 0.01), k);
    }
    ck_assert_double_eq_tol(energy, 1.0, 1e-12);
    for (int label = 0; label < c.size; label++) {
        ck_assert_int_eq(uses[label], 1);
    }
}

START_TEST(neighbours_differ_in_one_bit_wherever_they_can)
{
    const Constellation c = built(&CONSTELLATION_TYPES[_i]);
    const double least = least_distance(&c);
    double pairs = 0;
    double bits = 0;
    for (int a = 0; a < c.size; a++) {
        for (int b = 0; b < a; b++) {
            if (cabs(c.points[a] - c.points[b]) < 1.001 * least) {
                pairs++;
                bits += __builtin_popcount((unsigned)(c.labels[a] ^ c.labels[b]));
            }
        }
    }
    if (CONSTELLATION_TYPES[_i].shape == SHAPE_CROSS) {
        ck_assert_double_lt(bits / pairs, 1.2);
    } else {
        ck_assert_double_eq(bits, pairs);
    }
}

START_TEST(qam_has_the_textbook_energy_on_the_odd_grid)
{
    static const struct {
        const char *name;
        double energy;
        bool separable;
    } CASES[] = {{"4qam", 2, true},     {"8qam", 6, true},   {"16qam", 10, true},
                 {"32qam", 20, false},  {"64qam", 42, true}, {"128qam", 82, false},
                 {"256qam", 170, true}, {"bpsk", 2, true},   {"8psk", 2, false}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const Constellation c = built(constellation_type_named(CASES[i].name));
        ck_assert_double_eq_tol(c.grid_scale * c.grid_scale, CASES[i].energy, 1e-10);
        ck_assert_int_eq(c.separable, CASES[i].separable);
    }
}

START_TEST(the_optimal_rotation_maximises_the_product_distance)
{
    const Constellation c = built(constellation_type_named("4qam"));
    ck_assert_double_eq_tol(OPTIMAL_ROTATION, atan(2.0) / 2.0, 1e-15);
    ck_assert_double_eq_tol(constellation_cpd(&c, OPTIMAL_ROTATION), 2.0 / sqrt(5.0), 1e-12);
    ck_assert_double_eq(constellation_cpd(&c, 0.0), 0.0);
    ck_assert_double_eq(constellation_cpd(&c, M_PI_4), 0.0);
    for (int degrees = 0; degrees < 90; degrees++) {
        ck_assert_double_lt(constellation_cpd(&c, to_radians(degrees)), 2.0 / sqrt(5.0));
    }
}

START_TEST(the_curve_of_product_distance_agrees_with_single_angles)
{
    const Constellation c = built(&CONSTELLATION_TYPES[_i]);
    double curve[91];
    Error error;
    ck_assert_ok(constellation_cpd_curve(&c, COUNT_OF(curve), curve, &error), error);
    for (int degrees = 0; degrees <= 90; degrees++) {
        ck_assert_double_eq_tol(curve[degrees], constellation_cpd(&c, to_radians(degrees)), 1e-12);
    }
}

START_TEST(own_points_are_scaled_and_duplicates_refused)
{
    const double complex points[] = {3e-200, -3e-200, 3e-200 * J, 3e-200};
    Constellation c;
    Error error;
    ck_assert_ok(constellation_from_points(&c, points, 3, &error), error);
    ck_assert_double_eq_tol(cimag(c.points[2]), 1.0, 1e-12);
    ck_assert_int_eq(c.bits, 2);
    ck_assert_int_eq(constellation_from_points(&c, points, 4, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "point 4 is a duplicate of point 1");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, has_unit_energy_and_every_label_once, 0, CONSTELLATION_TYPE_COUNT);
    tcase_add_loop_test(tests, neighbours_differ_in_one_bit_wherever_they_can, 0,
                        CONSTELLATION_TYPE_COUNT);
    tcase_add_test(tests, qam_has_the_textbook_energy_on_the_odd_grid);
    tcase_add_test(tests, the_optimal_rotation_maximises_the_product_distance);
    tcase_add_loop_test(tests, the_curve_of_product_distance_agrees_with_single_angles, 0,
                        CONSTELLATION_TYPE_COUNT);
    tcase_add_test(tests, own_points_are_scaled_and_duplicates_refused);
}
