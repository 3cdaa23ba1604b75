/* Any bytes, parsed and evaluated as an expression, a codeword, a range and an equation. */
#include <gsl/gsl_errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/command/properties.h"
#include "ui/read/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gsl_set_error_handler_off();
    Buffer text = {0};
    Error error;
    if (text_decode((const char *)data, size, &text, &error) == STATUS_OK &&
        check_expression_properties(buffer_text(&text), &error) != STATUS_OK) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    buffer_free(&text);
    return 0;
}
