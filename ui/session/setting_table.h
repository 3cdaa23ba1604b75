/* One row for each setting. `set`, `show`, `save`, the keys, help, completion and the manual all
 * come from these rows. */
#ifndef STBCX_UI_SESSION_SETTING_TABLE_H
#define STBCX_UI_SESSION_SETTING_TABLE_H

#include <jansson.h>

#include "ui/session/settings.h"

typedef struct {
    Settings *settings; /* a copy, which is thrown away on failure */
    const Given *given;
    Library *library;
    Buffer *notes;
    Error *error;
} Assignment;

/* Which results a setting can change. */
typedef enum {
    AFFECTS_NOTHING = 0,
    AFFECTS_AVERAGES = 1,
    AFFECTS_SNR = 2,
    AFFECTS_ONE_TRIAL = 4,
    AFFECTS_DECISIONS = 8, /* only what a decoder has worked on */
} Influence;

enum { ALL_INFLUENCES = AFFECTS_AVERAGES | AFFECTS_SNR | AFFECTS_ONE_TRIAL | AFFECTS_DECISIONS };

/* What a setting takes, besides its keywords. */
typedef enum {
    TAKES_NUMBER,
    TAKES_NAME,
    TAKES_MATRIX, /* or a list, whose square brackets may be left out */
} SettingForm;

typedef struct {
    const char *name;
    const char *values; /* the default first */
    const char *summary;
    const char *axis; /* its label in a sweep; NULL if it cannot be swept */
    Influence influence;
    SettingForm form;
    bool is_angle;
    bool is_shaped; /* it holds a matrix or a list, which other settings can make unfit */
    Status (*assign)(const Assignment *assignment);
    void (*write)(const Settings *settings, Buffer *out);      /* NULL if `resolve` says it all */
    json_t *(*resolve)(const Settings *settings);              /* with auto worked out */
    void (*choices)(const Library *library, Choices *choices); /* or NULL */
    const char *keywords[4];                                   /* more choices */
} Setting;

extern const Setting SETTING_TABLE[];
extern const int SETTING_COUNT;

/* NULL if there is none. θ and φ are theta and phi. */
const Setting *setting_named(const char *name);
void setting_choices(const Setting *setting, const Library *library, Choices *choices);

/* The value as it could be typed, without loss. */
const char *setting_text(const Setting *setting, const Settings *settings, Arena *arena);

#endif
