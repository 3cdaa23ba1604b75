/* Turns reports of progress into words, with the time that is left. A zeroed Meter is idle. */
#ifndef STBCX_UI_BASE_METER_H
#define STBCX_UI_BASE_METER_H

#include <stdbool.h>

#include "ui/base/buffer.h"
#include "ui/base/format.h"

typedef struct {
    Label activity;
    double fraction;
    double activity_began;
    double last_shown;
    bool is_running;
} Meter;

/* Returns true when it is time to show the meter: once in each `interval` seconds, and not in the
 * first, so that quick work shows nothing. */
bool meter_update(Meter *meter, const char *activity, double fraction, double interval);

void meter_write(const Meter *meter, Buffer *out);

#endif
