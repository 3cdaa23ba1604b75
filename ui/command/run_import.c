#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/handlers.h"
#include "ui/command/interpreter.h"
#include "ui/explain/formula.h"
#include "ui/lang/linear.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"

enum { LARGEST_SHOWN_CODE = 16 };

static Status adopt_code(Call *call, const char *name, const char *definition,
                         const CMatrix *weights, int count)
{
    Session *session = call->session;
    Settings next = call->model->settings;
    TRY(library_make_code(&session->library, name, definition, weights, count, &next.family,
                          call->error));
    TRY(session_apply(session, &next, call->error));

    Result *result = call->result;
    const Code *code = &session->model->scheme.code;
    result_add_prose(result,
                     "%s is now the code. Its codeword is %dx%d (nt x T), with %d weights, for %d "
                     "complex symbol%s. The tolerance for its zeros is %g.",
                     name, code->nt, code->slots, count, code->symbols, plural(code->symbols),
                     settings_tolerance(&next));
    result_add_figure(result, "name", NULL, json_string(name));
    result_add_figure(result, "nt", NULL, json_integer(code->nt));
    result_add_figure(result, "slots", NULL, json_integer(code->slots));
    result_add_figure(result, "symbols", NULL, json_integer(code->symbols));
    result_add_figure(result, "rate", NULL, json_real((double)code->symbols / code->slots));
    for (int k = 0; k < count; k++) {
        Item *item = result_add_cmatrix(result, "weights", NULL, &code->weights[k]);
        item->is_listed = item->is_main = true;
    }
    if (code->symbols <= LARGEST_SHOWN_CODE) {
        result_add(result, ITEM_MATRIX, NULL, "its codeword, normalised")->matrix =
            formula_of_codeword(code, 0, code->symbols, &result->arena);
    }
    return STATUS_OK;
}

Status run_define(Call *call)
{
    const Word *first = &call->arguments.at[0];
    const size_t length = strcspn(first->text, first->quote == QUOTE_NONE ? "=[" : "");
    const char *name = arena_copy(&call->scratch, first->text, length);
    const char *definition = words_join(call->arguments, &call->scratch) + length;
    definition += strspn(definition, "= ");
    if (*name == '\0' || *definition == '\0') {
        return INVALID(call->error, "define needs a name and then a codeword, as in define mine "
                                    "[x1, -x2*; x2, x1*]");
    }
    CMatrix *weights = arena_allocate(&call->scratch, MAX_REALS, sizeof *weights);
    int count = 0;
    TRY(linear_parse(definition, weights, &count, call->error));
    return adopt_code(call, name, definition, weights, count);
}

static void add_loaded(Result *result, const char *key, const char *title, const CMatrix *matrix)
{
    result_add_cmatrix(result, key, title, matrix)->is_main = true;
    result_add_figure(result, "rows", NULL, json_integer(matrix->rows));
    result_add_figure(result, "columns", NULL, json_integer(matrix->cols));
}

static Status load_as_channel(Call *call, const DataFile *file)
{
    Settings next = call->model->settings;
    CMatrix channel;
    TRY(load_channel(file, next.family->nt, &channel, call->error));
    TRY(settings_set_channel(&next, &channel, call->error));
    TRY(session_apply(call->session, &next, call->error));
    const Label energy =
        format_real(cmatrix_inner(&channel, &channel) / (channel.rows * channel.cols), 4);
    result_add_prose(
        call->result,
        "Found a %dx%d channel, so nr is %d. It is not normalised: its entries have mean "
        "energy %s, where a drawn channel's have 1.",
        channel.rows, channel.cols, channel.rows, energy.text);
    add_loaded(call->result, "channel", "channel H", &channel);
    result_add_figure(call->result, "normalised", NULL, json_false());
    return STATUS_OK;
}

static Status load_as_received(Call *call, const DataFile *file)
{
    Settings next = call->model->settings;
    CMatrix received;
    TRY(load_received(file, next.nr, next.family->slots, &received, call->error));
    TRY(settings_set_received(&next, &received, call->error));
    TRY(session_apply(call->session, &next, call->error));
    result_add_prose(call->result, "Found a %dx%d received matrix.", received.rows, received.cols);
    add_loaded(call->result, "received", "received Y", &received);
    return STATUS_OK;
}

static Status load_as_constellation(Call *call, const DataFile *file)
{
    Constellation loaded;
    TRY(load_constellation(file, &loaded, call->error));
    Settings next = call->model->settings;
    next.constellation = library_keep_constellation(&call->session->library, &loaded);
    TRY(session_apply(call->session, &next, call->error));
    result_add_prose(call->result,
                     "Found %d points. They are labelled in order, and scaled to unit energy.",
                     loaded.size);
    result_add_vector(call->result, "points", NULL, loaded.points, loaded.size)->is_main = true;
    return STATUS_OK;
}

static Status load_as_code(Call *call, const DataFile *file)
{
    CMatrix *weights = arena_allocate(&call->scratch, MAX_REALS, sizeof *weights);
    int count = 0;
    TRY(load_weights(file, weights, &count, call->error));
    Buffer definition = {0};
    linear_write(weights, count, &definition);
    return adopt_code(call,
                      library_name_like(path_stem(file->name, &call->scratch), &call->scratch),
                      buffer_finish(&definition, &call->scratch), weights, count);
}

static const struct {
    const char *name;
    Status (*load)(Call *call, const DataFile *file);
} KINDS[] = {
    {"channel", load_as_channel},
    {"received", load_as_received},
    {"constellation", load_as_constellation},
    {"code", load_as_code},
};

Status run_load(Call *call)
{
    Choices kinds = {0};
    CHOICES_ADD_TABLE(&kinds, KINDS, COUNT_OF(KINDS));
    int kind = 0;
    TRY(choices_pick(&kinds, "thing to load", call->arguments.at[0].text, &kind, call->error));
    const char *path = path_to_read(words_join(words_after(call->arguments, 1), &call->scratch),
                                    interpreter_folder(call->interpreter), &call->scratch);
    Buffer text = {0};
    Status status = data_file_read(path, &text, call->error);
    if (status == STATUS_OK) {
        status = KINDS[kind].load(call, &(DataFile){.name = path,
                                                    .text = buffer_text(&text),
                                                    .length = text.length,
                                                    .notes = &call->session->notes});
    }
    buffer_free(&text);
    return status;
}
