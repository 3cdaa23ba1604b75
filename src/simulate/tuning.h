/* The choices of a kernel's ML search. None can change a decision, only the time that it takes. The
 * constants behind them were fitted on the paper's codes. */
#ifndef STBCX_SIMULATE_TUNING_H
#define STBCX_SIMULATE_TUNING_H

#include "src/simulate/simulation.h"

/* Of the radius, after a pruned pass that finds no leaf. */
#define RADIUS_GROWTH 1.35F

typedef struct {
    float alpha;        /* the regulariser of system.h */
    int sweeps;         /* of the ascent that finds the slopes; 0 for no slopes */
    bool is_faint;      /* the noise dwarfs the signal, so the ascent starts from x = 0 */
    float first_radius; /* of the first pruned pass */
} SearchTuning;

/* `amplitude` is plan_amplitude's. */
SearchTuning tuning_for(const Simulation *simulation, double amplitude, bool has_one_block);

/* The share of a pruned pass's radius that a path may use in this fraction of the columns. */
float tuning_share(double fraction);

/* Reorders the scheme's layers, so that the search prunes sooner. */
void tuning_order_layers(Scheme *scheme);

#endif
