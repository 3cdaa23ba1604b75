#include "src/simulate/equations.h"

#include <stdlib.h>
#include <string.h>

/* A factor this much smaller than its weights is what rounding left of a zero. */
#define DUST 1e-15

static void begin_output(LinearMap *map)
{
    map->outputs++;
    map->starts[map->outputs] = map->starts[map->outputs - 1];
}

static void add_term(LinearMap *map, int input, double factor, double scale)
{
    if (fabs(factor) > DUST * scale) {
        map->terms[map->starts[map->outputs]++] =
            (MapTerm){.factor = (float)factor, .input = input};
    }
}

bool equations_list_encoder(KernelPlan *plan)
{
    const Scheme *scheme = &plan->scheme;
    LinearMap *map = &plan->encoder;
    map->terms = malloc((size_t)scheme->reals * MAX_PARTS * sizeof(MapTerm));
    if (map->terms == NULL) {
        return false;
    }
    double norms[MAX_REALS];
    for (int column = 0; column < scheme->reals; column++) {
        norms[column] = cmatrix_norm(&scheme->rotated[column]);
    }
    const int slots = scheme->code.slots;
    for (int part = 0; part < 2 * scheme->code.nt * slots; part++) {
        begin_output(map);
        for (int column = 0; column < scheme->reals; column++) {
            const double complex entry =
                scheme->rotated[column].at[part / 2 / slots][part / 2 % slots];
            add_term(map, column, part % 2 == 0 ? creal(entry) : cimag(entry), norms[column]);
        }
    }
    return true;
}

/* ⟨H·A, H·B⟩ = ⟨HᴴH, A·Bᴴ⟩, of which only the upper triangle of HᴴH is computed. */
static void add_gram_terms(LinearMap *map, const CMatrix *a, const CMatrix *b)
{
    const CMatrix adjoint = cmatrix_adjoint(b);
    const CMatrix outer = cmatrix_product(a, &adjoint);
    const double scale = cmatrix_norm(a) * cmatrix_norm(b);
    for (int row = 0; row < outer.rows; row++) {
        add_term(map, part_index(row, row, outer.cols), creal(outer.at[row][row]), scale);
        for (int col = row + 1; col < outer.cols; col++) {
            const double complex both = outer.at[row][col] + conj(outer.at[col][row]);
            add_term(map, part_index(row, col, outer.cols), creal(both), scale);
            add_term(map, part_index(row, col, outer.cols) + 1, cimag(both), scale);
        }
    }
}

/* ⟨H·A, Y⟩ = ⟨HᴴY, A⟩ */
static void add_matched_terms(LinearMap *map, const CMatrix *a)
{
    const double scale = cmatrix_norm(a);
    for (int row = 0; row < a->rows; row++) {
        for (int col = 0; col < a->cols; col++) {
            const int input = MAX_PARTS + part_index(row, col, a->cols);
            add_term(map, input, creal(a->at[row][col]), scale);
            add_term(map, input + 1, cimag(a->at[row][col]), scale);
        }
    }
}

static bool is_multiple(const MapTerm *a, const MapTerm *b, int count, float sign)
{
    for (int k = 0; k < count; k++) {
        if (a[k].input != b[k].input || a[k].factor != sign * b[k].factor) {
            return false;
        }
    }
    return true;
}

/* Sets the step's gram and sign for an entry of AᵀA. It gets a new output of the map, unless an
 * earlier one has the same terms or their negatives. */
static void find_gram(KernelPlan *plan, int row, int column, FactorStep *step)
{
    LinearMap *map = &plan->gram;
    begin_output(map);
    add_gram_terms(map, &plan->scheme.rotated[row], &plan->scheme.rotated[column]);
    const int latest = map->outputs - 1;
    const int count = map->starts[latest + 1] - map->starts[latest];
    const MapTerm *terms = &map->terms[map->starts[latest]];
    for (step->gram = 0; step->gram < latest; step->gram++) {
        const MapTerm *others = &map->terms[map->starts[step->gram]];
        if (map->starts[step->gram + 1] - map->starts[step->gram] == count) {
            step->sign = count == 0 || terms->factor == others->factor ? 1.0F : -1.0F;
            if (is_multiple(terms, others, count, step->sign)) {
                map->outputs--;
                return;
            }
        }
    }
    step->sign = 1.0F;
}

static void number_entries(KernelPlan *plan)
{
    const int size = plan->scheme.reals;
    int count = 0;
    for (int row = 0; row <= NO_COLUMN; row++) {
        for (int column = 0; column <= NO_COLUMN; column++) {
            const bool exists =
                row < size && column < size && set_has(plan->blocks.rows[row], column);
            plan->entry_at[row][column] = (uint16_t)(exists ? count : NO_ENTRY);
            if (exists) {
                plan->column_of[count++] = (uint8_t)column;
            }
        }
        if (row < size) {
            plan->row_starts[row + 1] = count;
        }
    }
}

