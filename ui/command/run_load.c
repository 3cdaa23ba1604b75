#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/command/run_define.h"
#include "ui/lang/literal.h"
#include "ui/query/built_in.h"
#include "ui/query/options.h"
#include "ui/read/angle.h"
#include "ui/read/text_file.h"

enum { LOAD_VARIABLE, LOAD_INDEX, LOAD_REAL, LOAD_IMAG, LOAD_AXIS, LOAD_QUADRATURE, LOAD_INTO };

static const CommandOption LOAD_OPTIONS[] = {
    [LOAD_VARIABLE] = {"variable", "NAME", AS_TEXT,
                       .summary = "Which of the file's variables to read, such as G or run.H."},
    [LOAD_INDEX] = {"index", "K", AS_COUNT, "One matrix of a stack, from 1.", .lowest = 1,
                    .highest = MAX_ARRAY_ENTRIES},
    [LOAD_REAL] = {"real", "NAME", AS_TEXT, .summary = "The variable that holds the real parts."},
    [LOAD_IMAG] = {"imag", "NAME", AS_TEXT,
                   .summary = "The variable that holds the imaginary parts."},
    [LOAD_AXIS] = {"axis", NULL, AS_CHOICE,
                   "The index that counts a stack's matrices: NumPy's first, or MATLAB's last.",
                   .choices = {"first", "last"}},
    [LOAD_QUADRATURE] = {"quadrature", "NAME", AS_TEXT,
                         .summary = "The weights of the symbols' imaginary parts, if they are held "
                                    "apart: B, or j*B if B leaves out the j."},
    [LOAD_INTO] = {"into", "NAME", AS_TEXT,
                   .summary = "Your variable that gets a matrix. It is otherwise named as in "
                              "variable=, or after the file."},
};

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

/* A value as it could be typed. */
static void write_loaded(const Value *value, Buffer *out)
{
    const bool is_rounded = was_single_precision(value);
    buffer_add(out, is_rounded ? "rounded(" : "");
    literal_write_entries(value, out);
    buffer_add(out, is_rounded ? ")" : "");
}

/* The heading that gives the code the file's angle, if it has one. */
static void write_angle(Call *call, const DataFile *file, Buffer *out)
{
    const double theta = load_angle(file);
    if (isnan(theta)) {
        session_note(call->session, "The file has no angle of rotation, so the code's own θ is 0.");
    } else if (theta != 0.0) {
        const Label texts[] = {format_angle(theta), format_lossless(theta)};
        session_note(call->session, "Took θ = %s from the file.", texts[0].text);
        buffer_format(out, "(theta=%s rad) ", texts[1].text);
    }
}

static Status load_as_code(Call *call, const DataFile *file)
{
    CMatrix *weights = arena_allocate(&call->scratch, MAX_REALS, sizeof *weights);
    int count = 0;
    TRY(load_weights(file, weights, &count, call->error));
    Buffer definition = {0};
    const Value codeword = value_of_weights(weights, count, &call->scratch);
    write_angle(call, file, &definition);
    write_loaded(&codeword, &definition);
    return define_code(call, &(Scope){0},
                       library_name_like(path_stem(file->name, &call->scratch), &call->scratch),
                       buffer_finish(&definition, &call->scratch));
}

static Status name_variable(Call *call, const DataFile *file, const char **out)
{
    const OptionValue *options = call->options;
    *out = options[LOAD_INTO].is_given       ? options[LOAD_INTO].text
           : options[LOAD_VARIABLE].is_given ? options[LOAD_VARIABLE].text
                                             : path_stem(file->name, &call->scratch);
    if (!text_starts_equation(arena_format(&call->scratch, "%s = 1", *out)) ||
        strpbrk(*out, "(=") != NULL) {
        const Label quoted = format_quoted(*out);
        return INVALID(call->error, "%s cannot name a variable; give a name such as into=A",
                       quoted.text);
    }
    return STATUS_OK;
}

static Status load_as_matrix(Call *call, const DataFile *file)
{
    const char *name = NULL;
    MatrixStack matrix;
    TRY(name_variable(call, file, &name));
    TRY(load_matrix(file, &call->scratch, &matrix, call->error));
    const Value value = value_of_entries(matrix.values, matrix.rows, matrix.cols, &call->scratch);
    Buffer equation = {0};
    buffer_format(&equation, "%s = ", name);
    write_loaded(&value, &equation);
    const Word assignment = {.text = buffer_finish(&equation, &call->scratch)};
    const Scope scope = call_scope(call);
    if (scope_provides(&scope, name)) {
        session_note(call->session, "%s now hides the built-in %s, and no setting has changed",
                     name, name);
    }
    call->operands = (Words){&assignment, 1};
    TRY(ASSIGN_COMMAND.run(call));
    result_add_prose(call->result, "Found a %dx%d matrix, which is now %s.", matrix.rows,
                     matrix.cols, name);
    result_add_figure(call->result, "name", NULL, json_string(name));
    Item *item = result_add_matrix(call->result, "value", NULL, matrix.rows, matrix.cols);
    memcpy(item->matrix.values, value.at, (size_t)value_entries(&value) * sizeof *value.at);
    item->is_main = true;
    result_add_figure(call->result, "rows", NULL, json_integer(matrix.rows));
    result_add_figure(call->result, "columns", NULL, json_integer(matrix.cols));
    return STATUS_OK;
}

