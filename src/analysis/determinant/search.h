/* A search in progress, and the sharing of its work among threads. */
#ifndef STBCX_ANALYSIS_DETERMINANT_SEARCH_H
#define STBCX_ANALYSIS_DETERMINANT_SEARCH_H

#include "src/analysis/determinant/record.h"
#include "src/base/progress.h"

typedef struct {
    const Problem *problem;
    int threads;
    const Progress *progress;
    MinimumRecord record;
} Search;

/* Work in numbered tasks, each short enough that cancelling need not wait for more than one. */
typedef struct {
    /* `workspace` is the thread's own. It starts as zeros, and lasts from task to task. */
    void (*run)(const void *context, uint64_t task, void *workspace, MinimumRecord *record);
    const void *context;
    uint64_t count;
    size_t workspace_size;
    double done_before; /* the progress to report before the first task, */
    double done_after;  /* and after the last */
} Tasks;

/* Adds what the tasks find to the record. */
Status search_run(Search *search, const Tasks *tasks, Error *error);

/* For tasks that reach every difference at the minimum: leaves their exact number in the record. */
Status search_count(Search *search, const Tasks *tasks, Error *error);

#endif
