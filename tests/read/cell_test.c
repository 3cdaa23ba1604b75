#include "tests/support/suite.h"
#include "ui/read/cell.h"

static const struct {
    const char *text;
    double re;
    double im;
} NUMBERS[] = {
    {"2", 2, 0},
    {"+.5", 0.5, 0},
    {"-5.", -5, 0},
    {"1.5E+02", 150, 0},
    {"1.5D-01", 0.15, 0},
    {"1,5e-1", 0.15, 0},
    {"i", 0, 1},
    {"-J", 0, -1},
    {"1+-2i", 1, -2},
    {"1 - 2 j", 1, -2},
    {"2i+1", 1, 2},
    {"0.5-j0.25", 0.5, -0.25},
    {"1.0 + 2.0im", 1, 2},
    {"(1e-3+2e+3j)", 0.001, 2000},
    {"(0,5+0,25j)", 0.5, 0.25},
    {"(1,-2)", 1, -2},
    {"[1.5, 2]", 1.5, 2},
    {"Complex[1, 2]", 1, 2},
    {"np.complex128(1-2j)", 1, -2},
    {"1.*^-3 + 0.002*I", 0.001, 0.002},
    {"0.5`15.95*^2 - 0.25` I", 50, -0.25},
    {"1/2*I", 0, 0.5},
    {"-I/2", 0, -0.5},
    {"(1 + I)/Sqrt[2]", M_SQRT1_2, M_SQRT1_2},
    {"(1 + sqrt(25))/2", 3, 0},
    {"1/√2", M_SQRT1_2, 0},
    {"E^((I/4)*Pi)", M_SQRT1_2, M_SQRT1_2},
    {"(-1)^(1/4)", M_SQRT1_2, M_SQRT1_2},
    {"exp(-1i*pi/2)", 0, -1},
    {"\" 1+2i \"", 1, 2},
    {"=\"-3\"", -3, 0},
    {"'-1+i", -1, 1},
};

START_TEST(every_spelling_has_its_value)
{
    const Cell cell = cell_read(span_of(NUMBERS[_i].text));
    ck_assert_msg(cell.kind == CELL_NUMBER, "%s", NUMBERS[_i].text);
    ck_assert_double_eq_tol(creal(cell.number.value), NUMBERS[_i].re, 1e-15);
    ck_assert_double_eq_tol(cimag(cell.number.value), NUMBERS[_i].im, 1e-15);
}

static const struct {
    const char *text;
    CellKind kind;
} OTHERS[] = {
    {" ", CELL_EMPTY},
    {"\"\"", CELL_EMPTY},
    {"tx1", CELL_WORD},
    {"j1", CELL_WORD},
    {"h_11", CELL_WORD},
    {"16-QAM", CELL_WORD},
    {"[1,]", CELL_WORD},
    {"e", CELL_WORD},
    {"information", CELL_WORD},
    {"0.5+0.25", CELL_MISTYPED},
    {"1i+2i", CELL_MISTYPED},
    {"1+2i-3", CELL_MISTYPED},
    {"1+2jj", CELL_MISTYPED},
    {"O.5", CELL_MISTYPED},
    {"1.2.3", CELL_MISTYPED},
    {"1.234,5", CELL_MISTYPED},
    {"1 234", CELL_MISTYPED},
    {"1e", CELL_MISTYPED},
    {"0x10", CELL_MISTYPED},
    {"50%", CELL_MISTYPED},
    {"(1+2j", CELL_MISTYPED},
    {"1/2/2024", CELL_MISTYPED},
    {"2024-1-2", CELL_MISTYPED},
    {"NaN", CELL_NOT_FINITE},
    {"-Inf", CELL_NOT_FINITE},
    {"1e999", CELL_NOT_FINITE},
    {"(nan+0j)", CELL_NOT_FINITE},
    {"1/0", CELL_NOT_FINITE},
    {"#N/A", CELL_NOT_FINITE},
    {"...", CELL_ELLIPSIS},
    {"<<12>>", CELL_ELLIPSIS},
    {"(3.5)", CELL_MISTYPED},
    {"Im", CELL_WORD},
};

START_TEST(what_is_no_number_is_told_apart)
{
    const Cell cell = cell_read(span_of(OTHERS[_i].text));
    ck_assert_msg(cell.kind == OTHERS[_i].kind, "%s is of kind %d", OTHERS[_i].text, cell.kind);
}

START_TEST(only_a_written_zero_is_negative)
{
    Numeral number;
    ck_assert(numeral_parse(span_of("-0-0i"), &number));
    ck_assert(signbit(creal(number.value)) && signbit(cimag(number.value)));
    ck_assert(numeral_parse(span_of("-1"), &number) && !signbit(cimag(number.value)));
    ck_assert(numeral_parse(span_of("-i"), &number) && !signbit(creal(number.value)));
}

/* A file has the prompt's arithmetic, in which a whole power is exact. */
START_TEST(a_power_is_what_it_is_at_the_prompt)
{
    Numeral number;
    ck_assert(numeral_parse(span_of("2^3"), &number) && number.value == 8.0);
    ck_assert(numeral_parse(span_of("(1+I)^2"), &number) && number.value == 2.0 * J);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_has_its_value, 0, COUNT_OF(NUMBERS));
    tcase_add_loop_test(tests, what_is_no_number_is_told_apart, 0, COUNT_OF(OTHERS));
    tcase_add_test(tests, a_power_is_what_it_is_at_the_prompt);
    tcase_add_test(tests, only_a_written_zero_is_negative);
}
