/* The files that come with the program: everything under scripts/. They are in a folder, or else
 * inside the executable (./dev portable). Both kinds have paths, which path_exists and the readers
 * of files accept alike. */
#ifndef STBCX_UI_BASE_SHIPPED_H
#define STBCX_UI_BASE_SHIPPED_H

#include "ui/base/memory.h"

typedef struct {
    const char *name; /* below scripts/, such as "lessons/1-alamouti.stbc" */
    const char *bytes;
    size_t length;
} EmbeddedFile;

typedef struct {
    const char **at;
    int count;
} ShippedPaths;

/* Both are called at start-up, if at all. The first takes argv[0], near which the folder is looked
 * for. The second takes a static table that ends with a NULL name, which replaces the folder. */
void shipped_set_program(const char *name);
void shipped_set_embedded(const EmbeddedFile *files);

/* The path of a shipped file or folder, such as "paper/claims.stbc". It need not exist. It is below
 * $STBCX_DATA, the executable itself, the folder that the build links beside the program, or the
 * installed one. */
const char *shipped_path(const char *name, Arena *arena);

/* The paths of the files in a shipped folder, such as "lessons", whose names match a shell pattern.
 * They are in the order of the numbers that their names begin with, and then of the names. */
ShippedPaths shipped_list(const char *folder, const char *pattern, Arena *arena);

/* The file inside the executable that has this path, or NULL. */
const EmbeddedFile *shipped_embedded(const char *path);

#endif
