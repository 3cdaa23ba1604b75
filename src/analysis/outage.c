#include "src/analysis/outage.h"

#include <gsl/gsl_cdf.h>

static Outage outage_of(uint64_t outages, double draws, bool is_certain)
{
    if (draws == 0.0) {
        return (Outage){.high = 1.0};
    }
    const double p = (double)outages / draws;
    if (is_certain) {
        return (Outage){.probability = p, .low = p, .high = p};
    }
    const double variance = p * (1.0 - p) / draws;
    const double z = gsl_cdf_ugaussian_Pinv(0.975);
    const double pull = z * z / draws;
    const double reach = sqrt(z * z * variance + pull * pull / 4.0);
    return (Outage){
        .probability = p,
        .standard_error = sqrt(variance),
        .low = p > 0.0 ? (p + pull / 2.0 - reach) / (1.0 + pull) : 0.0,
        .high = p < 1.0 ? (p + pull / 2.0 + reach) / (1.0 + pull) : 1.0,
    };
}

static void take_summary(void *points, const CapacityRequest *request, int index,
                         const InformationSummary *summary)
{
    const double draws = summary->coded.count;
    ((OutagePoint *)points)[index] = (OutagePoint){
        .draws = (uint64_t)draws,
        .coded = outage_of(summary->coded_outages, draws, request->fading.is_fixed),
        .channel = outage_of(summary->uncoded_outages, draws, request->fading.is_fixed),
    };
}

Status outage_estimate(const CapacityRequest *request, double rate, const Progress *progress,
                       OutagePoint *points, Error *error)
{
    if (!(rate > 0.0) || isinf(rate)) {
        return INVALID(error, "the rate must be a positive number of bits per channel use, not %g",
                       rate);
    }
    const InformationSink sink = {.take = take_summary, .points = points};
    return information_summarise(request, rate, &sink, progress, error);
}
