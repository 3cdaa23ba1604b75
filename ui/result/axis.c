#include "ui/result/axis.h"

#define SLACK 1e-9

double axis_round_step(double rough)
{
    const double power = pow(10.0, floor(log10(rough)));
    const double leading = rough / power - SLACK;
    if (leading <= 1.0) {
        return power;
    }
    if (leading <= 2.0) {
        return 2.0 * power;
    }
    return (leading <= 5.0 ? 5.0 : 10.0) * power;
}

PlotAxis axis_fit(double least, double greatest, bool is_log, int ticks, bool ends_on_ticks)
{
    PlotAxis axis = {.is_log = is_log, .low = least, .high = greatest};
    if (is_log) {
        axis.low = floor(log10(least) + SLACK);
        axis.high = fmax(axis.low + 1.0, ceil(log10(greatest) - SLACK));
        axis.step = ceil((axis.high - axis.low) / max_int(1, ticks - 1));
        return axis;
    }
    if (greatest - least <= 1e-9 * fmax(fabs(greatest), 1e-200)) {
        const double margin = fmax(1.0, 0.1 * fabs(greatest));
        axis.low -= margin;
        axis.high += margin;
    }
    axis.step = axis_round_step((axis.high - axis.low) / max_int(1, ticks - 1));
    if (ends_on_ticks) {
        axis.low = axis.step * floor(axis.low / axis.step + SLACK);
        axis.high = axis.step * ceil(axis.high / axis.step - SLACK);
    }
    return axis;
}

PlotAxis axis_fit_whole(double least, double greatest, int ticks, bool ends_on_ticks)
{
    const PlotAxis axis = axis_fit(least, greatest, false, ticks, ends_on_ticks);
    return axis.step >= 1.0
               ? axis
               : (PlotAxis){.low = floor(axis.low), .high = ceil(axis.high), .step = 1.0};
}

double axis_share(const PlotAxis *axis, double value)
{
    const double position = axis->is_log ? log10(fmax(value, 1e-300)) : value;
    return fmin(1.0, fmax(0.0, (position - axis->low) / (axis->high - axis->low)));
}

static double tick_position(const PlotAxis *axis, int index)
{
    return axis->step * (ceil(axis->low / axis->step - SLACK) + index) + 0.0;
}

int axis_tick_count(const PlotAxis *axis)
{
    return 1 + (int)floor((axis->high - tick_position(axis, 0)) / axis->step + SLACK);
}

double axis_tick(const PlotAxis *axis, int index)
{
    return axis->is_log ? pow(10.0, tick_position(axis, index)) : tick_position(axis, index);
}

Label axis_tick_label(const PlotAxis *axis, int index)
{
    const double position = tick_position(axis, index);
    if (!axis->is_log) {
        return format_real(position, 6);
    }
    return position == 0.0 ? label_format("1") : label_format("1e%.0f", position);
}
