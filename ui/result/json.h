/* A result as JSON, which is also what `expect` and narration look figures up in. */
#ifndef STBCX_UI_RESULT_JSON_H
#define STBCX_UI_RESULT_JSON_H

#include "ui/base/buffer.h"
#include "ui/result/result.h"

/* The caller owns the object. */
json_t *result_to_json(const Result *result);

/* One line, with its newline. */
void result_write_json(Buffer *out, const Result *result, bool ascii);

/* The same for any object, which is taken over. */
void json_write_line(Buffer *out, json_t *object, bool ascii);

#endif
