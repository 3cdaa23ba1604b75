/* Times the rare-error estimator's curves from 14 dB down to an SER of 1e-12, against what counting
 * would need for the last point alone, to the same standard error. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "src/analysis/rare.h"
#include "src/code/catalogue.h"
#include "ui/base/clock.h"

enum { FIRST_DB = 14, STEP_DB = 2, COUNTED_CODEWORDS = 200000 };

#define LAST_SER 1e-12

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static Status time_curve(Simulation simulation, Error *error)
{
    const double start = processor_seconds();
    const double began = clock_seconds();
    RareEstimator *estimator = NULL;
    Status status = rare_create(&estimator, &simulation, NULL, error);
    RarePoint point = {.ser = 1.0};
    double worst = 0.0;
    int points = 0;
    while (status == STATUS_OK && point.ser > LAST_SER) {
        simulation.snr_db = FIRST_DB + STEP_DB * points++;
        status =
            rare_estimate(estimator, simulation.snr_db, &THREADED_SIMULATOR, NULL, &point, error);
        worst = fmax(worst, point.ser_stderr / point.ser);
    }
    rare_destroy(estimator);
    TRY(status);
    const double curve = processor_seconds() - start;
    const double elapsed = clock_seconds() - began;

    Tally tally;
    TRY(THREADED_SIMULATOR.run(NULL, &simulation, NULL, &tally, error));
    const double each = (processor_seconds() - start - curve) / COUNTED_CODEWORDS;
    const double needed = point.cer / (point.cer_stderr * point.cer_stderr);
    printf("%-9s 4x%d %7d %8.1f %9.1f %12.1f%% %15.0e\n", simulation.scheme->code.name,
           simulation.fading.nr, points, elapsed, curve, 100.0 * worst, needed * each / curve);
    return STATUS_OK;
}

static Status time_code(const char *name, int nr, Error *error)
{
    static Scheme scheme;
    const CodeFamily *family = code_family_named(name);
    Constellation constellation;
    constellation_build(&constellation, constellation_type_named("4qam"));
    TRY(scheme_build(&scheme,
                     &(SchemeRecipe){family, code_default_options(family, nr), &constellation,
                                     family->theta, NULL},
                     error));
    return time_curve((Simulation){.scheme = &scheme,
                                   .decoder = decoder_type_named("fast"),
                                   .fading = {.nr = nr},
                                   .seed = 1,
                                   .max_codewords = COUNTED_CODEWORDS,
                                   .threads = 2},
                      error);
}

int main(void)
{
    puts("\nRare errors    points  seconds  CPU time  worst stderr  against counting");
    for (int k = 0; k < 6; k++) {
        Error error;
        if (time_code(k < 3 ? "clifford" : "perfect", 2 + k % 3, &error) != STATUS_OK) {
            fprintf(stderr, "rare_bench: %s\n", error.message);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
