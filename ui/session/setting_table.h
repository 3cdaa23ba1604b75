/* One row for each setting. `set`, `show`, `save`, the keys, help, completion and the manual all
 * come from these rows. */
#ifndef STBCX_UI_SESSION_SETTING_TABLE_H
#define STBCX_UI_SESSION_SETTING_TABLE_H

#include <jansson.h>

#include "ui/session/settings.h"

typedef struct {
    Settings *settings; /* a copy, which is thrown away on failure */
    const char *text;
    Library *library;
    Buffer *notes;
    Error *error;
} Assignment;

/* What a setting has a bearing on. */
typedef enum {
    BEARS_ON_NOTHING = 0,
    BEARS_ON_AVERAGES = 1,
    BEARS_ON_SNR = 2,
    BEARS_ON_ONE_TRIAL = 4,
} Bearing;

typedef struct {
    const char *name;
    const char *values; /* the default first */
    const char *summary;
    const char *axis; /* its label in a sweep; NULL if it cannot be swept */
    Bearing bearing;
    bool is_angle;
    bool is_shaped; /* it holds a matrix or a list, which other settings can make unfit */
    Status (*parse)(const Assignment *assignment);
    void (*write)(const Settings *settings, Buffer *out);      /* NULL if `resolve` says it all */
    json_t *(*resolve)(const Settings *settings);              /* with auto worked out */
    void (*choices)(const Library *library, Choices *choices); /* or NULL */
    const char *keywords[3];                                   /* more choices */
} Setting;

extern const Setting SETTING_TABLE[];
extern const int SETTING_COUNT;

Status setting_find(const char *name, const Setting **out, Error *error);
void sweepable_settings(Choices *choices);
void setting_choices(const Setting *setting, const Library *library, Choices *choices);

/* The value as it could be typed, without loss. */
const char *setting_text(const Setting *setting, const Settings *settings, Arena *arena);

#endif
