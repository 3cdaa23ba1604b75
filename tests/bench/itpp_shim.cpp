#include "tests/bench/itpp_shim.h"

#include <cmath>
#include <itpp/itcomm.h>
#include <vector>

namespace
{

/* IT++'s levels have mean energy 1. */
const double LEVEL_SCALE = std::sqrt(0.5);

/* By how much the radius grows after a search that finds nothing. */
const double STEP_UP = 1.5;

struct ItppProblem {
    itpp::mat a;
    itpp::vec y;
    itpp::QLLRvec bits;
};

} // namespace

struct ItppProblems {
    int rows;
    int cols;
    itpp::ND_UPAM modulator;
    std::vector<ItppProblem> list;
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
    ItppProblem problem{itpp::mat(problems->rows, problems->cols), itpp::vec(y, problems->rows),
                        itpp::QLLRvec()};
    for (int row = 0; row < problems->rows; row++) {
        for (int col = 0; col < problems->cols; col++) {
            problem.a(row, col) = LEVEL_SCALE * a[row * stride + col];
        }
    }
    problems->list.push_back(problem);
}

void itpp_decode(ItppProblems *problems, int first, int count, double first_radius)
{
    for (int index = first; index < first + count; index++) {
        ItppProblem &problem = problems->list[index];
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

void itpp_llrs(ItppProblems *problems, int index, double *llrs)
{
    const ItppProblem &problem = problems->list[index];
    itpp::ND_UPAM &modulator = problems->modulator;
    const itpp::QLLRvec no_prior = itpp::zeros_i(itpp::sum(modulator.bits_per_symbol()));
    itpp::QLLRvec quantised;
    modulator.demodulate_soft_bits(problem.y, problem.a, 0.5, no_prior, quantised,
                                   itpp::Modulator_ND::FULL_ENUM_MAXLOG);
    for (int bit = 0; bit < quantised.size(); bit++) {
        llrs[bit] = modulator.get_llrcalc().to_double(quantised(bit));
    }
}

unsigned itpp_label(const ItppProblems *problems, double x)
{
    const int bits = problems->modulator.bits_per_symbol()(0);
    itpp::vec misses(1 << bits);
    for (int label = 0; label < misses.size(); label++) {
        const itpp::bvec word = itpp::repmat(itpp::dec2bin(bits, label), problems->cols);
        misses(label) = std::abs(LEVEL_SCALE * problems->modulator.modulate_bits(word)(0) - x);
    }
    return static_cast<unsigned>(itpp::min_index(misses));
}
