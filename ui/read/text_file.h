/* Text files as editors and spreadsheets save them, turned into the program's own UTF-8. */
#ifndef STBCX_UI_READ_TEXT_FILE_H
#define STBCX_UI_READ_TEXT_FILE_H

#include <stdbool.h>

#include "src/base/status.h"
#include "ui/base/buffer.h"
#include "ui/read/limits.h"

/* Appends valid UTF-8 with LF line ends. Takes UTF-8 and UTF-16, with or without a byte-order mark,
 * and reads anything else as Windows-1252. Refuses binary data, and then appends nothing. */
Status text_decode(const char *bytes, size_t length, Buffer *out, Error *error);

/* Reads a file or a pipe to its end, and decodes it. Messages name the path. */
Status text_file_read(const char *path, Buffer *out, Error *error);

/* The same for `load`: a .mat, .npy or .npz file keeps its bytes. Replaces what `out` held. */
Status data_file_read(const char *path, Buffer *out, Error *error);

/* Reads and decodes standard input. Given `is_over`, it also returns when the writer rests at the
 * end of a line, and says whether the input has ended. */
Status text_input_read(Buffer *out, bool *is_over, Error *error);

#endif
