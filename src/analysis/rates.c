#include "src/analysis/rates.h"

#include "src/analysis/beta.h"

#define TAIL 0.025

/* Codewords are independent, and their symbols are not. So the sample is the fraction of each
 * codeword that was wrong, f, and these are sums over it. */
typedef struct {
    double count;
    double wrong; /* Σ f */
    double right; /* Σ (1 − f) */
    double mixed; /* Σ f·(1 − f), which is 0 when codewords fail whole or not at all */
} ErrorSample;

static ErrorSample sample_of(const Tally *tally, uint64_t symbols)
{
    const double size = (double)symbols;
    return (ErrorSample){
        .count = (double)tally->codewords,
        .wrong = (double)tally->symbol_errors / size,
        .right = (double)(symbols * tally->codewords - tally->symbol_errors) / size,
        .mixed =
            (double)(symbols * tally->symbol_errors - tally->symbol_errors_squared) / (size * size),
    };
}

/* Σ (f − mean)² */
static double scatter(ErrorSample sample)
{
    return fmax(0.0, sample.wrong * sample.right / sample.count - sample.mixed);
}

/* One end of the interval. Clopper and Pearson's is a quantile of the sample's mean under uniformly
 * random weights, after adding the one outcome that pulls hardest towards that end. For 0s and 1s
 * that mean has a beta distribution; for fractions, this takes the beta of the same variance. */
static double interval_end(ErrorSample sample, double added, double probability)
{
    sample.count += 1.0;
    sample.wrong += added;
    sample.right += 1.0 - added;
    if (sample.wrong == 0.0 || sample.right == 0.0) {
        return added;
    }
    const double mean = sample.wrong / sample.count;
    const double complement = sample.right / sample.count;
    const double variance = scatter(sample) / (sample.count * (sample.count + 1.0));
    const double effective_size = mean * complement / variance - 1.0;
    return beta_quantile(probability, mean * effective_size, complement * effective_size);
}

ErrorRates rates_from_tally(const Tally *tally, const Scheme *scheme)
{
    const int symbols = scheme->code.symbols;
    const ErrorSample sample = sample_of(tally, (uint64_t)symbols);
    const double n = sample.count;
    /* With a codeword or two the beta is a rough fit; errors must never lower the bound. */
    const double high_without_errors =
        interval_end((ErrorSample){.count = n, .right = n}, 1.0, 1.0 - TAIL);
    return (ErrorRates){
        .ser = (double)tally->symbol_errors / (n * symbols),
        .ser_stderr = n > 1.0 ? sqrt(scatter(sample) / (n * (n - 1.0))) : 0.0,
        .ser_low = interval_end(sample, 0.0, TAIL),
        .ser_high = fmax(interval_end(sample, 1.0, 1.0 - TAIL), high_without_errors),
        .ber = (double)tally->bit_errors / (n * symbols * scheme->constellation.bits),
        .cer = (double)tally->codeword_errors / n,
        .mean_nodes = (double)tally->nodes / n,
        .mean_distances = (double)tally->distances / n,
    };
}
