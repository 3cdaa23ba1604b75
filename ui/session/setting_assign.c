#include "ui/session/setting_assign.h"

#define LARGEST_DEGREES 1e6

static bool is_keyword(const Assignment *assignment, const char *keyword)
{
    return names_equal(assignment->given->text, keyword);
}

/* Adds the keywords to the message of a value that could not be read. */
static Status or_else(const Assignment *assignment, Status status, const char *keywords)
{
    if (status != STATUS_OK) {
        error_set(assignment->error, "%s. It can also be %s", assignment->error->message, keywords);
    }
    return status;
}

static Status assign_count_or_auto(const Assignment *assignment, const char *name, int highest,
                                   int *out)
{
    *out = 0;
    if (is_keyword(assignment, "auto")) {
        return STATUS_OK;
    }
    return or_else(assignment,
                   given_as_int(assignment->given, name, 1, highest, out, assignment->error),
                   "auto");
}

Status assign_code(const Assignment *assignment)
{
    const CodeFamily *family = NULL;
    TRY(library_find_code(assignment->library, assignment->given->text, &family,
                          assignment->error));
    settings_set_code(assignment->settings, family);
    return STATUS_OK;
}

Status assign_nr(const Assignment *assignment)
{
    return given_as_int(assignment->given, "nr", 1, MAX_SIDE, &assignment->settings->nr,
                        assignment->error);
}

Status assign_layers(const Assignment *assignment)
{
    Settings *settings = assignment->settings;
    TRY(assign_count_or_auto(assignment, "layers",
                             settings->family->layered ? code_most_layers(settings->family)
                                                       : MAX_SIDE,
                             &settings->layers));
    if (settings->layers > 0 && !settings->family->layered) {
        buffer_format(assignment->notes, "%s has a fixed size, so layers has no effect on it\n",
                      settings->family->name);
    }
    return STATUS_OK;
}

Status assign_constellation(const Assignment *assignment)
{
    const Constellation **out = &assignment->settings->constellation;
    const Given *given = assignment->given;
    const Status by_name =
        library_find_constellation(assignment->library, given->text, out, assignment->error);
    if (by_name == STATUS_OK || (value_entries(&given->value) < 2 && *given->text != '[')) {
        return by_name;
    }
    double complex points[MAX_POINTS];
    int count = 0;
    Constellation made;
    TRY(given_as_vector(assignment->given, MAX_POINTS, points, &count, assignment->error));
    TRY(constellation_from_points(&made, points, count, assignment->error));
    *out = library_keep_constellation(assignment->library, &made);
    return STATUS_OK;
}

static Status assign_angle(const Assignment *assignment, Quantity *angle)
{
    *angle = (Quantity){0};
    if (is_keyword(assignment, "auto")) {
        return STATUS_OK;
    }
    TRY(or_else(assignment, given_as_quantity(assignment->given, angle, assignment->error),
                "auto"));
    const Label quoted = format_quoted(assignment->given->text);
    if (angle->unit == UNIT_DECIBELS || fabs(quantity_degrees(*angle)) > LARGEST_DEGREES) {
        return INVALID(assignment->error, "%s is not an angle, such as 30deg or pi/6", quoted.text);
    }
    if (angle->unit == UNIT_NONE) {
        angle->unit = UNIT_DEGREES;
        if (angle->value != round(angle->value) && fabs(angle->value) < 2.0 * M_PI) {
            const Label read = format_angle(quantity_radians(*angle));
            buffer_format(assignment->notes, "%s was read as degrees: %s. For radians, add rad\n",
                          quoted.text, read.text);
        }
    }
    return STATUS_OK;
}

Status assign_theta(const Assignment *assignment)
{
    return assign_angle(assignment, &assignment->settings->theta);
}

