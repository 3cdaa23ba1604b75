/* Runs a MATLAB or Python script, statement by statement, and lists the arrays that it leaves.
 *
 * A statement that cannot be evaluated makes every variable that it might change unknown, and so
 * all that are computed from those. Asking for such a variable is refused, with the line at fault.
 */
#ifndef STBCX_UI_READ_PROGRAM_H
#define STBCX_UI_READ_PROGRAM_H

#include "ui/read/select.h"

typedef enum {
    PROGRAM_NONE,     /* the text is a table, a pasted display or another language */
    PROGRAM_LITERAL,  /* it only writes matrices out, so the reader of lists would not misread it */
    PROGRAM_COMPUTED, /* only running it gives its arrays */
} ProgramKind;

/* Whether the file's name ends in .m or .py. */
bool program_is_named(const char *file_name);

/* Sets *kind even if it fails. It notes the statements that it skipped. */
Status program_list(Reader *reader, const char *text, const Selection *selection, Arrays *out,
                    ProgramKind *kind);

#endif