static int compare_products(const void *a, const void *b)
{
    const FactorProduct *first = a;
    const FactorProduct *second = b;
    return first->left != second->left ? first->left - second->left : first->right - second->right;
}

/* Lists the R[l][row]·R[l][column] in a standard form and order, without those that are zero or
 * that cancel. Returns their number. */
static int list_products(const KernelPlan *plan, int row, int column, FactorProduct *products)
{
    int count = 0;
    for (int above = 0; above < row; above++) {
        if (plan->entry_at[above][row] != NO_ENTRY && plan->entry_at[above][column] != NO_ENTRY) {
            const int a = plan->value_of[plan->entry_at[above][row]];
            const int b = plan->value_of[plan->entry_at[above][column]];
            /* The left value is the earlier and positive, and the right one carries the sign. */
            products[count++] =
                (FactorProduct){.left = (FactorValue)(min_int(a, b) / 2 * 2),
                                .right = (FactorValue)(max_int(a, b) / 2 * 2 + (a + b) % 2)};
        }
    }
    qsort(products, (size_t)count, sizeof *products, compare_products);
    int kept = 0;
    for (int k = 0; k < count; k++) {
        if (kept > 0 && products[kept - 1].left == products[k].left &&
            products[kept - 1].right == (products[k].right ^ 1U)) {
            kept--;
        } else {
            products[kept++] = products[k];
        }
    }
    return kept;
}

static bool are_steps_alike(const KernelPlan *plan, const FactorStep *a, const FactorStep *b)
{
    return a->gram == b->gram && a->kind == b->kind && a->pivot == b->pivot && a->sign == b->sign &&
           a->loading == b->loading && a->product_count == b->product_count &&
           memcmp(&plan->products[a->first_product], &plan->products[b->first_product],
                  (size_t)a->product_count * sizeof(FactorProduct)) == 0;
}

/* Returns the value of an entry, and adds a step unless an earlier one gives it. Compilers call
 * this value numbering. */
static FactorValue find_value(KernelPlan *plan, int row, int column)
{
    FactorStep *step = &plan->steps[plan->step_count];
    *step = (FactorStep){
        .kind = plan->entry_at[row][column] != NO_ENTRY ? STEP_ENTRY : STEP_SKIPPED,
        .first_product =
            plan->step_count > 0 ? step[-1].first_product + step[-1].product_count : 0};
    FactorProduct *products = &plan->products[step->first_product];
    step->product_count = list_products(plan, row, column, products);
    find_gram(plan, row, column, step);
    const bool has_gram = plan->gram.starts[step->gram + 1] > plan->gram.starts[step->gram];
    if (step->kind == STEP_SKIPPED) {
        plan->step_count += has_gram || step->product_count > 0;
        return 0;
    }
    bool is_negated = false;
    if (row == column) {
        step->kind = STEP_PIVOT;
        step->loading = plan->loading[row % 2];
    } else {
        /* Of an entry and its negative, a step finds the one whose first term has a plus sign. */
        step->pivot = plan->value_of[plan->row_starts[row]] / 2;
        is_negated =
            has_gram ? step->sign < 0.0F : step->product_count > 0 && products->right % 2 == 1;
        step->sign = 1.0F;
        for (int k = 0; is_negated && k < step->product_count; k++) {
            products[k].right ^= 1U;
        }
    }
    int same = 0;
    while (!are_steps_alike(plan, &plan->steps[same], step)) {
        same++;
    }
    plan->step_count += same == plan->step_count;
    return (FactorValue)(2 * same + is_negated);
}

static void list_steps(KernelPlan *plan)
{
    for (int row = 0; row < plan->scheme.reals; row++) {
        for (int column = row; column < plan->scheme.reals; column++) {
            const FactorValue value = find_value(plan, row, column);
            if (plan->entry_at[row][column] != NO_ENTRY) {
                plan->value_of[plan->entry_at[row][column]] = value;
            }
        }
    }
}

bool equations_list_normal(KernelPlan *plan, const CMatrix *known)
{
    const size_t size = (size_t)plan->scheme.reals;
    const size_t entries = size * (size + 1) / 2;
    const size_t nt = (size_t)plan->scheme.code.nt;
    plan->gram.terms = malloc(entries * nt * nt * sizeof(MapTerm));
    plan->right_side.terms = malloc(size * MAX_STATISTICS * sizeof(MapTerm));
    plan->products = malloc(entries * size * sizeof(FactorProduct));
    if (plan->gram.terms == NULL || plan->right_side.terms == NULL || plan->products == NULL) {
        return false;
    }
    number_entries(plan);
    list_steps(plan);
    const CMatrix negated = cmatrix_scaled(known, -1.0);
    for (int row = 0; row < plan->scheme.reals; row++) {
        begin_output(&plan->right_side);
        add_matched_terms(&plan->right_side, &plan->scheme.rotated[row]);
        add_gram_terms(&plan->right_side, &plan->scheme.rotated[row], &negated);
    }
    return true;
}
