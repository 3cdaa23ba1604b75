#include "ui/tui/prompt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

#include "ui/base/utf8.h"
#include "ui/line/editor.h"

/* With a redisplay of our own, readline skips terminfo, so these are bound by hand. */
static const struct {
    int32_t key;
    const char *sequence;
    rl_command_func_t *function;
} EDITING_KEYS[] = {
    {INPUT_UP, "\033[A", rl_get_previous_history}, {INPUT_DOWN, "\033[B", rl_get_next_history},
    {INPUT_RIGHT, "\033[C", rl_forward_char},      {INPUT_LEFT, "\033[D", rl_backward_char},
    {INPUT_HOME, "\033[H", rl_beg_of_line},        {INPUT_END, "\033[F", rl_end_of_line},
    {INPUT_DELETE, "\033[3~", rl_delete},
};

/* Readline's callbacks have no argument to carry these. */
static struct {
    bool is_open;
    Buffer queue;
    size_t taken; /* from the queue */
    bool has_line;
    char *line; /* NULL for Ctrl-D */
    Buffer earlier_lines;
    Buffer matches;
    FILE *sink;
} prompt;

static int has_input(void)
{
    return prompt.taken < prompt.queue.length;
}

static int take_byte(FILE *stream)
{
    (void)stream;
    /* A command that wants a key which has not come is given Ctrl-G, which aborts it. */
    return has_input() ? (unsigned char)prompt.queue.bytes[prompt.taken++] : '\a';
}

static void draw_later(void)
{
}

static void leave_terminal_alone(int meta_flag)
{
    (void)meta_flag;
}

static void keep_matches(char **matches, int count, int longest)
{
    (void)longest;
    for (int i = 1; i <= count; i++) {
        const char *slash = rl_filename_completion_desired ? strrchr(matches[i], '/') : NULL;
        buffer_add_item(&prompt.matches, "  ", slash != NULL ? slash + 1 : matches[i]);
    }
}

static void keep_line(char *line)
{
    prompt.has_line = true;
    prompt.line = line;
    rl_callback_handler_remove();
}

void prompt_start(Session *session)
{
    editor_start(session);
    prompt.sink = fopen("/dev/null", "w");
    rl_outstream = prompt.sink;
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_getc_function = take_byte;
    rl_input_available_hook = has_input;
    rl_redisplay_function = draw_later;
    rl_prep_term_function = leave_terminal_alone;
    rl_deprep_term_function = draw_later;
    rl_completion_display_matches_hook = keep_matches;
    rl_initialize();
    rl_variable_bind("show-all-if-ambiguous", "on");
    rl_variable_bind("bell-style", "none");
    for (int i = 0; i < COUNT_OF(EDITING_KEYS); i++) {
        rl_bind_keyseq(EDITING_KEYS[i].sequence, EDITING_KEYS[i].function);
    }
}

void prompt_stop(void)
{
    prompt_cancel();
    buffer_free(&prompt.queue);
    rl_outstream = stdout;
    if (prompt.sink != NULL) {
        fclose(prompt.sink);
    }
}

void prompt_open(const char *text)
{
    prompt.is_open = true;
    rl_callback_handler_install(prompt.earlier_lines.length > 0 ? "… " : ":", keep_line);
    rl_insert_text(text);
}

void prompt_cancel(void)
{
    if (prompt.is_open) {
        editor_abandon_line();
    }
    prompt.is_open = false;
    buffer_free(&prompt.earlier_lines);
    buffer_free(&prompt.matches);
}

bool prompt_is_open(void)
{
    return prompt.is_open;
}

static void enqueue(const Input *input)
{
    buffer_truncate(&prompt.queue, 0);
    prompt.taken = 0;
    buffer_add(&prompt.queue, input->has_alt ? "\033" : "");
    if (input->key < INPUT_UP) {
        /* In a search, readline takes a newline as its end, and a return as Enter. */
        utf8_add(&prompt.queue, input->key == INPUT_ENTER ? '\r' : (uint32_t)input->key);
    }
    for (int i = 0; i < COUNT_OF(EDITING_KEYS); i++) {
        buffer_add(&prompt.queue,
                   EDITING_KEYS[i].key == input->key ? EDITING_KEYS[i].sequence : "");
    }
}

static void finish_line(Buffer *command)
{
    char *line = prompt.line;
    prompt.has_line = prompt.is_open = false;
    const bool is_whole = line != NULL && editor_accept(line, &prompt.earlier_lines);
    if (line != NULL && !is_whole) {
        prompt_open("");
    } else {
        buffer_add(command, is_whole ? buffer_text(&prompt.earlier_lines) : "");
        prompt_cancel();
    }
    free(line);
}

void prompt_feed(const Input *input, Buffer *command)
{
    buffer_truncate(&prompt.matches, 0);
    const bool is_searching = RL_ISSTATE(RL_STATE_ISEARCH);
    const bool erases_prompt = input->key == INPUT_BACKSPACE && rl_end == 0 && !is_searching;
    if (input->key == INPUT_ESCAPE || erases_prompt) {
        if (erases_prompt || !editor_take_escape()) {
            prompt_cancel();
        }
        return;
    }
    if (input->key == INPUT_PASTE && !is_searching) {
        editor_paste(input->pasted);
        return;
    }
    enqueue(input);
    while (has_input() && !prompt.has_line) {
        rl_callback_read_char();
    }
    if (prompt.has_line) {
        finish_line(command);
    }
}

const char *prompt_matches(void)
{
    return buffer_text(&prompt.matches);
}

static void add_visibly(Buffer *out, const char *text, int length)
{
    for (int i = 0; i < length; i++) {
        buffer_add_bytes(out, text[i] == '\n' ? "↵" : &text[i], text[i] == '\n' ? strlen("↵") : 1);
    }
}

int prompt_draw(Pane pane)
{
    /* rl_point counts bytes, so the cursor's column is measured from the text before it. */
    Buffer shown = {0};
    buffer_add(&shown, rl_display_prompt);
    add_visibly(&shown, rl_line_buffer, rl_point);
    const int cursor = pane_measure(pane, buffer_text(&shown));
    add_visibly(&shown, rl_line_buffer + rl_point, rl_end - rl_point);
    const int shift = max_int(0, cursor - (pane.width - 1 - pane.width / 10));
    pane_text(pane, -shift, 0, PLAIN, buffer_text(&shown));
    buffer_free(&shown);
    return cursor - shift;
}
