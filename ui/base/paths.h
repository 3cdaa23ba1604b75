/* Where files are. */
#ifndef STBCX_UI_BASE_PATHS_H
#define STBCX_UI_BASE_PATHS_H

#include <stdbool.h>

#include "ui/base/memory.h"

/* Expands ~/, and takes a relative path from `folder`, unless that is NULL. */
const char *path_resolve(const char *path, const char *folder, Arena *arena);

/* The same; but if there is no such file and one is shipped, such as paper/claims.stbc, that. */
const char *path_to_read(const char *path, const char *folder, Arena *arena);

const char *path_folder(const char *path, Arena *arena);

/* The name without its folder or its extension. */
const char *path_stem(const char *path, Arena *arena);

bool path_exists(const char *path);

/* Whether both exist, and lead to one file. */
bool paths_are_same_file(const char *a, const char *b);

/* Where `name` is kept between runs: in $XDG_STATE_HOME/stbcx, or else ~/.local/state/stbcx.
   NULL if neither variable names a folder. Nothing is created. */
const char *path_of_state(const char *name, Arena *arena);

/* Creates the missing folders above `path`, for this user alone. A failure shows when the file
   is opened. */
void path_create_folders(const char *path);

#endif
