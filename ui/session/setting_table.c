#include "ui/session/setting_table.h"

#include <string.h>

#include "ui/result/datum.h"
#include "ui/session/setting_assign.h"
#include "ui/session/setting_write.h"

static void constellation_choices(const Library *library, Choices *choices)
{
    (void)library;
    CHOICES_ADD_TABLE(choices, CONSTELLATION_TYPES, CONSTELLATION_TYPE_COUNT);
}

static void decoder_choices(const Library *library, Choices *choices)
{
    (void)library;
    CHOICES_ADD_TABLE(choices, DECODER_TYPES, DECODER_TYPE_COUNT);
}

/* A setting comes after those that decide its shape, so they can be set in this order. */
const Setting SETTING_TABLE[] = {
    {
        .name = "code",
        .values = "clifford, or any name that codes lists",
        .summary = "The space-time block code.",
        .influence = AFFECTS_AVERAGES,
        .form = TAKES_NAME,
        .assign = assign_code,
        .resolve = resolve_code,
        .choices = library_code_choices,
    },
    {
        .name = "nr",
        .values = "2; 1 to 8",
        .summary = "Receive antennas.",
        .axis = "nr",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_nr,
        .resolve = resolve_nr,
    },
    {
        .name = "layers",
        .values = "auto, which is min(nr,nt); 1 to nt",
        .summary = "Layers of the codes that have them: clifford, clifford-printed, clifford-8 and "
                   "perfect.",
        .axis = "layers",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_layers,
        .write = write_layers,
        .resolve = resolve_layers,
        .keywords = {"auto"},
    },
    {
        .name = "constellation",
        .values = "4qam, 8qam, 16qam, 32qam, 64qam, 128qam, 256qam, bpsk, 8psk, 16psk, or a vector "
                  "of points",
        .summary = "The symbols' alphabet, scaled to unit energy.",
        .influence = AFFECTS_AVERAGES,
        .form = TAKES_MATRIX,
        .assign = assign_constellation,
        .write = write_constellation,
        .resolve = resolve_constellation,
        .choices = constellation_choices,
    },
    {
        .name = "theta",
        .values = "auto, which is the code's own; or an angle",
        .summary = "The rotation θ of the constellation.",
        .axis = "θ (°)",
        .is_angle = true,
        .influence = AFFECTS_AVERAGES,
        .assign = assign_theta,
        .write = write_theta,
        .resolve = resolve_theta,
        .keywords = {"auto"},
    },
    {
        .name = "phi",
        .values = "auto, which is 45°; or an angle",
        .summary =
            "The phase φ between the layers of clifford, clifford-printed and srinath-rajan.",
        .axis = "φ (°)",
        .is_angle = true,
        .influence = AFFECTS_AVERAGES,
        .assign = assign_phi,
        .write = write_phi,
        .resolve = resolve_phi,
        .keywords = {"auto"},
    },
    {
        .name = "snr",
        .values = "10; -100 to 200",
        .summary = "The mean SNR at each receive antenna, in dB.",
        .axis = "SNR (dB)",
        .influence = AFFECTS_SNR,
        .assign = assign_snr,
        .resolve = resolve_snr,
    },
    {
        .name = "seed",
        .values = "1; any whole number below 2^63",
        .summary = "With trial, it fixes the symbols, the channel and the noise.",
        .axis = "seed",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_seed,
        .resolve = resolve_seed,
    },
    {
        .name = "trial",
        .values = "1; any positive whole number below 2^63",
        .summary = "Which draw of the seed to use. Changing θ, snr or decoder keeps the draw, and "
                   "changing code keeps the channel.",
        .axis = "trial",
        .influence = AFFECTS_ONE_TRIAL,
        .assign = assign_trial,
        .resolve = resolve_trial,
    },
    {
        .name = "channel",
        .values = "random, or an nr x nt matrix",
        .summary = "H. A given channel sets nr, is not normalised, and is used in every trial.",
        .influence = AFFECTS_AVERAGES,
        .is_shaped = true,
        .form = TAKES_MATRIX,
        .assign = assign_channel,
        .write = write_channel,
        .resolve = resolve_channel,
        .keywords = {"random"},
    },
    {
        .name = "sent",
        .values = "random, or a vector of points",
        .summary = "The symbols to send, at unit energy or, for QAM, as odd integers.",
        .influence = AFFECTS_ONE_TRIAL,
        .is_shaped = true,
        .form = TAKES_MATRIX,
        .assign = assign_sent,
        .write = write_sent,
        .resolve = resolve_sent,
        .keywords = {"random"},
    },
    {
        .name = "received",
        .values = "random, or an nr x T matrix",
        .summary = "Y, to decode in place of the drawn one.",
        .influence = AFFECTS_ONE_TRIAL,
        .is_shaped = true,
        .form = TAKES_MATRIX,
        .assign = assign_received,
        .write = write_received,
        .resolve = resolve_received,
        .keywords = {"random"},
    },
    {
        .name = "order",
        .values = "natural, random, best, or a permutation such as [1 5 2 6 3 7 4 8]",
        .summary = "The order of the complex symbols in the columns of G, Heq and R. The random "
                   "order depends on the seed. The best has the least worst case for the "
                   "constellation, and then the fewest non-zeros in R that are found.",
        .influence = AFFECTS_AVERAGES,
        .is_shaped = true,
        .form = TAKES_MATRIX,
        .assign = assign_order,
        .write = write_order,
        .resolve = resolve_order,
        .keywords = {"natural", "random", "best"},
    },
    {
        .name = "decoder",
        .values = "fast, conditional, sphere, exhaustive, zf, mmse, sic, kbest",
        .summary = "The first four are exact ML decoders, and the others are not ML. zf, mmse and "
                   "sic work on the real model, so with real symbols such as BPSK they beat the "
                   "textbook's complex receivers.",
        .influence = AFFECTS_DECISIONS,
        .form = TAKES_NAME,
        .assign = assign_decoder,
        .resolve = resolve_decoder,
        .choices = decoder_choices,
    },
    {
        .name = "survivors",
        .values = "16; 1 to 65536",
        .summary =
            "The paths that the decoder kbest keeps at each level, which is one real symbol.",
        .axis = "survivors",
        .influence = AFFECTS_DECISIONS,
        .assign = assign_survivors,
        .resolve = resolve_survivors,
    },
    {
        .name = "rician",
        .values = "0; up to 1e6",
        .summary = "The K factor, as a ratio, of a line of sight that is the same for every pair "
                   "of antennas.",
        .axis = "K",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_rician,
        .resolve = resolve_rician,
    },
    {
        .name = "correlation",
        .values = "0; up to 1",
        .summary = "The exponential correlation between neighbouring antennas, at both ends.",
        .axis = "ρ",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_correlation,
        .resolve = resolve_correlation,
    },
    {
        .name = "csi_error",
        .values = "0; up to 1e6",
        .summary = "The variance of the receiver's error in each entry of H. It decodes as if the "
                   "channel were H + E, and Heq and R are those of that estimate.",
        .axis = "CSI error",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_csi_error,
        .resolve = resolve_csi_error,
    },
    {
        .name = "tolerance",
        .values =
            "auto, which is 1e-9, or 1e-4 for a code of yours with rounded numbers; 1e-13 to 0.1",
        .summary = "The relative size below which an entry of R, an anticommutator or a singular "
                   "value counts as zero. Decoders stay exact whatever it is.",
        .influence = AFFECTS_AVERAGES,
        .assign = assign_tolerance,
        .write = write_tolerance,
        .resolve = resolve_tolerance,
        .keywords = {"auto"},
    },
    {
        .name = "threads",
        .values = "auto, which is one for each processor; 1 to 256",
        .summary = "Threads for ser, capacity, outage and mindet. No result depends on it.",
        .influence = AFFECTS_NOTHING,
        .assign = assign_threads,
        .write = write_threads,
        .resolve = resolve_threads,
        .keywords = {"auto"},
    },
};

