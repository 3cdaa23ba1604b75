/* Finds figures in a result's JSON: min_det, points[0].ser, points[code=perfect,snr=12].ser. */
#ifndef STBCX_UI_LANG_FIGURE_PATH_H
#define STBCX_UI_LANG_FIGURE_PATH_H

#include <jansson.h>

#include "src/base/status.h"

/* Gives the caller an array of one or more values. A key that is not at the top is looked for in
 * the rows of the result's tables, where it has a value for each row, and then in its settings.
 * Indices count from 0, or back from −1. */
Status figure_path_find(json_t *result, const char *path, json_t **values, Error *error);

#endif
