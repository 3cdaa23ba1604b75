#include "src/analysis/theory.h"

#include "src/analysis/orthogonal.h"
#include "src/analysis/rayleigh.h"
#include "src/analysis/union_bound.h"

Status theory_compute(const TheoryRequest *request, const Progress *progress, TheoryPoint *points,
                      Error *error)
{
    for (int i = 0; i < request->snr_count; i++) {
        points[i] = (TheoryPoint){.is_done = false};
    }
    TRY(rayleigh_require(&request->fading, "theory", error));
    return is_orthogonal_design(request->scheme, request->tolerance)
               ? orthogonal_error_rates(request, progress, points, error)
               : union_bound_error_rates(request, progress, points, error);
}
