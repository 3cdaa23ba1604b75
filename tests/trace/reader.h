/* Reads the arithmetic of a step off a screen, knowing no more than a student does. */
#ifndef STBCX_TESTS_TRACE_READER_H
#define STBCX_TESTS_TRACE_READER_H

#include <stdbool.h>

#include "src/base/bounds.h"

enum { MOST_READ_CANDIDATES = 256, MOST_READ_WIDTH = 8, MOST_READ_TERMS = 24 };

/* Real symbols are numbered from their names: x1I is 0, x1Q is 1, x2I is 2. */
typedef struct {
    int real;
    double z;
    double target;
    double r[MAX_REALS];         /* by real symbol; 0 where none is shown */
    double own[MOST_READ_WIDTH]; /* under own1, own2, …, where a step has several groups */
} ReadRow;

typedef struct {
    int first_row; /* its group is `width` rows from this one */
    int width;
    double x[MOST_READ_WIDTH];
    double cost;
    double extra; /* the number after the cost, or 0 */
    bool is_pointed_at;
} ReadCandidate;

/* The numbers of a sum, with their signs, and after them its total. */
typedef struct {
    int count;
    double at[MOST_READ_TERMS];
} ReadSum;

typedef struct {
    int row_count;
    ReadRow rows[MOST_READ_TERMS];
    double x[MAX_REALS];
    int candidate_count;
    ReadCandidate candidates[MOST_READ_CANDIDATES];
    ReadSum round;
    ReadSum cost;
    ReadSum distance;
    ReadSum bound;
} Reading;

/* The screen must be in ASCII. The caller frees the reading. */
Reading *read_step(const char *screen);

#endif
