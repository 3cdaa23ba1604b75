#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/command/state.h"
#include "ui/export/export.h"
#include "ui/export/whole_file.h"
#include "ui/render/draw.h"
#include "ui/view/view.h"

enum { TEXT_WIDTH = 100 };

typedef struct {
    const char *path;
    bool overwrite;
} Destination;

static bool is_force(const Word *word)
{
    return word_is(word, "force") || word_is(word, "--force");
}

/* A file may be someone else's, so it must say `force` to replace anything. */
static Status parse_destination(Call *call, Words words, Destination *out)
{
    out->overwrite = !interpreter_is_in_file(call->interpreter);
    if (words.count > 0 && is_force(&words.at[words.count - 1])) {
        out->overwrite = true;
        words.count--;
    } else if (words.count > 0 && is_force(&words.at[0])) {
        out->overwrite = true;
        words = words_after(words, 1);
    }
    const char *name = words_join(words, &call->scratch);
    out->path = path_resolve(name, NULL, &call->scratch);
    if (recorder_writes_to(&call->session->recorder, out->path)) {
        return INVALID(call->error, "%s is being recorded to; choose another file, or record off",
                       out->path);
    }
    return *name != '\0' ? STATUS_OK : INVALID(call->error, "the name of a file is missing");
}

static Status write_export(Call *call, const Result *result, bool is_view,
                           const Destination *destination)
{
    Buffer text = {0};
    if (is_view) {
        view_print(&text, call->session, TEXT_WIDTH, false, false);
    } else {
        print_result(&text, result, TEXT_WIDTH, false, false);
    }
    const ExportRequest request = {.result = result,
                                   .screen_text = buffer_text(&text),
                                   .path = destination->path,
                                   .overwrite = destination->overwrite};
    const Status status = export_result(&request, call->error);
    buffer_free(&text);
    return status;
}

static Status run_export(Call *call)
{
    Session *session = call->session;
    const bool names_view = call->operands.count > 1 && word_is(&call->operands.at[0], "view");
    Destination destination;
    TRY(parse_destination(call, words_after(call->operands, names_view), &destination));
    Result *result = NULL;
    TRY(names_view ? view_result(session, &result, call->error)
                   : view_last_result(session, &result, call->error));
    const Status status =
        write_export(call, result, names_view || session->last_is_view, &destination);
    session_note(session, "wrote %s, from %s", destination.path, result->command);
    result_replace(&result, NULL);
    return status;
}

const Command EXPORT_COMMAND = {
    .name = "export",
    .usage = "[view] FILE [force]",
    .summary = "Writes the last result, or the open view, to a file.",
    .details = "The extension picks the format: .csv, .json, .tex, .m, .txt, or, through "
               "gnuplot, .svg, .png or .pdf.",
    .example = "rmatrix; export r.csv force",
    .run = run_export,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_OUTPUT,
    .operands = OPERANDS_FILE,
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
    TRY(parse_destination(call, call->operands, &destination));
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
    TRY(parse_destination(call, call->operands, &destination));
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
