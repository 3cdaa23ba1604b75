#include "ui/lang/exercise_block.h"

#include <assert.h>

/* A part's word may also name a variable, as in check = 3. */
static bool is_heading(const Statement *statement, const char *word)
{
    return statement_is(statement, word) && !statement_assigns(statement);
}

/* Up to the next heading outside a loop. In a solution, check is a command like any other. */
static StatementRange read_part(const Script *script, int first, int end, bool ends_at_check)
{
    int at = first;
    for (; at < end; at++) {
        const Statement *statement = &script->statements[at];
        if (is_heading(statement, "hint") || is_heading(statement, "solution") ||
            (ends_at_check && is_heading(statement, "check"))) {
            break;
        }
        at = statement_is(statement, "for") ? statement->partner : at;
    }
    return (StatementRange){first, at};
}

static Status read_heading(const Script *script, int *at, int end, ExerciseBlock *block,
                           Error *error)
{
    const Statement *statement = &script->statements[*at];
    const Words rest = words_after(statement->words, 1);
    StatementRange *part = &block->hints;
    if (is_heading(statement, "hint") && part->first == 0 && rest.count > 0) {
        *part = (StatementRange){*at, *at};
        while (part->end < end && is_heading(&script->statements[part->end], "hint")) {
            part->end++;
        }
    } else if (is_heading(statement, "check") && block->check.first == 0 &&
               (rest.count == 0 || (rest.count == 1 && word_is(rest.at, "scene")))) {
        block->checks_scene = rest.count == 1;
        *(part = &block->check) = read_part(script, *at + 1, end, true);
    } else if (is_heading(statement, "solution") && block->solution.first == 0 && rest.count == 0) {
        *(part = &block->solution) = read_part(script, *at + 1, end, block->check.first == 0);
    } else {
        return INVALID(error,
                       "line %d is out of place. An exercise has its scene; then its hints, "
                       "together; then check and solution, once each and alone on their lines",
                       statement->line);
    }
    *at = part->end;
    return part->end > part->first ? STATUS_OK
                                   : INVALID(error, "no commands follow the %s of line %d",
                                             statement->words.at->text, statement->line);
}

Status exercise_block_read(const Script *script, int index, ExerciseBlock *out, Error *error)
{
    assert(statement_opens_exercise(&script->statements[index]));
    const int end = script->statements[index].partner;
    for (int at = index; at < end; at++) {
        if (statement_is(&script->statements[at], "pause")) {
            return INVALID(error, "an exercise waits by itself, so it cannot pause, as at line %d",
                           script->statements[at].line);
        }
    }
    *out = (ExerciseBlock){.scene = read_part(script, index + 1, end, true)};
    for (int at = out->scene.end; at < end;) {
        TRY(read_heading(script, &at, end, out, error));
    }
    return STATUS_OK;
}

char *statements_text(const Script *script, StatementRange range, Arena *arena)
{
    if (range.first == range.end) {
        return arena_copy(arena, "", 0);
    }
    const char *start = script->statements[range.first].start;
    return arena_copy(arena, start, (size_t)(script->statements[range.end - 1].end - start));
}
