#include "src/analysis/beta.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* GSL's inverse gives up on large shapes, and beyond these so does its distribution function. The
 * limiting forms that take over are good to seven digits. */
#define NEARLY_NORMAL 1e4
#define NEARLY_GAMMA 1e7

enum { HALVINGS = 80 };

/* Half the log odds is Fisher's z, which is nearly normal; this corrects for its skew. */
static double normal_limit(double probability, double a, double b)
{
    const double y = gsl_cdf_ugaussian_Qinv(probability);
    const double from_a = 1.0 / (2.0 * a - 1.0);
    const double from_b = 1.0 / (2.0 * b - 1.0);
    const double h = 2.0 / (from_a + from_b);
    const double lambda = (y * y - 3.0) / 6.0;
    const double z =
        y * sqrt(h + lambda) / h - (from_b - from_a) * (lambda + 5.0 / 6.0 - 2.0 / (3.0 * h));
    return a / (a + b * exp(2.0 * z));
}

/* As b grows, −(b + (a − 1)/2)·ln(1 − x) tends to Gamma(a). */
static double distribution(double x, double a, double b)
{
    return b < NEARLY_GAMMA ? gsl_cdf_beta_P(x, a, b)
                            : gsl_cdf_gamma_P(-(b + (a - 1.0) / 2.0) * log1p(-x), a, 1.0);
}

double beta_quantile(double probability, double a, double b)
{
    if (a > b) {
        return 1.0 - beta_quantile(1.0 - probability, b, a);
    }
    if (a >= NEARLY_NORMAL) {
        return normal_limit(probability, a, b);
    }
    /* Markov's inequality brackets the quantile, on the scale of the mean. */
    double low = 0.0;
    double high = fmin(1.0, a / (a + b) / (1.0 - probability));
    for (int step = 0; step < HALVINGS; step++) {
        const double middle = (low + high) / 2.0;
        if (distribution(middle, a, b) < probability) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return high;
}
