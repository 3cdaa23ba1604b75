/* The reader's rows as matrices of numbers. */
#ifndef STBCX_UI_READ_GRID_H
#define STBCX_UI_READ_GRID_H

#include "ui/read/reader.h"

/* Rows of equal length, every cell of which is a finite number. */
typedef struct {
    const Row *rows;
    int height;
    int width;
    bool is_real; /* no entry is written with an imaginary part */
} Grid;

/* Gives the reader the wanted rows of a text of tables and lists: at least one. */
Status grid_read_text(Reader *reader, const char *text);

/* The matrix that starts at this row. Refuses one that is ragged or has other cells. */
Status grid_at(Reader *reader, int first, Grid *grid);

static inline double complex grid_entry(const Grid *grid, int row, int col)
{
    return grid->rows[row].cells[col].number.value;
}

#endif
