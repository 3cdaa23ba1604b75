#include "ui/program.h"

#include <assert.h>
#include <gsl/gsl_errno.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ui/base/interrupt.h"
#include "ui/base/paths.h"
#include "ui/base/shipped.h"
#include "ui/command/expansion.h"
#include "ui/invocation.h"
#include "ui/read/span.h"
#include "ui/read/text_file.h"
#include "ui/repl.h"
#include "ui/tui/cast.h"
#include "ui/tui/curses_terminal.h"
#include "ui/tui/explorer.h"

enum { EXIT_BAD_USAGE = 2, EXIT_INTERRUPTED = 130 };

typedef struct {
    Source *at;
    int count;
} Sources;

static void prepare_process(void)
{
    /* Only the character set follows the locale, so numbers are always written with a point. */
    setlocale(LC_CTYPE, "");
    gsl_set_error_handler_off();
    interrupt_catch();
    /* A closed pipe or a file size limit is then an error that can be reported. */
    signal_handle(SIGPIPE, SIG_IGN);
    signal_handle(SIGXFSZ, SIG_IGN);
}

static bool environment_is(const char *name, const char *value)
{
    const char *actual = getenv(name);
    return strcmp(actual != NULL ? actual : "", value) == 0;
}

static Status decode_word(const char *word, Arena *arena, const char **out, Error *error)
{
    Buffer text = {0};
    const Status status = text_decode(word, strlen(word), &text, error);
    *out = buffer_finish(&text, arena);
    return status;
}

static Status read_source(const char *path, Arena *arena, Source *out, Error *error)
{
    const bool is_input = strcmp(path, "-") == 0;
    path = is_input ? "stdin" : path_to_read(path, NULL, arena);
    Buffer text = {0};
    const Status status =
        is_input ? text_input_read(&text, NULL, error) : text_file_read(path, &text, error);
    *out = (Source){.name = path,
                    .text = buffer_finish(&text, arena),
                    .folder = is_input ? NULL : path_folder(path, arena),
                    .is_file = true};
    return status;
}

static bool uses_arguments(const char *text)
{
    Script script;
    script_parse(&script, text);
    const bool uses = expansion_uses_arguments(&script);
    script_free(&script);
    return uses;
}

/* After a file that uses arguments, operands are its arguments, up to the next .stbc file. */
static bool is_argument(const Operand *operand, const Source *previous)
{
    const char *dot = strrchr(operand->text, '.');
    return previous != NULL && previous->is_file && !operand->is_commands &&
           (dot == NULL || strcmp(dot, ".stbc") != 0) &&
           (previous->arguments.count > 0 || uses_arguments(previous->text));
}

static Status gather_sources(const Invocation *invocation, Arena *arena, Sources *out, Error *error)
{
    *out = (Sources){arena_allocate(arena, (size_t)invocation->operand_count, sizeof(Source)), 0};
    Word *words = arena_allocate(arena, (size_t)invocation->operand_count, sizeof *words);
    for (int i = 0; i < invocation->operand_count; i++) {
        const Operand *operand = &invocation->operands[i];
        Source *previous = out->count > 0 ? &out->at[out->count - 1] : NULL;
        if (is_argument(operand, previous)) {
            TRY(decode_word(operand->text, arena, &words[i].text, error));
            previous->arguments =
                (Words){&words[i - previous->arguments.count], previous->arguments.count + 1};
        } else if (operand->is_commands) {
            out->at[out->count].name = "-c";
            TRY(decode_word(operand->text, arena, &out->at[out->count++].text, error));
        } else {
            TRY(read_source(operand->text, arena, &out->at[out->count++], error));
        }
    }
    return STATUS_OK;
}

static Status run_batch(Session *session, const Sources *sources, Error *error)
{
    for (int i = 0; i < sources->count; i++) {
        TRY(interpreter_run(session, &sources->at[i], error));
    }
    return interrupt_take() ? CANCELLED(error) : STATUS_OK;
}

static bool is_incomplete(const char *text)
{
    Script script;
    script_parse(&script, text);
    const bool wants_more = script.is_incomplete;
    script_free(&script);
    return wants_more;
}

