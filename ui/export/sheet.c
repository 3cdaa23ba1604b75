#include "ui/export/sheet.h"

#include <string.h>

#include "src/base/bounds.h"
#include "ui/base/utf8.h"
#include "ui/export/content.h"

#define MARKUP "\\^_@&~{}<>"
#define WORD_JOINER "\u2060"

/* Okabe and Ito's palette, without the yellow that fades on a projector. */
static const char *const COLOURS[] = {
    "'#0072B2'", "'#D55E00'", "'#009E73'", "'#CC79A7'", "'#E69F00'", "'#56B4E9'", "'#000000'",
};

const char *sheet_colour(int index)
{
    return COLOURS[index % COUNT_OF(COLOURS)];
}

double sheet_text_width(const char *text, double size)
{
    double width = 0.0;
    while (*text != '\0') {
        const char *start = text;
        const uint32_t character = utf8_next(&text);
        if (strchr(" .,:;()ijlftrI", *start) != NULL) {
            width += 0.36;
        } else {
            width += character >= 0x80 || strchr("=+mwMWQ", *start) != NULL ? 0.86 : 0.65;
        }
    }
    return width * size;
}

/* Whether it has powers, and nothing else that gnuplot would take for markup. */
static bool has_only_powers(const char *text)
{
    bool has_power = false;
    for (const char *at = text; *at != '\0';) {
        const size_t power = content_power_length(text, at);
        if (power == 0 && strchr(MARKUP, *at) != NULL) {
            return false;
        }
        has_power |= power > 0;
        at += power > 0 ? power : 1;
    }
    return has_power;
}

/* In single quotes, gnuplot runs no `command` and expands no @macro. */
/* Adds a string that gnuplot will show as it is, with the option that makes it so. */
static void sheet_add_text(Buffer *out, const char *text)
{
    Buffer line = {0};
    content_add_one_line(&line, text);
    text = buffer_text(&line);
    const bool is_enhanced = has_only_powers(text);
    buffer_add(out, "'");
    for (const char *at = text; *at != '\0'; at++) {
        const size_t power = is_enhanced && *at == 'M' ? content_power_length(text, at) : 0;
        if (power > 0) {
            buffer_format(out, "M^{%.*s}", (int)power - 2, at + 2);
            at += power - 1;
        } else if (*at == '\'') {
            buffer_add(out, "’"); /* gnuplot's scanner stumbles over some doubled quotes */
        } else {
            buffer_add_bytes(out, at, 1);
        }
        /* Its SVG would pass &#x and ]]> on as XML. */
        if (strncmp(at, "&#", 2) == 0 || strncmp(at, "]>", 2) == 0) {
            buffer_add(out, WORD_JOINER);
        }
    }
    buffer_add(out, is_enhanced ? "' enhanced" : "' noenhanced");
    buffer_free(&line);
}

void sheet_label(Sheet *sheet, double x, double y, double size, const char *options,
                 const char *text)
{
    if (text == NULL) {
        return;
    }
    buffer_add(&sheet->setup, "set label ");
    sheet_add_text(&sheet->setup, text);
    buffer_format(&sheet->setup, " at screen %.5f, %.5f front font ',%.0f' %s\n", x / sheet->width,
                  y / sheet->height, size, options);
}

void sheet_use_as_canvas(Sheet *sheet)
{
    buffer_format(&sheet->setup,
                  "unset border; unset tics; set margins 0, 0, 0, 0\n"
                  "set xrange [0:%d]; set yrange [0:%d]\n"
                  "set key at %d, %d center center horizontal maxrows 1 Left reverse samplen 1.5"
                  " width 1 font ',%d'\n",
                  sheet->width, sheet->height, sheet->width / 2, CAPTION_HEIGHT + LEGEND_HEIGHT / 2,
                  SMALL_TYPE_SIZE + 2);
}

void sheet_plot(Sheet *sheet, const char *name, const char *format, ...)
{
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_add_item(&sheet->plots, ", \\\n", arena_vformat(&scratch, format, arguments));
    va_end(arguments);
    arena_clear(&scratch);
    buffer_add(&sheet->plots, name != NULL ? " title " : " notitle");
    if (name != NULL) {
        sheet_add_text(&sheet->plots, name);
    }
}
