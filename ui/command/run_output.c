#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/handlers.h"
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

Status run_export(Call *call)
{
    Session *session = call->session;
    const bool names_view = call->arguments.count > 1 && word_is(&call->arguments.at[0], "view");
    Destination destination;
    TRY(parse_destination(call, words_after(call->arguments, names_view), &destination));
    Result *result = NULL;
    TRY(names_view ? view_result(session, &result, call->error)
                   : command_last_result(session, &result, call->error));
    const Status status =
        write_export(call, result, names_view || session->last_is_view, &destination);
    session_note(session, "wrote %s, from %s", destination.path, result->command);
    result_replace(&result, NULL);
    return status;
}

static const char *state_text(Call *call)
{
    Buffer text = {0};
    state_write(call->session, &text);
    return buffer_finish(&text, &call->scratch);
}

Status run_save(Call *call)
{
    Destination destination;
    TRY(parse_destination(call, call->arguments, &destination));
    const char *text = state_text(call);
    TRY(whole_file_write(destination.path, text, strlen(text), destination.overwrite, call->error));
    session_note(call->session, "saved the state in %s", destination.path);
    return STATUS_OK;
}

Status run_record(Call *call)
{
    Recorder *recorder = &call->session->recorder;
    if (call->arguments.count == 1 && word_is(&call->arguments.at[0], "off")) {
        session_note(call->session, "%s%s",
                     recorder->path != NULL ? "stopped recording to "
                                            : "nothing was being recorded",
                     recorder->path != NULL ? recorder->path : "");
        recorder_stop(recorder);
        return STATUS_OK;
    }
    Destination destination;
    TRY(parse_destination(call, call->arguments, &destination));
    TRY(recorder_start(recorder, destination.path, state_text(call), destination.overwrite,
                       call->error));
    session_note(call->session, "recording to %s, until record off", destination.path);
    return STATUS_OK;
}
