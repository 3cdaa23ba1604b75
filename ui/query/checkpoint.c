#include "ui/query/checkpoint.h"

#include <stddef.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ui/base/clock.h"
#include "ui/base/paths.h"
#include "ui/export/whole_file.h"
#include "ui/query/ser.h"
#include "ui/result/json.h"
#include "ui/session/describe.h"

#define FORMAT_NAME "stbcx checkpoint"
#define SECONDS_BETWEEN_WRITES 1.0

enum { FORMAT_VERSION = 1 };

struct Checkpoint {
    CurveSet *set;
    const char *path;
    double written_at;
    bool is_new;
    bool has_failed;
};

static const struct {
    const char *key;
    size_t offset;
} COUNTS[] = {
    {"codewords", offsetof(Tally, codewords)},
    {"codeword_errors", offsetof(Tally, codeword_errors)},
    {"symbol_errors", offsetof(Tally, symbol_errors)},
    {"symbol_errors_squared", offsetof(Tally, symbol_errors_squared)},
    {"bit_errors", offsetof(Tally, bit_errors)},
    {"nodes", offsetof(Tally, nodes)},
    {"distances", offsetof(Tally, distances)},
};

static uint64_t *count_in(Tally *tally, int index)
{
    return (uint64_t *)(void *)((char *)tally + COUNTS[index].offset);
}

/* All that a curve's counts depend on. */
static json_t *describe_experiment(const CurveSet *set, int curve)
{
    const Settings *settings = &set->variants.models[curve]->settings;
    json_t *experiment = describe_as_json(settings);
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if (setting->influence == AFFECTS_ONE_TRIAL) {
            json_object_del(experiment, setting->name);
        }
    }
    /* JSON has only the names of a constellation and a code, and the user's own may change. */
    Arena arena = {0};
    json_object_set_new(
        experiment, "constellation",
        json_string(setting_text(setting_named("constellation"), settings, &arena)));
    arena_clear(&arena);
    Buffer definition = {0};
    describe_definition(settings->family, NULL, &definition);
    json_object_set_new(experiment, "definition", json_string(buffer_text(&definition)));
    buffer_free(&definition);
    json_t *snrs = json_array();
    for (int i = 0; i < set->length; i++) {
        json_array_append_new(snrs, json_real(*curve_set_snr(set, curve, i)));
    }
    json_object_set_new(experiment, "snr", snrs);
    return experiment;
}

static json_t *tally_to_json(Tally *tally)
{
    json_t *failed = json_array();
    for (uint64_t i = 0; i < tally->codeword_errors && i < FAILED_TRIALS_KEPT; i++) {
        json_array_append_new(failed, json_integer((json_int_t)tally->failed_trials[i]));
    }
    json_t *object = json_object();
    for (int i = 0; i < COUNT_OF(COUNTS); i++) {
        json_object_set_new(object, COUNTS[i].key, json_integer((json_int_t)*count_in(tally, i)));
    }
    json_object_set_new(object, "failed_trials", failed);
    return object;
}

static Status write_file(Checkpoint *checkpoint, Error *error)
{
    const CurveSet *set = checkpoint->set;
    const OptionValue *options = set->call->options;
    json_t *curves = json_array();
    for (int curve = 0; curve < set->variants.count; curve++) {
        json_t *tallies = json_array();
        for (int i = 0; i < set->length; i++) {
            Tally *tally = curve_set_point(set, curve, i);
            json_array_append_new(tallies,
                                  tally->codewords > 0 ? tally_to_json(tally) : json_null());
        }
        json_array_append_new(curves,
                              json_pack("{so so}", "experiment", describe_experiment(set, curve),
                                        "tallies", tallies));
    }
    Buffer text = {0};
    json_write_line(&text,
                    json_pack("{ss si sI sI so}", "format", FORMAT_NAME, "version", FORMAT_VERSION,
                              "errors", (json_int_t)options[SER_ERRORS].count, "codewords",
                              (json_int_t)options[SER_CODEWORDS].count, "curves", curves),
                    false);
    const Status status = whole_file_write(checkpoint->path, text.bytes, text.length, true, error);
    buffer_free(&text);
    checkpoint->written_at = clock_seconds();
    return status;
}

static bool read_count(const json_t *value, uint64_t *out)
{
    *out = (uint64_t)json_integer_value(value);
    return json_is_integer(value) && json_integer_value(value) >= 0;
}

