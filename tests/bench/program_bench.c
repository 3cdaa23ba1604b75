/* Measures the whole program from outside, as a user meets it. Arguments: stbcx, and scripts/. */
#include <fcntl.h>
#include <glob.h>
#include <gsl/gsl_sort.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "ui/base/clock.h"

typedef struct {
    double seconds;
    double megabytes;
} Cost;

static void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "program_bench: %s failed\n", what);
        exit(EXIT_FAILURE);
    }
}

static Cost finish(pid_t child, double began, const char *what)
{
    int status = -1;
    struct rusage usage = {0};
    require(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, what);
    return (Cost){clock_seconds() - began, (double)usage.ru_maxrss / 1024.0};
}

static Cost run(const char *program, const char *option, const char *operand)
{
    const double began = clock_seconds();
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execl(program, program, option, operand, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return finish(child, began, operand);
}

static double median(double *values, int count)
{
    gsl_sort(values, 1, (size_t)count);
    return values[count / 2];
}

static void measure_start(const char *program, const char *rival)
{
    enum { RUNS = 101 };
    double theirs[RUNS];
    double decoding[RUNS];
    for (int i = 0; i < RUNS; i++) {
        theirs[i] = run(rival, "-c", "decode").seconds;
        decoding[i] = run(program, "-c", "decode").seconds;
    }
    const double ours = median(decoding, RUNS);
    printf("\nStart to first result: %.1f ms, %.2f times that of %s\n", 1e3 * ours,
           ours / median(theirs, RUNS), rival);
}

static void measure_commands(const char *program)
{
    static const char *const COMMANDS[] = {
        "mindet",
        "set nr 4; mindet",
        "set constellation 16qam; mindet",
        "set nr 4; set decoder conditional; step end; expect steps > 1e7; back; back 5e7",
        "ser snr=20 errors=0 codewords=1e7",
        "capacity snr=0:0.002:19.998 draws=2 seed=1:32",
    };
    printf("\n%8s %8s  command\n", "seconds", "peak MB");
    for (int i = 0; i < COUNT_OF(COMMANDS); i++) {
        const Cost cost = run(program, "-c", COMMANDS[i]);
        printf("%8.2f %8.1f  %s\n", cost.seconds, cost.megabytes, COMMANDS[i]);
    }
}

static void measure_paper(const char *program, const char *scripts)
{
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/paper/*.stbc", scripts);
    glob_t found;
    require(glob(pattern, 0, NULL, &found) == 0, pattern);
    double total = 0.0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Cost cost = run(program, "--ascii", found.gl_pathv[i]);
        printf("%8.2f %8.1f  %s\n", cost.seconds, cost.megabytes,
               found.gl_pathv[i] + strlen(scripts) + 1);
        total += cost.seconds;
    }
    printf("%8.2f %8s  all of paper/\n", total, "");
    globfree(&found);
}

static Cost run_file_of(const char *program, int commands)
{
    char path[] = "/tmp/stbcx-bench-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    require(file != NULL, path);
    for (int i = 0; i < commands / 4; i++) {
        fprintf(file, "set trial %d\ndecode\nexpect nodes > 0\nsay trial ${trial}\n", i + 1);
    }
    fclose(file);
    const Cost cost = run(program, "--json", path);
    remove(path);
    return cost;
}

static void measure_long_files(const char *program, const char *baseline)
{
    const Cost few = run_file_of(program, 10000);
    const Cost many = run_file_of(program, 100000);
    printf("\n10,000 commands: %.2f s, %.1f MB. 100,000: %.2f s, %.1f MB. Ratios %.1f and %.1f\n",
           few.seconds, few.megabytes, many.seconds, many.megabytes, many.seconds / few.seconds,
           many.megabytes / few.megabytes);
    if (baseline != NULL) {
        printf("100,000 commands take %.2f times as long as in %s\n",
               many.seconds / run_file_of(baseline, 100000).seconds, baseline);
    }
}

/* Each student has worked every exercise of the first homework. */
static Cost grade_class_of(const char *program, int students)
{
    static const char WORK[] =
        "attempt anticommute\nanswer q*F1 - p*F2\n"
        "attempt determinant\nanswer (abs(d1)^2 + abs(d2)^2)^2\n"
        "attempt distance\nanswer sin(t*pi/90)\n"
        "attempt turn\nset theta asin(sqrt(sqrt(target/256)))/2\ncheck\n"
        "attempt design\ndefine mine U*[s1, -conj(s2); s2, conj(s1)]\ncheck\n";
    char folder[] = "/tmp/stbcx-bench-XXXXXX";
    char text[256];
    require(mkdtemp(folder) != NULL, folder);
    for (int i = 0; i < students; i++) {
        snprintf(text, sizeof text, "%s/%d.stbc", folder, i);
        FILE *file = fopen(text, "w");
        require(file != NULL, text);
        fprintf(file, "student %d\n%s", i, WORK);
        fclose(file);
    }
    snprintf(text, sizeof text, "grade homework/1-codes.stbc %s; expect students.score == 5",
             folder);
    const Cost cost = run(program, "-c", text);
    for (int i = 0; i < students; i++) {
        snprintf(text, sizeof text, "%s/%d.stbc", folder, i);
        remove(text);
    }
    remove(folder);
    return cost;
}

static void measure_marking(const char *program)
{
    const Cost few = grade_class_of(program, 25);
    const Cost many = grade_class_of(program, 100);
    printf("Marking 25 hand-ins: %.2f s, %.1f MB. 100: %.2f s, %.1f MB. Ratios %.1f and %.1f\n",
           few.seconds, few.megabytes, many.seconds, many.megabytes, many.seconds / few.seconds,
           many.megabytes / few.megabytes);
}

/* Seconds from sending the keys to the last byte of the screen that they cause. */
static double press(int terminal, const char *keys, int quiet_milliseconds)
{
    const double began = clock_seconds();
    require(write(terminal, keys, strlen(keys)) > 0, keys);
    double last = began;
    char bytes[65536];
    struct pollfd output = {.fd = terminal, .events = POLLIN};
    while (poll(&output, 1, last == began ? 1000 : quiet_milliseconds) > 0 &&
           read(terminal, bytes, sizeof bytes) > 0) {
        last = clock_seconds();
    }
    return last - began;
}

static void measure_keys(const char *program, unsigned short width, unsigned short height)
{
    enum { PRESSES = 15 };
    static const struct {
        const char *name;
        const char *opening;
        const char *key;
    } CASES[] = {{"construction θ", "1    ", "]"}, {"weights", "2", " "},
                 {"constellation θ", "3", "]"},    {"R θ", "4", "]"},
                 {"trace step", "5", " "},         {"trace trial", "5", "t"},
                 {"long trace trial", "d", "t"},   {"long trace step", "5", " "}};
    int terminal = -1;
    const pid_t child =
        forkpty(&terminal, NULL, NULL, &(struct winsize){.ws_row = height, .ws_col = width});
    if (child == 0) {
        execle(program, program, (char *)NULL,
               (const char *[]){"TERM=xterm-256color", "LC_ALL=C.UTF-8", NULL});
        _exit(EXIT_FAILURE);
    }
    press(terminal, "nn", 300);
    printf("Key to screen at nr = 4, %dx%d, ms (median/worst):", width, height);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        double seconds[PRESSES];
        press(terminal, CASES[i].opening, 100);
        for (int k = 0; k < PRESSES; k++) {
            seconds[k] = press(terminal, CASES[i].key, 30);
        }
        const double middle = median(seconds, PRESSES);
        printf("  %s %.1f/%.1f", CASES[i].name, 1e3 * middle, 1e3 * seconds[PRESSES - 1]);
    }
    printf("\n");
    press(terminal, "q", 100);
    finish(child, 0.0, "the explorer");
    close(terminal);
}

int main(int argc, char **argv)
{
    require(argc == 3, "reading the arguments");
    setvbuf(stdout, NULL, _IONBF, 0);
    const char *baseline = getenv("STBCX_BASELINE");
    measure_start(argv[1], "/bin/true");
    if (baseline != NULL) {
        measure_start(argv[1], baseline);
    }
    measure_keys(argv[1], 80, 24);
    measure_keys(argv[1], 200, 50);
    measure_long_files(argv[1], baseline);
    measure_marking(argv[1]);
    measure_commands(argv[1]);
    measure_paper(argv[1], argv[2]);
    return EXIT_SUCCESS;
}
