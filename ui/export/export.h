/* Writes a result to a file, in the format that the file's extension names. */
#ifndef STBCX_UI_EXPORT_EXPORT_H
#define STBCX_UI_EXPORT_EXPORT_H

#include "ui/result/result.h"

typedef struct {
    const Result *result;
    const char *screen_text; /* the result as the terminal shows it */
    const char *path;
    bool overwrite;
} ExportRequest;

/* If the format does not suit the result, the message names those that do. */
Status export_result(const ExportRequest *request, Error *error);

#endif
