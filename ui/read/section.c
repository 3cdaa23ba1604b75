#include "ui/read/section.h"

#include <jansson.h>
#include <stdlib.h>

#include "ui/read/list.h"
#include "ui/read/plain.h"
#include "ui/read/row.h"
#include "ui/read/table.h"

enum { NAMES_LISTED = 6 };

typedef struct {
    Section *at;
    int count;
} Sections;

/* Moves past "H =", "A(:,:,2) =", "A{2} =", "Out[2]:" or the "H:" of a printed list, and returns
 * the name. */
static Span take_assignment(Span *text)
{
    const Span none = {text->start, text->start};
    Span rest = *text;
    span_take(&rest, " \t>");
    if (!span_starts_with_one_of(rest, LETTERS)) {
        return none;
    }
    const Span name = span_take(&rest, LETTERS DIGITS "_.");
    const bool has_index = span_starts_with_one_of(rest, "([{");
    if (has_index) {
        span_take(&rest, "([{" DIGITS ":, ");
        span_take(&rest, ")]}");
    }
    span_take(&rest, " \t");
    Span printed = rest;
    const bool takes_colon = has_index || span_skip(&printed, ": [");
    if (!span_skip(&rest, "=") && !(takes_colon && span_skip(&rest, ":"))) {
        return none;
    }
    *text = rest;
    return name;
}

static Span octave_name(Span line)
{
    return span_skip(&line, "# name: ") ? span_trimmed(line, BLANKS) : (Span){line.end, line.end};
}

/* Lines that have a name need only a digit. Those around variables need a line of numbers. */
static bool holds_data(const Section *table)
{
    for (Span rest = table->body; !span_is_empty(rest);) {
        Span line = span_trimmed(span_take_line(&rest), BLANKS);
        if (span_is(line, "# type: cell")) {
            return false; /* its elements follow as variables */
        }
        if (span_starts_with_one_of(line, "#")) {
            continue;
        }
        if (span_is_empty(table->name)) {
            const Cell first = cell_read(span_take_until(&line, BLANKS ",;"));
            if (first.kind == CELL_NUMBER && cell_read(line).kind != CELL_WORD) {
                return true;
            }
        } else if (span_has_one_of(line, DIGITS)) {
            return true;
        }
    }
    return false;
}

static void add_section(Sections *sections, const Section *section)
{
    sections->at = grow(sections->at, (size_t)sections->count, sizeof *section);
    sections->at[sections->count++] = *section;
}

static void end_table(Sections *sections, Section table, const char *end)
{
    table.body.end = end;
    if (holds_data(&table)) {
        add_section(sections, &table);
    }
}

/* A name alone on its line is given to the list that follows, if nothing comes between. */
static Span inherited_name(const Section *table, const char *list_start)
{
    const Span between = span_trimmed((Span){table->body.start, list_start}, BLANKS);
    return span_is_empty(between) ? table->name : (Span){list_start, list_start};
}

static bool ends_with_blank_line(Span text)
{
    const Span content = span_trimmed(text, BLANKS);
    return span_count(span_is_empty(content) ? text : (Span){content.end, text.end}, '\n') > 1;
}

/* Statements are not run here, so one that changes the list before it must not be passed over. */
static void mark_if_changed(Section *list, Span text, int line)
{
    span_take(&text, " \t>");
    if (list->is_list && !span_is_empty(list->name) && span_has_one_of(text, "=") &&
        span_equals(span_take(&text, LETTERS DIGITS "_."), list->name)) {
        list->changed_at = line;
    }
}

static void find_sections(Span text, Sections *sections)
{
    Section table = {.name = {text.start, text.start}, .body = text, .line = 1};
    int line = 1;
    while (sections->count <= MAX_SECTIONS) {
        span_take(&text, " \t");
        if (span_is_empty(text)) {
            break;
        }
        const char *start = text.start;
        const Span name = take_assignment(&text);
        if (list_starts(text, !span_is_empty(name))) {
            end_table(sections, table, start);
            const Section list = {
                .name = span_is_empty(name) ? inherited_name(&table, start) : name,
                .body = list_take(&text),
                .line = line,
                .is_list = true,
                .follows_blank_line = ends_with_blank_line((Span){table.body.start, start})};
            add_section(sections, &list);
            line += span_count(list.body, '\n');
            table = (Section){.name = {text.start, text.start}, .body = text, .line = line};
            continue;
        }
        const Span rest = span_trimmed(span_take_line(&text), BLANKS);
        const Span heading = span_is_empty(rest) ? name : octave_name(rest);
        if (span_is_empty(heading) && sections->count > 0) {
            mark_if_changed(&sections->at[sections->count - 1], (Span){start, text.start}, line);
        }
        line++;
        if (!span_is_empty(heading)) {
            end_table(sections, table, start);
            table = (Section){.name = heading, .body = text, .line = line};
        }
    }
    if (sections->count == 0) {
        add_section(sections, &table);
    } else {
        end_table(sections, table, text.end);
    }
}

