/* Quantiles of the beta distribution, for shapes as large as any count of trials. */
#ifndef STBCX_ANALYSIS_BETA_H
#define STBCX_ANALYSIS_BETA_H

/* The x at which Beta(a, b) reaches this probability. Neither shape may be much below 1. */
double beta_quantile(double probability, double a, double b);

#endif
