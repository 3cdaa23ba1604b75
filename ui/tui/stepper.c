#include "ui/tui/stepper.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/base/utf8.h"
#include "ui/tui/work.h"

/* In characters. A matrix or a whole state would crowd the view out. */
enum { LONGEST_COMMAND = 100, LONGEST_CAPTION = 200 };

struct Stepper {
    Script script;
    char **lines; /* from 1, and without their indentation */
    int line_count;
    bool has_paragraphs;
    bool *is_in_exercise; /* for each statement; an exercise is one action, and hides its parts */
    Buffer *narration;    /* the explorer's, which is empty at the start of a page */
    int latest;           /* the statement that was let through last, or −1 */
};

Stepper *stepper_create(const char *text)
{
    Stepper *stepper = allocate(1, sizeof *stepper);
    script_parse(&stepper->script, text);
    Arena *arena = &stepper->script.arena;
    for (char *rest = arena_format(arena, "\n%s", text); rest != NULL;) {
        char *line = text_split(&rest, "\n");
        stepper->lines =
            arena_grow(arena, stepper->lines, (size_t)stepper->line_count, sizeof line);
        stepper->lines[stepper->line_count++] = line + strspn(line, " \t");
        stepper->has_paragraphs |= strcmp(line, RECORDER_LEGEND) == 0;
    }
    const Script *script = &stepper->script;
    stepper->is_in_exercise = arena_allocate(arena, (size_t)script->count, sizeof(bool));
    for (int i = 0, end = -1; i < script->count; i++) {
        stepper->is_in_exercise[i] = i <= end;
        if (statement_is(&script->statements[i], "exercise")) {
            end = script->statements[i].partner;
        }
    }
    stepper->latest = -1;
    return stepper;
}

void stepper_destroy(Stepper *stepper)
{
    if (stepper != NULL) {
        script_free(&stepper->script);
    }
    free(stepper);
}

/* The line above the statement; or "#", if there is none or the statement does not begin its line.
 * With `skips_comments`, the first such line that is no comment. */
static const char *line_above(const Stepper *stepper, int index, bool skips_comments)
{
    const Statement *statement = &stepper->script.statements[index];
    const int previous = index > 0 ? statement[-1].line : 0;
    int line = min_int(statement->line, stepper->line_count) - 1;
    while (skips_comments && line > previous && *stepper->lines[line] == '#') {
        line--;
    }
    return line > previous ? stepper->lines[line] : "#";
}

static bool begins_action(const Stepper *stepper, int index)
{
    const Statement *statement = &stepper->script.statements[index];
    if (statement_is(statement, "pause") || statement_is(statement, "end") ||
        stepper->is_in_exercise[index]) {
        return false;
    }
    return index == 0 || !stepper->has_paragraphs || *line_above(stepper, index, true) == '\0';
}

static void add_shortened(const char *text, int most_characters, Buffer *out)
{
    for (int i = 0; i < most_characters && *text != '\0'; i++) {
        const uint32_t character = utf8_next(&text);
        utf8_add(out, character == '\n' ? ' ' : character);
    }
    buffer_add(out, *text != '\0' ? "…" : "");
}

/* What `say` says is shown anyway, and `defer` only matters outside the explorer. */
static void add_command(const Statement *statement, Buffer *caption)
{
    if (statement_is(statement, "say") || statement_is(statement, "pause")) {
        return;
    }
    Arena scratch = {0};
    buffer_add(caption, caption->length > 0 ? "; " : "");
    add_shortened(
        words_join(words_after(statement->words, statement_is(statement, "defer")), &scratch),
        LONGEST_COMMAND, caption);
    arena_clear(&scratch);
}

static bool repeats_view(const Statement *statement)
{
    return statement_is(statement, "view") && statement_is(statement - 1, "defer") &&
           statement[-1].words.count > 1 && word_is(&statement[-1].words.at[1], "view");
}

/* The commands of the action that begins here, after the comment that stands for an undo or a load.
 */
static void narrate(const Stepper *stepper, int first)
{
    const Statement *statements = stepper->script.statements;
    const char *above = line_above(stepper, first, false);
    Buffer caption = {0};
    if (first > 0 && *above == '#') {
        add_shortened(above + strspn(above, "# "), LONGEST_COMMAND, &caption);
    }
    add_command(&statements[first], &caption);
    for (int i = first + 1; i < stepper->script.count && !begins_action(stepper, i); i++) {
        if (stepper->has_paragraphs && !repeats_view(&statements[i])) {
            add_command(&statements[i], &caption);
        }
    }
    if (caption.length > 0) {
        buffer_add_item(stepper->narration, "\n", "> ");
        add_shortened(buffer_text(&caption), LONGEST_CAPTION, stepper->narration);
    }
    buffer_free(&caption);
}

static bool pauses_before(void *context, int index)
{
    Stepper *stepper = context;
    const bool is_retry = index == stepper->latest; /* after Ctrl-C */
    if (!is_retry && begins_action(stepper, index)) {
        if (stepper->narration->length > 0) {
            return true;
        }
        narrate(stepper, index);
    }
    stepper->latest = index;
    return false;
}

/* 0 if a loop or a lesson makes it unknown. */
static int count_actions(const Stepper *stepper)
{
    int count = 0;
    for (int i = 0; i < stepper->script.count; i++) {
        const Statement *statement = &stepper->script.statements[i];
        if (statement_is(statement, "for") || statement_is(statement, "lesson")) {
            return 0;
        }
        count += begins_action(stepper, i);
    }
    return count;
}

void stepper_begin(Stepper *stepper, Explorer *explorer, Interpreter *interpreter)
{
    stepper->narration = &explorer->narration;
    interpreter_set_breakpoints(interpreter, (Breakpoints){pauses_before, stepper});
    work_run(explorer, interpreter);
    explorer->playback.step_count = count_actions(stepper);
}

bool stepper_was_awaited(const Stepper *stepper)
{
    for (int i = stepper->latest; i >= 0; i--) {
        const Statement *statement = &stepper->script.statements[i];
        if (statement_is(statement, "view")) {
            return true;
        }
        /* A file without paragraphs tells only whether the view was opened with a wait. */
        if (statement_is(statement, "defer") ||
            (stepper->has_paragraphs && begins_action(stepper, i))) {
            return false;
        }
    }
    return true;
}
