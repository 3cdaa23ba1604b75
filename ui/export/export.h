/* Writes a result to a file, in the format that the file's extension names. */
#ifndef STBCX_UI_EXPORT_EXPORT_H
#define STBCX_UI_EXPORT_EXPORT_H

#include "ui/base/buffer.h"
#include "ui/export/figure_options.h"
#include "ui/result/result.h"

typedef struct {
    const Result *result;
    const char *screen_text; /* the result as the terminal shows it */
    const char *path;
    bool overwrite;
    const Result *pinned; /* the same command at the pinned settings, to write beside it; or NULL */
    FigureOptions figure; /* only for a picture */
    Buffer *notes;        /* gets a line for whatever the file leaves out; or NULL */

    /* Those of the pinned curves that join the present ones in a picture; NULL for all of them. */
    const Plot *pinned_curves;
} ExportRequest;

/* The formats' extensions, such as ".csv"; NULL past the last. */
const char *export_extension(int index);

/* Whether the path ends with one of them. */
bool export_knows_format(const char *path);

/* If the format does not suit the result, the message names those that do. */
Status export_result(const ExportRequest *request, Error *error);

#endif
