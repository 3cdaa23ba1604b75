/* Settings written out: for people, for JSON, and as the commands that would bring them about. */
#ifndef STBCX_UI_SESSION_DESCRIBE_H
#define STBCX_UI_SESSION_DESCRIBE_H

#include "ui/session/setting_table.h"

/* Every setting that results can depend on, with auto worked out. Angles are in degrees, and again
 * in radians under theta_rad and phi_rad. */
json_t *describe_as_json(const Settings *settings);

/* The settings that one would name in a caption, with the separator between them. Those with no
 * bearing in `bearings` are left out, and so are the rarer ones while they have their defaults. */
void describe_briefly(const Settings *settings, unsigned bearings, const char *separator,
                      Buffer *out);

/* The rarer ones alone. */
void describe_extras(const Settings *settings, unsigned bearings, const char *separator,
                     Buffer *out);

/* "theta 0deg, nr 3": the values in `settings` that `other` does not have. */
void describe_differences(const Settings *settings, const Settings *other, Buffer *out);

/* The commands, one to a line, that turn `before` into `after`. */
void describe_changes(const Settings *before, const Settings *after, Buffer *out);

/* The define command of a user's code, with its newline. */
void describe_definition(const CodeFamily *family, Buffer *out);

/* Whether the two agree on every setting with one of these bearings. */
bool settings_agree(const Settings *a, const Settings *b, unsigned bearings);

enum { ALL_BEARINGS = BEARS_ON_AVERAGES | BEARS_ON_SNR | BEARS_ON_ONE_TRIAL };

#endif
