/* The named arrays in a file, whatever its format. A reader lists them with their shapes, and gives
 * their numbers only when asked, so that nothing is unpacked before it is chosen and its size is
 * checked. The members of a structure or a cell array are listed one by one, as data.H or W{2}. */
#ifndef STBCX_UI_READ_ARRAYS_H
#define STBCX_UI_READ_ARRAYS_H

#include <jansson.h>

#include "ui/read/reader.h"

/* Which index of an array counts its matrices: NumPy's H[k], or MATLAB's H(:, :, k). */
typedef enum { AXIS_AS_SAVED, AXIS_FIRST, AXIS_LAST } StackAxis;

typedef enum {
    ARRAY_STORED,  /* the file holds it */
    ARRAY_JOINED,  /* from two others: its real and imaginary parts */
    ARRAY_STACKED, /* from several others: its matrices */
} ArrayOrigin;

#define OBSTACLE_SPARSE "sparse, and must be saved as full(A)"
#define OBSTACLE_DIMENSIONS "of more dimensions than the limit"

typedef struct {
    const char *name;
    const char *obstacle; /* what it is if not numbers, to follow "is": "text". Otherwise NULL */
    int dimensions;
    size_t shape[MAX_DIMENSIONS];
    bool is_complex;
    StackAxis axis; /* the custom of the program that wrote it */

    const double complex *values; /* the first index running fastest; NULL if they are fetched */
    const void *handle;           /* for the reader's fetch */

    ArrayOrigin origin;
    const int *parts;    /* the places in the list of what it is joined or stacked from */
    bool is_part;        /* another array is made from it */
    const char *partner; /* the other part by its name, if the two could not be joined; or NULL */
} Array;

/* Writes the values of a stored array, the first index running fastest, over zeros. */
typedef Status ArrayFetch(Reader *reader, void *source, const Array *array, double complex *values);

/* A zeroed list is empty. */
typedef struct {
    Array *at;
    int count;
    json_t *places;    /* of the names in the list */
    bool is_nameless;  /* the format holds one array, and no name */
    ArrayFetch *fetch; /* or NULL, if every array has its values */
    void *source;      /* for fetch */
} Arrays;

/* Adds a copy, whose name is made safe to print. Refuses a name that the list has already. */
Status arrays_add(Reader *reader, Arrays *arrays, const Array *array);

/* Lists a cell that holds a cell array or a structure, beside its members. Otherwise the cells
 * before it would pass for the whole cell array. */
Status arrays_add_group(Reader *reader, Arrays *arrays, const char *name);

/* By its exact name, or else by the only one that differs in case alone; or NULL. */
const Array *arrays_find(const Arrays *arrays, const char *name);

/* The number of entries, or SIZE_MAX if that overflows. */
size_t array_size(const Array *array);

/* Such as "2×4×100", or the obstacle. */
Label array_shape(const Array *array);

/* As MATLAB picks out member k, from 0, of `count`: "3" in a vector, and "1,2" in a matrix. */
Label array_subscript(size_t rows, size_t count, size_t k);

/* The values of an array of numbers, the first index running fastest, in the reader's arena.
 * Refuses more than MAX_ARRAY_ENTRIES before it allocates. */
Status arrays_values(Reader *reader, const Arrays *arrays, const Array *array,
                     const double complex **out);

void arrays_free(Arrays *arrays);

#endif
