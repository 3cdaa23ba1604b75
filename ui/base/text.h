/* Operations on strings that C11 and POSIX lack. */
#ifndef STBCX_UI_BASE_TEXT_H
#define STBCX_UI_BASE_TEXT_H

/* Cuts the text at its first separator, returns the front, and leaves *rest just after the cut.
 * The last field leaves NULL there, and NULL gives NULL. Fields may be empty. */
char *text_split(char **rest, const char *separators);

/* The same, but a separator inside brackets does not count. */
char *text_split_outside_brackets(char **rest, const char *separators);

/* Where the part first occurs, whatever the case of its letters; or NULL. */
const char *text_find_any_case(const char *text, const char *part);

#endif
