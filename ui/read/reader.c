#include "ui/read/reader.h"

#include <stdlib.h>

enum { SKIPPED_ROWS_NOTED = 3 };

void reader_complain(Reader *reader, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&reader->arena, format, arguments);
    va_end(arguments);
    if (line > 0) {
        error_set(reader->error, "%s:%d: %s", reader->name, line, message);
    } else {
        error_set(reader->error, "%s: %s", reader->name, message);
    }
}

void reader_note(Reader *reader, const char *format, ...)
{
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = arena_vformat(&scratch, format, arguments);
    va_end(arguments);
    if (strstr(buffer_text(&reader->notes), sentence) == NULL) {
        buffer_format(&reader->notes, "%s\n", sentence);
    }
    arena_clear(&scratch);
}

void reader_note_skipped(Reader *reader, const Row *row, const char *what)
{
    if (reader->skipped_count++ < SKIPPED_ROWS_NOTED) {
        const Label text = span_quoted(span_trimmed(row->text, BLANKS ";,"));
        reader_note(reader, "Skipped the %s on line %d, %s.", what, row->line, text.text);
    }
}

void reader_add_row(Reader *reader, const Row *row)
{
    reader->rows = grow(reader->rows, (size_t)reader->row_count, sizeof *row);
    reader->rows[reader->row_count++] = *row;
}

int reader_matrix_height(const Reader *reader, int first)
{
    int end = first + 1;
    while (end < reader->row_count && !reader->rows[end].starts_matrix) {
        end++;
    }
    return end - first;
}

Status reader_finish(Reader *reader, Status status, Buffer *notes)
{
    const int unnoted = reader->skipped_count - SKIPPED_ROWS_NOTED;
    if (unnoted > 0) {
        reader_note(reader, "Skipped %d more line%s of text.", unnoted, plural(unnoted));
    }
    if (status == STATUS_OK) {
        buffer_add(notes, buffer_text(&reader->notes));
    } else {
        /* What was skipped may be the reason for a wrong shape. */
        Span rest = span_of(buffer_text(&reader->notes));
        for (int i = 0; i <= SKIPPED_ROWS_NOTED && !span_is_empty(rest); i++) {
            const Span note = span_take_line(&rest);
            error_set(reader->error, "%s%s %.*s", reader->error->message, i == 0 ? "." : "",
                      (int)span_length(note), note.start);
        }
    }
    buffer_free(&reader->notes);
    arena_clear(&reader->arena);
    free(reader->rows);
    return status;
}
