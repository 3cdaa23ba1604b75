#include "ui/export/figure_options.h"

#include <stdlib.h>
#include <strings.h>

#include "src/base/bounds.h"
#include "ui/base/format.h"

#define LEAST_INCHES 1.5
#define MOST_INCHES 50.0

const char *const LEGEND_PLACE_NAMES[LEGEND_PLACE_COUNT] = {
    "auto", "right", "below", "top-left", "top-right", "bottom-left", "bottom-right", "none",
};

typedef struct {
    const char *name;
    double inches;
} NamedLength;

/* `column` and `page` are one and two columns of an IEEE journal. A slide is the default. */
static const NamedLength WIDTHS[] = {{"slide", 0.0}, {"column", 3.5}, {"page", 7.16}};
static const NamedLength UNITS[] = {
    {"", 1.0}, {"in", 1.0}, {"cm", 1.0 / 2.54}, {"mm", 1.0 / 25.4}, {"pt", 1.0 / 72.0}};

/* NAN for an unknown name. */
static double inches_of(const NamedLength *lengths, int count, const char *name)
{
    for (int i = 0; i < count; i++) {
        if (strcasecmp(name, lengths[i].name) == 0) {
            return lengths[i].inches;
        }
    }
    return NAN;
}

static bool is_printable(double inches)
{
    return inches >= LEAST_INCHES && inches <= MOST_INCHES;
}

Status figure_size_parse(const char *text, FigureSize *out, Error *error)
{
    const double preset = inches_of(WIDTHS, COUNT_OF(WIDTHS), text);
    if (!isnan(preset)) {
        *out = (FigureSize){.width = preset};
        return STATUS_OK;
    }
    char *rest = NULL;
    const double width = strtod(text, &rest);
    const bool has_width = rest != text && strncasecmp(text, "0x", 2) != 0; /* not hexadecimal */
    const bool has_height = *rest == 'x' || *rest == 'X';
    const double height = has_height ? strtod(rest + 1, &rest) : 0.0;
    const double unit = inches_of(UNITS, COUNT_OF(UNITS), rest);
    const Label quoted = format_quoted(text);
    if (!has_width || isnan(unit)) {
        return INVALID(error,
                       "%s is no size; give slide, column or page, or a length such as 8.8cm or "
                       "3.5x2.5in",
                       quoted.text);
    }
    if (!is_printable(width * unit) || (has_height && !is_printable(height * unit))) {
        return INVALID(error, "the size %s is out of range: each side is from %g to %g inches",
                       quoted.text, LEAST_INCHES, MOST_INCHES);
    }
    *out = (FigureSize){width * unit, height * unit};
    return STATUS_OK;
}

bool figure_options_are_given(const FigureOptions *options)
{
    return options->size.width > 0.0 || options->title != NULL || options->x_label != NULL ||
           options->y_label != NULL || options->x_range.is_set || options->y_range.is_set ||
           options->legend != LEGEND_AUTOMATIC || options->hides_settings;
}
