/* Reads a user's matrices and points, as MATLAB, Octave, NumPy, pandas, Mathematica, spreadsheets
 * and `export` write them. On failure, the output and the notes are untouched. */
#ifndef STBCX_UI_READ_LOAD_H
#define STBCX_UI_READ_LOAD_H

#include "src/base/cmatrix.h"
#include "src/code/constellation.h"
#include "ui/read/select.h"

typedef struct {
    const char *name; /* for messages, which begin NAME:LINE:; and .m or .py marks a script */
    const char *text; /* as data_file_read gives it: decoded text, or the bytes of a native file */
    Buffer *notes;    /* gets a sentence on a line for each thing that was skipped or assumed */
    size_t length;    /* of those bytes; for text it may be 0 */
    Selection selection;
} DataFile;

/* 1 to MAX_SIDE rows of nt entries. */
Status load_channel(const DataFile *file, int nt, CMatrix *out, Error *error);

Status load_received(const DataFile *file, int nr, int slots, CMatrix *out, Error *error);

Status load_constellation(const DataFile *file, Constellation *out, Error *error);

/* An even number of matrices of one shape, MAX_REALS at most. They may be dependent. */
Status load_weights(const DataFile *file, CMatrix *weights, int *count, Error *error);

/* One matrix of any shape, with its values in the arena. */
Status load_matrix(const DataFile *file, Arena *arena, MatrixStack *out, Error *error);

/* The first stages of all these: gives the reader the rows of cells that it wants. */
Status load_rows(Reader *reader, const DataFile *file);

#endif
