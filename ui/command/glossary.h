/* The field's terms, as `help` explains them. Each points to the lesson that introduces it. */
#ifndef STBCX_UI_COMMAND_GLOSSARY_H
#define STBCX_UI_COMMAND_GLOSSARY_H

typedef struct {
    const char *name; /* with hyphens for spaces, so that Tab completes it as one word */
    int lesson;       /* its number */
    const char *meaning;
} GlossaryTerm;

/* In the order of the alphabet. */
extern const GlossaryTerm GLOSSARY[];
extern const int GLOSSARY_COUNT;

#endif
