/* Settings written out: for people, for JSON, and as the commands that would bring them about. */
#ifndef STBCX_UI_SESSION_DESCRIBE_H
#define STBCX_UI_SESSION_DESCRIBE_H

#include "ui/session/history.h"
#include "ui/session/tunable.h"

/* Every setting that results can depend on, with auto worked out. Angles are in degrees, and again
 * in radians under theta_rad and phi_rad. A code's parameters are under `parameters`. */
json_t *describe_as_json(const Settings *settings);

/* The settings that one would name in a caption, with the separator between them. Those whose
 * influence is not in `influences` are left out, and so are the rarer ones while they have their
 * defaults. */
void describe_briefly(const Settings *settings, unsigned influences, const char *separator,
                      Buffer *out);

/* The rarer ones alone. */
void describe_extras(const Settings *settings, unsigned influences, const char *separator,
                     Buffer *out);

/* The same as phrases (ui/base/phrases.h) that tell one curve from another: each names one setting,
 * and none names what follows from the code. */
void describe_curve(const Settings *settings, unsigned influences, Buffer *out);

/* "theta 0deg, nr 3": the values in `settings` that `other` does not have. */
void describe_differences(const Settings *settings, const Settings *other, Buffer *out);

/* The commands, one to a line, that turn `before` into `after`. */
void describe_changes(const Snapshot *before, const Snapshot *after, Buffer *out);

/* The same for the variables alone. */
void describe_variables(const Workspace *before, const Workspace *after, Buffer *out);

/* The commands that make a user's code, and make it the present one. They will run among these
 * variables, which must not change their meaning. */
void describe_definition(const CodeFamily *family, const Workspace *variables, Buffer *out);

/* set code NAME, with its newline. */
void describe_choice_of_code(const CodeFamily *family, Buffer *out);

/* Whether the two agree on every setting with one of these influences. */
bool settings_agree(const Settings *a, const Settings *b, unsigned influences);

#endif
