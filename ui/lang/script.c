#include "ui/lang/script.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/bounds.h"
#include "src/base/scalar.h"
#include "ui/base/utf8.h"
#include "ui/lang/limits.h"

typedef struct {
    Script *script;
    const char *start;
    const char *at;
    int line;
    bool is_prose;                       /* in `say`, a stray bracket or quote is only text */
    bool is_unmatched[QUOTE_SINGLE + 1]; /* no quote closes in the rest of this line */
    Words words;                         /* of the command at hand, so far */
    const char *problem;
} Scanner;

/* Slides and word processors curl straight quotes, and not always the right way round. */
static const char *const QUOTE_MARKS[][5] = {
    [QUOTE_DOUBLE] = {"\"", "“", "”", "„", NULL},
    [QUOTE_SINGLE] = {"'", "‘", "’", NULL},
};

static bool skip_quote_mark(const char **at, Quote quote)
{
    for (const char *const *mark = QUOTE_MARKS[quote]; *mark != NULL; mark++) {
        if (utf8_skip(at, *mark)) {
            return true;
        }
    }
    return false;
}

/* No-break spaces and byte-order marks come along with pasted text. */
static bool skip_space(const char **at)
{
    static const char *const SPACES[] = {" ", "\t", "\f", "\u00A0", "\u202F", "\u2009", "\uFEFF"};
    for (int i = 0; i < COUNT_OF(SPACES); i++) {
        if (utf8_skip(at, SPACES[i])) {
            return true;
        }
    }
    return false;
}

static bool ends_command(char c)
{
    return c == '\0' || c == '\n' || c == ';' || c == '#';
}

static bool ends_word(const char *at)
{
    return ends_command(*at) || skip_space(&at);
}

static void count_line(Scanner *scanner, bool has_ended)
{
    if (has_ended) {
        scanner->line++;
        scanner->is_unmatched[QUOTE_DOUBLE] = scanner->is_unmatched[QUOTE_SINGLE] = false;
    }
}

static bool skip_continuation(Scanner *scanner)
{
    /* MATLAB's three dots are an ellipsis in prose, and part of a word such as a row of R's
     * pattern. */
    const bool can_be_dots = !scanner->is_prose && scanner->at > scanner->start &&
                             strchr(" \t,;+-*/", scanner->at[-1]) != NULL;
    const bool continues =
        utf8_skip(&scanner->at, "\\\n") || (can_be_dots && utf8_skip(&scanner->at, "...\n"));
    count_line(scanner, continues);
    scanner->script->is_incomplete |= continues && *scanner->at == '\0';
    return continues;
}

static bool word_is_among(const Word *word, const char *const *keywords)
{
    while (*keywords != NULL && !word_is(word, *keywords)) {
        keywords++;
    }
    return *keywords != NULL;
}

static const char *const TAKE_FILE[] = {"source",  "load",   "export", "save", "record",
                                        "handout", "handin", "grade",  NULL};

/* MATLAB's comment sign is also text, a percentage, and a part of names. So it starts a comment
 * only where it can be none of these. */
static bool percent_starts_comment(const Scanner *scanner)
{
    static const char *const TAKE_TEXT[] = {"say", "hint", "student", "let", "for", NULL};
    static const char *const END_FILE[] = {"force", "off", NULL};
    static const char *const TAKE_NAME[] = {"define", "code", "help", NULL};
    const Words words = scanner->words;
    if (*scanner->at != '%' || words.count == 0) {
        return *scanner->at == '%';
    }
    const Word *last = &words.at[words.count - 1];
    const char *next = scanner->at + 1 + strspn(scanner->at + 1, " \t");
    const bool stands_alone = ends_word(scanner->at + 1);
    if (word_is_among(words.at, TAKE_FILE)) {
        return stands_alone && (strchr(last->text, '.') != NULL || word_is_among(last, END_FILE));
    }
    if (word_is(words.at, "expect") && (ends_command(*next) || *next == '%')) {
        return false; /* within 5 % */
    }
    return !word_is_among(words.at, TAKE_TEXT) &&
           (stands_alone || !(word_is(words.at, "compare") || word_is_among(last, TAKE_NAME)));
}

