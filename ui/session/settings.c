#include "ui/session/settings.h"

#include <string.h>

#include "src/base/parallel.h"
#include "src/code/catalogue.h"

/* Squares of products of these must stay inside a double. */
#define LARGEST_ENTRY 1e50

Settings settings_default(Library *library)
{
    Settings settings = {
        .family = &CODE_FAMILIES[0],
        .nr = 2,
        .snr_db = 10.0,
        .seed = 1,
        .trial = 1,
        .decoder = &DECODER_TYPES[0],
        .survivors = DEFAULT_SURVIVORS,
    };
    Error never;
    library_find_constellation(library, CONSTELLATION_TYPES[0].name, &settings.constellation,
                               &never);
    return settings;
}

Quantity settings_theta(const Settings *settings)
{
    return settings->theta.unit != UNIT_NONE ? settings->theta
                                             : (Quantity){settings->family->theta, UNIT_RADIANS};
}

double settings_own_phi(const Settings *settings)
{
    return code_own_angle(code_parameters(settings->family), "phi",
                          code_default_options(settings->family, settings->nr).phi);
}

Quantity settings_phi(const Settings *settings)
{
    return settings->phi.unit != UNIT_NONE ? settings->phi
                                           : (Quantity){settings_own_phi(settings), UNIT_RADIANS};
}

Parameter settings_parameter(const Settings *settings, int index)
{
    const Definition *own = workspace_at(code_parameters(settings->family), index);
    const bool is_theta = strcmp(own->name, "theta") == 0;
    if (is_theta || strcmp(own->name, "phi") == 0) {
        const Quantity set = is_theta ? settings->theta : settings->phi;
        const Quantity angle = is_theta ? settings_theta(settings) : settings_phi(settings);
        return (Parameter){set.unit != UNIT_NONE, quantity_radians(angle), UNIT_RADIANS};
    }
    return settings->parameters[index].is_set
               ? settings->parameters[index]
               : (Parameter){false, own->value.at[0], own->value.unit};
}

void settings_set_code(Settings *settings, const CodeFamily *family)
{
    if (family != settings->family) {
        memset(settings->parameters, 0, sizeof settings->parameters);
    }
    settings->family = family;
}

CodeOptions settings_code_options(const Settings *settings)
{
    CodeOptions options = code_default_options(settings->family, settings->nr);
    if (settings->layers > 0 && settings->family->layered) {
        options.layers = min_int(settings->layers, code_most_layers(settings->family));
    }
    options.phi = quantity_radians(settings_phi(settings));
    return options;
}

int settings_symbols(const Settings *settings)
{
    return settings->family->symbols * settings_code_options(settings).layers;
}

double settings_tolerance(const Settings *settings)
{
    if (settings->tolerance > 0.0) {
        return settings->tolerance;
    }
    return settings->family->is_rounded ? ROUNDED_TOLERANCE : FINE_TOLERANCE;
}

int settings_threads(const Settings *settings)
{
    return settings->threads > 0 ? settings->threads : parallel_processor_count();
}

Fading settings_fading(const Settings *settings)
{
    return (Fading){.nr = settings->nr,
                    .rician = settings->rician,
                    .correlation = settings->correlation,
                    .is_fixed = settings->channel.rows > 0,
                    .fixed = settings->channel,
                    .csi_error = settings->csi_error};
}

void settings_order(const Settings *settings, int order[MAX_SYMBOLS])
{
    const int symbols = settings_symbols(settings);
    const bool is_listed = settings->order_kind == ORDER_GIVEN ||
                           (settings->order_kind == ORDER_BEST && settings->order_count == symbols);
    for (int place = 0; place < symbols; place++) {
        order[place] = is_listed ? settings->order[place] : place;
    }
    if (settings->order_kind == ORDER_RANDOM) {
        draw_order(settings->seed, symbols, order);
    }
}

static Status check_size(const CMatrix *matrix, Error *error)
{
    return cmatrix_norm(matrix) <= LARGEST_ENTRY
               ? STATUS_OK
               : INVALID(error, "the matrix has entries above 1e50; scale it down");
}

Status settings_set_channel(Settings *settings, const CMatrix *channel, Error *error)
{
    const CodeFamily *family = settings->family;
    if (channel->cols != family->nt) {
        return INVALID(error,
                       "the channel is %dx%d, but %s needs nr x %d: a row for each receive antenna "
                       "and a column for each transmit antenna%s",
                       channel->rows, channel->cols, family->name, family->nt,
                       channel->rows == family->nt ? ". It looks transposed" : "");
    }
    TRY(check_size(channel, error));
    settings->channel = *channel;
    settings->nr = channel->rows;
    return STATUS_OK;
}

Status settings_set_received(Settings *settings, const CMatrix *received, Error *error)
{
    if (received->rows != settings->nr || received->cols != settings->family->slots) {
        return INVALID(error, "the received matrix is %dx%d, but nr x T is %dx%d", received->rows,
                       received->cols, settings->nr, settings->family->slots);
    }
    TRY(check_size(received, error));
    settings->received = *received;
    return STATUS_OK;
}

static void drop_misfit(CMatrix *matrix, const char *name, int rows, int cols, Buffer *notes)
{
    if (matrix->rows > 0 && (matrix->rows != rows || matrix->cols != cols)) {
        buffer_format(notes, "%s was %dx%d and must now be %dx%d, so it is random again\n", name,
                      matrix->rows, matrix->cols, rows, cols);
        *matrix = cmatrix_zero(0, 0);
    }
}

static bool sent_fits(const Settings *settings)
{
    const Constellation *constellation = settings->constellation;
    bool fits = settings->sent_count == settings_symbols(settings);
    for (int k = 0; k < settings->sent_count && fits; k++) {
        const int nearest = constellation_nearest(constellation, settings->sent[k]);
        fits = constellation->points[nearest] == settings->sent[k];
    }
    return fits;
}

void settings_reconcile(Settings *settings, Buffer *notes)
{
    if (settings->family->layered && settings->layers > code_most_layers(settings->family)) {
        buffer_format(notes, "%s has at most %d layers, so layers is auto again\n",
                      settings->family->name, code_most_layers(settings->family));
        settings->layers = 0;
    }
    drop_misfit(&settings->channel, "channel", settings->nr, settings->family->nt, notes);
    drop_misfit(&settings->received, "received", settings->nr, settings->family->slots, notes);
    if (settings->sent_count > 0 && !sent_fits(settings)) {
        buffer_add(notes,
                   "sent no longer fits the code and constellation, so it is random again\n");
        settings->sent_count = 0;
    }
    if (settings->order_kind == ORDER_GIVEN &&
        settings->order_count != settings_symbols(settings)) {
        buffer_format(notes, "order had %d symbols and the code has %d, so it is natural again\n",
                      settings->order_count, settings_symbols(settings));
        settings->order_kind = ORDER_NATURAL;
    }
}

Status settings_for_rival(const Settings *present, const CodeFamily *family, Settings *out,
                          Error *error)
{
    *out = *present;
    if (family == present->family) {
        return STATUS_OK;
    }
    if (present->channel.rows > 0 && present->channel.cols != family->nt) {
        return INVALID(error,
                       "%s has %d transmit antennas, and the given channel has %d; set "
                       "channel random",
                       family->name, family->nt, present->channel.cols);
    }
    settings_set_code(out, family);
    out->theta = out->phi = (Quantity){0};
    out->order_kind = present->order_kind == ORDER_BEST ? ORDER_BEST : ORDER_NATURAL;
    out->sent_count = 0;
    out->received = cmatrix_zero(0, 0);
    return STATUS_OK;
}
