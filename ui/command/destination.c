#include "ui/command/destination.h"

#include "ui/base/paths.h"
#include "ui/command/interpreter.h"

bool word_is_force(const Word *word)
{
    return word_is(word, "force") || word_is(word, "--force");
}

Status destination_parse(Call *call, Words words, Destination *out)
{
    out->overwrite = !interpreter_is_in_file(call->interpreter);
    if (words.count > 0 && word_is_force(&words.at[words.count - 1])) {
        out->overwrite = true;
        words.count--;
    } else if (words.count > 0 && word_is_force(&words.at[0])) {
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