static void skip_comment(Scanner *scanner)
{
    if (*scanner->at == '#' || percent_starts_comment(scanner)) {
        scanner->at += strcspn(scanner->at, "\n");
    }
}

/* A quote closes only where a word can end, so "it's" and 5" may stand inside. */
static bool closes_quote(const Scanner *scanner, const char **at, Quote quote)
{
    const char *after = *at;
    if (!skip_quote_mark(&after, quote)) {
        return false;
    }
    const bool closes = ends_word(after) || (scanner->is_prose && quote == QUOTE_DOUBLE &&
                                             strchr(".,:!?)", *after) != NULL);
    *at = closes ? after : *at;
    return closes;
}

/* Returns false, having read nothing, if the quote does not close on its line. */
static bool scan_quoted(Scanner *scanner, const char *at, Quote quote, Buffer *text)
{
    while (!closes_quote(scanner, &at, quote)) {
        if (*at == '\0' || *at == '\n') {
            buffer_truncate(text, 0);
            return false;
        }
        const char *escaped = at + 1;
        if (quote == QUOTE_DOUBLE && *at == '\\' &&
            (*escaped == '\\' || skip_quote_mark(&escaped, quote))) {
            at++;
        }
        buffer_add_bytes(text, at++, 1);
    }
    /* Prose such as "fast", keeps its quotes and its comma in one word. */
    const bool is_whole_word = ends_word(at);
    if (!is_whole_word) {
        buffer_truncate(text, 0);
        buffer_add_bytes(text, scanner->at, (size_t)(at - scanner->at));
    }
    scanner->at = at;
    return is_whole_word;
}

