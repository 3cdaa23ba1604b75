#include "ui/line/editor.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "ui/base/paths.h"
#include "ui/lang/script.h"
#include "ui/line/completion.h"
#include "ui/read/text_file.h"

enum { HISTORY_LINES = 1000 };

/* Readline's callbacks have no argument to carry these. */
static struct {
    Session *session;
    Completions completions;
    int next_choice;
    char history_path[PATH_MAX]; /* empty where no history can be kept */
} editor;

static char *next_match(const char *prefix, int is_continued)
{
    const Choices *choices = &editor.completions.choices;
    editor.next_choice = is_continued ? editor.next_choice : 0;
    while (editor.next_choice < choices->count) {
        const char *name = choices->names[editor.next_choice++];
        if (strncasecmp(name, prefix, strlen(prefix)) == 0) {
            rl_completion_suppress_append = name[strlen(name) - 1] == '=';
            return copy_text(name);
        }
    }
    /* Then the files, which readline counts through by itself. */
    return editor.completions.wants_files
               ? rl_filename_completion_function(prefix, editor.next_choice++ - choices->count)
               : NULL;
}

static char **complete(const char *word, int start, int end)
{
    (void)end;
    Arena scratch = {0};
    completions_find(editor.session, arena_copy(&scratch, rl_line_buffer, (size_t)start), word,
                     &editor.completions);
    rl_attempted_completion_over = 1;
    rl_completion_append_character = (unsigned char)editor.completions.closer;
    char **matches = rl_completion_matches(word, next_match);
    arena_clear(&editor.completions.arena);
    arena_clear(&scratch);
    return matches;
}

static void find_history(void)
{
    Arena scratch = {0};
    const char *path = path_of_state("history", &scratch);
    snprintf(editor.history_path, sizeof editor.history_path, "%s", path != NULL ? path : "");
    arena_clear(&scratch);
}

void editor_start(Session *session)
{
    editor.session = session;
    rl_readline_name = "stbcx";
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = " \t;=,\"";
    rl_completer_quote_characters = "\"";
    rl_filename_quote_characters = " ;#=,";
    /* Exported LINES and COLUMNS would freeze curses' idea of the size. */
    rl_change_environment = 0;

    using_history();
    clear_history();
    stifle_history(HISTORY_LINES);
    find_history();
    if (editor.history_path[0] != '\0') {
        history_truncate_file(editor.history_path, HISTORY_LINES);
        read_history(editor.history_path);
    }
}

/* Makes the history file and its folders, and returns 0 or the cause of failure. */
static int create_history(const char *path)
{
    path_create_folders(path);
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    return descriptor >= 0 && close(descriptor) == 0 ? 0 : errno;
}

static void remember(const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t\n")] == '\0' || (last != NULL && strcmp(last->line, line) == 0)) {
        return;
    }
    add_history(line);
    if (editor.history_path[0] == '\0') {
        return;
    }
    int failure = create_history(editor.history_path);
    failure = failure != 0 ? failure : append_history(1, editor.history_path);
    if (failure != 0) {
        Error note;
        error_set(&note, "history will not be kept: %.900s: %s", editor.history_path,
                  strerror(failure));
        editor.session->host.note(editor.session->host.context, note.message);
        editor.history_path[0] = '\0';
    }
}

bool editor_accept(const char *line, Buffer *command)
{
    remember(line);
    Error error;
    if (text_decode(line, strlen(line), command, &error) != STATUS_OK) {
        editor.session->host.note(editor.session->host.context, error.message);
        buffer_truncate(command, 0);
    }
    buffer_add(command, "\n");
    Script script;
    script_parse(&script, buffer_text(command));
    const bool is_whole = !script.is_incomplete;
    script_free(&script);
    return is_whole;
}

void editor_paste(const char *text)
{
    rl_callback_sigcleanup();
    rl_insert_text(text);
}

bool editor_take_escape(void)
{
    if (rl_get_keymap() != rl_get_keymap_by_name("vi-insert")) {
        return false;
    }
    rl_callback_sigcleanup();
    rl_vi_movement_mode(1, ESC);
    return true;
}

void editor_abandon_line(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_replace_line("", 1);
    rl_callback_handler_remove();
}