/* Commands run as they come, so that the program which writes them can wait for their results. */
static Status run_input(Session *session, Error *error)
{
    Source source = {.name = "stdin", .is_file = true};
    Buffer text = {0};
    Status status = STATUS_OK;
    for (bool is_over = false; !is_over && status == STATUS_OK && !session->wants_quit;) {
        status = text_input_read(&text, &is_over, error);
        source.text = buffer_text(&text);
        if (status == STATUS_OK &&
            (is_over || text.length > MAX_FILE_BYTES || !is_incomplete(source.text))) {
            status = run_batch(session, &(Sources){&source, 1}, error);
            source.lines_before += span_count(span_of(source.text), '\n');
            buffer_truncate(&text, 0);
        }
    }
    buffer_free(&text);
    return status;
}

static Status run_interactively(Printer *printer, const Invocation *invocation,
                                const Sources *sources, const KeptState *resumed, Error *error)
{
    Interpreter *opening = sources->count > 0 ? interpreter_create(printer->session) : NULL;
    for (int i = sources->count - 1; i >= 0; i--) {
        if (interpreter_push(opening, &sources->at[i], error) != STATUS_OK) {
            interpreter_destroy(opening);
            return INVALID(error, "at most %d files can be played at once", MAX_SOURCE_DEPTH);
        }
    }
    const bool wants_explorer =
        !invocation->has[OPTION_REPL] && !printer->json && isatty(STDOUT_FILENO);
    Terminal terminal;
    if (wants_explorer && curses_open(&terminal, printer->colour, error) == STATUS_OK) {
        const ExplorerPlan plan = {.ascii = printer->ascii,
                                   .opening = opening,
                                   .stepped =
                                       invocation->has[OPTION_STEP] ? sources->at->text : NULL,
                                   .keeps_state = true,
                                   .resumed = resumed};
        const Status status = explorer_run(printer->session, terminal, &plan);
        curses_close();
        error->message[0] = '\0';
        return status;
    }
    if (invocation->has[OPTION_STEP]) {
        assert(wants_explorer); /* so curses_open has said why there is none */
        interpreter_destroy(opening);
        return STATUS_SYSTEM;
    }
    if (wants_explorer) {
        printer_tell(printer, "note: ", error->message);
    }
    repl_run(printer, opening);
    return STATUS_OK;
}

/* A size from the environment, within what a player can show. */
static int cast_size(const char *name, int least, int otherwise)
{
    enum { MOST = 500 };
    const char *text = getenv(name);
    const long size = text != NULL ? strtol(text, NULL, 10) : 0;
    return size >= least && size <= MOST ? (int)size : otherwise;
}

/* A cast is shown elsewhere, so this terminal and this locale have no say in it. */
static Status write_cast(Session *session, const Invocation *invocation, const Source *source,
                         Error *error)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const CastRequest request = {.path = invocation->cast_path,
                                 .width = cast_size("COLUMNS", 40, 100),
                                 .height = cast_size("LINES", 10, 30),
                                 .ascii = invocation->has[OPTION_ASCII],
                                 .colour = !invocation->has[OPTION_NO_COLOR]};
    return cast_write(session, source, &request, error);
}

/* The option that asks for the explorer; or OPTION_COUNT. */
static OptionId explorer_option(const Invocation *invocation)
{
    static const OptionId OPTIONS[] = {OPTION_STEP, OPTION_RESUME, OPTION_TUI};
    for (int i = 0; i < COUNT_OF(OPTIONS); i++) {
        if (invocation->has[OPTIONS[i]]) {
            return OPTIONS[i];
        }
    }
    return OPTION_COUNT;
}

/* A failure to record stops no work, but it must not pass for success. */
static Status check_recording(const Session *session, Error *error)
{
    return session->has_lost_recording ? FAIL(error, STATUS_SYSTEM, "the recording is incomplete")
                                       : STATUS_OK;
}

