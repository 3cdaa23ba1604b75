/* The limits of the files that are read. Each is far above real use. */
#ifndef STBCX_UI_READ_LIMITS_H
#define STBCX_UI_READ_LIMITS_H

enum {
    MAX_FILE_BYTES = 16 * 1024 * 1024,
    MAX_SECTIONS = 4096,
    MAX_CELLS = 65536, /* eight times the largest code */
    MAX_NUMERAL_LENGTH = 1000,
};

/* For .mat, .npy and .npz files, which may hold a whole campaign of measurements. */
enum {
    MAX_NATIVE_FILE_BYTES = 256 * 1024 * 1024,
    MAX_ARRAYS = 65536,          /* in a file, counting each cell and field */
    MAX_ARRAY_ENTRIES = 1 << 24, /* a million 4×4 channels */
    MAX_DIMENSIONS = 8,
    MAX_NESTING = 16,   /* of structures and cell arrays */
    READER_SECONDS = 5, /* of processor time for a .mat file, and one more for each MiB */
    MAX_READER_MEBIBYTES = 2048,
};

#endif
