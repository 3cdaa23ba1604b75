/* Times the simulation loop against IT++'s sphere decoder and our own, on the same trials. */
#include <gsl/gsl_errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "src/code/catalogue.h"
#include "src/decode/pages.h"
#include "src/decode/search.h"
#include "src/simulate/kernel.h"
#include "tests/bench/itpp_shim.h"

enum { SEED = 1, REPEATS = 3 };

typedef struct {
    const char *code;
    int nr;
    const char *constellation;
    double snr_db;
    int trials;     /* that the baselines decode */
    int own_trials; /* that our loop runs; enough to hide its start-up */
    double target;  /* the least ratio to IT++, or 0 */
    double aim;
} Case;

static const Case CASES[] = {
    {"clifford", 2, "4qam", 10.0, 10000, 1000000, 10.0, 30.0},
    {"clifford", 2, "16qam", 18.0, 10000, 300000, 5.0, 20.0},
    {"clifford", 4, "4qam", 10.0, 2000, 60000, 30.0, 100.0},
    {"perfect", 4, "4qam", 10.0, 2000, 60000, 8.0, 30.0},
    {"clifford", 4, "16qam", 20.0, 300, 300, 0.0, 0.0},
};

static const double FIRST_RADII[] = {2.0, 3.0, 4.0, 5.0, 6.0, 8.0};