const int SETTING_COUNT = COUNT_OF(SETTING_TABLE);

const Setting *setting_named(const char *name)
{
    Choices choices = {0};
    CHOICES_ADD_TABLE(&choices, SETTING_TABLE, SETTING_COUNT);
    name = strcmp(name, "θ") == 0 ? "theta" : name;
    name = strcmp(name, "φ") == 0 ? "phi" : name;
    const int index = choices_find(&choices, name);
    return index >= 0 ? &SETTING_TABLE[index] : NULL;
}

void setting_choices(const Setting *setting, const Library *library, Choices *choices)
{
    if (setting->choices != NULL) {
        setting->choices(library, choices);
    }
    choices_add_list(choices, setting->keywords);
}

const char *setting_text(const Setting *setting, const Settings *settings, Arena *arena)
{
    Buffer text = {0};
    if (setting->write != NULL) {
        setting->write(settings, &text);
        return buffer_finish(&text, arena);
    }
    json_t *value = setting->resolve(settings);
    const Label number = format_lossless(json_real_value(value));
    if (json_is_integer(value)) {
        datum_show(&text, value, SHOW_INDEX);
    } else {
        buffer_add(&text, json_is_string(value) ? json_string_value(value) : number.text);
    }
    json_decref(value);
    return buffer_finish(&text, arena);
}
