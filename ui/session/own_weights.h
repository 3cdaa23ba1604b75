/* The weights of a user's code at some settings. The core knows such a code only by those. */
#ifndef STBCX_UI_SESSION_OWN_WEIGHTS_H
#define STBCX_UI_SESSION_OWN_WEIGHTS_H

#include "ui/session/settings.h"

/* What the code's formula gives, before any weight is replaced, and before normalisation. */
Status own_weights_original(const Settings *settings, Weights *out, Error *error);

/* As scheme_build, for any code: with its parameters' values, and its replaced weights. */
Status own_weights_build_scheme(const Settings *settings, SchemeRecipe recipe, Scheme *scheme,
                                Error *error);

#endif