/* Whether it is whole, and could have been counted with this code. */
static bool tally_from_json(const json_t *object, const Scheme *scheme, Tally *tally)
{
    bool is_sound = true;
    for (int i = 0; i < COUNT_OF(COUNTS); i++) {
        is_sound &= read_count(json_object_get(object, COUNTS[i].key), count_in(tally, i));
    }
    for (size_t i = 0; i < tally->codeword_errors && i < FAILED_TRIALS_KEPT; i++) {
        is_sound &= read_count(json_array_get(json_object_get(object, "failed_trials"), i),
                               &tally->failed_trials[i]);
    }
    const uint64_t symbols = (uint64_t)scheme->code.symbols;
    return is_sound && (double)tally->codewords <= LARGEST_COUNT &&
           tally->codeword_errors <= tally->codewords &&
           tally->symbol_errors >= tally->codeword_errors &&
           tally->symbol_errors <= symbols * tally->codeword_errors &&
           tally->symbol_errors_squared >= tally->symbol_errors &&
           tally->symbol_errors_squared <= symbols * tally->symbol_errors &&
           tally->bit_errors >= tally->symbol_errors;
}

/* Empty if it is too long to quote. */
static Label quote(const json_t *value)
{
    const size_t longest = 40;
    Label text = {""};
    if (json_is_string(value) && json_string_length(value) <= longest) {
        return label_format("%s", json_string_value(value));
    }
    const size_t length = json_dumpb(value, text.text, longest,
                                     JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(10));
    return length <= longest ? text : (Label){""};
}

static void add_difference(const char *key, const json_t *there, const json_t *here, Buffer *out)
{
    const Label old = quote(there);
    const Label now = quote(here);
    Buffer line = {0};
    if (*old.text == '\0' || *now.text == '\0' || strcmp(key, "definition") == 0) {
        buffer_format(&line, "%s differs", key);
    } else {
        buffer_format(&line, "%s is %s there and %s here", key, old.text, now.text);
    }
    if (strstr(buffer_text(out), buffer_text(&line)) == NULL) {
        buffer_add_item(out, "; ", buffer_text(&line));
    }
    buffer_free(&line);
}

/* Only the file's keys count, so that a later release may add settings. */
static void compare_experiments(json_t *there, json_t *here, Buffer *differences)
{
    const bool is_same_code =
        json_equal(json_object_get(there, "code"), json_object_get(here, "code"));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (there, key, value) {
        const bool is_repeat =
            strstr(key, "_rad") != NULL || (!is_same_code && strcmp(key, "code") != 0);
        if (!is_repeat && !json_equal(value, json_object_get(here, key))) {
            add_difference(key, value, json_object_get(here, key), differences);
        }
    }
}

/* A limit may be raised, since the trials so far are the start of the longer run. 0 is no limit. */
static void compare_limit(const json_t *file, const char *key, uint64_t limit, Buffer *differences)
{
    const json_t *there = json_object_get(file, key);
    const uint64_t old = (uint64_t)json_integer_value(there);
    if (limit != 0 && (old == 0 || limit < old)) {
        json_t *here = json_integer((json_int_t)limit);
        add_difference(key, there, here, differences);
        buffer_add(differences, ", and can only be raised");
        json_decref(here);
    }
}

static Status check_experiment(const Checkpoint *checkpoint, const json_t *file)
{
    const CurveSet *set = checkpoint->set;
    Call *call = set->call;
    const json_t *curves = json_object_get(file, "curves");
    Buffer differences = {0};
    if (json_array_size(curves) != (size_t)set->variants.count) {
        buffer_format(&differences, "the number of curves is %zu there and %d here",
                      json_array_size(curves), set->variants.count);
    }
    for (int curve = 0; curve < set->variants.count; curve++) {
        json_t *here = describe_experiment(set, curve);
        compare_experiments(json_object_get(json_array_get(curves, (size_t)curve), "experiment"),
                            here, &differences);
        json_decref(here);
    }
    compare_limit(file, "errors", call->options[SER_ERRORS].count, &differences);
    compare_limit(file, "codewords", call->options[SER_CODEWORDS].count, &differences);
    const char *list = buffer_finish(&differences, &call->scratch);
    return *list == '\0'
               ? STATUS_OK
               : INVALID(call->error,
                         "%s is the checkpoint of another experiment: %s. Choose another file",
                         checkpoint->path, list);
}

