#include "ui/base/text.h"

#include <string.h>
#include <strings.h>

char *text_split(char **rest, const char *separators)
{
    char *field = *rest;
    if (field != NULL) {
        char *end = field + strcspn(field, separators);
        *rest = *end != '\0' ? end + 1 : NULL;
        *end = '\0';
    }
    return field;
}

char *text_split_outside_brackets(char **rest, const char *separators)
{
    char *field = *rest;
    char *end = field;
    for (int depth = 0; *end != '\0' && (depth > 0 || strchr(separators, *end) == NULL); end++) {
        depth += (strchr("([{", *end) != NULL) - (strchr(")]}", *end) != NULL);
    }
    *rest = *end != '\0' ? end + 1 : NULL;
    *end = '\0';
    return field;
}

const char *text_find_any_case(const char *text, const char *part)
{
    const size_t length = strlen(part);
    for (; strncasecmp(text, part, length) != 0; text++) {
        if (*text == '\0') {
            return NULL;
        }
    }
    return text;
}
