/* The choices of a kernel's ML search. None can change a decision, only the time that it takes. The
 * constants behind them were fitted on the paper's codes. */
#ifndef STBCX_SIMULATE_TUNING_H
#define STBCX_SIMULATE_TUNING_H

#include "src/simulate/simulation.h"

/* Of the radius, after a pruned pass that finds no leaf. */
#define RADIUS_GROWTH 1.35F

/* About the work of one trial in the plain decoder. */
enum { LONG_SEARCH_DISTANCES = 100000 };

typedef struct {
    float alpha;        /* the regulariser of system.h */
    int sweeps;         /* of the ascent that finds the slopes; 0 for no slopes */
    bool is_faint;      /* the noise dwarfs the signal, so the ascent starts from x = 0 */
    float first_radius; /* of the first pruned pass */
    /* At a very high SNR the rounding margin outgrows the noise, and can make a search long that in
     * double precision is short. With a margin above this, a long search is given up. */
    float widest_margin;
} SearchTuning;

/* `amplitude` is plan_amplitude's. */
SearchTuning tuning_for(const Simulation *simulation, double amplitude, bool has_one_block);

/* The share of a pruned pass's radius that a path may use in this fraction of the columns. */
float tuning_share(double fraction);

/* Reorders the scheme's layers, so that the search prunes sooner. */
void tuning_order_layers(Scheme *scheme);

#endif
