/* The first stage of reading data: one spelling for each sign, and no comments. */
#ifndef STBCX_UI_READ_PLAIN_H
#define STBCX_UI_READ_PLAIN_H

#include "ui/base/buffer.h"

/* What is left of a line that held only a comment. It counts as a blank. */
#define COMMENT_MARK "\v"

/* Every line keeps its number. The comments in which Octave names and describes a variable stay. */
char *plain_text(const char *text, Arena *arena);

#endif
