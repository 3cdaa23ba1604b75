#include "ui/export/content.h"

#include <string.h>

#include "ui/base/utf8.h"

const Item *content_next_main(const Item *item)
{
    for (; item != NULL; item = item->next) {
        if (item->is_main && (item->kind == ITEM_TABLE || item->kind == ITEM_MATRIX ||
                              item->kind == ITEM_SPARSITY)) {
            break;
        }
    }
    return item;
}

Label content_number(double complex value, bool is_real)
{
    if (is_real) {
        return format_lossless(creal(value));
    }
    Label number = format_lossless_complex(value);
    number.text[strlen(number.text) - 1] = 'j';
    return number;
}

bool content_complex(const json_t *value, Show show, double complex *out)
{
    const json_t *real = json_array_get(value, 0);
    *out = CMPLX(json_number_value(real), json_number_value(json_array_get(value, 1)));
    return show == SHOW_COMPLEX && json_is_number(real);
}

void content_add_one_line(Buffer *out, const char *text)
{
    while (*text != '\0') {
        const uint32_t character = utf8_next(&text);
        const bool is_barred_in_xml = character == 0xFFFE || character == 0xFFFF;
        utf8_add(out, utf8_is_control(character) || is_barred_in_xml ? ' ' : character);
    }
}

void content_add_comment(Buffer *out, const char *mark, const char *text)
{
    if (text != NULL && text[0] != '\0') {
        buffer_format(out, "%s ", mark);
        content_add_one_line(out, text);
        buffer_add(out, "\n");
    }
}

Label content_angle_comment(const Result *result)
{
    const Item *first = content_next_main(result->first);
    const double theta = json_number_value(json_object_get(result->settings, "theta_rad"));
    if (first == NULL || first->key == NULL || strcmp(first->key, "weights") != 0 || theta == 0.0) {
        return (Label){""};
    }
    const Label number = format_lossless(theta);
    return label_format("# theta = %s rad", number.text);
}

size_t content_power_length(const char *text, const char *place)
{
    const char *end = place;
    if (utf8_skip(&end, "e^{")) {
        end += strspn(end, "0123456789./j−πθφ");
        return *end == '}' ? (size_t)(end + 1 - place) : 0;
    }
    if ((place == text || strchr(" (", place[-1]) != NULL) && utf8_skip(&end, "M^")) {
        const char *exponent = end;
        end += strspn(end, "0123456789.");
        end -= end[-1] == '.'; /* a full stop */
        return end > exponent ? (size_t)(end - place) : 0;
    }
    return 0;
}
