#include "ui/base/paths.h"
#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/session/coursework.h"

static Status run_source(Call *call)
{
    const char *folder = interpreter_folder(call->interpreter);
    /* A name with spaces needs no quotes, so long as the file takes no arguments. */
    const char *whole =
        path_to_read(words_join(call->operands, &call->scratch), folder, &call->scratch);
    if (path_exists(whole)) {
        return interpreter_push_file(call->interpreter, whole, (Words){0}, call->error);
    }
    return interpreter_push_file(call->interpreter,
                                 path_to_read(call->operands.at[0].text, folder, &call->scratch),
                                 words_after(call->operands, 1), call->error);
}

const Command SOURCE_COMMAND = {
    .name = "source",
    .usage = "FILE [ARGUMENT...]",
    .summary = "Runs a command file.",
    .details = "At a prompt, a file that fails leaves the settings as they were before it.",
    .example = "source codes/orthogonal-3-4.stbc",
    .run = run_source,
    .reads_file = true,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_CONTROL,
    .operands = OPERANDS_FILE,
};

static Status run_say(Call *call)
{
    const char *text = words_as_prose(call->operands, &call->scratch);
    result_add_prose(call->result, "%s", text)->key = "text";
    if (call->session->coursework->narration != NULL) {
        buffer_add_item(call->session->coursework->narration, "\n", text);
    }
    return STATUS_OK;
}

const Command SAY_COMMAND = {
    .name = "say",
    .usage = "TEXT",
    .summary = "Narrates.",
    .details = "Put the text in double quotes if it has a ; or a #.",
    .keys = "text",
    .example = "complexity; say The order is M^${square}.",
    .run = run_say,
    .most_words = ANY_NUMBER,
    .role = ROLE_ACTION,
    .is_aside = true,
    .operands = OPERANDS_TEXT,
};

static Status run_pause(Call *call)
{
    interpreter_pause(call->interpreter);
    return STATUS_OK;
}

const Command PAUSE_COMMAND = {
    .name = "pause",
    .summary = "Waits for a key; in batch, does nothing.",
    .example = "pause",
    .run = run_pause,
    .role = ROLE_CONTROL,
};

static Status run_quit(Call *call)
{
    Coursework *coursework = call->session->coursework;
    if (coursework->has_unsaved_answers && !interpreter_is_in_file(call->interpreter)) {
        coursework->has_unsaved_answers = false;
        return INVALID(call->error, "your answers are not saved. Type handin FILE, or quit again");
    }
    call->session->wants_quit = true;
    return STATUS_OK;
}

const Command QUIT_COMMAND = {
    .name = "quit",
    .summary = "Leaves stbcx.",
    .example = "quit",
    .run = run_quit,
    .role = ROLE_CONTROL,
};
