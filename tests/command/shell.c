#include "tests/command/shell.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/command/console.h"

#define MESSAGES ".stderr"

static _Noreturn void become_shell(const char *command, int input, int output)
{
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(open(MESSAGES, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), STDERR_FILENO);
    setenv("PATH", text_of("%s:%s", getenv("STBCX_BUILD"), getenv("PATH")), 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    setenv("TERM", "xterm", 1);
    unsetenv("NO_COLOR");
    unsetenv("XDG_STATE_HOME");
    execl("/bin/sh", "sh", "-c", command, NULL);
    _exit(127);
}

Child shell_start(const char *command)
{
    int input[2] = {-1, -1};
    int output[2] = {-1, -1};
    ck_assert(pipe(input) == 0 && pipe(output) == 0);
    for (int end = 0; end < 2; end++) {
        fcntl(input[end], F_SETFD, FD_CLOEXEC);
        fcntl(output[end], F_SETFD, FD_CLOEXEC);
    }
    const pid_t id = fork();
    if (id == 0) {
        become_shell(command, input[0], output[1]);
    }
    ck_assert_int_gt(id, 0);
    close(input[0]);
    close(output[1]);
    return (Child){id, fdopen(input[1], "w"), fdopen(output[0], "r")};
}

int shell_finish(Child *child)
{
    fclose(child->input);
    Buffer output = {0};
    char chunk[4096];
    while (!feof(child->output) && !ferror(child->output)) {
        buffer_add_bytes(&output, chunk, fread(chunk, 1, sizeof chunk, child->output));
    }
    fclose(child->output);
    int status = 0;
    ck_assert_int_eq(waitpid(child->id, &status, 0), child->id);
    console.output = buffer_finish(&output, &console.arena);
    console.notes = get_file(MESSAGES);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

int shell(const char *command)
{
    Child child = shell_start(command);
    return shell_finish(&child);
}
