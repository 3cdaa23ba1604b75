#include "ui/session/own_weights.h"

#include <stdlib.h>
#include <string.h>

static Status evaluate_at_parameters(const Settings *settings, const OwnCode *own, Weights *out,
                                     Error *error)
{
    const Workspace *declared = own->codeword.parameters;
    Workspace *values = NULL;
    Arena arena = {0};
    for (int i = 0; i < workspace_count(declared); i++) {
        const Parameter parameter = settings_parameter(settings, i);
        const Value value = value_of_number(parameter.number, parameter.unit, &arena);
        workspace_define(&values, definition_of_value(workspace_at(declared, i)->name, &value));
    }
    const Status status = codeword_weights(&own->codeword, values, out, error);
    workspace_replace(&values, NULL);
    arena_clear(&arena);
    TRY(status);
    const CodeFamily *family = &own->family;
    if (out->at->rows != family->nt || out->at->cols != family->slots ||
        out->count != 2 * family->symbols) {
        return INVALID(error, "a parameter cannot change the size of %s, or its symbols",
                       family->name);
    }
    return STATUS_OK;
}

static bool has_set_parameter(const Settings *settings)
{
    bool is_set = false;
    for (int i = 0; i < workspace_count(code_parameters(settings->family)); i++) {
        is_set |= settings_parameter(settings, i).is_set;
    }
    return is_set;
}

Status own_weights_original(const Settings *settings, Weights *out, Error *error)
{
    const CodeFamily *original = code_original(settings->family);
    if (has_set_parameter(settings)) {
        return evaluate_at_parameters(settings, own_code_of(original), out, error);
    }
    const CodeOptions options = settings_code_options(settings);
    Code *code = allocate(1, sizeof *code);
    code_build(code, original, &options);
    out->count = 2 * code->symbols;
    memcpy(out->at, code->weights, (size_t)out->count * sizeof *out->at);
    free(code);
    return STATUS_OK;
}

Status own_weights_build_scheme(const Settings *settings, SchemeRecipe recipe, Scheme *scheme,
                                Error *error)
{
    const OwnCode *own = own_code_of(settings->family);
    if (own == NULL) {
        return scheme_build(scheme, &recipe, error);
    }
    Weights *weights = allocate(1, sizeof *weights);
    Status status = own_weights_original(settings, weights, error);
    for (int i = 0; i < own->replacement_count; i++) {
        weights->at[own->replacements[i].weight] = own->replacements[i].matrix;
    }
    CodeFamily family = own->family;
    family.weights = weights->at;
    recipe.family = &family;
    if (status == STATUS_OK) {
        status = scheme_build(scheme, &recipe, error);
    }
    free(weights);
    return status;
}
