/* Times the simulation loop against IT++'s sphere decoder on the same trials, and checks the
 * decisions and LLRs against IT++'s. If STBCX_BASELINE names another stbcx, that is timed too.
 *
 * A shared machine's speed drifts, so the rivals take turns, and only their ratios are to be kept.
 */
#include <fcntl.h>
#include <gsl/gsl_errno.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "src/code/catalogue.h"
#include "src/decode/llr.h"
#include "src/decode/search.h"
#include "src/simulate/batch.h"
#include "src/simulate/kernel.h"
#include "tests/bench/itpp_shim.h"

enum { SEED = 1, TURNS = 10 };

typedef struct {
    const char *code;
    int nr;
    const char *constellation;
    double snr_db;
    int trials;     /* that IT++ decodes */
    int own_trials; /* of a whole run; enough to hide its start-up */
} BenchCase;

static const BenchCase CASES[] = {
    {"clifford", 2, "4qam", 10.0, 40000, 1000000}, {"clifford", 2, "16qam", 18.0, 40000, 300000},
    {"clifford", 4, "4qam", 10.0, 4000, 60000},    {"clifford", 4, "16qam", 20.0, 800, 4000},
    {"perfect", 4, "4qam", 10.0, 4000, 60000},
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

static Simulation simulation_of(const BenchCase *which, Scheme *scheme)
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

/* On all its threads, by the clock. */
static double time_simulation(const Simulation *simulation)
{
    Tally tally;
    Error error;
    const double start = seconds(CLOCK_MONOTONIC);
    require(THREADED_SIMULATOR.run(NULL, simulation, NULL, &tally, &error), &error);
    return seconds(CLOCK_MONOTONIC) - start;
}

static Runner *runner_on(const Kernel *kernel, const Simulation *simulation)
{
    Runner *runner = NULL;
    Error error;
    require(runner_create_on(&runner, kernel, simulation, &error), &error);
    return runner;
}

/* The processor's seconds for the `count` trials after the first `skipped`. */
static double time_runner(Runner *runner, int skipped, int count)
{
    static TrialBatch batch;
    Error error;
    const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
    for (int done = 0; done < count; done += batch.count) {
        batch.first = (uint64_t)skipped + (uint64_t)done + 1;
        batch.count = min_int(MAX_BATCH, count - done);
        require(runner_run(runner, &batch, NULL, &error), &error);
    }
    return seconds(CLOCK_PROCESS_CPUTIME_ID) - start;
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

static double time_itpp(ItppProblems *problems, int skipped, int count, double radius)
{
    const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
    itpp_decode(problems, skipped, count, radius);
    return seconds(CLOCK_PROCESS_CPUTIME_ID) - start;
}

static double best_first_radius(ItppProblems *problems, int trials)
{
    double taken[COUNT_OF(FIRST_RADII)] = {0};
    const int count = trials / 4 / TURNS;
    int best = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        for (int k = 0; k < COUNT_OF(FIRST_RADII); k++) {
            taken[k] += time_itpp(problems, turn * count, count, FIRST_RADII[k]);
        }
    }
    for (int k = 1; k < COUNT_OF(FIRST_RADII); k++) {
        best = taken[k] < taken[best] ? k : best;
    }
    return FIRST_RADII[best];
}

/* The trials that the kernel decides, and not as IT++ did. */
static int count_disagreements(const Kernel *kernel, const Simulation *simulation,
                               const ItppProblems *problems, int trials)
{
    KernelRun run;
    Error error;
    require(kernel_run_prepare(&run, kernel, simulation) ? STATUS_OK : OUT_OF_MEMORY(&error),
            &error);
    int disagreements = 0;
    LaneVerdict verdicts[MAX_LANES];
    for (int k = 0; k < trials; k++) {
        if (k % kernel->lanes == 0) {
            kernel->run(&run, (uint64_t)k + 1, kernel->lanes, verdicts);
        }
        const LaneVerdict *ours = &verdicts[k % kernel->lanes];
        double x[MAX_REALS];
        itpp_decision(problems, k, x);
        uint8_t theirs[MAX_SYMBOLS];
        search_points_of(simulation->scheme, x, theirs);
        const Trial trial = trial_of(simulation, k + 1);
        disagreements +=
            !ours->is_close_call && memcmp(theirs, ours->is_right ? trial.sent : ours->points,
                                           (size_t)simulation->scheme->code.symbols) != 0;
    }
    kernel_run_release(&run);
    return disagreements;
}

static double seconds_of_children(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/* The processor's seconds for `ser` in another stbcx. */
static double time_program(char *program, const BenchCase *which, int trials)
{
    char flag[] = "-c";
    char script[256];
    snprintf(script, sizeof script,
             "set code %s; set nr %d; set constellation %s; set snr %g; set seed %d; "
             "set threads 1; ser errors=0 codewords=%d",
             which->code, which->nr, which->constellation, which->snr_db, SEED, trials);
    char *arguments[] = {program, flag, script, NULL};
    char *environment[] = {NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    const double start = seconds_of_children();
    pid_t child = 0;
    int status = 0;
    if (posix_spawn(&child, program, &actions, NULL, arguments, environment) != 0 ||
        waitpid(child, &status, 0) < 0 || status != 0) {
        fprintf(stderr, "bench: %s did not run\n", program);
        exit(EXIT_FAILURE);
    }
    posix_spawn_file_actions_destroy(&actions);
    return seconds_of_children() - start;
}

static void print_case(const BenchCase *which)
{
    printf("%-8s 4x%d %-5s %2.0f dB", which->code, which->nr, which->constellation, which->snr_db);
}

/* Returns whether the decoders decided alike. */
static bool compare_with_itpp(const BenchCase *which, Scheme *scheme)
{
    const Simulation simulation = simulation_of(which, scheme);
    ItppProblems *problems = pose_problems(&simulation, which->trials);
    const double radius = best_first_radius(problems, which->trials);
    const Kernel *kernels[MAX_KERNELS];
    const int kernel_count = kernel_list(kernels);
    Runner *runners[MAX_KERNELS];
    for (int k = 0; k < kernel_count; k++) {
        runners[k] = runner_on(kernels[k], &simulation);
        time_runner(runners[k], which->trials, MAX_LANES); /* touches its memory */
    }
    double itpp = 0.0;
    double ours[MAX_KERNELS] = {0};
    const int count = which->trials / TURNS;
    for (int turn = 0; turn < TURNS; turn++) {
        itpp += time_itpp(problems, turn * count, count, radius);
        for (int k = 0; k < kernel_count; k++) {
            ours[k] += time_runner(runners[k], turn * count, count);
        }
    }
    print_case(which);
    printf("  IT++ %7.1f (%.0f)", 1e6 * itpp / which->trials, radius);
    for (int k = 0; k < kernel_count; k++) {
        printf("  %s %5.2f %3.0fx", kernels[k]->name, 1e6 * ours[k] / which->trials,
               itpp / ours[k]);
        runner_destroy(runners[k]);
    }
    const int disagreements = count_disagreements(kernels[0], &simulation, problems, which->trials);
    printf("  differ %d/%d\n", disagreements, which->trials);
    itpp_destroy(problems);
    return disagreements == 0;
}

static void compare_with_baseline(char *program, const BenchCase *which, Scheme *scheme)
{
    const Simulation simulation = simulation_of(which, scheme);
    const Kernel *kernels[MAX_KERNELS];
    const int kernel_count = kernel_list(kernels);
    double baseline = 0.0;
    double ours[MAX_KERNELS] = {0};
    const int turns = TURNS / 2;
    for (int turn = 0; turn < turns; turn++) {
        baseline +=
            time_program(program, which, which->own_trials) - time_program(program, which, 1);
        for (int k = 0; k < kernel_count; k++) {
            Runner *runner = runner_on(kernels[k], &simulation);
            ours[k] += time_runner(runner, 0, which->own_trials);
            runner_destroy(runner);
        }
    }
    const double scale = 1e6 / turns / which->own_trials;
    print_case(which);
    printf("  baseline %6.2f", scale * baseline);
    for (int k = 0; k < kernel_count; k++) {
        printf("  %s %5.2f %3.1fx", kernels[k]->name, scale * ours[k], baseline / ours[k]);
    }
    printf("\n");
}

static void compare_receivers(const Kernel *kernel, const BenchCase *which, Scheme *scheme)
{
    static const char *const NAMES[] = {"fast", "zf", "mmse", "sic"};
    Simulation simulations[COUNT_OF(NAMES)];
    Runner *runners[COUNT_OF(NAMES)];
    double taken[COUNT_OF(NAMES)] = {0};
    for (int k = 0; k < COUNT_OF(NAMES); k++) {
        simulations[k] = simulation_of(which, scheme);
        simulations[k].decoder = decoder_type_named(NAMES[k]);
        runners[k] = runner_on(kernel, &simulations[k]);
    }
    const int count = which->own_trials / 2;
    for (int turn = 0; turn < TURNS; turn++) {
        for (int k = 0; k < COUNT_OF(NAMES); k++) {
            taken[k] += time_runner(runners[k], turn * count, count);
        }
    }
    print_case(which);
    printf("  %-8s", kernel->name);
    for (int k = 0; k < COUNT_OF(NAMES); k++) {
        printf("  %s %.2f", NAMES[k], 1e6 * taken[k] / (TURNS * count));
        runner_destroy(runners[k]);
    }
    printf("\n");
}

/* IT++ labels each axis alone, and in its own way. Returns the ratio of IT++'s that is about the
 * same partition of the points as this bit of ours, with our sign, or NaN if there is none. */
static double matching_llr(const ItppProblems *problems, const Constellation *constellation,
                           int bit, const double *theirs)
{
    const int axis_bits = constellation->bits / 2;
    for (int other = 0; other < constellation->bits; other++) {
        int alike = 0;
        for (int point = 0; point < constellation->size; point++) {
            const Axis *axis = &constellation->axes[other / axis_bits];
            const unsigned label = itpp_label(problems, axis->levels[axis->level_of[point]]);
            alike +=
                (label >> (axis_bits - 1 - other % axis_bits)) % 2 ==
                ((unsigned)constellation->labels[point] >> (constellation->bits - 1 - bit)) % 2;
        }
        if (alike == 0 || alike == constellation->size) {
            return alike == 0 ? -theirs[other] : theirs[other];
        }
    }
    return NAN;
}

/* Returns whether the LLRs agree to within IT++'s fixed point, whose step is 2⁻¹². */
static bool check_llrs(const BenchCase *which, Scheme *scheme)
{
    const Simulation simulation = simulation_of(which, scheme);
    ItppProblems *problems = pose_problems(&simulation, which->trials);
    const int bits = scheme->constellation.bits;
    double worst = 0.0;
    for (int k = 0; k < which->trials; k++) {
        const Trial trial = trial_of(&simulation, k + 1);
        SoftDecision soft;
        Error error;
        require(llr_compute(scheme, &trial.observation, NULL, &soft, &error), &error);
        double theirs[MAX_CODEWORD_BITS];
        itpp_llrs(problems, k, theirs);
        for (int index = 0; index < soft.count; index++) {
            const double miss =
                fabs(soft.llrs[index] - matching_llr(problems, &scheme->constellation, index % bits,
                                                     &theirs[index / bits * bits]));
            worst = isnan(miss) ? INFINITY : fmax(worst, miss);
        }
    }
    itpp_destroy(problems);
    printf("LLRs of %s with %s, %d trials: at most %.1e from IT++'s\n", which->code,
           which->constellation, which->trials, worst);
    return worst < 1e-3;
}

static void time_llrs(const BenchCase *which, Scheme *scheme, int trials)
{
    const Simulation simulation = simulation_of(which, scheme);
    double sum = 0.0;
    double worst = 0.0;
    for (int number = 1; number <= trials; number++) {
        const Trial trial = trial_of(&simulation, number);
        SoftDecision soft;
        Error error;
        const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
        require(llr_compute(scheme, &trial.observation, NULL, &soft, &error), &error);
        const double taken = seconds(CLOCK_PROCESS_CPUTIME_ID) - start;
        sum += taken;
        worst = fmax(worst, taken);
    }
    print_case(which);
    printf("  LLRs of %d trials: mean %.1f ms, worst %.1f ms\n", trials, 1e3 * sum / trials,
           1e3 * worst);
}

static void measure_memory(Scheme *scheme)
{
    Simulation simulation = simulation_of(&CASES[0], scheme);
    simulation.threads = 2;
    const uint64_t lengths[] = {200000, 20000000};
    for (int k = 0; k < COUNT_OF(lengths); k++) {
        simulation.max_codewords = lengths[k];
        time_simulation(&simulation);
        struct rusage usage;
        getrusage(RUSAGE_SELF, &usage);
        printf("Peak memory after %" PRIu64 " codewords on two threads: %.1f MB\n", lengths[k],
               (double)usage.ru_maxrss / 1024.0);
    }
}

static void measure_threads(const BenchCase *which, Scheme *scheme)
{
    Simulation simulation = simulation_of(which, scheme);
    double taken[2] = {0.0, 0.0};
    for (int turn = 0; turn < 16; turn++) {
        simulation.threads = 1 + turn % 2;
        taken[turn % 2] += time_simulation(&simulation);
    }
    printf("Two threads against one, %s 4x%d: %.2fx\n", which->code, which->nr,
           taken[0] / taken[1]);
}

int main(void)
{
    gsl_set_error_handler_off();
    setvbuf(stdout, NULL, _IOLBF, 0);
    static Scheme scheme;
    measure_memory(&scheme);
    measure_threads(&CASES[0], &scheme);
    measure_threads(&CASES[2], &scheme);

    printf("\nMicroseconds for each codeword on one thread. IT++ only decodes, from its best "
           "starting\n"
           "radius. Each kernel also draws, encodes and counts.\n");
    bool alike = true;
    for (int k = 0; k < COUNT_OF(CASES); k++) {
        alike = compare_with_itpp(&CASES[k], &scheme) && alike;
    }
    printf("\n");
    char *baseline = getenv("STBCX_BASELINE");
    for (int k = 0; baseline != NULL && k < COUNT_OF(CASES); k++) {
        compare_with_baseline(baseline, &CASES[k], &scheme);
    }
    const Kernel *kernels[MAX_KERNELS];
    const int kernel_count = kernel_list(kernels);
    for (int k = 0; k < kernel_count; k++) {
        compare_receivers(kernels[k], &CASES[2], &scheme);
    }

    printf("\n");
    time_llrs(&CASES[1], &scheme, 1000);
    time_llrs(&CASES[2], &scheme, 20);
    alike = check_llrs(&(BenchCase){"clifford", 2, "4qam", 10.0, 50, 0}, &scheme) && alike;
    alike = check_llrs(&(BenchCase){"golden", 2, "16qam", 18.0, 50, 0}, &scheme) && alike;
    return alike ? EXIT_SUCCESS : EXIT_FAILURE;
}
