#include "src/decode/level_table.h"

void level_table_build(LevelTable *table, const Constellation *constellation, const bool *allowed)
{
    const Axis *in_phase = &constellation->axes[0];
    const Axis *quadrature = &constellation->axes[1];
    table->quadrature = (Levels){.count = quadrature->count, .levels = quadrature->levels};
    double *next = table->storage;
    for (int level = 0; level < quadrature->count; level++) {
        bool is_partner[MAX_POINTS] = {false};
        for (int k = 0; k < constellation->size; k++) {
            if (quadrature->level_of[k] == level && (allowed == NULL || allowed[k])) {
                is_partner[in_phase->level_of[k]] = true;
            }
        }
        Levels *partners = &table->partners[level];
        *partners = (Levels){.levels = next};
        for (int other = 0; other < in_phase->count; other++) {
            if (is_partner[other]) {
                next[partners->count++] = in_phase->levels[other];
            }
        }
        next += partners->count;
    }
}
