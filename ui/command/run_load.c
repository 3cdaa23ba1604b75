#include "ui/base/paths.h"
#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/command/run_define.h"
#include "ui/lang/literal.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"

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

/* A number such as 0.7071067690849304 has all the digits of a double, but fits a float. */
static bool was_single_precision(const Value *value)
{
    const double *parts = (const double *)value->at;
    bool is_single = false;
    for (int i = 0; i < 2 * value_numbers(value); i++) {
        is_single |= (double)(float)parts[i] == parts[i] && fmod(parts[i], 0x1p-11) != 0.0;
    }
    return is_single;
}

static Status load_as_code(Call *call, const DataFile *file)
{
    CMatrix *weights = arena_allocate(&call->scratch, MAX_REALS, sizeof *weights);
    int count = 0;
    TRY(load_weights(file, weights, &count, call->error));
    Buffer definition = {0};
    const Value codeword = value_of_weights(weights, count, &call->scratch);
    const bool is_rounded = was_single_precision(&codeword);
    buffer_add(&definition, is_rounded ? "rounded(" : "");
    literal_write_entries(&codeword, &definition);
    buffer_add(&definition, is_rounded ? ")" : "");
    return define_code(call, &(Scope){0},
                       library_name_like(path_stem(file->name, &call->scratch), &call->scratch),
                       buffer_finish(&definition, &call->scratch));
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

static Status run_load(Call *call)
{
    Choices kinds = {0};
    CHOICES_ADD_TABLE(&kinds, KINDS, COUNT_OF(KINDS));
    int kind = 0;
    TRY(choices_pick(&kinds, "thing to load", call->operands.at[0].text, &kind, call->error));
    const char *path = path_to_read(words_join(words_after(call->operands, 1), &call->scratch),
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

const Command LOAD_COMMAND = {
    .name = "load",
    .usage = "channel|received|constellation|code FILE",
    .summary = "Reads a matrix, points or weights from a file.",
    .details =
        "It takes what MATLAB, Octave, NumPy, pandas, Mathematica and spreadsheets write, and "
        "says what it found. A code is a list of weight matrices, and is named after its file.",
    .keys = "channel, received or points, with rows and columns; or those of define",
    .example = "load code codes/golden-weights.txt",
    .run = run_load,
    .reads_file = true,
    .fewest_words = 2,
    .most_words = ANY_NUMBER,
    .role = ROLE_IMPORT,
    .operands = OPERANDS_KEYWORD_AND_FILE,
    .keywords = {"channel", "received", "constellation", "code"},
};
