#include "tests/bench/itpp_shim.h"

#include <cmath>
#include <itpp/comm/modulator_nd.h>
#include <vector>

namespace
{

/* IT++'s levels have mean energy 1. */
const double LEVEL_SCALE = std::sqrt(0.5);

/* By how much the radius grows after a search that finds nothing. */
const double STEP_UP = 1.5;

struct Problem {
    itpp::mat a;
    itpp::vec y;
    itpp::QLLRvec bits;
};

} // namespace

struct ItppProblems {
    int rows;
    int cols;
    itpp::ND_UPAM modulator;
    std::vector<Problem> list;
};

ItppProblems *itpp_create(int rows, int cols, int levels)
{
    return new ItppProblems{rows, cols, itpp::ND_UPAM(cols, levels), {}};
}

void itpp_destroy(ItppProblems *problems)
{
    delete problems;
}

void itpp_add(ItppProblems *problems, const double *a, int stride, const double *y)
{
    Problem problem{itpp::mat(problems->rows, problems->cols), itpp::vec(y, problems->rows),
                    itpp::QLLRvec()};
    for (int row = 0; row < problems->rows; row++) {
        for (int col = 0; col < problems->cols; col++) {
            problem.a(row, col) = LEVEL_SCALE * a[row * stride + col];
        }
    }
    problems->list.push_back(problem);
}

void itpp_decode(ItppProblems *problems, double first_radius)
{
    for (Problem &problem : problems->list) {
        problems->modulator.sphere_decoding(problem.y, problem.a, first_radius, 1e6, STEP_UP,
                                            problem.bits);
    }
}

void itpp_decision(const ItppProblems *problems, int index, double *x)
{
    const itpp::vec symbols = problems->modulator.modulate_bits(problems->list[index].bits < 0);
    for (int col = 0; col < problems->cols; col++) {
        x[col] = LEVEL_SCALE * symbols(col);
    }
}
