#include "ui/base/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

const char *path_folder(const char *path, Arena *arena)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? arena_copy(arena, path, (size_t)(slash - path)) : ".";
}

const char *path_stem(const char *path, Arena *arena)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return arena_copy(arena, name, dot != NULL && dot > name ? (size_t)(dot - name) : strlen(name));
}

bool paths_are_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool path_exists(const char *path)
{
    return shipped_embedded(path) != NULL || access(path, F_OK) == 0;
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

void path_create_folders(const char *path)
{
    char *folder = copy_text(path);
    for (char *slash = strchr(folder, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
        *slash = '/';
    }
    free(folder);
}
