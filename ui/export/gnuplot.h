/* Runs gnuplot, which is found on the PATH. No shell is involved, and no start-up file is read. */
#ifndef STBCX_UI_EXPORT_GNUPLOT_H
#define STBCX_UI_EXPORT_GNUPLOT_H

#include "src/base/status.h"
#include "ui/base/buffer.h"

/* Appends what the script writes to its standard output. Ctrl-C ends gnuplot, and cancels. */
Status gnuplot_run(const char *script, Buffer *out, Error *error);

#endif
