#include <string.h>

#include "ui/command/actions.h"
#include "ui/command/destination.h"
#include "ui/command/state.h"
#include "ui/export/export.h"
#include "ui/export/whole_file.h"
#include "ui/query/built_in.h"
#include "ui/query/options.h"
#include "ui/render/draw.h"
#include "ui/view/view.h"

enum { TEXT_WIDTH = 100 };

enum {
    OPTION_SIZE,
    OPTION_TITLE,
    OPTION_XLABEL,
    OPTION_YLABEL,
    OPTION_XRANGE,
    OPTION_YRANGE,
    OPTION_LEGEND,
    OPTION_SETTINGS,
};

static const CommandOption EXPORT_OPTIONS[] = {
    [OPTION_SIZE] = {"size", "SIZE", AS_TEXT,
                     .summary =
                         "Of a picture: slide, column, page, or such as 8.8cm or 3.5x2.5in."},
    [OPTION_TITLE] = {"title", "TEXT", AS_TEXT,
                      .summary = "The picture's title. Put it in quotes; \"\" leaves it out."},
    [OPTION_XLABEL] = {"xlabel", "TEXT", AS_TEXT, .summary = "The label of the x axis."},
    [OPTION_YLABEL] = {"ylabel", "TEXT", AS_TEXT, .summary = "The label of the y axis."},
    [OPTION_XRANGE] = {"xrange", "LOW:HIGH", AS_TEXT, .summary = "The ends of the x axis."},
    [OPTION_YRANGE] = {"yrange", "LOW:HIGH", AS_TEXT,
                       .summary = "The ends of the y axis, such as 1e-6:1."},
    [OPTION_LEGEND] = {"legend", "PLACE", AS_TEXT,
                       .summary = "auto, right, below, none, or a corner such as top-left."},
    [OPTION_SETTINGS] = {"settings", NULL, AS_CHOICE, "Whether the picture prints the settings.",
                         .choices = {"on", "off"}},
};

/* LOW:HIGH or LOW,HIGH, perhaps in square brackets. */
static Status read_range(Call *call, int option, FigureRange *out)
{
    const char *text = call->options[option].text;
    if (text == NULL) {
        return STATUS_OK;
    }
    char *list = arena_format(&call->scratch, "%s", text);
    list[strcspn(list, ":")] = strchr(list, ':') != NULL ? ',' : '\0';
    const Scope scope = call_scope(call);
    const Value ends = given_read(&scope, list, LIST_OF_SPACES, &call->scratch).value;
    if (!value_is_real(&ends) || value_entries(&ends) != 2 || strchr(list, ':') != NULL) {
        const Label quoted = format_quoted(text);
        return INVALID(call->error, "%s is two real numbers, as LOW:HIGH, so it cannot be %s",
                       EXPORT_OPTIONS[option].name, quoted.text);
    }
    *out = (FigureRange){true, creal(ends.at[0]), creal(ends.at[1])};
    return STATUS_OK;
}

static Status read_figure_options(Call *call, FigureOptions *out)
{
    const OptionValue *options = call->options;
    *out = (FigureOptions){.title = options[OPTION_TITLE].text,
                           .x_label = options[OPTION_XLABEL].text,
                           .y_label = options[OPTION_YLABEL].text,
                           .hides_settings = options[OPTION_SETTINGS].choice == 1};
    if (options[OPTION_SIZE].is_given) {
        TRY(figure_size_parse(options[OPTION_SIZE].text, &out->size, call->error));
    }
    if (options[OPTION_LEGEND].is_given) {
        Choices places = {0};
        for (int i = 0; i < LEGEND_PLACE_COUNT; i++) {
            choices_add(&places, LEGEND_PLACE_NAMES[i]);
        }
        int place = 0;
        TRY(choices_pick(&places, "legend", options[OPTION_LEGEND].text, &place, call->error));
        out->legend = (LegendPlace)place;
    }
    TRY(read_range(call, OPTION_XRANGE, &out->x_range));
    return read_range(call, OPTION_YRANGE, &out->y_range);
}

static Status write_export(Call *call, ExportRequest request, bool is_view)
{
    Buffer text = {0};
    Arena arena = {0};
    Plot pinned_curves;
    if (request.pinned != NULL && call->session->views.view == VIEW_CURVES) {
        pinned_curves = curves_pinned_plot(call->session, &arena);
        request.pinned_curves = &pinned_curves;
    }
    if (is_view) {
        view_print(&text, call->session, TEXT_WIDTH, false, false);
    } else {
        print_result(&text, request.result, TEXT_WIDTH, false, false);
    }
    request.screen_text = buffer_text(&text);
    session_note(call->session, "wrote %s, from %s", request.path, request.result->command);
    const Status status = export_result(&request, call->error);
    arena_clear(&arena);
    buffer_free(&text);
    return status;
}

