#include "ui/base/shipped.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "ui/base/buffer.h"

/* The folder that the paths of embedded files begin with. */
#define EMBEDDED_ROOT "(built in)"

static const char *program_name;
static const EmbeddedFile *embedded_files;

void shipped_set_program(const char *name)
{
    program_name = name;
}

void shipped_set_embedded(const EmbeddedFile *files)
{
    embedded_files = files;
}

/* Absolute and without links; NULL if there is no such file. */
static char *real_path(const char *path, Arena *arena)
{
    char *found = realpath(path, NULL);
    char *copy = found != NULL ? arena_copy(arena, found, strlen(found)) : NULL;
    free(found);
    return copy;
}

/* The running executable, found as the shell found it; or NULL. */
static char *find_program(Arena *arena)
{
    if (program_name == NULL || strchr(program_name, '/') != NULL) {
        return program_name != NULL ? real_path(program_name, arena) : NULL;
    }
    for (const char *folder = getenv("PATH"); folder != NULL;) {
        const int length = (int)strcspn(folder, ":");
        const char *path =
            arena_format(arena, "%.*s%s%s", length, folder, length > 0 ? "/" : "", program_name);
        struct stat facts;
        if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0) {
            return real_path(path, arena);
        }
        folder = folder[length] == ':' ? folder + length + 1 : NULL;
    }
    return NULL;
}

static const char *root_folder(Arena *arena)
{
    static const char *const NEAR_PROGRAM[] = {"stbcx-data", "../share/stbcx"};
    const char *chosen = getenv("STBCX_DATA");
    if (chosen != NULL && *chosen != '\0') {
        return chosen;
    }
    if (embedded_files != NULL) {
        return EMBEDDED_ROOT;
    }
    const char *program = find_program(arena);
    for (int i = 0; program != NULL && i < COUNT_OF(NEAR_PROGRAM); i++) {
        const int length = (int)(strrchr(program, '/') - program);
        const char *found =
            real_path(arena_format(arena, "%.*s/%s", length, program, NEAR_PROGRAM[i]), arena);
        if (found != NULL) {
            return found;
        }
    }
    return PKGDATADIR;
}

const char *shipped_path(const char *name, Arena *arena)
{
    return arena_format(arena, "%s/%s", root_folder(arena), name);
}

/* Adds the path as an embedded file would be named, without its steps "." and "..". */
static void add_embedded_name(Buffer *name, const char *path)
{
    while (*path != '\0') {
        const size_t length = strcspn(path, "/");
        if (length == 2 && strncmp(path, "..", 2) == 0) {
            const char *slash = strrchr(buffer_text(name), '/');
            buffer_truncate(name, slash != NULL ? (size_t)(slash - name->bytes) : 0);
        } else if (length > 1 || (length == 1 && *path != '.')) {
            buffer_add(name, name->length > 0 ? "/" : "");
            buffer_add_bytes(name, path, length);
        }
        path += length + (path[length] == '/');
    }
}

const EmbeddedFile *shipped_embedded(const char *path)
{
    if (embedded_files == NULL || strncmp(path, EMBEDDED_ROOT "/", sizeof EMBEDDED_ROOT) != 0) {
        return NULL;
    }
    Buffer name = {0};
    add_embedded_name(&name, path + sizeof EMBEDDED_ROOT);
    const EmbeddedFile *file = embedded_files;
    while (file->name != NULL && strcmp(file->name, buffer_text(&name)) != 0) {
        file++;
    }
    buffer_free(&name);
    return file->name != NULL ? file : NULL;
}

static void add_path(ShippedPaths *paths, const char *path)
{
    paths->at = grow(paths->at, (size_t)paths->count, sizeof *paths->at);
    paths->at[paths->count++] = path;
}

static void list_embedded(const char *pattern, ShippedPaths *paths, Arena *arena)
{
    for (const EmbeddedFile *file = embedded_files; file->name != NULL; file++) {
        if (fnmatch(pattern, file->name, FNM_PATHNAME) == 0) {
            add_path(paths, shipped_path(file->name, arena));
        }
    }
}

static void list_folder(const char *path, const char *pattern, ShippedPaths *paths, Arena *arena)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        if (fnmatch(pattern, entry->d_name, FNM_PERIOD) == 0) {
            add_path(paths, arena_format(arena, "%s/%s", path, entry->d_name));
        }
    }
    closedir(folder);
}

static int compare_paths(const void *a, const void *b)
{
    const char *names[] = {strrchr(*(const char *const *)a, '/') + 1,
                           strrchr(*(const char *const *)b, '/') + 1};
    const long numbers[] = {strtol(names[0], NULL, 10), strtol(names[1], NULL, 10)};
    const int order = (numbers[0] > numbers[1]) - (numbers[0] < numbers[1]);
    return order != 0 ? order : strcmp(names[0], names[1]);
}

ShippedPaths shipped_list(const char *folder, const char *pattern, Arena *arena)
{
    ShippedPaths found = {0};
    if (strcmp(root_folder(arena), EMBEDDED_ROOT) == 0) {
        list_embedded(arena_format(arena, "%s/%s", folder, pattern), &found, arena);
    } else {
        list_folder(shipped_path(folder, arena), pattern, &found, arena);
    }
    const size_t count = (size_t)found.count;
    const ShippedPaths paths = {arena_allocate(arena, count, sizeof *paths.at), found.count};
    if (count > 0) {
        memcpy(paths.at, found.at, count * sizeof *paths.at);
        qsort(paths.at, count, sizeof *paths.at, compare_paths);
    }
    free(found.at);
    return paths;
}
