#include "ui/session/own_code.h"

#include "src/code/catalogue.h"
#include "ui/lang/given.h"

const OwnCode *own_code_of(const CodeFamily *family)
{
    for (int i = 0; i < CODE_FAMILY_COUNT; i++) {
        if (family == &CODE_FAMILIES[i]) {
            return NULL;
        }
    }
    return (const OwnCode *)family;
}

const CodeFamily *code_original(const CodeFamily *family)
{
    const OwnCode *own = own_code_of(family);
    return own != NULL && own->original != NULL ? own->original : family;
}

const Workspace *code_parameters(const CodeFamily *family)
{
    const OwnCode *own = own_code_of(code_original(family));
    return own != NULL ? own->codeword.parameters : NULL;
}

double code_own_angle(const Workspace *parameters, const char *name, double otherwise)
{
    const Definition *angle = workspace_find(parameters, name);
    return angle != NULL
               ? quantity_radians((Quantity){creal(angle->value.at[0]), angle->value.unit})
               : otherwise;
}

Status code_check_weights(const CMatrix *weights, int count, Error *error)
{
    const int most = weights->rows * weights->cols;
    if (count > 2 * most) {
        return INVALID(
            error,
            "a codeword of %dx%d carries at most %d complex symbol%s, so the weights of x%d "
            "and later must be dependent",
            weights->rows, weights->cols, most, plural(most), most + 1);
    }
    const int k = code_first_dependent_weight(weights, count, ROUNDED_TOLERANCE);
    if (k >= 0 && cmatrix_norm(&weights[k]) == 0.0) {
        return INVALID(error, "x%d%c is never sent: its weight, number %d, is zero", k / 2 + 1,
                       "IQ"[k % 2], k + 1);
    }
    if (k >= 0) {
        return INVALID(error,
                       "the weights are dependent: that of x%d%c, number %d, is a combination of "
                       "earlier ones, so no receiver could tell the symbols apart",
                       k / 2 + 1, "IQ"[k % 2], k + 1);
    }
    return STATUS_OK;
}