static Status run_export(Call *call)
{
    Session *session = call->session;
    const bool names_view = call->operands.count > 1 && word_is(&call->operands.at[0], "view");
    const bool is_view = names_view || session->last_is_view;
    Destination destination;
    TRY(destination_parse(call, words_after(call->operands, names_view), &destination));
    ExportRequest request = {
        .path = destination.path, .overwrite = destination.overwrite, .notes = &session->notes};
    TRY(read_figure_options(call, &request.figure));
    Result *result = NULL;
    TRY(is_view ? view_result(session, &result, call->error)
                : view_last_result(session, &result, call->error));
    Result *pinned = NULL;
    Status status = is_view ? view_pinned_result(session, &pinned, call->error) : STATUS_OK;
    request.result = result;
    request.pinned = pinned;
    status = status == STATUS_OK ? write_export(call, request, is_view) : status;
    result_replace(&pinned, NULL);
    result_replace(&result, NULL);
    return status;
}

/* A file's name ends with its extension, so until then an = is a part of it. */
static bool begins_export_options(Call *call, Words words, int word)
{
    (void)call;
    const int last = word - 1 - (word > 1 && word_is_force(&words.at[word - 1]));
    return last >= 0 && export_knows_format(words.at[last].text) && options_may_begin(words, word);
}

const Command EXPORT_COMMAND = {
    .name = "export",
    .usage = "[view] FILE [force]",
    .summary = "Writes the last result, or the open view, to a file.",
    .details = "The extension picks the format: .csv, .json, .tex, .m, .mat, .npy or .txt; or a "
               "picture, as .tikz for pgfplots or, through gnuplot, .svg, .png or .pdf. A view is "
               "written as it is shown, with its pinned half. A note names what the format has no "
               "place for.",
    .example = "rmatrix; export r.csv force",
    .run = run_export,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_OUTPUT,
    .operands = OPERANDS_FILE,
    WITH_OPTIONS(EXPORT_OPTIONS),
    .begins_options = begins_export_options,
    .is_flag = word_is_force,
};

static const char *state_text(Call *call)
{
    Buffer text = {0};
    state_write(call->session, &text);
    return buffer_finish(&text, &call->scratch);
}

static Status run_save(Call *call)
{
    Destination destination;
    TRY(destination_parse(call, call->operands, &destination));
    const char *text = state_text(call);
    TRY(whole_file_write(destination.path, text, strlen(text), destination.overwrite, call->error));
    session_note(call->session, "saved the state in %s", destination.path);
    return STATUS_OK;
}

const Command SAVE_COMMAND = {
    .name = "save",
    .usage = "FILE [force]",
    .summary = "Writes the present state as a command file.",
    .example = "save state.stbc force",
    .run = run_save,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_OUTPUT,
    .operands = OPERANDS_FILE,
    .details = "It holds loaded matrices, and your codes, variables and functions, so it needs no "
               "other file.",
};

static Status run_record(Call *call)
{
    Recorder *recorder = &call->session->recorder;
    if (call->operands.count == 1 && word_is(&call->operands.at[0], "off")) {
        session_note(call->session, "%s%s",
                     recorder->path != NULL ? "stopped recording to "
                                            : "nothing was being recorded",
                     recorder->path != NULL ? recorder->path : "");
        recorder_stop(recorder);
        return STATUS_OK;
    }
    Destination destination;
    TRY(destination_parse(call, call->operands, &destination));
    TRY(recorder_start(recorder, destination.path, state_text(call), destination.overwrite,
                       call->error));
    session_note(call->session, "recording to %s, until record off", destination.path);
    return STATUS_OK;
}

const Command RECORD_COMMAND = {
    .name = "record",
    .usage = "FILE [force]|off",
    .summary = "Writes each action from now on, keys too, as a command file.",
    .details = "The file starts with the present state, and is whole after every command. A "
               "load, an undo or a redo goes in as the settings that it made; an export or a "
               "save, as a comment; and so does an expect about a result that it lacks.",
    .example = "record class.stbc force; set nr 3; record off",
    .run = run_record,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_CONTROL,
    .operands = OPERANDS_FILE,
};
