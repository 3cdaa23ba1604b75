#include "src/analysis/rayleigh.h"

Status rayleigh_require(const Fading *fading, const char *method, Error *error)
{
    if (fading->is_fixed) {
        return INVALID(error,
                       "%s needs i.i.d. Rayleigh fading, and the channel is fixed; set channel "
                       "random, or count errors with plain ser",
                       method);
    }
    const struct {
        const char *setting;
        double value;
        const char *need;
    } zeros[] = {
        {"rician", fading->rician, "i.i.d. Rayleigh fading"},
        {"correlation", fading->correlation, "i.i.d. Rayleigh fading"},
        {"csi_error", fading->csi_error, "a receiver that knows the channel exactly"},
    };
    for (int k = 0; k < COUNT_OF(zeros); k++) {
        if (zeros[k].value != 0.0) {
            return INVALID(
                error, "%s needs %s, and %s is %g; set %s 0, or count errors with plain ser",
                method, zeros[k].need, zeros[k].setting, zeros[k].value, zeros[k].setting);
        }
    }
    return STATUS_OK;
}
