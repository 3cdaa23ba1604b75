#include "ui/export/sheet.h"

#include <string.h>

#include "src/base/scalar.h"
#include "ui/base/utf8.h"
#include "ui/export/content.h"

enum { AXIS_HEIGHT = 70, AXIS_WIDTH = 60 };

#define MARKUP "\\^_@&~{}<>"
#define WORD_JOINER "\u2060"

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
static void add_quoted(Buffer *out, const char *text, bool is_enhanced)
{
    Buffer line = {0};
    content_add_one_line(&line, text);
    text = buffer_text(&line);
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
    buffer_add(out, "'");
    buffer_free(&line);
}

void sheet_add_string(Buffer *out, const char *text)
{
    add_quoted(out, text, false);
}

/* Adds a string that gnuplot will show as it is, with the option that makes it so. */
static void sheet_add_text(Buffer *out, const char *text)
{
    const bool is_enhanced = has_only_powers(text);
    add_quoted(out, text, is_enhanced);
    buffer_add(out, is_enhanced ? " enhanced" : " noenhanced");
}

void sheet_label(PictureSheet *sheet, double x, double y, double size, const char *options,
                 const char *text)
{
    if (text == NULL) {
        return;
    }
    buffer_add(&sheet->setup, "set label ");
    sheet_add_text(&sheet->setup, text);
    buffer_format(&sheet->setup, " at screen sx(%.1f), sy(%.1f) front font ',%.0f' %s\n", x, y,
                  size, options);
}

void sheet_fitted_label(PictureSheet *sheet, double y, double size, const char *options,
                        const char *text)
{
    const double fitting = (sheet->width - 2 * SIDE_MARGIN) / sheet_text_width(text, 1.0);
    sheet_label(sheet, sheet->width / 2.0, y, floor(fmax(fmin(size, fitting), 6.0)), options, text);
}

PlotFrame sheet_frame(const PictureSheet *sheet, double tick_width)
{
    return (PlotFrame){fmin(AXIS_WIDTH + tick_width, 0.4 * sheet->width),
                       sheet->width - SIDE_MARGIN, AXIS_HEIGHT, sheet->height - TOP_MARGIN};
}

void sheet_use_frame(PictureSheet *sheet, const PlotFrame *frame, const char *x_label,
                     const char *y_label)
{
    buffer_format(&sheet->setup,
                  "set lmargin at screen sx(%.1f); set rmargin at screen sx(%.1f)\n"
                  "set bmargin at screen sy(%.1f); set tmargin at screen sy(%.1f)\n"
                  "set tics nomirror; set format xy '%%h'\n",
                  frame->left, frame->right, frame->bottom, frame->top);
    sheet_label(sheet, (frame->left + frame->right) / 2.0, frame->bottom - AXIS_HEIGHT + 14.0,
                TYPE_SIZE, "center", x_label);
    sheet_label(sheet, TYPE_SIZE, (frame->bottom + frame->top) / 2.0, TYPE_SIZE,
                "center rotate by 90", y_label);
}

void sheet_use_as_canvas(PictureSheet *sheet)
{
    buffer_format(&sheet->setup,
                  "unset border; unset tics\n"
                  "set margins screen sx(0), screen sx(%d), screen sy(0), screen sy(%d)\n"
                  "set xrange [0:%d]; set yrange [0:%d]\n"
                  "set key at %d, %d center center horizontal maxrows 1 Left reverse samplen 1.5"
                  " width 1 font ',%d'\n",
                  sheet->width, sheet->height, sheet->width, sheet->height, sheet->width / 2,
                  LEGEND_HEIGHT / 2, SMALL_TYPE_SIZE + 2);
}

void sheet_end_layer(PictureSheet *sheet)
{
    buffer_format(&sheet->setup, "plot %s\nreset; set minussign\n", buffer_text(&sheet->plots));
    buffer_free(&sheet->plots);
}

void sheet_plot(PictureSheet *sheet, const char *name, const char *format, ...)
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
