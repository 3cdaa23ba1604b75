/* The formats that hold text. Each appends a whole file. */
#ifndef STBCX_UI_EXPORT_FORMATS_H
#define STBCX_UI_EXPORT_FORMATS_H

#include "ui/base/buffer.h"
#include "ui/export/export.h"

void csv_write(Buffer *out, const ExportRequest *request);
void latex_write(Buffer *out, const ExportRequest *request);
void matlab_write(Buffer *out, const ExportRequest *request);
void text_write(Buffer *out, const ExportRequest *request);

#endif
