/* The start of the static executable, for Linux and glibc. It supplies what the ordinary program
 * finds on the system: the shipped files, a UTF-8 locale and a description of the terminal.
 *
 * The linker's --wrap option, in local.mk, routes a few calls inside the libraries to this file. */
#include <curses.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "portable/embedded.h"
#include "ui/program.h"

/* Last, since it makes macros of common words. */
#include <term.h>

#define COMMON_TERMINAL "xterm-256color"

int real_open(const char *path, int flags, mode_t mode) __asm__("__real___open_nocancel");
int open_with_locale(const char *path, int flags, mode_t mode) __asm__("__wrap___open_nocancel");
struct passwd *no_user(void);

static const EmbeddedFile *system_file(const char *name)
{
    const EmbeddedFile *file = SYSTEM_FILES;
    while (file->name != NULL && strcmp(file->name, name) != 0) {
        file++;
    }
    return file->name != NULL ? file : NULL;
}

/* glibc knows UTF-8 only from a locale's file LC_CTYPE. The system may lack one, or have it in
 * another version's format, so each is answered by the copy that came with this glibc. */
int open_with_locale(const char *path, int flags, mode_t mode)
{
    const int memory =
        fnmatch("*/LC_CTYPE", path, 0) == 0 ? memfd_create("LC_CTYPE", MFD_CLOEXEC) : -1;
    if (memory >= 0) {
        const EmbeddedFile *locale = system_file("LC_CTYPE");
        if (write(memory, locale->bytes, locale->length) == (ssize_t)locale->length) {
            return memory;
        }
        close(memory);
    }
    return real_open(path, flags, mode);
}

/* readline looks up users to expand ~name, for which glibc would load the system's own libraries.
 */
struct passwd *no_user(void)
{
    return NULL;
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL && *value != '\0';
}

/* curses takes a whole description in the variable TERMINFO. A terminal that neither the system nor
 * this file knows is a new one, and those all imitate xterm. */
static void describe_terminal(void)
{
    const char *type = getenv("TERM");
    int outcome = 0;
    if (type == NULL || *type == '\0' || strcmp(type, "dumb") == 0 || !isatty(STDOUT_FILENO)) {
        return;
    }
    if (setupterm(type, STDOUT_FILENO, &outcome) == OK) {
        del_curterm(cur_term);
        return;
    }
    const EmbeddedFile *description = system_file(type);
    if (description == NULL) {
        description = system_file(COMMON_TERMINAL);
        setenv("TERM", COMMON_TERMINAL, 1);
    }
    setenv("TERMINFO", description->bytes, 1);
}

int main(int argc, char **argv)
{
    shipped_set_embedded(SHIPPED_FILES);
    if (!is_set("LC_ALL") && !is_set("LC_CTYPE") && !is_set("LANG")) {
        setenv("LC_CTYPE", "C.UTF-8", 1);
    }
    describe_terminal();
    return program_main(argc, argv, &THREADED_SIMULATOR);
}
