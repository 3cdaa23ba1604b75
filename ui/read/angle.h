/* The angle of rotation that `export` keeps with a code's weights. */
#ifndef STBCX_UI_READ_ANGLE_H
#define STBCX_UI_READ_ANGLE_H

#include "ui/read/load.h"

/* In radians; NAN if the file has none. */
double load_angle(const DataFile *file);

#endif
