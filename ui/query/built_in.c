#include "ui/query/built_in.h"

#include <stdlib.h>
#include <string.h>

#include "src/code/clifford.h"
#include "ui/lang/evaluate.h"

static Status generator(Call *call, int number, Arena *arena, Value *out)
{
    const int nt = call->model->scheme.code.nt == 8 ? 8 : 4;
    if (number > clifford_generator_count(nt)) {
        return INVALID(call->error,
                       "there are F1 to F4; F5 and F6 need a code with nt = 8, such as "
                       "clifford-8");
    }
    const CMatrix matrix = clifford_generator(nt, number - 1);
    *out = value_of_cmatrix(&matrix, arena);
    return STATUS_OK;
}

static Status weight_from(Call *call, int number, const CMatrix *weight, Arena *arena, Value *out)
{
    const Scheme *scheme = &call->model->scheme;
    if (number < 1 || number > scheme->reals) {
        return INVALID(call->error, "%s has the weights 1 to %d here", scheme->code.name,
                       scheme->reals);
    }
    *out = value_of_cmatrix(weight, arena);
    out->is_rounded = call->model->settings.family->is_rounded;
    return STATUS_OK;
}

static Status plain_weight(Call *call, int number, Arena *arena, Value *out)
{
    const Code *code = &call->model->scheme.code;
    return weight_from(call, number, &code->weights[clamp_int(number - 1, 0, MAX_REALS - 1)], arena,
                       out);
}

static Status rotated_weight(Call *call, int number, Arena *arena, Value *out)
{
    const Scheme *scheme = &call->model->scheme;
    int column = scheme->reals - 1;
    while (column > 0 && scheme_real_in_column(scheme, column) != number - 1) {
        column--;
    }
    return weight_from(call, number, &scheme->rotated[column], arena, out);
}

static Status channel(Call *call, int number, Arena *arena, Value *out)
{
    (void)number;
    *out = value_of_cmatrix(&call->model->trial.channel, arena);
    return STATUS_OK;
}

static Status received(Call *call, int number, Arena *arena, Value *out)
{
    (void)number;
    *out = value_of_cmatrix(&call->model->trial.observation.received, arena);
    return STATUS_OK;
}

static Status check_sent(Call *call)
{
    return model_knows_sent(call->model)
               ? STATUS_OK
               : INVALID(call->error, "received is given, so what was sent is not known; set sent");
}

static Status sent(Call *call, int number, Arena *arena, Value *out)
{
    (void)number;
    TRY(check_sent(call));
    const Scheme *scheme = &call->model->scheme;
    double complex symbols[MAX_SYMBOLS];
    scheme_symbols_of(scheme, call->model->trial.sent, symbols);
    *out = value_of_entries(symbols, scheme->code.symbols, 1, arena);
    return STATUS_OK;
}

static Status codeword(Call *call, int number, Arena *arena, Value *out)
{
    (void)number;
    TRY(check_sent(call));
    const CMatrix matrix = scheme_encode_points(&call->model->scheme, call->model->trial.sent);
    *out = value_of_cmatrix(&matrix, arena);
    return STATUS_OK;
}

static Status noise(Call *call, int number, Arena *arena, Value *out)
{
    (void)number;
    TRY(check_sent(call));
    const Trial *trial = &call->model->trial;
    const CMatrix transmitted = scheme_encode_points(&call->model->scheme, trial->sent);
    const CMatrix signal = cmatrix_product(&trial->channel, &transmitted);
    CMatrix rest = trial->observation.received;
    cmatrix_add_scaled(&rest, &signal, -trial->observation.gain);
    *out = value_of_cmatrix(&rest, arena);
    return STATUS_OK;
}

static Value value_of_rmatrix(const RMatrix *matrix, Arena *arena)
{
    double complex *entries =
        allocate((size_t)matrix->rows * (size_t)matrix->cols, sizeof *entries);
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        entries[i] = matrix->at[i / matrix->cols][i % matrix->cols];
    }
    const Value value = value_of_entries(entries, matrix->rows, matrix->cols, arena);
    free(entries);
    return value;
}

typedef enum { FORM_G, FORM_HEQ, FORM_ROTATION, FORM_Q, FORM_R } RealForm;