static int bracket_step(char c)
{
    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/* In LaTeX's matrices, as between brackets, a newline does not end the command. */
static int environment_step(const char *at)
{
    return (int)utf8_skip(&at, "\\begin{") - (int)utf8_skip(&at, "\\end{");
}

/* Whether the bracket at the scanner closes soon, and on its own line. */
static bool closes_in_prose(const char *at)
{
    enum { LONGEST_ASIDE = 400 };
    int depth = 0;
    for (int i = 0; i < LONGEST_ASIDE && at[i] != '\0' && at[i] != '\n'; i++) {
        depth += bracket_step(at[i]);
        if (depth == 0) {
            return true;
        }
    }
    return false;
}

static bool starts_comment_in_word(const Scanner *scanner, int depth)
{
    return !scanner->is_prose &&
           (*scanner->at == '#' || (depth > 0 && percent_starts_comment(scanner) &&
                                    strchr(" \t;,[", scanner->at[-1]) != NULL));
}

/* The value of title="a; b" is a word of its own, so that its quotes work. */
static bool starts_quoted_value(const Scanner *scanner, const Buffer *name)
{
    if (name->length < 2 || scanner->at[-1] != '=' ||
        strchr(name->bytes, '=') != name->bytes + name->length - 1 || scanner->words.count == 0 ||
        !word_is_among(scanner->words.at, TAKE_FILE)) {
        return false;
    }
    const char *at = scanner->at;
    const Quote quote = skip_quote_mark(&at, QUOTE_DOUBLE) ? QUOTE_DOUBLE : QUOTE_SINGLE;
    if (quote == QUOTE_SINGLE && !skip_quote_mark(&at, quote)) {
        return false;
    }
    /* A file's name may go on after the quotes: a="b".csv. */
    while (*at != '\0' && *at != '\n' && !skip_quote_mark(&at, quote)) {
        at++;
    }
    return ends_word(at) || at[-2] == '\\';
}

static void scan_bare(Scanner *scanner, Buffer *text)
{
    int depth = 0;
    int environments = 0;
    while (*scanner->at != '\0' &&
           (depth > 0 || !(ends_word(scanner->at) || starts_quoted_value(scanner, text)))) {
        const char c = *scanner->at;
        if (environments > 0 && utf8_skip(&scanner->at, "\\\\")) {
            buffer_add(text, "\\\\"); /* the end of a row, which no newline makes a continuation */
        } else if (skip_continuation(scanner) || skip_space(&scanner->at)) {
            if (depth == 0) {
                return;
            }
            buffer_add(text, " ");
        } else if (starts_comment_in_word(scanner, depth)) {
            skip_comment(scanner);
        } else {
            const int environment = scanner->is_prose ? 0 : environment_step(scanner->at);
            const int open = max_int(0, environments + environment);
            const int step = bracket_step(c) + open - environments;
            environments = open;
            const bool counts =
                depth > 0 || (step > 0 && (!scanner->is_prose || closes_in_prose(scanner->at)));
            depth += counts ? step : 0;
            count_line(scanner, c == '\n');
            buffer_add_bytes(text, scanner->at++, 1);
        }
    }
    if (depth > 0) {
        scanner->problem = "a bracket is opened here and never closed";
        scanner->script->is_incomplete = true;
    }
}

static Word scan_word(Scanner *scanner)
{
    Buffer text = {0};
    Word word = {.quote = QUOTE_NONE};
    for (Quote quote = QUOTE_DOUBLE; quote <= QUOTE_SINGLE; quote++) {
        const char *inside = scanner->at;
        if (!skip_quote_mark(&inside, quote)) {
            continue;
        }
        if (!scanner->is_unmatched[quote] && scan_quoted(scanner, inside, quote, &text)) {
            word.quote = quote;
        } else if (text.length == 0) {
            scanner->is_unmatched[quote] = true; /* so that the line is searched only once */
            scanner->problem = scanner->is_prose ? NULL : "a quote is opened and never closed";
        }
        break;
    }
    if (word.quote == QUOTE_NONE) {
        scan_bare(scanner, &text);
    }
    word.text = buffer_finish(&text, &scanner->script->arena);
    return word;
}

static void add_statement(Script *script, Statement statement)
{
    script->statements = grow(script->statements, (size_t)script->count, sizeof statement);
    script->statements[script->count++] = statement;
}

static void scan_statement(Scanner *scanner)
{
    Statement statement = {.line = scanner->line};
    const char *start = scanner->at;
    Word *words = NULL;
    size_t count = 0;
    scanner->is_prose = false;
    scanner->words = (Words){0};
    while (!ends_command(*scanner->at) && !percent_starts_comment(scanner) &&
           scanner->problem == NULL) {
        if (!skip_space(&scanner->at) && !skip_continuation(scanner)) {
            words = grow(words, count, sizeof *words);
            scanner->words.at = words;
            statement.start = count == 0 ? scanner->at : statement.start;
            words[count++] = scan_word(scanner);
            statement.end = scanner->at;
            scanner->words.count++;
            scanner->is_prose = words_narrate(scanner->words);
        }
        if (scanner->problem == NULL && scanner->at - start > MAX_COMMAND_BYTES) {
            scanner->problem = "this command is longer than the limit of 4 MiB";
        }
    }
    skip_comment(scanner);
    if (count > 0 || scanner->problem != NULL) {
        Word *kept = arena_allocate(&scanner->script->arena, count, sizeof *kept);
        for (size_t i = 0; i < count; i++) {
            kept[i] = words[i];
        }
        statement.words = (Words){kept, (int)count};
        statement.problem = scanner->problem;
        add_statement(scanner->script, statement);
    }
    free(words);
}

/* Why a block cannot open inside these; or NULL. */
static const char *nesting_problem(const Script *script, const int *open, int depth,
                                   bool is_exercise)
{
    int loops = 0;
    for (int i = 0; i < depth; i++) {
        loops += statement_is(&script->statements[open[i]], "for");
    }
    if (is_exercise) {
        return loops < depth ? "an exercise cannot stand inside another; is an end missing?" : NULL;
    }
    return loops == MAX_LOOP_DEPTH ? "loops are nested deeper than the limit of 16" : NULL;
}

static void pair_blocks(Script *script)
{
    int open[MAX_LOOP_DEPTH + 1] = {0};
    int depth = 0;
    for (int i = 0; i < script->count; i++) {
        Statement *statement = &script->statements[i];
        if (statement->problem != NULL && depth > 0) {
            /* The text ends here, so the block around it can never run. */
            script->statements[open[0]] = *statement;
            return;
        }
        const bool is_exercise = statement_opens_exercise(statement);
        if (is_exercise || statement_is(statement, "for")) {
            const char *problem = nesting_problem(script, open, depth, is_exercise);
            if (problem != NULL) {
                script->statements[open[0]].problem = problem;
                return;
            }
            open[depth++] = i;
        } else if (statement_is(statement, "end") && depth == 0) {
            statement->problem = "this end has no for";
        } else if (statement_is(statement, "end")) {
            statement->partner = open[--depth];
            script->statements[statement->partner].partner = i;
        }
    }
    if (depth > 0) {
        Statement *outermost = &script->statements[open[0]];
        outermost->problem =
            statement_is(outermost, "for") ? "this for has no end" : "this exercise has no end";
        script->is_incomplete = true;
    }
}

void script_parse(Script *script, const char *text)
{
    *script = (Script){0};
    text = arena_copy(&script->arena, text, strlen(text));
    Scanner scanner = {.script = script, .start = text, .at = text, .line = 1};
    while (*scanner.at != '\0' && scanner.problem == NULL) {
        scan_statement(&scanner);
        count_line(&scanner, *scanner.at == '\n');
        scanner.at += *scanner.at != '\0';
    }
    pair_blocks(script);
}

void script_free(Script *script)
{
    arena_clear(&script->arena);
    free(script->statements);
    *script = (Script){0};
}

bool statement_is(const Statement *statement, const char *command)
{
    return statement->words.count > 0 && word_is(&statement->words.at[0], command);
}

static bool has_equals(Words words)
{
    return words.count > 1 && *words.at[1].text == '=';
}

bool statement_assigns(const Statement *statement)
{
    return has_equals(statement->words);
}

bool statement_opens_exercise(const Statement *statement)
{
    return statement_is(statement, "exercise") && statement->words.count > 1 &&
           !statement_assigns(statement);
}

int script_exercise_count(const Script *script)
{
    int count = 0;
    for (int i = 0; i < script->count; i++) {
        count += statement_opens_exercise(&script->statements[i]);
    }
    return count;
}

bool words_narrate(Words words)
{
    return word_is(&words.at[0], "say") || (word_is(&words.at[0], "hint") && !has_equals(words));
}

static bool reads_back_bare(const char *text)
{
    Script script;
    script_parse(&script, text);
    const Statement *only = script.count == 1 ? script.statements : NULL;
    const bool same = only != NULL && only->problem == NULL && !script.is_incomplete &&
                      only->words.count == 1 && strcmp(only->words.at[0].text, text) == 0;
    script_free(&script);
    return same && strchr(text, '"') == NULL && text[strlen(text) - 1] != '\\' &&
           strstr(text, "...") == NULL;
}

static void write_text(const char *text, bool is_quoted, Buffer *out)
{
    buffer_add(out, is_quoted ? "\"" : "");
    for (const char *at = text; *at != '\0'; at++) {
        const char *mark = at;
        if (is_quoted && (*at == '\\' || skip_quote_mark(&mark, QUOTE_DOUBLE))) {
            buffer_add(out, "\\");
        }
        buffer_add(out, *at == '$' ? "$" : "");
        buffer_add_bytes(out, is_quoted && *at == '\n' ? " " : at, 1);
    }
    buffer_add(out, is_quoted ? "\"" : "");
}

static void write_word(const Word *word, Buffer *out)
{
    write_text(word->text, word->quote != QUOTE_NONE || !reads_back_bare(word->text), out);
}

void words_write(Words words, Buffer *out)
{
    /* Narration is quoted whole, since quotes around one of its words would be shown. */
    if (words.count > 1 && word_is(&words.at[0], "say")) {
        Arena arena = {0};
        buffer_add(out, "say ");
        write_word(&(Word){words_as_prose(words_after(words, 1), &arena), QUOTE_DOUBLE}, out);
        arena_clear(&arena);
        return;
    }
    for (int i = 0; i < words.count; i++) {
        buffer_add(out, i > 0 ? " " : "");
        write_word(&words.at[i], out);
    }
}

/* It is tried as the argument of a command, where a leading % or quote is no longer special. */
void expression_write(const char *text, Buffer *out)
{
    Script script;
    Arena arena = {0};
    script_parse(&script, arena_format(&arena, "print %s\nnext", text));
    const bool reads_back =
        script.count == 2 && script.statements->problem == NULL &&
        strcmp(words_join(words_after(script.statements->words, 1), &arena), text) == 0;
    write_text(text, !reads_back, out);
    arena_clear(&arena);
    script_free(&script);
}
