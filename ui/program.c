#include "ui/program.h"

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
                                const Sources *sources, Error *error)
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
        const Status status = explorer_run(printer->session, terminal, printer->ascii, opening);
        curses_close();
        error->message[0] = '\0';
        return status;
    }
    if (wants_explorer) {
        printer_tell(printer, "note: ", error->message);
    }
    repl_run(printer, opening);
    return STATUS_OK;
}

static Status run(Printer *printer, const Invocation *invocation, Arena *arena, Error *error)
{
    const bool has_no_commands = invocation->operand_count == 0;
    const bool is_interactive = invocation->has[OPTION_REPL] || invocation->has[OPTION_TUI] ||
                                (has_no_commands && isatty(STDIN_FILENO));
    if (has_no_commands && !is_interactive) {
        return run_input(printer->session, error);
    }
    Sources sources;
    TRY(gather_sources(invocation, arena, &sources, error));
    return is_interactive ? run_interactively(printer, invocation, &sources, error)
                          : run_batch(printer->session, &sources, error);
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
    if (usage == STATUS_OK && invocation.has[OPTION_TUI] &&
        !(isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))) {
        usage =
            INVALID(&error, "--tui needs a terminal; leave it out to run the commands in batch");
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
