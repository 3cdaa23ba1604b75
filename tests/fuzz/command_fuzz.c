/* Any bytes, typed as commands, keep the properties of tests/command/properties.h.
 *
 * This file stands in for ui/base/locate.c, through which every command finds its files. Here each
 * path names one of a few files in the folder `scratch`, so no input can touch another. */
#include <gsl/gsl_errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "tests/command/properties.h"
#include "ui/base/paths.h"
#include "ui/read/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* None is a picture, so gnuplot is never started. */
static const char *const FILES[] = {"scratch/a.stbc", "scratch/a.csv", "scratch/a.json",
                                    "scratch/a.tex",  "scratch/a.txt", "scratch/a.m"};

const char *path_resolve(const char *path, const char *folder, Arena *arena)
{
    (void)folder;
    (void)arena;
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        if (strstr(path, strchr(FILES[i], '.')) != NULL) {
            return FILES[i];
        }
    }
    return "scratch/missing/a";
}

const char *path_to_read(const char *path, const char *folder, Arena *arena)
{
    return path_resolve(path, folder, arena);
}

const char *path_of_state(const char *name, Arena *arena)
{
    (void)name;
    (void)arena;
    return NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gsl_set_error_handler_off();
    mkdir("scratch", S_IRWXU);
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        unlink(FILES[i]);
    }
    Buffer text = {0};
    Error error;
    int succeeded = 0;
    if (text_decode((const char *)data, size, &text, &error) == STATUS_OK &&
        (check_language_properties(buffer_text(&text), &error) != STATUS_OK ||
         check_command_properties(buffer_text(&text), &succeeded, &error) != STATUS_OK)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    buffer_free(&text);
    return 0;
}
