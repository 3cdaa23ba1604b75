#include "ui/explain/weight.h"

#include <string.h>

#include "src/code/clifford.h"
#include "src/code/clifford_codes.h"
#include "ui/base/exact.h"
#include "ui/explain/symbols.h"

/* Relative to the weight's size, what is left of a zero by rounding. */
#define DUST 1e-9

enum { DIGITS = 4, LONGEST_IN_TITLE = 60 };

/* phase·(Σ coefficient·product)·right */
typedef struct {
    Label phase;
    int count;
    double complex coefficients[MAX_CLIFFORD_PRODUCTS];
    CliffordProduct products[MAX_CLIFFORD_PRODUCTS];
    CliffordProduct right;
} CliffordSum;

static CliffordSum project(const CMatrix *weight)
{
    double complex coefficients[MAX_CLIFFORD_PRODUCTS];
    CliffordProduct products[MAX_CLIFFORD_PRODUCTS];
    clifford_expand(weight, coefficients);
    clifford_list_products(weight->rows, products);
    const double negligible = DUST * cmatrix_norm(weight);
    CliffordSum sum = {0};
    for (int i = 0; i < weight->rows * weight->rows; i++) {
        if (cabs(coefficients[products[i]]) > negligible) {
            sum.coefficients[sum.count] = coefficients[products[i]];
            sum.products[sum.count++] = products[i];
        }
    }
    return sum;
}

static bool is_real(double complex value)
{
    return fabs(cimag(value)) <= DUST * cabs(value);
}

/* How many of the coefficients are real multiples of `unit`. */
static int count_along(const CliffordSum *sum, double complex unit)
{
    int count = 0;
    for (int i = 0; i < sum->count; i++) {
        count += is_real(sum->coefficients[i] / unit);
    }
    return count;
}

static void divide(CliffordSum *sum, double complex divisor)
{
    for (int i = 0; i < sum->count; i++) {
        sum->coefficients[i] /= divisor;
    }
}

/* Takes out the phase if that leaves every coefficient real or imaginary; and j, if all share it.
 */
static bool take_out_phase(CliffordSum *sum, double complex phase, const char *name)
{
    const int imaginary = count_along(sum, J * phase);
    if (imaginary + count_along(sum, phase) < sum->count) {
        return false;
    }
    const bool has_j = imaginary == sum->count;
    divide(sum, has_j ? J * phase : phase);
    sum->phase = label_format("%s%s", has_j ? "j" : "", name);
    return true;
}

/* A layer's own phase is written in terms of φ. */
static void factor_phase(CliffordSum *sum, const Code *code, int layer)
{
    if (code->from_generators &&
        take_out_phase(sum, clifford_layer_phase(code->nt, layer, code->phi),
                       clifford_layer_phase_name(code->nt, layer))) {
        return;
    }
    if (take_out_phase(sum, 1.0, "")) {
        return;
    }
    const double complex own = phasor(fmod(carg(sum->coefficients[0]) + 2.0 * M_PI, M_PI_2));
    Label name;
    if (exact_form(own, DIGITS, &name)) {
        take_out_phase(sum, own, name.text);
    }
}

/* Scales the smallest coefficient to 1 if the others then have exact forms too. */
static void factor_scale(CliffordSum *sum)
{
    double smallest = INFINITY;
    for (int i = 0; i < sum->count; i++) {
        smallest = fmin(smallest, cabs(sum->coefficients[i]));
    }
    for (int i = 0; i < sum->count; i++) {
        Label ignored;
        if (!exact_form(sum->coefficients[i] / smallest, DIGITS, &ignored)) {
            return;
        }
    }
    divide(sum, smallest);
}

/* The generators with which every product ends. */
static void factor_right(CliffordSum *sum)
{
    CliffordProduct differing = 0;
    for (int i = 1; i < sum->count; i++) {
        differing |= sum->products[i] ^ sum->products[0];
    }
    CliffordProduct left = 0;
    while (left < differing) {
        left = 2 * left + 1;
    }
    sum->right = sum->count > 1 ? sum->products[0] & ~left : 0;
}

static bool is_negative(double complex value)
{
    return is_real(value / J) ? cimag(value) < 0.0 : creal(value) < 0.0;
}

static void write_term(const CliffordSum *sum, int index, bool is_first, Buffer *out)
{
    static const char *const SIGNS[2][2] = {{" + ", " − "}, {"", "−"}};
    const bool negative = is_negative(sum->coefficients[index]);
    const double complex value = (negative ? -1.0 : 1.0) * sum->coefficients[index];
    buffer_add(out, SIGNS[is_first][negative]);

    Label number;
    exact_form(value, DIGITS, &number);
    if (strcmp(number.text, "j") == 0) {
        buffer_add(out, "j");
    } else if (strcmp(number.text, "1") != 0) {
        const bool is_plain = strspn(number.text, "0123456789.j") == strlen(number.text);
        buffer_format(out, is_plain ? "%s·" : "(%s)·", number.text);
    }
    char name[NAME_SIZE];
    clifford_product_name(sum->products[index] & ~sum->right, name);
    buffer_add(out, name);
}

/* By degree, except that F2F3 − F1 reads better than −F1 + F2F3. */
static void write_terms(const CliffordSum *sum, Buffer *out)
{
    const bool is_swapped =
        sum->count == 2 && is_negative(sum->coefficients[0]) && !is_negative(sum->coefficients[1]);
    for (int i = 0; i < sum->count; i++) {
        write_term(sum, is_swapped ? 1 - i : i, i == 0, out);
    }
}

const char *weight_expression(const Code *code, int weight, Arena *arena)
{
    if (code->nt != code->slots || clifford_generator_count(code->nt) == 0) {
        return NULL;
    }
    CliffordSum sum = project(&code->weights[weight]);
    if (sum.count == 0) {
        return "0";
    }
    if (sum.count > 1 || count_along(&sum, J) == 0) { /* a lone term keeps its j: −jF1 */
        factor_phase(&sum, code, code_layer_of(code, weight / 2));
    }
    factor_scale(&sum);
    factor_right(&sum);

    const bool has_brackets = *sum.phase.text != '\0' || sum.right != 0;
    Buffer text = {0};
    buffer_format(&text, "%s%s", sum.phase.text, has_brackets ? "(" : "");
    write_terms(&sum, &text);
    char right[NAME_SIZE];
    clifford_product_name(sum.right, right);
    buffer_format(&text, "%s%s", has_brackets ? ")" : "", sum.right != 0 ? right : "");
    return buffer_finish(&text, arena);
}

const char *weight_title(const Code *code, int weight, Arena *arena)
{
    const Label symbol = real_name('s', weight);
    const char *expression = weight_expression(code, weight, arena);
    if (expression == NULL || strlen(expression) > LONGEST_IN_TITLE) {
        return arena_format(arena, "A%d, for %s", weight + 1, symbol.text);
    }
    return arena_format(arena, "A%d ∝ %s, for %s", weight + 1, expression, symbol.text);
}
