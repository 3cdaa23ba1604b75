#include "src/analysis/capacity.h"

static void take_summary(void *points, const CapacityRequest *request, int index,
                         const InformationSummary *summary)
{
    (void)request;
    ((CapacityPoint *)points)[index] = (CapacityPoint){
        .draws = (uint64_t)summary->coded.count,
        .capacity = summary->coded.mean,
        .capacity_stderr = moments_standard_error(summary->coded),
        .channel_capacity = summary->uncoded.mean,
        .channel_stderr = moments_standard_error(summary->uncoded),
        .lossless = summary->coded.count > 0.0 && !summary->differed,
    };
}

Status capacity_estimate(const CapacityRequest *request, const Progress *progress,
                         CapacityPoint *points, Error *error)
{
    const InformationSink sink = {.take = take_summary, .points = points};
    return information_summarise(request, 0.0, &sink, progress, error);
}
