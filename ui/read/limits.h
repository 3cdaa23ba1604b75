/* The limits of the files that are read. Each is far above real use. */
#ifndef STBCX_UI_READ_LIMITS_H
#define STBCX_UI_READ_LIMITS_H

enum {
    MAX_FILE_BYTES = 16 * 1024 * 1024,
    MAX_SECTIONS = 4096,
    MAX_CELLS = 65536, /* eight times the largest code */
    MAX_NUMERAL_LENGTH = 1000,
    MAX_NUMERAL_DEPTH = 32,
};

#endif
