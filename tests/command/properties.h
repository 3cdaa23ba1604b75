/* What must hold for any text at all. The fuzzer and the seeded test differ only in their texts. */
#ifndef STBCX_TESTS_COMMAND_PROPERTIES_H
#define STBCX_TESTS_COMMAND_PROPERTIES_H

#include "src/base/status.h"

/* Reads the text as words and as each kind of value. Fails with the property that it breaks. */
Status check_language_properties(const char *text, Error *error);

/* Types the text at a prompt, a line at a time unless a bracket or a loop is open. Long work is
 * cancelled. Adds to *succeeded the number of entries that ran without an error. */
Status check_command_properties(const char *text, int *succeeded, Error *error);

/* The part of the first that needs no session: values, codewords and definitions read back as they
 * are written. */
Status check_expression_properties(const char *text, Error *error);

#endif