/* Each array in the object is a section, written out again for the reader of lists. */
static Status find_json_sections(Reader *reader, const char *text, Sections *sections)
{
    json_error_t failure;
    json_t *object = json_loads(text, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &failure);
    if (object == NULL) {
        const Label reason = span_quoted(span_of(failure.text));
        return REFUSE(reader, failure.line, "this is not one valid JSON object: %s", reason.text);
    }
    const char *key;
    json_t *value;
    json_object_foreach (object, key, value) {
        char *list = json_is_array(value) ? json_dumps(value, 0) : NULL;
        if (list != NULL && sections->count <= MAX_SECTIONS && list_starts(span_of(list), false)) {
            const Section section = {.name = span_of(arena_format(&reader->arena, "%s", key)),
                                     .body = span_of(arena_format(&reader->arena, "%s", list)),
                                     .is_list = true};
            add_section(sections, &section);
        }
        free(list);
    }
    json_decref(object);
    return STATUS_OK;
}

static bool is_json_object(Span text)
{
    span_take(&text, BLANKS);
    return span_skip(&text, "{") && span_starts_with_one_of(span_trimmed(text, BLANKS), "\"");
}

/* The best of the wanted names that a section has, or NULL. */
static const char *best_name(const Wanted *wanted, const Sections *sections)
{
    for (const char *const *name = wanted->names; *name != NULL; name++) {
        for (int i = 0; i < sections->count; i++) {
            if (span_is(sections->at[i].name, *name)) {
                return *name;
            }
        }
    }
    return NULL;
}

static Status refuse_several(Reader *reader, const Sections *sections)
{
    Buffer names = {0};
    for (int i = 0; i < sections->count && i <= NAMES_LISTED; i++) {
        const Label name = span_quoted(sections->at[i].name);
        const char *shown = span_is_empty(sections->at[i].name) ? "one without a name" : name.text;
        buffer_add_item(&names, ", ", i < NAMES_LISTED ? shown : "…");
    }
    return REFUSE(reader, 0, "there are %d variables (%s); keep only one, or name it '%s'",
                  sections->count, buffer_finish(&names, &reader->arena), reader->wanted->names[0]);
}

static Status read_wanted(Reader *reader, const Sections *sections)
{
    if (sections->count > MAX_SECTIONS) {
        reader_complain(reader, 0, "more than %d variables, which is the limit", MAX_SECTIONS);
        return STATUS_TOO_LARGE;
    }
    const char *name = best_name(reader->wanted, sections);
    const bool wants_one = reader->wanted->rank != RANK_MATRICES;
    for (int i = 0; i < sections->count; i++) {
        const Section *section = &sections->at[i];
        const bool is_named = !span_is_empty(section->name);
        if (name != NULL && !span_is(section->name, name)) {
            reader_note(reader, "Read the variable '%s', and skipped the others.", name);
            continue;
        }
        if (section->changed_at > 0) {
            const Label own = span_quoted(section->name);
            return REFUSE(reader, section->changed_at,
                          "%s is changed here; keep only the statements, or only their last result",
                          own.text);
        }
        if (name == NULL && is_named && wants_one) {
            if (sections->count > 1) {
                return refuse_several(reader, sections);
            }
            const Label own = span_quoted(section->name);
            reader_note(reader, "Read the only variable, %s.", own.text);
        }
        if (name == NULL && !wants_one &&
            !span_equals(span_trimmed(section->name, DIGITS),
                         span_trimmed(sections->at->name, DIGITS))) {
            reader_note(reader, "Took the matrices in the order of the file.");
        }
        TRY(section->is_list ? list_read(reader, section) : table_read(reader, section));
    }
    return STATUS_OK;
}

Status sections_read(Reader *reader, const char *text)
{
    Sections sections = {0};
    Status status = STATUS_OK;
    if (is_json_object(span_of(text))) {
        status = find_json_sections(reader, text, &sections);
    } else {
        const Span plain = span_of(plain_text(text, &reader->arena));
        reader->spaces_parts = row_text_spaces_parts(plain);
        find_sections(plain, &sections);
    }
    if (status == STATUS_OK) {
        status = read_wanted(reader, &sections);
    }
    free(sections.at);
    return status;
}
