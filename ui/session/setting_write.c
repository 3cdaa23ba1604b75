#include "ui/session/setting_write.h"

#include "ui/lang/literal.h"
#include "ui/result/datum.h"

static void write_count_or_auto(int count, Buffer *out)
{
    const Label text = label_format("%d", count);
    buffer_add(out, count > 0 ? text.text : "auto");
}

static void write_angle(Quantity angle, Buffer *out)
{
    const Label text = quantity_text(angle);
    buffer_add(out, angle.unit != UNIT_NONE ? text.text : "auto");
}

static void write_matrix(const CMatrix *matrix, Buffer *out)
{
    if (matrix->rows > 0) {
        literal_write_matrix(matrix, out);
    } else {
        buffer_add(out, "random");
    }
}

static json_t *resolve_matrix(const CMatrix *matrix)
{
    json_t *rows = matrix->rows > 0 ? json_array() : json_string("random");
    for (int row = 0; row < matrix->rows; row++) {
        json_array_append_new(rows, datum_complex_list(matrix->at[row], matrix->cols));
    }
    return rows;
}

json_t *resolve_code(const Settings *settings)
{
    return json_string(settings->family->name);
}

json_t *resolve_nr(const Settings *settings)
{
    return json_integer(settings->nr);
}

void write_layers(const Settings *settings, Buffer *out)
{
    write_count_or_auto(settings->layers, out);
}

json_t *resolve_layers(const Settings *settings)
{
    const int slots = settings->family->slots;
    return json_integer((settings_symbols(settings) + slots - 1) / slots);
}

void write_constellation(const Settings *settings, Buffer *out)
{
    const Constellation *constellation = settings->constellation;
    if (constellation_type_named(constellation->name) != NULL) {
        buffer_add(out, constellation->name);
    } else {
        literal_write_vector(constellation->points, constellation->size, out);
    }
}

json_t *resolve_constellation(const Settings *settings)
{
    return json_string(settings->constellation->name);
}

void write_theta(const Settings *settings, Buffer *out)
{
    write_angle(settings->theta, out);
}

json_t *resolve_theta(const Settings *settings)
{
    return json_real(quantity_degrees(settings_theta(settings)));
}

void write_phi(const Settings *settings, Buffer *out)
{
    write_angle(settings->phi, out);
}

json_t *resolve_phi(const Settings *settings)
{
    return json_real(quantity_degrees(settings_phi(settings)));
}

json_t *resolve_snr(const Settings *settings)
{
    return json_real(settings->snr_db);
}

json_t *resolve_seed(const Settings *settings)
{
    return datum_count(settings->seed);
}

json_t *resolve_trial(const Settings *settings)
{
    return datum_count(settings->trial);
}

void write_channel(const Settings *settings, Buffer *out)
{
    write_matrix(&settings->channel, out);
}

json_t *resolve_channel(const Settings *settings)
{
    return resolve_matrix(&settings->channel);
}

void write_sent(const Settings *settings, Buffer *out)
{
    if (settings->sent_count > 0) {
        literal_write_vector(settings->sent, settings->sent_count, out);
    } else {
        buffer_add(out, "random");
    }
}

json_t *resolve_sent(const Settings *settings)
{
    return settings->sent_count > 0 ? datum_complex_list(settings->sent, settings->sent_count)
                                    : json_string("random");
}

void write_received(const Settings *settings, Buffer *out)
{
    write_matrix(&settings->received, out);
}

json_t *resolve_received(const Settings *settings)
{
    return resolve_matrix(&settings->received);
}

void write_order(const Settings *settings, Buffer *out)
{
    if (settings->order_kind != ORDER_GIVEN) {
        static const char *const NAMES[] = {
            [ORDER_NATURAL] = "natural", [ORDER_RANDOM] = "random", [ORDER_BEST] = "best"};
        buffer_add(out, NAMES[settings->order_kind]);
        return;
    }
    for (int place = 0; place < settings->order_count; place++) {
        buffer_format(out, "%s%d", place == 0 ? "[" : " ", settings->order[place] + 1);
    }
    buffer_add(out, "]");
}

json_t *resolve_order(const Settings *settings)
{
    if (settings->order_kind == ORDER_NATURAL) {
        return json_string("natural");
    }
    int order[MAX_SYMBOLS];
    settings_order(settings, order);
    json_t *list = json_array();
    for (int place = 0; place < settings_symbols(settings); place++) {
        json_array_append_new(list, json_integer(order[place] + 1));
    }
    return list;
}

json_t *resolve_decoder(const Settings *settings)
{
    return json_string(settings->decoder->name);
}

json_t *resolve_survivors(const Settings *settings)
{
    return json_integer(settings->survivors);
}

json_t *resolve_rician(const Settings *settings)
{
    return json_real(settings->rician);
}

json_t *resolve_correlation(const Settings *settings)
{
    return json_real(settings->correlation);
}

void write_tolerance(const Settings *settings, Buffer *out)
{
    const Label text = format_lossless(settings->tolerance);
    buffer_add(out, settings->tolerance > 0.0 ? text.text : "auto");
}

json_t *resolve_csi_error(const Settings *settings)
{
    return json_real(settings->csi_error);
}

json_t *resolve_tolerance(const Settings *settings)
{
    return json_real(settings_tolerance(settings));
}

void write_threads(const Settings *settings, Buffer *out)
{
    write_count_or_auto(settings->threads, out);
}

json_t *resolve_threads(const Settings *settings)
{
    return json_integer(settings_threads(settings));
}
