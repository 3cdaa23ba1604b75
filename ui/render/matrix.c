#include <string.h>

#include "ui/render/draw.h"
#include "ui/result/spelled.h"

enum { WIDEST_SINGLE_NUMBER = 7 }; /* −0.312j */

/* A matrix as text. */
typedef struct {
    const Matrix *matrix;
    Arena arena;
    const char **entries;
    const char *factor; /* with its multiplication sign, or "" */
    const char *phase;  /* what w stands for; or NULL */
    int *widths;
    int gap;
    int margin; /* left of the bracket */
} Typeset;

static int widest(Pane pane, const char *const *texts, int count, int stride)
{
    int width = 0;
    for (int i = 0; texts != NULL && i < count; i++) {
        width = max_int(width, pane_measure(pane, texts[i * stride]));
    }
    return width;
}

/* Writes the formulas' first phase, such as e^{jπ/4}, as w wherever it stands. */
static void abbreviate_phase(Typeset *set)
{
    const int count = set->matrix->rows * set->matrix->cols;
    const char **shorter = arena_allocate(&set->arena, (size_t)count, sizeof *shorter);
    const char *phase = NULL;
    for (int i = 0; i < count; i++) {
        Buffer text = {0};
        const char *rest = set->entries[i];
        for (const char *at = strstr(rest, "e^{"); at != NULL; at = strstr(rest, "e^{")) {
            phase = phase != NULL ? phase : arena_copy(&set->arena, at, strcspn(at, "}") + 1);
            const bool is_same = strncmp(at, phase, strlen(phase)) == 0;
            buffer_format(&text, "%.*s%s", (int)(at - rest), rest, is_same ? "w" : "e");
            rest = at + (is_same ? strlen(phase) : 1);
        }
        buffer_add(&text, rest);
        shorter[i] = buffer_finish(&text, &set->arena);
    }
    set->entries = shorter;
    set->phase = phase;
}

static void typeset(Typeset *set, Pane pane, const Matrix *matrix, bool abbreviates)
{
    *set = (Typeset){.matrix = matrix};
    const SpelledMatrix spelled = spelled_matrix(matrix, &set->arena);
    set->entries = spelled.entries;
    set->factor = *spelled.factor != '\0' ? arena_format(&set->arena, "%s ×", spelled.factor) : "";

    if (abbreviates) {
        abbreviate_phase(set);
    }

    set->widths = arena_allocate(&set->arena, (size_t)matrix->cols, sizeof *set->widths);
    const int label_width = widest(pane, matrix->col_labels, matrix->cols, 1);
    const int all = widest(pane, set->entries, matrix->rows * matrix->cols, 1);
    for (int col = 0; col < matrix->cols; col++) {
        const int own = widest(pane, set->entries + col, matrix->rows, matrix->cols);
        set->widths[col] = max_int(all <= 5 ? all : own, label_width);
    }
    set->gap = matrix->is_real || all <= 2 ? 1 : 2;
    const int labels = widest(pane, matrix->row_labels, matrix->rows, 1);
    const int factor = pane_measure(pane, set->factor);
    set->margin = labels + (labels > 0) + factor + (factor > 0);
}

static const char *bracket(int row, int rows, bool is_left, bool ascii)
{
    if (rows == 1 || ascii) {
        return is_left ? "[" : "]";
    }
    static const char *const PIECES[2][3] = {{"┐", "│", "┘"}, {"┌", "│", "└"}};
    return PIECES[is_left][(row > 0) + (row == rows - 1)];
}

