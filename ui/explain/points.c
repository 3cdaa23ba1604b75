#include "ui/explain/points.h"

static const char *bits_of(unsigned label, int count, Arena *arena)
{
    char *bits = arena_allocate(arena, (size_t)count + 1, 1);
    for (int i = count - 1; i >= 0; i--, label /= 2) {
        bits[i] = "01"[label % 2];
    }
    return bits;
}

Plot points_plot(const Scheme *scheme, Arena *arena)
{
    const Constellation *constellation = &scheme->constellation;
    Series *series = arena_allocate(arena, 1, sizeof *series);
    series->name = arena_format(arena, "%s, rotated by θ", constellation->title);
    series->count = constellation->size;
    series->points = arena_allocate(arena, (size_t)series->count, sizeof *series->points);
    for (int k = 0; k < series->count; k++) {
        const double complex s = phasor(scheme->theta) * constellation->points[k];
        const char *bits = bits_of(constellation->labels[k], constellation->bits, arena);
        series->points[k] = (PlotPoint){
            .x = creal(s), .y = cimag(s), .low = cimag(s), .high = cimag(s), .label = bits};
    }
    return (Plot){PLOT_PLANE, "In phase", "Quadrature", series, 1};
}
