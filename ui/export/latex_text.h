/* The program's text in LaTeX. Whatever it holds, the outcome compiles with no packages. */
#ifndef STBCX_UI_EXPORT_LATEX_TEXT_H
#define STBCX_UI_EXPORT_LATEX_TEXT_H

#include "ui/base/buffer.h"

/* For text mode. */
void latex_add_text(Buffer *out, const char *text);

/* For math mode: s2* gets its subscript and star, √2 its bar, and 3e-4 its power of ten. */
void latex_add_math(Buffer *out, const char *text);

#endif