/* A block [cos θ, −sin θ; sin θ, cos θ] for each symbol. */
static void make_rotation(const Scheme *scheme, RMatrix *out)
{
    out->rows = out->cols = scheme->reals;
    for (int k = 0; k < scheme->reals; k += 2) {
        out->at[k][k] = out->at[k + 1][k + 1] = cos(scheme->theta);
        out->at[k + 1][k] = sin(scheme->theta);
        out->at[k][k + 1] = -sin(scheme->theta);
    }
}

/* Gram-Schmidt: q_k = (a_k − Σ_{i<k} q_i·R[i][k])/R[k][k]. A column that depends on earlier ones
 * has a row of zeros in R, and so gets a column of zeros here. */
static void make_q(Model *model, RMatrix *out)
{
    const RMatrix *r = &model_structure(model)->factor.r;
    rmatrix_from_columns(out, &model->trial.observation.channel, model->scheme.rotated,
                         model->scheme.reals);
    for (int row = 0; row < out->rows; row++) {
        double *q = out->at[row];
        for (int k = 0; k < out->cols; k++) {
            for (int i = 0; i < k; i++) {
                q[k] -= q[i] * r->at[i][k];
            }
            q[k] = r->at[k][k] > 0.0 ? q[k] / r->at[k][k] : 0.0;
        }
    }
}

static Status real_form(Call *call, int form, Arena *arena, Value *out)
{
    Model *model = call->model;
    RMatrix *matrix = allocate(1, sizeof *matrix);
    if (form == FORM_G || form == FORM_HEQ) {
        link_equivalent_channel(matrix, &model->scheme,
                                form == FORM_HEQ ? &model->trial.observation.channel : NULL);
    } else if (form == FORM_ROTATION) {
        make_rotation(&model->scheme, matrix);
    } else if (form == FORM_Q) {
        make_q(model, matrix);
    }
    *out = value_of_rmatrix(form == FORM_R ? &model_structure(model)->factor.r : matrix, arena);
    free(matrix);
    return STATUS_OK;
}

typedef enum { NUMBER_GAIN, NUMBER_NT, NUMBER_NR, NUMBER_SNR, NUMBER_THETA, NUMBER_PHI } LinkNumber;

static Status link_number(Call *call, int which, Arena *arena, Value *out)
{
    const Settings *settings = &call->model->settings;
    const Quantity numbers[] = {
        [NUMBER_GAIN] = {call->model->trial.observation.gain, UNIT_NONE},
        [NUMBER_NT] = {settings->family->nt, UNIT_NONE},
        [NUMBER_NR] = {settings->nr, UNIT_NONE},
        [NUMBER_SNR] = {settings->snr_db, UNIT_NONE},
        [NUMBER_THETA] = {quantity_radians(settings_theta(settings)), UNIT_RADIANS},
        [NUMBER_PHI] = {quantity_radians(settings_phi(settings)), UNIT_RADIANS},
    };
    *out = value_of_number(numbers[which].value, numbers[which].unit, arena);
    return STATUS_OK;
}

const BuiltIn BUILT_INS[] = {
    {"F1", "F1, F2, ...",
     "The Clifford generators: six where nt is 8, and otherwise the paper's four.", generator, 1},
    {"F2", NULL, NULL, generator, 2},
    {"F3", NULL, NULL, generator, 3},
    {"F4", NULL, NULL, generator, 4},
    {"F5", NULL, NULL, generator, 5},
    {"F6", NULL, NULL, generator, 6},
    {"weight", "weight(k)", "The code's weight number k, normalised, before the rotation by θ.",
     plain_weight, TAKES_A_NUMBER},
    {"rotated", "rotated(k)", "The same after that rotation: what multiplies x1I, x1Q, x2I, ...",
     rotated_weight, TAKES_A_NUMBER},
    {"H", "H", "This trial's channel, nr x nt.", channel, 0},
    {"S", "S", "The codeword that was sent, nt x T.", codeword, 0},
    {"N", "N", "The noise, nr x T.", noise, 0},
    {"Y", "Y", "What was received: gain*H*S + N.", received, 0},
    {"sent", "sent", "The symbols x, unrotated and of unit energy, as a column.", sent, 0},
    {"gain", "gain", "√(SNR/nt).", link_number, NUMBER_GAIN},
    {"G", "G",
     "The generator matrix, whose columns are realvec(weight(k)) in the order of the symbols.",
     real_form, FORM_G},
    {"Heq", "Heq", "The real equivalent channel, kron(eye(T), realmat(H))*G.", real_form, FORM_HEQ},
    {"rotation", "rotation", "The real matrix that turns each symbol by θ.", real_form,
     FORM_ROTATION},
    {"Q", "Q, R", "Heq*rotation is Q*R. Where R has a row of zeros, Q has a column of zeros.",
     real_form, FORM_Q},
    {"R", NULL, NULL, real_form, FORM_R},
    {"nt", "nt, nr, snr", "The antennas, and the SNR in dB.", link_number, NUMBER_NT},
    {"nr", NULL, NULL, link_number, NUMBER_NR},
    {"snr", NULL, NULL, link_number, NUMBER_SNR},
    {"theta", "theta, phi",
     "The present angles, in radians. The code's parameters are there by name too.", link_number,
     NUMBER_THETA},
    {"phi", NULL, NULL, link_number, NUMBER_PHI},
};