Status assign_phi(const Assignment *assignment)
{
    Settings *settings = assignment->settings;
    TRY(assign_angle(assignment, &settings->phi));
    if (settings->phi.unit != UNIT_NONE && !settings->family->has_phi) {
        buffer_format(assignment->notes, "%s has no φ, so phi has no effect on it\n",
                      settings->family->name);
    }
    return STATUS_OK;
}

Status assign_snr(const Assignment *assignment)
{
    Quantity snr;
    const Status status = given_as_quantity(assignment->given, &snr, assignment->error);
    if (status != STATUS_OK || snr.unit == UNIT_DEGREES || snr.value < LOWEST_SNR_DB ||
        snr.value > HIGHEST_SNR_DB) {
        const Label quoted = format_quoted(assignment->given->text);
        return INVALID(assignment->error, "snr is a number from %g to %g, in dB, not %s%s%s",
                       LOWEST_SNR_DB, HIGHEST_SNR_DB, quoted.text, status != STATUS_OK ? "; " : "",
                       status != STATUS_OK ? assignment->error->message : "");
    }
    assignment->settings->snr_db = snr.value;
    return STATUS_OK;
}

Status assign_seed(const Assignment *assignment)
{
    return given_as_count(assignment->given, "seed", 0, INT64_MAX, &assignment->settings->seed,
                          assignment->error);
}

Status assign_trial(const Assignment *assignment)
{
    return given_as_count(assignment->given, "trial", 1, INT64_MAX, &assignment->settings->trial,
                          assignment->error);
}

static Status assign_matrix(const Assignment *assignment, CMatrix *slot,
                            Status (*set)(Settings *, const CMatrix *, Error *))
{
    if (is_keyword(assignment, "random")) {
        *slot = cmatrix_zero(0, 0);
        return STATUS_OK;
    }
    CMatrix matrix;
    TRY(or_else(assignment, given_as_cmatrix(assignment->given, &matrix, assignment->error),
                "random; and load reads one from a file"));
    return set(assignment->settings, &matrix, assignment->error);
}

Status assign_channel(const Assignment *assignment)
{
    return assign_matrix(assignment, &assignment->settings->channel, settings_set_channel);
}

Status assign_received(const Assignment *assignment)
{
    return assign_matrix(assignment, &assignment->settings->received, settings_set_received);
}

/* One value for each of the code's symbols. */
static Status assign_symbol_list(const Assignment *assignment, const char *keywords,
                                 double complex values[MAX_SYMBOLS], int *count)
{
    const int symbols = settings_symbols(assignment->settings);
    TRY(or_else(assignment,
                given_as_vector(assignment->given, MAX_SYMBOLS, values, count, assignment->error),
                keywords));
    if (*count != symbols) {
        return INVALID(assignment->error, "%s has %d symbols here, and %d %s given",
                       assignment->settings->family->name, symbols, *count,
                       *count == 1 ? "was" : "were");
    }
    return STATUS_OK;
}

/* Moves each value, over the scale, to its point. Returns the first that has none, or −1. */
static int snap_to_points(const Constellation *constellation, const double complex *values,
                          int count, double scale, double complex *points)
{
    for (int k = 0; k < count; k++) {
        points[k] = constellation->points[constellation_nearest(constellation, values[k] / scale)];
        if (cabs(points[k] - values[k] / scale) > 5e-3) {
            return k;
        }
    }
    return -1;
}

Status assign_sent(const Assignment *assignment)
{
    Settings *settings = assignment->settings;
    const Constellation *constellation = settings->constellation;
    settings->sent_count = 0;
    if (is_keyword(assignment, "random")) {
        return STATUS_OK;
    }
    double complex values[MAX_SYMBOLS];
    TRY(assign_symbol_list(assignment, "random", values, &settings->sent_count));
    const int count = settings->sent_count;
    const int off_unit = snap_to_points(constellation, values, count, 1.0, settings->sent);
    if (off_unit < 0) {
        return STATUS_OK;
    }
    const int off_grid = constellation->on_grid
                             ? snap_to_points(constellation, values, count,
                                              constellation->grid_scale, settings->sent)
                             : 0;
    if (off_grid < 0) {
        return STATUS_OK;
    }
    const int culprit = max_int(off_unit, off_grid);
    const Label value = format_complex(values[culprit], 4);
    return INVALID(assignment->error,
                   "symbol %d, %s, is not a point of %s. Give points of unit energy, as "
                   "constellation lists them%s",
                   culprit + 1, value.text, constellation->title,
                   constellation->on_grid ? ", or odd integers such as 1-1i" : "");
}