static Status take_counts(const Checkpoint *checkpoint, const json_t *file)
{
    const CurveSet *set = checkpoint->set;
    Call *call = set->call;
    const char *format = json_string_value(json_object_get(file, "format"));
    if (format == NULL || strcmp(format, FORMAT_NAME) != 0) {
        return INVALID(call->error,
                       "%s is not a checkpoint, so it was left alone. Choose another file",
                       checkpoint->path);
    }
    const json_int_t version = json_integer_value(json_object_get(file, "version"));
    if (version != FORMAT_VERSION) {
        return INVALID(call->error,
                       "%s has the format version %" JSON_INTEGER_FORMAT
                       ", and this stbcx reads %d",
                       checkpoint->path, version, FORMAT_VERSION);
    }
    TRY(check_experiment(checkpoint, file));
    double codewords = 0.0;
    for (int curve = 0; curve < set->variants.count; curve++) {
        const json_t *stored = json_array_get(json_object_get(file, "curves"), (size_t)curve);
        for (int i = 0; i < set->length; i++) {
            const json_t *counts = json_array_get(json_object_get(stored, "tallies"), (size_t)i);
            Tally *tally = curve_set_point(set, curve, i);
            if (json_object_size(json_object_get(stored, "experiment")) == 0 ||
                (!json_is_null(counts) &&
                 !tally_from_json(counts, &set->variants.models[curve]->scheme, tally))) {
                return INVALID(call->error, "%s is damaged, at point %d of curve %d",
                               checkpoint->path, i + 1, curve + 1);
            }
            codewords += (double)tally->codewords;
        }
    }
    const Label count = format_count(codewords);
    session_note(call->session, "went on from the %s codewords in %s", count.text,
                 checkpoint->path);
    return STATUS_OK;
}

/* An empty file, as mktemp makes, has nothing to lose. */
static Status read_file(const Checkpoint *checkpoint)
{
    Error *error = checkpoint->set->call->error;
    struct stat facts;
    if (stat(checkpoint->path, &facts) != 0 || (S_ISREG(facts.st_mode) && facts.st_size == 0)) {
        return STATUS_OK;
    }
    if (!S_ISREG(facts.st_mode)) {
        return INVALID(error, "%s is not an ordinary file, so it cannot be a checkpoint",
                       checkpoint->path);
    }
    json_error_t problem;
    json_t *file = json_load_file(checkpoint->path, 0, &problem);
    if (file == NULL && json_error_code(&problem) == json_error_cannot_open_file) {
        return FAIL(error, STATUS_SYSTEM, "%s", problem.text);
    }
    const Status status = take_counts(checkpoint, file);
    json_decref(file);
    return status;
}

Status checkpoint_open(CurveSet *set, const char *name, Checkpoint **out)
{
    Call *call = set->call;
    Checkpoint *checkpoint = arena_allocate(&call->scratch, 1, sizeof *checkpoint);
    *checkpoint = (Checkpoint){.set = set, .path = path_resolve(name, NULL, &call->scratch)};
    checkpoint->is_new = lstat(checkpoint->path, &(struct stat){0}) != 0;
    TRY(read_file(checkpoint));
    TRY(write_file(checkpoint, call->error));
    *out = checkpoint;
    return STATUS_OK;
}

static void write_or_tell(Checkpoint *checkpoint)
{
    Error error;
    const bool has_failed = write_file(checkpoint, &error) != STATUS_OK;
    if (has_failed && !checkpoint->has_failed) {
        const Host *host = &checkpoint->set->call->session->host;
        error_set(&error, "the checkpoint has fallen behind: %s", error.message);
        host->note(host->context, error.message);
    }
    checkpoint->has_failed = has_failed;
}

void checkpoint_keep_up(Checkpoint *checkpoint)
{
    if (checkpoint != NULL && clock_seconds() - checkpoint->written_at >= SECONDS_BETWEEN_WRITES) {
        write_or_tell(checkpoint);
    }
}

void checkpoint_close(Checkpoint *checkpoint)
{
    if (checkpoint == NULL) {
        return;
    }
    /* A run that was refused at its first point must not claim the file from its corrected form. */
    const Tally *first = curve_set_point(checkpoint->set, 0, 0);
    if (checkpoint->is_new && first->codewords == 0) {
        unlink(checkpoint->path);
    } else {
        write_or_tell(checkpoint);
    }
}
