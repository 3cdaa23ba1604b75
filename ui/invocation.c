#include "ui/invocation.h"

#include <ctype.h>
#include <getopt.h>
#include <string.h>

#include "src/base/bounds.h"
#include "ui/base/format.h"
#include "ui/lang/names.h"

const Option OPTION_TABLE[OPTION_COUNT] = {
    [OPTION_COMMAND] = {"command", 'c', "COMMANDS", "run these commands, with ; between them"},
    [OPTION_TUI] = {"tui", 0, NULL, "play the commands in the explorer, waiting at each pause"},
    [OPTION_STEP] = {"step", 0, NULL, "play a recording in the explorer, one action at a time"},
    [OPTION_CAST] = {"cast", 0, "OUT.cast", "write that playback as an asciinema cast"},
    [OPTION_RESUME] = {"resume", 0, NULL, "open the explorer as it was last left"},
    [OPTION_REPL] = {"repl", 0, NULL, "give a plain readline prompt, after any commands"},
    [OPTION_JSON] = {"json", 0, NULL, "print each result as one line of JSON"},
    [OPTION_ASCII] = {"ascii", 0, NULL, "use ASCII alone"},
    [OPTION_NO_COLOR] = {"no-color", 0, NULL, "use no colour"},
    [OPTION_HELP] = {"help", 'h', NULL, "show this summary"},
    [OPTION_VERSION] = {"version", 'V', NULL, "show the version"},
};

enum { OPERAND = 1, FIRST_OPTION = 256 };

static OptionId option_of(int code)
{
    OptionId id = 0;
    while (id < OPTION_COUNT && code != FIRST_OPTION + (int)id && code != OPTION_TABLE[id].letter) {
        id++;
    }
    return id;
}

static Status refuse(int code, const char *word, Error *error)
{
    const Label quoted = format_quoted(word);
    if (code == ':') {
        return INVALID(error, "%s needs %s", quoted.text,
                       option_of(optopt) == OPTION_CAST ? "the name of the cast to write"
                                                        : "the commands to run");
    }
    Arena arena = {0};
    Choices names = {0};
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        choices_add(&names, arena_format(&arena, "--%s", OPTION_TABLE[id].name));
    }
    int index = 0;
    if (choices_pick(&names, "option", word, &index, error) == STATUS_OK) {
        error_set(error, "%s is written %s", quoted.text, names.names[index]);
    }
    arena_clear(&arena);
    return STATUS_INVALID;
}

static bool is_negative_number(const char *word)
{
    return word[0] == '-' && (isdigit((unsigned char)word[1]) || word[1] == '.');
}

static Status check_combination(const Invocation *invocation, Error *error)
{
    static const OptionId CLASHES[][2] = {
        {OPTION_TUI, OPTION_REPL},    {OPTION_TUI, OPTION_JSON},    {OPTION_STEP, OPTION_REPL},
        {OPTION_STEP, OPTION_JSON},   {OPTION_RESUME, OPTION_REPL}, {OPTION_RESUME, OPTION_JSON},
        {OPTION_RESUME, OPTION_STEP}, {OPTION_CAST, OPTION_TUI},    {OPTION_CAST, OPTION_REPL},
        {OPTION_CAST, OPTION_JSON},   {OPTION_CAST, OPTION_RESUME}, {OPTION_CAST, OPTION_STEP},
    };
    const bool *has = invocation->has;
    for (int i = 0; i < COUNT_OF(CLASHES); i++) {
        if (has[CLASHES[i][0]] && has[CLASHES[i][1]]) {
            return INVALID(error, "--%s cannot go with --%s", OPTION_TABLE[CLASHES[i][0]].name,
                           OPTION_TABLE[CLASHES[i][1]].name);
        }
    }
    if (has[OPTION_RESUME] && invocation->operand_count > 0) {
        return INVALID(error, "--resume takes no file or commands");
    }
    if ((has[OPTION_STEP] || has[OPTION_CAST]) && invocation->operand_count == 0) {
        return INVALID(error, "the recording is missing, as in stbcx --%s class.stbc",
                       has[OPTION_STEP] ? "step" : "cast class.cast");
    }
    const char *extension = has[OPTION_CAST] ? strrchr(invocation->cast_path, '.') : NULL;
    if (extension != NULL && strcmp(extension, ".stbc") == 0) {
        return INVALID(error, "--cast would write over the command file %s; name the cast first",
                       invocation->cast_path);
    }
    return STATUS_OK;
}

Status invocation_parse(int argc, char **argv, Arena *arena, Invocation *out, Error *error)
{
    /* Abbreviations that release 1.0 took, and that later options would make ambiguous. */
    struct option options[] = {
        [OPTION_COUNT] = {"c", required_argument, NULL, FIRST_OPTION + OPTION_COMMAND},
        {"r", no_argument, NULL, FIRST_OPTION + OPTION_REPL},
        {"re", no_argument, NULL, FIRST_OPTION + OPTION_REPL},
        {0},
    };
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        options[id] = (struct option){OPTION_TABLE[id].name, OPTION_TABLE[id].argument != NULL,
                                      NULL, FIRST_OPTION + (int)id};
    }
    *out = (Invocation){.operands = arena_allocate(arena, (size_t)argc, sizeof(Operand))};
    bool takes_options = true;
    while (optind < argc) {
        const char *word = argv[optind];
        if (!takes_options || (out->operand_count > 0 && is_negative_number(word))) {
            out->operands[out->operand_count++].text = argv[optind++];
            continue;
        }
        const int code = getopt_long(argc, argv, "-:c:hV", options, NULL);
        const OptionId id = option_of(code);
        takes_options = code != -1;
        if (code == OPERAND || id == OPTION_COMMAND) {
            out->operands[out->operand_count++] = (Operand){optarg, id == OPTION_COMMAND};
        } else if (id < OPTION_COUNT) {
            out->has[id] = true;
            out->cast_path = id == OPTION_CAST ? optarg : out->cast_path;
        } else if (takes_options) {
            return refuse(code, word, error);
        }
    }
    return check_combination(out, error);
}

void invocation_write_help(Buffer *out)
{
    buffer_add(out, "Usage: stbcx [OPTION...] [FILE [ARGUMENT...]]...\n"
                    "Explore space-time block codes: their weights, R matrices and decoding.\n\n"
                    "With no file it opens the explorer, or runs the commands on standard input\n"
                    "if that is not a terminal. With files, it runs them and exits.\n\n");
    for (const Option *option = OPTION_TABLE; option < OPTION_TABLE + OPTION_COUNT; option++) {
        const Label letter =
            option->letter != 0 ? label_format("-%c,", option->letter) : (Label){""};
        const Label name =
            label_format("%s %s", option->name, option->argument != NULL ? option->argument : "");
        buffer_format(out, " %3s --%-17s%s\n", letter.text, name.text, option->summary);
    }
    buffer_add(out, "\nExit status: 0 success, 1 a failed command, 2 bad usage, 130 interrupted.\n"
                    "stbcx -c help lists the commands. See also stbcx(1) and stbcx-script(5).\n");
}
