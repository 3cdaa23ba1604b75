#include "ui/command/set_weight.h"

#include <string.h>

#include "ui/base/text.h"
#include "ui/base/utf8.h"
#include "ui/query/built_in.h"
#include "ui/session/own_weights.h"

/* Against its own size: a weight this near to the original one is that. */
#define SAME_WEIGHT 1e-12

typedef struct {
    int weight;
    CMatrix matrix;
    bool is_rounded;
    bool is_unscaled;
} WeightEdit;

static Status read_edit(Call *call, const char *text, WeightEdit *out)
{
    const CodeFamily *family = call->model->settings.family;
    char *rest = arena_format(&call->scratch, "%s", text);
    const char *number = text_split_outside_brackets(&rest, " =");
    const char *formula = rest != NULL ? rest + strspn(rest, " =") : "";
    if (*formula == '\0') {
        return INVALID(call->error,
                       "set weight needs a number and a matrix, as in set weight 2 -weight(2)");
    }
    /* A saved copy may have been made with more layers than there are when it is read. */
    out->is_unscaled = utf8_skip(&formula, "unscaled ");
    const int most = out->is_unscaled ? 2 * family->symbols * code_most_layers(family)
                                      : call->model->scheme.reals;
    const Scope scope = call_scope(call);
    const Given index = given_read(&scope, number, LIST_NONE, &call->scratch);
    TRY(given_as_int(&index, "the weight", 1, most, &out->weight, call->error));
    /* The key says `negated`, since a variable might hide the name weight. */
    Scope built_in = scope;
    built_in.variables = NULL;
    const bool negates = names_equal(formula, "negated");
    const Given matrix =
        given_read(negates ? &built_in : &scope,
                   negates ? arena_format(&call->scratch, "-weight(%d)", out->weight) : formula,
                   LIST_NONE, &call->scratch);
    TRY(given_as_cmatrix(&matrix, &out->matrix, call->error));
    out->weight--;
    out->is_rounded = matrix.value.is_rounded;
    if (out->matrix.rows != family->nt || out->matrix.cols != family->slots) {
        return INVALID(call->error, "the matrix is %dx%d, and a weight of %s is %dx%d",
                       out->matrix.rows, out->matrix.cols, family->name, family->nt, family->slots);
    }
    return STATUS_OK;
}

/* What normalisation has multiplied the present code's weights by. */
static double normalisation(const Model *model, const Weights *original)
{
    const OwnCode *own = own_code_of(model->settings.family);
    double before = 0.0;
    double after = 0.0;
    for (int k = 0; k < original->count; k++) {
        const CMatrix *weight = &original->at[k];
        for (int i = 0; own != NULL && i < own->replacement_count; i++) {
            weight = own->replacements[i].weight == k ? &own->replacements[i].matrix : weight;
        }
        before = fmax(before, cmatrix_norm(weight));
        after = fmax(after, cmatrix_norm(&model->scheme.code.weights[k]));
    }
    return after / before;
}

/* Puts the matrix on the formula's scale, and says whether it is the original weight again. */
static Status unscale(Call *call, WeightEdit *edit, bool *is_original)
{
    const Model *model = call->model;
    Weights *weights = arena_allocate(&call->scratch, 1, sizeof *weights);
    memcpy(weights->at, model->scheme.code.weights, sizeof weights->at);
    weights->at[edit->weight] = edit->matrix;
    TRY(code_check_weights(weights->at, model->scheme.reals, call->error));

    TRY(own_weights_original(&model->settings, weights, call->error));
    edit->matrix = cmatrix_scaled(&edit->matrix, 1.0 / normalisation(model, weights));
    CMatrix difference = edit->matrix;
    cmatrix_add_scaled(&difference, &weights->at[edit->weight], -1.0);
    *is_original = cmatrix_norm(&difference) <= SAME_WEIGHT * cmatrix_norm(&edit->matrix);
    return STATUS_OK;
}

Status set_weight(Call *call, const char *text)
{
    WeightEdit edit;
    bool is_original = false;
    TRY(read_edit(call, text, &edit));
    if (!edit.is_unscaled) {
        TRY(unscale(call, &edit, &is_original));
    }
    Session *session = call->session;
    Settings next = call->model->settings;
    TRY(library_make_copy(&session->library, next.family, edit.weight,
                          is_original ? NULL : &edit.matrix, edit.is_rounded, &next.family,
                          call->error));
    TRY(session_apply(session, &next, call->error));
    if (!edit.is_unscaled) {
        const bool is_copy = code_original(next.family) != next.family;
        session_note(session, "the code is %s%s%s", next.family->name, is_copy ? ": " : " again",
                     is_copy ? next.family->summary : "");
    }
    return STATUS_OK;
}
