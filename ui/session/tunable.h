/* Whatever `set`, `sweep` and a command's options can give a value to: a setting, or a parameter of
 * the user's code. */
#ifndef STBCX_UI_SESSION_TUNABLE_H
#define STBCX_UI_SESSION_TUNABLE_H

#include "ui/session/setting_table.h"

/* A parameter is known by its name, so a query that varies it can be run on another code. */
typedef struct {
    const Setting *setting; /* NULL for a parameter */
    Label name;
} Tunable;

/* Adds the names of the settings and of this code's parameters; or only of those that are numbers.
 */
void tunable_choices(const Settings *settings, bool only_numbers, Choices *choices);

bool tunable_is_named(const Settings *settings, const char *name);
Status tunable_find(const Settings *settings, const char *name, Tunable *out, Error *error);

Influence tunable_influence(const Tunable *tunable);

/* What it takes, for messages. */
const char *tunable_values(const Tunable *tunable);

/* Reads one value for it: a keyword, a name or an expression. */
Given tunable_read(const Tunable *tunable, const Scope *scope, const char *text, Arena *arena);

Status tunable_assign(const Tunable *tunable, const Assignment *assignment);

/* Its value as JSON, with auto worked out. Angles that are shown in degrees are given in them. */
json_t *tunable_resolve(const Tunable *tunable, const Settings *settings);
bool tunable_is_in_degrees(const Tunable *tunable, const Settings *settings);

/* The parameter number `index` of the code, unless that is theta or phi, which are settings. */
bool tunable_of_parameter(const Settings *settings, int index, Tunable *out);

/* The value as it could be typed, without loss. */
const char *tunable_text(const Tunable *tunable, const Settings *settings, Arena *arena);

#endif