const int BUILT_IN_COUNT = COUNT_OF(BUILT_INS);

static const BuiltIn *built_in_named(const char *name)
{
    const size_t length = strcspn(name, "(");
    for (const BuiltIn *row = BUILT_INS; row < BUILT_INS + BUILT_IN_COUNT; row++) {
        if (strncmp(row->name, name, length) == 0 && row->name[length] == '\0' &&
            (row->number == TAKES_A_NUMBER) == (name[length] == '(')) {
            return row;
        }
    }
    return NULL;
}

static int parameter_named(const Call *call, const char *name)
{
    const Workspace *parameters = code_parameters(call->model->settings.family);
    int index = workspace_count(parameters) - 1;
    while (index >= 0 && strcmp(workspace_at(parameters, index)->name, name) != 0) {
        index--;
    }
    return index;
}

/* False unless the macro is there, and is a number or a matrix of them. */
static bool read_macro(const Call *call, const char *name, Arena *arena, Value *out)
{
    const Macro *macro = macros_find(&call->session->macros, name);
    if (macro == NULL) {
        return false;
    }
    const char *text = macro->exact_text != NULL ? macro->exact_text : macro->text;
    *out = given_read(&(Scope){0}, arena_format(arena, "%s", text), LIST_NONE, arena).value;
    return out->kind == VALUE_MATRIX;
}

static bool knows_from_model(void *context, const char *name)
{
    return built_in_named(name) != NULL || parameter_named(context, name) >= 0;
}

static bool knows(void *context, const char *name)
{
    Arena arena = {0};
    Value ignored;
    const bool is_known =
        knows_from_model(context, name) || read_macro(context, name, &arena, &ignored);
    arena_clear(&arena);
    return is_known;
}

static Status provide(void *context, const char *name, Arena *arena, Value *out, Error *error)
{
    /* The rows report to the call's Error, and this one may be another. */
    Call call = *(const Call *)context;
    call.error = error;
    const BuiltIn *row = built_in_named(name);
    const int index = parameter_named(&call, name);
    if (index >= 0) {
        const Parameter parameter = settings_parameter(&call.model->settings, index);
        *out = value_of_number(parameter.number, parameter.unit, arena);
    } else if (row != NULL) {
        const char *bracket = strchr(name, '(');
        return row->provide(
            &call, bracket != NULL ? (int)strtol(bracket + 1, NULL, 10) : row->number, arena, out);
    } else {
        read_macro(&call, name, arena, out);
    }
    return STATUS_OK;
}

static void list(void *context, Choices *names)
{
    const Call *call = context;
    CHOICES_ADD_TABLE(names, BUILT_INS, BUILT_IN_COUNT);
    const Workspace *parameters = code_parameters(call->model->settings.family);
    for (int i = 0; i < workspace_count(parameters); i++) {
        choices_add(names, workspace_at(parameters, i)->name);
    }
}

Scope call_scope(Call *call)
{
    return (Scope){.variables = call->session->variables,
                   .provider = {knows, provide, list, call},
                   .notes = &call->session->notes};
}

Scope call_scope_without_macros(Call *call)
{
    Scope scope = call_scope(call);
    scope.provider.knows = knows_from_model;
    return scope;
}

Status call_evaluate(Call *call, Given *out)
{
    const Scope scope = call_scope(call);
    *out = (Given){.text = words_join(call->operands, &call->scratch)};
    return evaluate(call->query->expression, &scope, &call->scratch, &out->value, call->error);
}
