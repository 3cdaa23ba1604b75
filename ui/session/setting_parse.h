/* How each setting reads its value. Only the setting table uses these. */
#ifndef STBCX_UI_SESSION_SETTING_PARSE_H
#define STBCX_UI_SESSION_SETTING_PARSE_H

#include "ui/session/setting_table.h"

Status parse_code(const Assignment *assignment);
Status parse_nr(const Assignment *assignment);
Status parse_layers(const Assignment *assignment);
Status parse_constellation(const Assignment *assignment);
Status parse_theta(const Assignment *assignment);
Status parse_phi(const Assignment *assignment);
Status parse_snr(const Assignment *assignment);
Status parse_seed(const Assignment *assignment);
Status parse_trial(const Assignment *assignment);
Status parse_channel(const Assignment *assignment);
Status parse_sent(const Assignment *assignment);
Status parse_received(const Assignment *assignment);
Status parse_order(const Assignment *assignment);
Status parse_decoder(const Assignment *assignment);
Status parse_rician(const Assignment *assignment);
Status parse_correlation(const Assignment *assignment);
Status parse_tolerance(const Assignment *assignment);
Status parse_threads(const Assignment *assignment);

#endif
