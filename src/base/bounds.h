/* The largest system that the core handles. Fixed bounds keep its types flat and copyable. */
#ifndef STBCX_BASE_BOUNDS_H
#define STBCX_BASE_BOUNDS_H

#include <stddef.h>

enum {
    MAX_SIDE = 8,                      /* antennas at either end, and time slots */
    MAX_SYMBOLS = MAX_SIDE * MAX_SIDE, /* complex symbols in a codeword */
    MAX_REALS = 2 * MAX_SYMBOLS,       /* real symbols, and real received values */
    MAX_POINTS = 256,                  /* points in a constellation */
    MAX_THREADS = 256,
    NAME_SIZE = 64, /* bytes in a name, with its terminator */
};

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

#endif