static Status run(Printer *printer, const Invocation *invocation, Arena *arena, Error *error)
{
    Session *session = printer->session;
    const bool has_no_commands = invocation->operand_count == 0;
    if (invocation->has[OPTION_RESUME]) {
        KeptState kept;
        TRY(autosave_read(arena, &kept, error));
        return run_interactively(printer, invocation,
                                 &(Sources){&kept.commands, kept.commands.text != NULL}, &kept,
                                 error);
    }
    const bool is_interactive = invocation->has[OPTION_REPL] ||
                                explorer_option(invocation) != OPTION_COUNT ||
                                (has_no_commands && isatty(STDIN_FILENO));
    Sources sources;
    TRY(gather_sources(invocation, arena, &sources, error));
    if ((invocation->has[OPTION_STEP] || invocation->has[OPTION_CAST]) && sources.count > 1) {
        return INVALID(error, "one recording is played at a time, and there are %d", sources.count);
    }
    if (invocation->has[OPTION_CAST]) {
        return write_cast(session, invocation, sources.at, error);
    }
    if (is_interactive) {
        TRY(run_interactively(printer, invocation, &sources, NULL, error));
        return isatty(STDIN_FILENO) ? STATUS_OK : check_recording(session, error);
    }
    TRY(has_no_commands ? run_input(session, error) : run_batch(session, &sources, error));
    return check_recording(session, error);
}

static int conclude(Printer *printer, Status status, const Error *error)
{
    /* Whoever closed the pipe has read all that they wanted. */
    if (status == STATUS_OK || printer->reader_has_gone) {
        return EXIT_SUCCESS;
    }
    if (error->message[0] != '\0') {
        printer_tell(printer, "", error->message);
    }
    return status == STATUS_CANCELLED ? EXIT_INTERRUPTED : EXIT_FAILURE;
}

static int run_session(Printer *printer, const Invocation *invocation, const Simulator *simulator,
                       Arena *arena)
{
    printer->session = session_create(simulator);
    printer->session->host = printer_host(printer);
    Error error;
    const Status status = run(printer, invocation, arena, &error);
    session_destroy(printer->session);
    return conclude(printer, status, &error);
}

static int describe_program(Printer *printer, bool wants_help)
{
    Buffer text = {0};
    if (wants_help) {
        invocation_write_help(&text);
    } else {
        buffer_add(&text, PACKAGE_STRING "\n");
    }
    Error error;
    const Status status = printer_emit(printer, &text, &error);
    return conclude(printer, status, &error);
}

int program_main(int argc, char **argv, const Simulator *simulator)
{
    prepare_process();
    shipped_set_program(argv[0]);
    Arena arena = {0};
    Invocation invocation;
    Error error;
    Status usage = invocation_parse(argc, argv, &arena, &invocation, &error);
    const OptionId wanted = explorer_option(&invocation);
    if (usage == STATUS_OK && wanted != OPTION_COUNT &&
        !(isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))) {
        usage =
            INVALID(&error, "--%s needs a terminal%s", OPTION_TABLE[wanted].name,
                    wanted == OPTION_RESUME ? "" : "; leave it out to run the commands in batch");
    }
    const bool is_dumb = environment_is("TERM", "dumb");
    Printer printer = {
        .results = stdout,
        .messages = stderr,
        .json = invocation.has[OPTION_JSON],
        .ascii =
            invocation.has[OPTION_ASCII] || is_dumb || strcmp(nl_langinfo(CODESET), "UTF-8") != 0,
        .colour = !invocation.has[OPTION_NO_COLOR] && !is_dumb && !environment_is("TERM", "") &&
                  environment_is("NO_COLOR", "") && isatty(STDOUT_FILENO),
    };

    int exit_status = EXIT_SUCCESS;
    if (usage != STATUS_OK) {
        printer_tell(&printer, "stbcx: ", error.message);
        printer_tell(&printer, "", "Try stbcx --help.");
        exit_status = EXIT_BAD_USAGE;
    } else if (invocation.has[OPTION_HELP] || invocation.has[OPTION_VERSION]) {
        exit_status = describe_program(&printer, invocation.has[OPTION_HELP]);
    } else {
        exit_status = run_session(&printer, &invocation, simulator, &arena);
    }
    arena_clear(&arena);
    return exit_status;
}
