#include "ui/explain/symbols.h"

#include <string.h>

Label real_name(char letter, int real)
{
    return label_format("%c%d%c", letter, real / 2 + 1, "IQ"[real % 2]);
}

Label column_name(const Scheme *scheme, int column)
{
    return real_name('x', scheme_real_in_column(scheme, column));
}

Label column_weight_name(const Scheme *scheme, int column)
{
    return label_format("%s%d", scheme->theta != 0.0 ? "Ã" : "A",
                        scheme_real_in_column(scheme, column) + 1);
}

Label coupling_name(const Scheme *scheme, int first, int second)
{
    const Label a = column_weight_name(scheme, first);
    const Label b = column_weight_name(scheme, second);
    return label_format("%s·%sᴴ + %s·%sᴴ", a.text, b.text, b.text, a.text);
}

static bool starts_whole_symbol(const Scheme *scheme, IndexSet columns, int column)
{
    return column % 2 == 0 && column < scheme->reals && set_has(columns, column) &&
           set_has(columns, column + 1);
}

/* How many whole symbols, numbered one after another, stand from this column on. */
static int run_length(const Scheme *scheme, IndexSet columns, int column)
{
    int length = 0;
    while (starts_whole_symbol(scheme, columns, column + 2 * length) &&
           scheme->order[column / 2 + length] == scheme->order[column / 2] + length) {
        length++;
    }
    return length;
}

const char *columns_name(const Scheme *scheme, IndexSet columns, Arena *arena)
{
    Buffer names = {0};
    for (int column = 0; column < scheme->reals; column++) {
        if (!set_has(columns, column)) {
            continue;
        }
        const int run = run_length(scheme, columns, column);
        const int first = scheme->order[column / 2] + 1;
        Label name = column_name(scheme, column);
        if (run > 0) {
            name = run > 2 ? label_format("x%d..x%d", first, first + run - 1)
                           : label_format("x%d", first);
            column += run > 2 ? 2 * run - 1 : 1;
        }
        buffer_add_item(&names, ",", name.text);
    }
    return buffer_finish(&names, arena);
}

static Label value_of(const Constellation *constellation, double complex value, bool is_whole)
{
    if (constellation->on_grid) {
        return format_complex(constellation->grid_scale * value, 2);
    }
    const bool is_phase = is_whole && constellation->size > 2 && fabs(cabs(value) - 1.0) < 1e-9;
    const Label degrees = format_real(to_degrees(carg(value)), 4);
    return is_phase ? label_format("∠%s°", degrees.text) : format_complex(value, 2);
}

const char *columns_value(const Scheme *scheme, IndexSet columns, const double *x, Arena *arena)
{
    Buffer values = {0};
    for (int column = 0; column < scheme->reals; column++) {
        if (!set_has(columns, column)) {
            continue;
        }
        const bool is_whole = starts_whole_symbol(scheme, columns, column);
        const Label value = value_of(&scheme->constellation,
                                     CMPLX(x[column], is_whole ? x[column + 1] : 0.0), is_whole);
        buffer_add_item(&values, ",", value.text);
        column += is_whole;
    }
    return buffer_finish(&values, arena);
}

uint8_t point_with_longest_value(const Constellation *constellation)
{
    int longest = 0;
    size_t most = 0;
    for (int k = 0; k < constellation->size; k++) {
        const Label value = value_of(constellation, constellation->points[k], true);
        longest = strlen(value.text) > most ? k : longest;
        most = strlen(value.text) > most ? strlen(value.text) : most;
    }
    return (uint8_t)longest;
}

void points_to_columns(const Scheme *scheme, const uint8_t *points, double x[MAX_REALS])
{
    for (int place = 0; place < scheme->code.symbols; place++) {
        const double complex point = scheme->constellation.points[points[scheme->order[place]]];
        x[2 * place] = creal(point);
        x[2 * place + 1] = cimag(point);
    }
}

const char **column_labels(const Scheme *scheme, char letter, Arena *arena)
{
    const char **labels = arena_allocate(arena, (size_t)scheme->reals, sizeof *labels);
    for (int column = 0; column < scheme->reals; column++) {
        const Label name = real_name(letter, scheme_real_in_column(scheme, column));
        labels[column] = arena_format(arena, "%s", name.text);
    }
    return labels;
}

Sparsity sparsity_of(const Scheme *scheme, const Pattern *pattern, Arena *arena)
{
    const int size = pattern->size;
    const Sparsity sparsity = {
        .size = size,
        .nonzero = arena_allocate(arena, (size_t)size * (size_t)size, sizeof(bool)),
        .labels = column_labels(scheme, 'x', arena),
        .layers = arena_allocate(arena, (size_t)size, sizeof(int)),
    };
    for (int row = 0; row < size; row++) {
        sparsity.layers[row] = code_layer_of(&scheme->code, scheme->order[row / 2]);
        for (int col = 0; col < size; col++) {
            sparsity.nonzero[row * size + col] = pattern_has(pattern, row, col);
        }
    }
    return sparsity;
}
