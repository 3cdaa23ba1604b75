/* The command line. One table gives the options, --help and the manual's list of them. */
#ifndef STBCX_UI_INVOCATION_H
#define STBCX_UI_INVOCATION_H

#include <stdbool.h>

#include "ui/base/buffer.h"

typedef enum {
    OPTION_COMMAND,
    OPTION_TUI,
    OPTION_STEP,
    OPTION_CAST,
    OPTION_RESUME,
    OPTION_REPL,
    OPTION_JSON,
    OPTION_ASCII,
    OPTION_NO_COLOR,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} OptionId;

typedef struct {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* or NULL */
    const char *summary;
} Option;

extern const Option OPTION_TABLE[OPTION_COUNT];

/* A file, one of its arguments, or the text of a -c; in the order that they were given. */
typedef struct {
    const char *text;
    bool is_commands;
} Operand;

typedef struct {
    bool has[OPTION_COUNT];
    const char *cast_path;
    Operand *operands;
    int operand_count;
} Invocation;

Status invocation_parse(int argc, char **argv, Arena *arena, Invocation *out, Error *error);
void invocation_write_help(Buffer *out);

#endif
