/* Everything that `set` can change, as one value that can be copied for undo, pins and sweeps. */
#ifndef STBCX_UI_SESSION_SETTINGS_H
#define STBCX_UI_SESSION_SETTINGS_H

#include "src/decode/decoder.h"
#include "ui/lang/given.h"
#include "ui/session/library.h"

#define LOWEST_SNR_DB (-100.0)
#define HIGHEST_SNR_DB 200.0

typedef enum { ORDER_NATURAL, ORDER_RANDOM, ORDER_GIVEN, ORDER_BEST } OrderKind;

/* The value that one of a code's parameters was set to. */
typedef struct {
    bool is_set;
    double complex number;
    Unit unit;
} Parameter;

/* Zero stands for auto, or for random: an angle with no unit, a matrix with no rows. */
typedef struct {
    const CodeFamily *family;
    Parameter parameters[MAX_PARAMETERS]; /* in the order of the family's */
    int nr;
    int layers;
    const Constellation *constellation;
    Quantity theta;
    Quantity phi;
    double snr_db;
    uint64_t seed;
    uint64_t trial;
    CMatrix channel;
    CMatrix received;
    int sent_count;
    double complex sent[MAX_SYMBOLS]; /* points of the constellation */
    OrderKind order_kind;
    int order_count;
    int order[MAX_SYMBOLS];
    uint64_t best_order_key; /* what a best order was found for, which model_create checks */
    bool best_order_is_proven;
    const DecoderType *decoder;
    int survivors;
    double rician;
    double correlation;
    double csi_error;
    double tolerance;
    int threads;
} Settings;

Settings settings_default(Library *library);

/* What the settings come to, with auto worked out. */
CodeOptions settings_code_options(const Settings *settings);
Quantity settings_theta(const Settings *settings);
Quantity settings_phi(const Settings *settings);
double settings_own_phi(const Settings *settings);
int settings_symbols(const Settings *settings);
double settings_tolerance(const Settings *settings);
int settings_threads(const Settings *settings);
Fading settings_fading(const Settings *settings);
void settings_order(const Settings *settings, int order[MAX_SYMBOLS]);

/* The value of the code's parameter number `index`, which may be theta or phi. */
Parameter settings_parameter(const Settings *settings, int index);

/* Parameters belong to their code, so another code starts with its own values. */
void settings_set_code(Settings *settings, const CodeFamily *family);

/* These check a matrix against the other settings. A channel sets nr. */
Status settings_set_channel(Settings *settings, const CMatrix *channel, Error *error);
Status settings_set_received(Settings *settings, const CMatrix *received, Error *error);

/* Drops a channel, symbols or an order that no longer fit, with a line of notes for each. */
void settings_reconcile(Settings *settings, Buffer *notes);

/* The settings for another code beside the present one. It keeps its own angles and order, as
 * published, so that turning a knob changes one side of a comparison. */
Status settings_for_rival(const Settings *present, const CodeFamily *family, Settings *out,
                          Error *error);

#endif
