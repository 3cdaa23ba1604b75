/* How each setting checks and takes its value. Only the setting table uses these. */
#ifndef STBCX_UI_SESSION_SETTING_ASSIGN_H
#define STBCX_UI_SESSION_SETTING_ASSIGN_H

#include "ui/session/setting_table.h"

Status assign_code(const Assignment *assignment);
Status assign_nr(const Assignment *assignment);
Status assign_layers(const Assignment *assignment);
Status assign_constellation(const Assignment *assignment);
Status assign_theta(const Assignment *assignment);
Status assign_phi(const Assignment *assignment);
Status assign_snr(const Assignment *assignment);
Status assign_seed(const Assignment *assignment);
Status assign_trial(const Assignment *assignment);
Status assign_channel(const Assignment *assignment);
Status assign_sent(const Assignment *assignment);
Status assign_received(const Assignment *assignment);
Status assign_order(const Assignment *assignment);
Status assign_decoder(const Assignment *assignment);
Status assign_survivors(const Assignment *assignment);
Status assign_rician(const Assignment *assignment);
Status assign_correlation(const Assignment *assignment);
Status assign_csi_error(const Assignment *assignment);
Status assign_tolerance(const Assignment *assignment);
Status assign_threads(const Assignment *assignment);

#endif