Status assign_order(const Assignment *assignment)
{
    Settings *settings = assignment->settings;
    if (is_keyword(assignment, "natural") || is_keyword(assignment, "random")) {
        settings->order_kind = is_keyword(assignment, "random") ? ORDER_RANDOM : ORDER_NATURAL;
        return STATUS_OK;
    }
    settings->best_order_key = 0;
    if (is_keyword(assignment, "best")) {
        settings->order_kind = ORDER_BEST;
        return STATUS_OK;
    }
    double complex values[MAX_SYMBOLS];
    TRY(assign_symbol_list(assignment, "natural, random or best", values, &settings->order_count));
    IndexSet used = {0, 0};
    for (int place = 0; place < settings->order_count; place++) {
        const double number = creal(values[place]);
        const bool is_symbol =
            values[place] == round(number) && number >= 1 && number <= settings->order_count;
        if (!is_symbol || set_has(used, (int)number - 1)) {
            const Label value = format_complex(values[place], 6);
            return INVALID(assignment->error, "an order has each of 1 to %d once, and %s is %s",
                           settings->order_count, value.text,
                           is_symbol ? "there twice" : "not one of them");
        }
        settings->order[place] = (int)number - 1;
        set_add(&used, settings->order[place]);
    }
    settings->order_kind = ORDER_GIVEN;
    return STATUS_OK;
}

Status assign_decoder(const Assignment *assignment)
{
    Choices choices = {0};
    CHOICES_ADD_TABLE(&choices, DECODER_TYPES, DECODER_TYPE_COUNT);
    int index = 0;
    TRY(choices_pick(&choices, "decoder", assignment->given->text, &index, assignment->error));
    assignment->settings->decoder = &DECODER_TYPES[index];
    return STATUS_OK;
}

Status assign_survivors(const Assignment *assignment)
{
    Settings *settings = assignment->settings;
    TRY(given_as_int(assignment->given, "survivors", 1, MAX_SURVIVORS, &settings->survivors,
                     assignment->error));
    if (!settings->decoder->has_survivors) {
        buffer_format(assignment->notes, "survivors is for kbest, and has no effect on %s\n",
                      settings->decoder->name);
    }
    return STATUS_OK;
}

Status assign_rician(const Assignment *assignment)
{
    return given_as_real(assignment->given, "rician", 0.0, 1e6, &assignment->settings->rician,
                         assignment->error);
}

Status assign_correlation(const Assignment *assignment)
{
    return given_as_real(assignment->given, "correlation", 0.0, 1.0,
                         &assignment->settings->correlation, assignment->error);
}

Status assign_csi_error(const Assignment *assignment)
{
    return given_as_real(assignment->given, "csi_error", 0.0, 1e6, &assignment->settings->csi_error,
                         assignment->error);
}

Status assign_tolerance(const Assignment *assignment)
{
    assignment->settings->tolerance = 0.0;
    if (is_keyword(assignment, "auto")) {
        return STATUS_OK;
    }
    return or_else(assignment,
                   given_as_real(assignment->given, "tolerance", 1e-13, 0.1,
                                 &assignment->settings->tolerance, assignment->error),
                   "auto");
}

Status assign_threads(const Assignment *assignment)
{
    return assign_count_or_auto(assignment, "threads", MAX_THREADS, &assignment->settings->threads);
}
