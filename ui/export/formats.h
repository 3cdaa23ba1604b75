/* The formats that hold text. Each appends a whole file. */
#ifndef STBCX_UI_EXPORT_FORMATS_H
#define STBCX_UI_EXPORT_FORMATS_H

#include "ui/base/buffer.h"
#include "ui/export/export.h"

void csv_write(Buffer *out, const ExportRequest *request);
void latex_write(Buffer *out, const ExportRequest *request);
void matlab_write(Buffer *out, const ExportRequest *request);
void text_write(Buffer *out, const ExportRequest *request);
Status pgfplots_write(Buffer *out, const ExportRequest *request, Error *error);

/* Whether the format has a place for this item of the result. */
bool csv_holds(const Result *result, const Item *item);
bool latex_holds(const Result *result, const Item *item);
bool pgfplots_holds(const Result *result, const Item *item);

#endif