static Extent draw_columns(Pane pane, const Typeset *set, int first, int end)
{
    const Matrix *matrix = set->matrix;
    const int top = matrix->col_labels != NULL;
    int x = set->margin + 2 - set->gap;
    for (int col = first; col < end; col++) {
        x += set->gap + set->widths[col];
        if (matrix->col_labels != NULL) {
            pane_text_right(pane, x, 0, FAINT, matrix->col_labels[col]);
        }
        for (int row = 0; row < matrix->rows; row++) {
            const char *entry = set->entries[row * matrix->cols + col];
            const bool is_zero = strcmp(entry, "0") == 0;
            pane_text_right(pane, x, top + row, is_zero ? FAINT : PLAIN, entry);
        }
    }
    pane_text(pane, 0, top + (matrix->rows - 1) / 2, PLAIN, set->factor);
    for (int row = 0; row < matrix->rows; row++) {
        if (matrix->row_labels != NULL) {
            pane_text_right(pane, set->margin - 1, top + row, FAINT, matrix->row_labels[row]);
        }
        const bool ascii = pane.canvas->ascii;
        pane_text(pane, set->margin, top + row, PLAIN,
                  first == 0 ? bracket(row, matrix->rows, true, ascii) : "┊");
        pane_text(pane, x + 1, top + row, PLAIN,
                  end == matrix->cols ? bracket(row, matrix->rows, false, ascii) : "┊");
    }
    return (Extent){x + 2, top + matrix->rows};
}

static int end_of_run(Pane pane, const Typeset *set, int first)
{
    int used = set->margin + 4 + set->widths[first];
    int end = first + 1;
    while (end < set->matrix->cols && used + set->gap + set->widths[end] <= pane.width) {
        used += set->gap + set->widths[end++];
    }
    return end;
}

/* Formulas too long to stand side by side are listed, each with its place. */
static Extent draw_as_list(Pane pane, const Typeset *set)
{
    const Matrix *matrix = set->matrix;
    int y = 0;
    if (matrix->factor != NULL) {
        pane_format(pane, 0, y++, PLAIN, "%s the matrix whose entries are", set->factor);
    }
    int zeros = 0;
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        if (strcmp(set->entries[i], "0") == 0) {
            zeros++;
            continue;
        }
        const int x =
            pane_format(pane, 0, y, FAINT, "(%d,%d) ", i / matrix->cols + 1, i % matrix->cols + 1);
        y = pane_wrap(pane_from(pane, x, 0), y, PLAIN, set->entries[i]);
    }
    if (zeros > 0) {
        pane_text(pane, 0, y++, PLAIN, "Every other entry is 0.");
    }
    return (Extent){pane.width, y};
}

Extent draw_matrix(Pane pane, const Matrix *matrix)
{
    Typeset set;
    typeset(&set, pane, matrix, false);
    if (matrix->values == NULL && end_of_run(pane, &set, 0) < matrix->cols) {
        arena_clear(&set.arena);
        typeset(&set, pane, matrix, true);
    }
    if (matrix->values != NULL && end_of_run(pane, &set, 0) < matrix->cols &&
        widest(pane, set.entries, matrix->rows * matrix->cols, 1) <= WIDEST_SINGLE_NUMBER) {
        set.gap = 1;
    }
    Extent whole = {0, -1};
    if (matrix->values == NULL && end_of_run(pane, &set, 0) < min_int(2, matrix->cols)) {
        whole = draw_as_list(pane, &set);
    } else {
        for (int first = 0; first < matrix->cols;) {
            const int end = end_of_run(pane, &set, first);
            const Extent run = draw_columns(pane_from(pane, 0, whole.height + 1), &set, first, end);
            whole = (Extent){max_int(whole.width, run.width), whole.height + 1 + run.height};
            first = end;
        }
    }
    if (set.phase != NULL) {
        pane_format(pane, 0, whole.height++, PLAIN, "where w = %s", set.phase);
    }
    arena_clear(&set.arena);
    return whole;
}

Extent draw_cmatrix(Pane pane, const CMatrix *matrix)
{
    double complex values[MAX_SYMBOLS];
    cmatrix_flatten(matrix, values);
    return draw_matrix(pane,
                       &(Matrix){.rows = matrix->rows, .cols = matrix->cols, .values = values});
}
