/* What a sweep gathers from its results, and the plot, heat map or histogram that it makes. */
#ifndef STBCX_UI_QUERY_SWEEP_TABLE_H
#define STBCX_UI_QUERY_SWEEP_TABLE_H

#include "ui/query/call.h"

enum { MAX_SWEEP_COLUMNS = 40 };

typedef struct {
    Call *call;
    const Variation *axes; /* the settings that are swept */
    int axis_count;
    const char *figure;
    bool is_histogram;
    const char *fixed; /* the phrases that hold at every point */

    Column columns[MAX_SWEEP_COLUMNS]; /* the axes', and then those of the first result */
    int column_count;
    json_t *rows;
    bool is_by_code;     /* the command gave a table of points, not single figures */
    const Column *split; /* that of the SNR or Eb/N0, if the command had several; or NULL */
} SweepTable;

/* Adds the rows of the result at the next point, the last axis running fastest. The first result
 * decides the columns, and must have the figure. */
Status sweep_table_add(SweepTable *table, const Settings *settings, const Result *result);

void sweep_table_report(const SweepTable *table, Result *result, bool is_partial);

#endif
