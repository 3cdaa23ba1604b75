#include "src/analysis/determinant/symmetry.h"

/* A turn is a set of these, applied in this order. */
enum { NEGATE_REAL = 1, NEGATE_IMAGINARY = 2, EXCHANGE = 4 };

/* The units that multiply the two rows of blocks from the left, and the columns from the right. */
typedef struct {
    Quaternion left[2];
    Quaternion right[2];
} Units;

static void tabulate_turns(Symmetries *symmetries, const Alphabet *alphabet)
{
    for (int turn = 0; turn < SQUARE_SYMMETRIES; turn++) {
        symmetries->keeps_alphabet[turn] = true;
        for (int letter = 0; letter < alphabet->size; letter++) {
            const double complex x = alphabet->values[letter];
            const double re = turn & NEGATE_REAL ? -creal(x) : creal(x);
            const double im = turn & NEGATE_IMAGINARY ? -cimag(x) : cimag(x);
            const int image =
                alphabet_find(alphabet, turn & EXCHANGE ? CMPLX(im, re) : CMPLX(re, im));
            symmetries->turned[turn][letter] = (uint8_t)image;
            symmetries->keeps_alphabet[turn] &= image >= 0;
        }
    }
}

/* The units are the digits of the index, in base 8. */
static Units units_numbered(int index)
{
    Quaternion digits[4];
    for (int place = 0; place < 4; place++, index /= 8) {
        digits[place] = quaternion_unit(index % 4, index % 8 < 4 ? 1.0 : -1.0);
    }
    return (Units){.left = {digits[0], digits[1]}, .right = {digits[2], digits[3]}};
}

static Blocks multiply(const Units *units, Half half, const Blocks *blocks)
{
    Blocks image;
    for (int row = 0; row < 2; row++) {
        image.rows[row] =
            quaternion_product(quaternion_product(units->left[row], blocks->rows[row]),
                               units->right[blocks_column(half, row)]);
    }
    return image;
}

static bool are_equal(const BlockForm *form, const Blocks *a, const Blocks *b, bool negated)
{
    double energy = 0.0;
    for (int row = 0; row < 2; row++) {
        const Quaternion gap = quaternion_add_scaled(a->rows[row], b->rows[row], negated ? 1 : -1);
        energy += quaternion_inner(gap, gap);
    }
    return sqrt(energy) <= BLOCK_TOLERANCE * form->size;
}

/* The turn that makes a pair of weights out of the target's, or -1. */
static int find_turn(const Symmetries *symmetries, const BlockForm *form, const Blocks pair[2],
                     const Blocks target[2])
{
    for (int turn = 0; turn < SQUARE_SYMMETRIES; turn++) {
        const int first = turn & EXCHANGE ? 1 : 0;
        if (symmetries->keeps_alphabet[turn] &&
            are_equal(form, &pair[0], &target[first], turn & NEGATE_REAL) &&
            are_equal(form, &pair[1], &target[1 - first], turn & NEGATE_IMAGINARY)) {
            return turn;
        }
    }
    return -1;
}

/* False if the units do not permute this half's differences. */
static bool find_action(HalfAction *action, const Symmetries *symmetries, const BlockForm *form,
                        const Units *units, Half half)
{
    const Blocks *weights = form->weights[half];
    bool taken[HALF_SYMBOLS] = {false};
    for (int k = 0; k < HALF_SYMBOLS; k++) {
        const Blocks images[2] = {multiply(units, half, &weights[2 * k]),
                                  multiply(units, half, &weights[2 * k + 1])};
        int turn = -1;
        for (int target = 0; target < HALF_SYMBOLS && turn < 0; target++) {
            turn = taken[target] ? -1 : find_turn(symmetries, form, images, &weights[2 * target]);
            action->targets[k] = (uint8_t)target;
        }
        if (turn < 0) {
            return false;
        }
        action->turns[k] = (uint8_t)turn;
        taken[action->targets[k]] = true;
    }
    return true;
}

void symmetries_find(Symmetries *symmetries, const BlockForm *form)
{
    tabulate_turns(symmetries, form->alphabet);
    symmetries->count = 0;
    for (int index = 0; index < MOST_SYMMETRIES; index++) {
        const Units units = units_numbered(index);
        HalfAction *actions = symmetries->actions[symmetries->count];
        symmetries->count +=
            find_action(&actions[DIAGONAL], symmetries, form, &units, DIAGONAL) &&
            find_action(&actions[OFF_DIAGONAL], symmetries, form, &units, OFF_DIAGONAL);
    }
}
