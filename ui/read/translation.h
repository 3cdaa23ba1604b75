/* The expressions of a MATLAB or NumPy script, put into the evaluator's language.
 *
 * Names, subscripts and lists are where the languages differ, so they are resolved here. Each
 * operand is then renamed v1, v2, …, and the evaluator gets a formula in those, once for each page.
 * Whatever has no sure translation is refused. */
#ifndef STBCX_UI_READ_TRANSLATION_H
#define STBCX_UI_READ_TRANSLATION_H

#include "ui/read/statements.h"
#include "ui/read/tensor.h"

typedef struct {
    const char *name; /* a structure's field is a variable too: run.H */
    Tensor value;
    Arena arena;         /* of the value */
    const char *problem; /* why the value is not known; or NULL */
    int line;            /* of that problem; 0 to blame whichever line uses the variable */
} ProgramVariable;

typedef struct {
    bool is_python;
    Calculator calculator; /* its work is that of the whole script */
    ProgramVariable *variables;
    int variable_count;
    const Tensor *end; /* what `end` stands for in the subscript at hand; or NULL */
    int depth;
    bool has_read_variable;
    int blamed_line; /* where the failure at hand began, if that is an earlier statement; or 0 */

    /* The variable of a list comprehension, which hides any other of its name; or NULL. */
    const struct Comprehension *comprehension;
} Translator;

ProgramVariable *translator_find(Translator *translator, Span name);

/* The result is in the calculator's arena, or shares a variable's numbers. */
Status translate(Translator *translator, Span text, Tensor *out);

/* In pagewise.c. Evaluates a formula in which v1, v2, … are the operands. */
Status translator_apply(Translator *translator, const char *formula, const Tensor *operands,
                        int count, Tensor *out);

/* One whole number, of a size that an int holds. */
Status translator_integer(Translator *translator, const Tensor *number, int *out);

/* What `for` runs over: MATLAB's columns, or the members along NumPy's first index. */
Status translator_members(Translator *translator, const Tensor *whole, Tensor **members,
                          int *count);

/* Splits Python's "NAME in EXPRESSION". */
bool translator_split_loop(Span header, Span *name, Span *values);

/* In subscripts.c. `bracket` opened the subscripts. A part that is replaced may make the whole
 * grow, into the calculator's arena; otherwise that is changed in place. */
Status subscripts_read(Translator *translator, Tensor whole, char bracket, Span subscripts,
                       Tensor *out);
Status subscripts_replace(Translator *translator, Tensor *whole, char bracket, Span subscripts,
                          Tensor part);

/* In calls.c. For a method such as A.conj(), `self` is the first argument; otherwise it is NULL. */
Status call_translate(Translator *translator, Span name, const Tensor *self, Span arguments,
                      Tensor *out);

#define UNTRANSLATED(translator, ...) INVALID((translator)->calculator.error, __VA_ARGS__)

#endif