static const struct {
    const char *name;
    Status (*load)(Call *call, const DataFile *file);
} KINDS[] = {
    {"channel", load_as_channel},
    {"received", load_as_received},
    {"constellation", load_as_constellation},
    {"code", load_as_code},
    {"matrix", load_as_matrix},
};

/* Moves past the j* or the 1i* of quadrature=j*B. */
static bool skip_imaginary_unit(const char **name)
{
    Span rest = span_of(*name);
    span_skip(&rest, "1");
    const bool has_unit = span_skip(&rest, "j*") || span_skip(&rest, "i*");
    *name = has_unit ? rest.start : *name;
    return has_unit;
}

static Status read_selection(Call *call, Selection *out)
{
    const OptionValue *options = call->options;
    if (options[LOAD_REAL].is_given &&
        (options[LOAD_VARIABLE].is_given || !options[LOAD_IMAG].is_given)) {
        return INVALID(call->error, "real=NAME goes with imag=NAME, in place of variable=NAME");
    }
    *out = (Selection){.variable =
                           options[options[LOAD_REAL].is_given ? LOAD_REAL : LOAD_VARIABLE].text,
                       .imaginary = options[LOAD_IMAG].text,
                       .index = (size_t)options[LOAD_INDEX].count,
                       .quadrature = options[LOAD_QUADRATURE].text};
    if (options[LOAD_AXIS].is_given) {
        out->axis = options[LOAD_AXIS].choice == 0 ? AXIS_FIRST : AXIS_LAST;
    }
    out->is_quadrature_times_j = out->quadrature != NULL && skip_imaginary_unit(&out->quadrature);
    return STATUS_OK;
}

/* The path that the words after the first spell. */
static const char *path_of(Call *call, Words operands)
{
    return path_to_read(words_join(words_after(operands, 1), &call->scratch),
                        interpreter_folder(call->interpreter), &call->scratch);
}

static Status pick_kind(Call *call, int *kind)
{
    Choices kinds = {0};
    CHOICES_ADD_TABLE(&kinds, KINDS, COUNT_OF(KINDS));
    const char *word = call->operands.at[0].text;
    if (choices_pick(&kinds, "thing to load", word, kind, call->error) != STATUS_OK) {
        return INVALID(call->error, "%s For a variable, write load matrix FILE into=NAME",
                       call->error->message);
    }
    if (call->options[LOAD_INTO].is_given && KINDS[*kind].load != load_as_matrix) {
        return INVALID(call->error, "into=NAME is for load matrix");
    }
    return STATUS_OK;
}

static Status run_load(Call *call)
{
    int kind = 0;
    TRY(pick_kind(call, &kind));
    DataFile file = {.name = path_of(call, call->operands), .notes = &call->session->notes};
    TRY(read_selection(call, &file.selection));
    Buffer text = {0};
    Status status = data_file_read(file.name, &text, call->error);
    if (status == STATUS_OK) {
        file.text = buffer_text(&text);
        file.length = text.length;
        status = KINDS[kind].load(call, &file);
    }
    buffer_free(&text);
    return status;
}

/* Words that together name a file are its name, even if one looks like an option. */
static bool begins_load_options(Call *call, Words words, int word)
{
    if (word < call->command->fewest_words || !options_may_begin(words, word)) {
        return false;
    }
    for (int end = word + 1; end <= min_int(words.count, word + MAX_OPTIONS); end++) {
        if (path_exists(path_of(call, (Words){words.at, end}))) {
            return false;
        }
    }
    return options_begun_by(call->command, words, word) >= 0 ||
           path_exists(path_of(call, (Words){words.at, word}));
}

const Command LOAD_COMMAND = {
    .name = "load",
    .usage = "channel|received|constellation|code|matrix FILE",
    .summary = "Reads a matrix, points or weights from a file.",
    .details = "It takes text as MATLAB, Octave, NumPy, pandas, Mathematica and spreadsheets write "
               "it, .mat, .npy and .npz files, and .m and .py scripts, and says what it found. A "
               "code is a list of weight matrices, and is named after its file. A matrix of any "
               "shape goes into a variable.",
    .keys = "channel, received, points, or name and value, with rows and columns; or those of "
            "define",
    .example = "load code codes/golden-weights.txt",
    .run = run_load,
    .reads_file = true,
    .fewest_words = 2,
    .most_words = ANY_NUMBER,
    .role = ROLE_IMPORT,
    .operands = OPERANDS_KEYWORD_AND_FILE,
    .keywords = {"channel", "received", "constellation", "code", "matrix"},
    WITH_OPTIONS(LOAD_OPTIONS),
    .begins_options = begins_load_options,
};
