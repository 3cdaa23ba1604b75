/* The limits of the command language. Each is far above real use. */
#ifndef STBCX_UI_LANG_LIMITS_H
#define STBCX_UI_LANG_LIMITS_H

enum {
    MAX_COMMAND_BYTES = 4 * 1024 * 1024, /* room for the largest matrix, as save writes it */
    MAX_EXPRESSION_DEPTH = 100,
    MAX_CALL_DEPTH = 16,        /* of the user's functions inside one another */
    MAX_ARGUMENTS = 64,         /* of a function */
    MAX_MATRIX_NUMBERS = 65536, /* entries, times one more than the real symbols in them */
    MAX_WORK = 400000000,       /* arithmetic operations in one expression, roughly */
    MAX_RANGE_POINTS = 10000,
    MAX_SWEEP_POINTS = 40000, /* of a sweep over two settings */
    MAX_LOOP_DEPTH = 16,
    MAX_LOOP_PASSES = 1000000, /* of a loop, times those of the loops around it */
    MAX_SOURCE_DEPTH = 32,
    MAX_VARIABLES = 256,
    MAX_OWN_CODES = 256,
    MAX_PARAMETERS = 8, /* of one code */
};

#endif
