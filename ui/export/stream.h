/* Files that are written to and never replaced: devices, FIFOs, and open descriptors such as
 * /dev/stdout, whatever those lead to. Ctrl-C ends any wait for them. The functions return 0 or an
 * errno value, which is EINTR for Ctrl-C. */
#ifndef STBCX_UI_EXPORT_STREAM_H
#define STBCX_UI_EXPORT_STREAM_H

#include <stdbool.h>
#include <stddef.h>

enum { NOT_A_DESCRIPTOR = -1, FOREIGN_DESCRIPTOR = -2 };

/* N if the path is /dev/fd/N, under any name for that folder; or else one of the above. The path's
 * last part is not followed, and so /dev/stdout is only a link to a descriptor. */
int stream_descriptor_named(const char *path);

/* Opens it for appending. A FIFO is waited on until it has a reader. */
int stream_open(const char *path, int *descriptor);

/* Writes all the bytes, to any kind of file. */
int stream_write(int descriptor, const char *bytes, size_t length);

#endif
