/* NumPy's format for one array (numpy.lib.format), alone or as a member of an archive:
 *
 *     \x93NUMPY, two bytes of version, the length of the header in two or four bytes
 *     the header, such as {'descr': '<c16', 'fortran_order': False, 'shape': (2, 4), }
 *     the numbers
 */
#ifndef STBCX_UI_READ_NPY_H
#define STBCX_UI_READ_NPY_H

#include "ui/read/arrays.h"
#include "ui/read/element.h"

/* NumPy itself refuses a header of more than 10,000 bytes. */
enum { NPY_MAX_HEADER_BYTES = 16384 };

typedef struct {
    Array array; /* without a name or values */
    ElementType type;
    bool is_fortran_order;
    size_t data_offset;
    size_t data_bytes; /* the file has this many after the offset */
} NpyHeader;

/* `start` is the whole file of `file_size` bytes, or at least NPY_MAX_HEADER_BYTES of it. */
Status npy_read_header(Reader *reader, Span start, uint64_t file_size, NpyHeader *out);

/* Converts the data to values, the first index running fastest. */
void npy_convert(const NpyHeader *header, const char *data, double complex *values);

#endif
