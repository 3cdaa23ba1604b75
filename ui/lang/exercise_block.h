/* The parts of an exercise in a script:
 *
 *     exercise NAME;  scene…;  hint TEXT…;  check;  commands…;  solution;  commands…;  end */
#ifndef STBCX_UI_LANG_EXERCISE_BLOCK_H
#define STBCX_UI_LANG_EXERCISE_BLOCK_H

#include "ui/lang/script.h"

/* The statements from `first` up to, and without, `end`. */
typedef struct {
    int first;
    int end;
} StatementRange;

/* A part that is left out is empty. The words check and solution are in neither of those parts. */
typedef struct {
    StatementRange scene;
    StatementRange hints;
    StatementRange check;
    StatementRange solution;
    bool checks_scene; /* it reads `check scene`, so the student's settings do not count */
} ExerciseBlock;

/* Of the exercise that begins at this statement. */
Status exercise_block_read(const Script *script, int index, ExerciseBlock *out, Error *error);

/* The statements as they were written. */
char *statements_text(const Script *script, StatementRange range, Arena *arena);

#endif
