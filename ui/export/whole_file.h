/* Writes a file whole or not at all. */
#ifndef STBCX_UI_EXPORT_WHOLE_FILE_H
#define STBCX_UI_EXPORT_WHOLE_FILE_H

#include <stdbool.h>
#include <stddef.h>

#include "src/base/status.h"

/* A failure leaves the old file, and nothing else. A file that is replaced keeps its mode, and a
 * symbolic link is followed. Without `overwrite`, whatever exists at the path is left alone.
 *
 * A stream (stream.h) is appended to instead, and Ctrl-C cancels a wait for its reader. Standard
 * output and standard error need no `overwrite`. */
Status whole_file_write(const char *path, const char *bytes, size_t length, bool overwrite,
                        Error *error);

/* The same, but gives the file still open, for the caller to append to and close. */
Status whole_file_begin(const char *path, const char *bytes, size_t length, bool overwrite,
                        int *descriptor, Error *error);

#endif