static void require(Status status, const Error *error)
{
    if (status != STATUS_OK) {
        fprintf(stderr, "bench: %s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

static double seconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static Simulation simulation_of(const Case *which, Scheme *scheme)
{
    const CodeFamily *family = code_family_named(which->code);
    Constellation constellation;
    constellation_build(&constellation, constellation_type_named(which->constellation));
    const SchemeRecipe recipe = {.family = family,
                                 .options = code_default_options(family, which->nr),
                                 .constellation = &constellation,
                                 .theta = family->theta};
    Error error;
    require(scheme_build(scheme, &recipe, &error), &error);
    return (Simulation){.scheme = scheme,
                        .decoder = decoder_type_named("fast"),
                        .fading = {.nr = which->nr},
                        .snr_db = which->snr_db,
                        .seed = SEED,
                        .max_codewords = (uint64_t)which->own_trials,
                        .threads = 1};
}

/* The least of several runs, in microseconds for each codeword. */
static double time_simulation(const Simulation *simulation, clockid_t clock, int repeats)
{
    double least = INFINITY;
    for (int repeat = 0; repeat < repeats; repeat++) {
        Tally tally;
        Error error;
        const double start = seconds(clock);
        require(THREADED_SIMULATOR.run(NULL, simulation, NULL, &tally, &error), &error);
        least = fmin(least, seconds(clock) - start);
    }
    return 1e6 * least / (double)simulation->max_codewords;
}

static Trial trial_of(const Simulation *simulation, int number)
{
    Trial trial;
    link_draw_trial(&trial, simulation->scheme, &simulation->fading, simulation->snr_db,
                    (DrawAddress){.seed = SEED, .trial = (uint64_t)number}, NULL);
    return trial;
}

static ItppProblems *pose_problems(const Simulation *simulation, int trials)
{
    const Scheme *scheme = simulation->scheme;
    ItppProblems *problems = itpp_create(2 * simulation->fading.nr * scheme->code.slots,
                                         scheme->reals, scheme->constellation.axes[0].count);
    for (int number = 1; number <= trials; number++) {
        const Observation seen = trial_of(simulation, number).observation;
        const CMatrix channel = cmatrix_scaled(&seen.channel, seen.gain);
        RMatrix a;
        rmatrix_from_columns(&a, &channel, scheme->rotated, scheme->reals);
        double y[MAX_REALS];
        cmatrix_vectorise(&seen.received, y);
        itpp_add(problems, &a.at[0][0], MAX_REALS, y);
    }
    return problems;
}

static double time_itpp(ItppProblems *problems, int trials, double *best_radius)
{
    double least = INFINITY;
    for (int k = 0; k < COUNT_OF(FIRST_RADII); k++) {
        const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
        itpp_decode(problems, FIRST_RADII[k]);
        const double taken = seconds(CLOCK_PROCESS_CPUTIME_ID) - start;
        if (taken < least) {
            least = taken;
            *best_radius = FIRST_RADII[k];
        }
    }
    return 1e6 * least / trials;
}

/* Runs one kernel alone on trials 1 to `trials`. The caller frees the verdicts. */
static LaneVerdict *run_kernel(const Kernel *kernel, const Simulation *simulation, int trials)
{
    KernelPlan *plan = plan_create(simulation);
    void *workspace = pages_allocate(kernel->workspace_size);
    LaneVerdict *verdicts = calloc((size_t)trials, sizeof *verdicts);
    if (plan == NULL || workspace == NULL || verdicts == NULL) {
        fputs("bench: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    for (int done = 0; done < trials; done += kernel->lanes) {
        kernel->run(plan, workspace, (uint64_t)done + 1, min_int(kernel->lanes, trials - done),
                    NULL, &verdicts[done]);
    }
    pages_free(workspace);
    plan_destroy(plan);
    return verdicts;
}

static int count_disagreements(const Simulation *simulation, const ItppProblems *problems,
                               int trials)
{
    const Kernel *kernels[MAX_KERNELS];
    kernel_list(kernels);
    LaneVerdict *ours = run_kernel(kernels[0], simulation, trials);
    int disagreements = 0;
    for (int k = 0; k < trials; k++) {
        double x[MAX_REALS];
        itpp_decision(problems, k, x);
        uint8_t theirs[MAX_SYMBOLS];
        search_points_of(simulation->scheme, x, theirs);
        const Trial trial = trial_of(simulation, k + 1);
        disagreements += memcmp(theirs, ours[k].is_right ? trial.sent : ours[k].points,
                                (size_t)simulation->scheme->code.symbols) != 0;
    }
    free(ours);
    return disagreements;
}

static const char *grade(const Case *which, double ratio)
{
    if (which->target == 0.0) {
        return "";
    }
    if (ratio < which->target) {
        return "MISSES THE TARGET";
    }
    return ratio < which->aim ? "target met" : "aim met";
}

/* Returns whether the decoders decided alike. */
static bool compare(const Case *which, Scheme *scheme)
{
    Simulation simulation = simulation_of(which, scheme);
    ItppProblems *problems = pose_problems(&simulation, which->trials);
    double radius = 0.0;
    const double itpp = time_itpp(problems, which->trials, &radius);
    const int disagreements = count_disagreements(&simulation, problems, which->trials);
    itpp_destroy(problems);

    const double fast = time_simulation(&simulation, CLOCK_PROCESS_CPUTIME_ID, REPEATS);
    simulation.decoder = decoder_type_named("sphere");
    simulation.max_codewords = (uint64_t)which->trials;
    const double sphere = time_simulation(&simulation, CLOCK_PROCESS_CPUTIME_ID, 1);
    printf("%-8s 4x%d %-5s %2.0f dB %9.1f (%.0f) %9.1f %8.2f %8.0fx %8.0fx %3d/%-5d %s\n",
           which->code, which->nr, which->constellation, which->snr_db, itpp, radius, sphere, fast,
           itpp / fast, sphere / fast, disagreements, which->trials, grade(which, itpp / fast));
    fflush(stdout);
    return disagreements == 0;
}

static void measure_memory(Scheme *scheme)
{
    Simulation simulation = simulation_of(&CASES[0], scheme);
    simulation.threads = 2;
    const uint64_t lengths[] = {200000, 20000000};
    for (int k = 0; k < COUNT_OF(lengths); k++) {
        simulation.max_codewords = lengths[k];
        time_simulation(&simulation, CLOCK_MONOTONIC, 1);
        struct rusage usage;
        getrusage(RUSAGE_SELF, &usage);
        printf("Peak memory after %" PRIu64 " codewords on two threads: %.1f MB\n", lengths[k],
               (double)usage.ru_maxrss / 1024.0);
    }
}

/* The two take turns, since a shared machine's speed drifts. */
static void measure_threads(const Case *which, Scheme *scheme)
{
    Simulation simulation = simulation_of(which, scheme);
    double taken[2] = {0.0, 0.0};
    for (int turn = 0; turn < 16; turn++) {
        simulation.threads = 1 + turn % 2;
        taken[turn % 2] += time_simulation(&simulation, CLOCK_MONOTONIC, 1);
    }
    printf("Two threads against one, %s 4x%d: %.2fx\n", which->code, which->nr,
           taken[0] / taken[1]);
}

static void measure_kernels(const Case *which, Scheme *scheme)
{
    const Simulation simulation = simulation_of(which, scheme);
    const int trials = which->own_trials / 4;
    const Kernel *kernels[MAX_KERNELS];
    const int count = kernel_list(kernels);
    printf("Microseconds by kernel, %s 4x%d:", which->code, which->nr);
    for (int k = 0; k < count; k++) {
        const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
        free(run_kernel(kernels[k], &simulation, trials));
        printf("  %s %.2f", kernels[k]->name,
               1e6 * (seconds(CLOCK_PROCESS_CPUTIME_ID) - start) / trials);
    }
    printf("\n");
}

int main(void)
{
    gsl_set_error_handler_off();
    static Scheme scheme;
    measure_memory(&scheme);
    measure_threads(&CASES[0], &scheme);
    measure_threads(&CASES[2], &scheme);
    measure_kernels(&CASES[0], &scheme);
    measure_kernels(&CASES[2], &scheme);

    printf("\nMicroseconds for each codeword on one thread: IT++'s decoding alone, at its best\n"
           "starting radius, and our whole loop with the sphere and the fast decoder.\n\n");
    printf("%-24s %13s %9s %8s %9s %9s %9s\n", "", "IT++ (radius)", "sphere", "fast", "vs IT++",
           "vs sphere", "differ");
    bool alike = true;
    for (int k = 0; k < COUNT_OF(CASES); k++) {
        alike = compare(&CASES[k], &scheme) && alike;
    }
    return alike ? EXIT_SUCCESS : EXIT_FAILURE;
}
