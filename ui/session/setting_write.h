/* How each setting gives its value. Only the setting table uses these. */
#ifndef STBCX_UI_SESSION_SETTING_WRITE_H
#define STBCX_UI_SESSION_SETTING_WRITE_H

#include "ui/session/setting_table.h"

/* As it could be typed. */
void write_layers(const Settings *settings, Buffer *out);
void write_constellation(const Settings *settings, Buffer *out);
void write_theta(const Settings *settings, Buffer *out);
void write_phi(const Settings *settings, Buffer *out);
void write_channel(const Settings *settings, Buffer *out);
void write_sent(const Settings *settings, Buffer *out);
void write_received(const Settings *settings, Buffer *out);
void write_order(const Settings *settings, Buffer *out);
void write_tolerance(const Settings *settings, Buffer *out);
void write_threads(const Settings *settings, Buffer *out);

/* As JSON, with auto worked out. */
json_t *resolve_code(const Settings *settings);
json_t *resolve_nr(const Settings *settings);
json_t *resolve_layers(const Settings *settings);
json_t *resolve_constellation(const Settings *settings);
json_t *resolve_theta(const Settings *settings);
json_t *resolve_phi(const Settings *settings);
json_t *resolve_snr(const Settings *settings);
json_t *resolve_seed(const Settings *settings);
json_t *resolve_trial(const Settings *settings);
json_t *resolve_channel(const Settings *settings);
json_t *resolve_sent(const Settings *settings);
json_t *resolve_received(const Settings *settings);
json_t *resolve_order(const Settings *settings);
json_t *resolve_decoder(const Settings *settings);
json_t *resolve_survivors(const Settings *settings);
json_t *resolve_rician(const Settings *settings);
json_t *resolve_correlation(const Settings *settings);
json_t *resolve_csi_error(const Settings *settings);
json_t *resolve_tolerance(const Settings *settings);
json_t *resolve_threads(const Settings *settings);

#endif
