/* The functions of paths.h that say where a name leads. The fuzzer of commands replaces them. */
#include <stdlib.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/base/shipped.h"

const char *path_resolve(const char *path, const char *folder, Arena *arena)
{
    const char *home = getenv("HOME");
    if (strncmp(path, "~/", 2) == 0 && home != NULL) {
        return arena_format(arena, "%s%s", home, path + 1);
    }
    const bool is_as_given = folder == NULL || strcmp(folder, ".") == 0 || *path == '/';
    return is_as_given ? path : arena_format(arena, "%s/%s", folder, path);
}

const char *path_to_read(const char *path, const char *folder, Arena *arena)
{
    const char *near = path_resolve(path, folder, arena);
    if (path_exists(near) || *path == '/') {
        return near;
    }
    const char *shipped = shipped_path(path, arena);
    return path_exists(shipped) ? shipped : near;
}

const char *path_of_state(const char *name, Arena *arena)
{
    const char *state = getenv("XDG_STATE_HOME");
    if (state != NULL && *state == '/') {
        return arena_format(arena, "%s/stbcx/%s", state, name);
    }
    const char *home = getenv("HOME");
    const bool has_home = home != NULL && *home != '\0';
    return has_home ? arena_format(arena, "%s/.local/state/stbcx/%s", home, name) : NULL;
}
