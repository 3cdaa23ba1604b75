#include "src/decode/system.h"

void system_factor(System *system, const Scheme *scheme, const Observation *observation,
                   double tolerance)
{
    Triangular factored;
    link_factor(&factored, scheme, &observation->channel, &observation->received, tolerance);
    system->size = scheme->reals;
    system->offset = factored.offset;
    system->alpha = 0.0;
    system->floors = 0.0;
    for (int column = 0; column < system->size; column++) {
        for (int row = 0; row <= column; row++) {
            system->r[column].at[row] = observation->gain * factored.r.at[row][column];
        }
        system->z.at[column] = factored.z[column];
        system->slope[column] = 0.0;
        system->constant[column] = 0.0;
    }
}

double system_column_energy(const System *system)
{
    double sum = 0.0;
    for (int column = 0; column < system->size; column++) {
        for (int row = 0; row <= column; row++) {
            sum += system->r[column].at[row] * system->r[column].at[row];
        }
    }
    return sum / system->size;
}

double system_least_pivot(const System *system)
{
    double least = INFINITY;
    for (int column = 0; column < system->size; column++) {
        least = fmin(least, system->r[column].at[column]);
    }
    return least;
}

/* Folds the equation weight·x[first] = 0 into R and z, by Givens rotations. */
static void absorb_equation(System *system, int first, double weight)
{
    double extra[MAX_REALS] = {0};
    extra[first] = weight;
    double right_side = 0.0;
    for (int row = first; row < system->size; row++) {
        if (extra[row] == 0.0) {
            continue;
        }
        const double length = hypot(system->r[row].at[row], extra[row]);
        const double c = system->r[row].at[row] / length;
        const double s = extra[row] / length;
        for (int column = row; column < system->size; column++) {
            const double entry = system->r[column].at[row];
            system->r[column].at[row] = c * entry + s * extra[column];
            extra[column] = c * extra[column] - s * entry;
        }
        const double z = system->z.at[row];
        system->z.at[row] = c * z + s * right_side;
        right_side = c * right_side - s * z;
    }
    system->offset += right_side * right_side;
}

void system_regularise(System *system, double alpha)
{
    system->alpha = alpha;
    for (int column = 0; column < system->size; column++) {
        absorb_equation(system, column, sqrt(alpha));
    }
}

void system_lift(System *system, int column, double in_phase, double total)
{
    system->constant[column] -= in_phase;
    system->constant[column + 1] -= total - in_phase;
    system->offset += total;
}

void system_level_penalties(System *system, const Constellation *constellation)
{
    for (int column = 0; column < system->size; column += 2) {
        double least_in_phase = INFINITY;
        double least = INFINITY;
        for (int k = 0; k < constellation->size; k++) {
            const double complex point = constellation->points[k];
            const double in_phase = system_penalty(system, column, creal(point));
            least_in_phase = fmin(least_in_phase, in_phase);
            least = fmin(least, in_phase + system_penalty(system, column + 1, cimag(point)));
        }
        system_lift(system, column, least_in_phase, least);
    }
}
