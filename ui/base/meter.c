#include "ui/base/meter.h"

#include <string.h>

#include "ui/base/clock.h"

bool meter_update(Meter *meter, const char *activity, double fraction, double interval)
{
    const double now = clock_seconds();
    if (!meter->is_running) {
        *meter = (Meter){.is_running = true, .activity_began = now, .last_shown = now};
    }
    if (strcmp(activity, meter->activity.text) != 0) {
        meter->activity = label_format("%s", activity);
        meter->activity_began = now;
    }
    meter->fraction = fraction;
    const bool is_due = now - meter->last_shown >= interval;
    meter->last_shown = is_due ? now : meter->last_shown;
    return is_due;
}

void meter_write(const Meter *meter, Buffer *out)
{
    const double elapsed = clock_seconds() - meter->activity_began;
    const double done = fmin(meter->fraction, 1.0);
    const char *activity = *meter->activity.text != '\0' ? meter->activity.text : "Running";
    if (done > 0.0) {
        const Label left = format_duration(elapsed * (1.0 - done) / done);
        buffer_format(out, "%s: %.0f%%, %s left", activity, floor(100 * done), left.text);
    } else {
        const Label spent = format_duration(elapsed);
        buffer_format(out, "%s: %s so far", activity, spent.text);
    }
}
