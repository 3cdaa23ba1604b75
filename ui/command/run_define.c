#include "ui/command/run_define.h"

#include <string.h>

#include "ui/command/actions.h"
#include "ui/explain/formula.h"
#include "ui/query/built_in.h"

enum { LARGEST_SHOWN_CODE = 16 };

static bool is_angle_setting(const char *name)
{
    return strcmp(name, "theta") == 0 || strcmp(name, "phi") == 0;
}

static Status check_parameters(const Workspace *parameters, Error *error)
{
    for (int i = 0; i < workspace_count(parameters); i++) {
        const Definition *parameter = workspace_at(parameters, i);
        const char *name = parameter->name;
        const Value *own = &parameter->value;
        if (is_angle_setting(name) &&
            (!value_is_real(own) || own->unit == UNIT_DECIBELS || cabs(own->at[0]) > 1e6)) {
            return INVALID(error, "%s is an angle, such as 30deg or pi/6", name);
        }
        if (!is_angle_setting(name) &&
            (setting_named(name) != NULL || names_equal(name, "weight") ||
             names_equal(name, "value"))) {
            return INVALID(
                error, "%s has a meaning in set and sweep already; give the parameter another name",
                name);
        }
    }
    return STATUS_OK;
}

/* An angle in the code that will not do what the user is likely to expect. */
static void note_angle(Call *call, const Codeword *codeword, const char *name, Quantity setting)
{
    Session *session = call->session;
    const Definition *own = workspace_find(codeword->parameters, name);
    const Label text = quantity_text(setting);
    if (own == NULL && workspace_find(codeword->captured, name) != NULL &&
        workspace_find(session->variables, name) == NULL && call->command == &DEFINE_COMMAND) {
        session_note(session,
                     "%s was taken at its present value. To have it follow the setting, write "
                     "define NAME(%s=VALUE)",
                     name, name);
    }
    if (own != NULL && own->value.unit == UNIT_NONE &&
        creal(own->value.at[0]) != round(creal(own->value.at[0]))) {
        session_note(session, "%s=%g was read as degrees. For radians, add rad", name,
                     creal(own->value.at[0]));
    }
    if (own != NULL && setting.unit != UNIT_NONE) {
        session_note(session, "%s is set to %s; set %s auto gives the code its own", name,
                     text.text, name);
    }
}

static void describe_code(Call *call)
{
    Result *result = call->result;
    const Model *model = call->session->model;
    const Code *code = &model->scheme.code;
    result_add_prose(result,
                     "%s is now the code. Its codeword is %dx%d (nt x T), with %d weights, for %d "
                     "complex symbol%s. The tolerance for its zeros is %g.",
                     code->name, code->nt, code->slots, model->scheme.reals, code->symbols,
                     plural(code->symbols), settings_tolerance(&model->settings));
    result_add_figure(result, "name", NULL, json_string(code->name));
    result_add_figure(result, "nt", NULL, json_integer(code->nt));
    result_add_figure(result, "slots", NULL, json_integer(code->slots));
    result_add_figure(result, "symbols", NULL, json_integer(code->symbols));
    result_add_figure(result, "rate", NULL, json_real((double)code->symbols / code->slots));
    for (int k = 0; k < model->scheme.reals; k++) {
        Item *item = result_add_cmatrix(result, "weights", NULL, &code->weights[k]);
        item->is_listed = item->is_main = true;
    }
    if (code->symbols <= LARGEST_SHOWN_CODE) {
        result_add(result, ITEM_MATRIX, NULL, "its codeword, normalised")->matrix =
            formula_of_codeword(code, 0, code->symbols, &result->arena);
    }
    if (code->nt > code->slots && call->command == &DEFINE_COMMAND) {
        session_note(call->session,
                     "the %d rows were read as antennas, and the %d column%s as time. "
                     "If your paper has time in the rows, add .' to transpose the codeword",
                     code->nt, code->slots, plural(code->slots));
    }
}

Status define_code(Call *call, const Scope *scope, const char *name, const char *text)
{
    Session *session = call->session;
    Settings next = call->model->settings;
    Weights *weights = arena_allocate(&call->scratch, 1, sizeof *weights);
    Codeword codeword;
    const CodeFamily *family = NULL;
    TRY(codeword_define(scope, text, &codeword, weights, call->error));
    Status status = check_parameters(codeword.parameters, call->error);
    if (status == STATUS_OK) {
        status =
            library_make_code(&session->library, name, &codeword, weights, &family, call->error);
    }
    if (status != STATUS_OK) {
        codeword_free(&codeword);
        return status;
    }
    note_angle(call, &codeword, "theta", next.theta);
    note_angle(call, &codeword, "phi", next.phi);
    settings_set_code(&next, family);
    TRY(session_apply(session, &next, call->error));
    describe_code(call);
    return STATUS_OK;
}

/* A name may have round brackets of its own, so long as they hold no parameters. */
static size_t length_of_name(const Word *word)
{
    const size_t length = strcspn(word->text, word->quote == QUOTE_NONE ? "=[" : "");
    const size_t before_bracket = strcspn(word->text, "(");
    return word->quote == QUOTE_NONE && before_bracket < length &&
                   codeword_has_heading(word->text + before_bracket)
               ? before_bracket
               : length;
}

static Status run_define(Call *call)
{
    const size_t length = length_of_name(&call->operands.at[0]);
    const char *name = arena_copy(&call->scratch, call->operands.at[0].text, length);
    const char *definition = words_join(call->operands, &call->scratch) + length;
    definition += strspn(definition, "= ");
    if (*name == '\0' || *definition == '\0') {
        return INVALID(call->error, "define needs a name and then a codeword, as in define mine "
                                    "[x1, -x2*; x2, x1*]");
    }
    const Scope scope = call_scope(call);
    return define_code(call, &scope, name, definition);
}

const Command DEFINE_COMMAND = {
    .name = "define",
    .summary = "Makes a code of your own from its codeword.",
    .keys = "name, nt, slots, symbols, rate, weights",
    .run = run_define,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_ACTION,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
    .usage = "NAME[(PARAMETER=VALUE, ...)] CODEWORD",
    .operands = OPERANDS_EXPRESSION,
    .details =
        "The codeword is any expression that is linear in the symbols over the reals, with "
        "independent weights. Rows are antennas. Variables are taken at their present values. set "
        "and sweep take the parameters; theta and phi are the settings, and give the code its own "
        "angles. It becomes the present code. help symbols says how they may be written.",
    .example = "define mine(t=1) [x1, -t*conj(x2); x2, conj(x1)]",
};
