#include "ui/command/command_table.h"

#include <string.h>

#include "ui/command/actions.h"
#include "ui/query/queries.h"

static const Command *const BEFORE_QUERIES[] = {
    &SET_COMMAND,   &RESET_COMMAND, &UNDO_COMMAND,   &REDO_COMMAND,  &PIN_COMMAND,
    &UNPIN_COMMAND, &DRAW_COMMAND,  &DEFINE_COMMAND, &CLEAR_COMMAND, NULL,
};

static const Command *const AFTER_QUERIES[] = {
    &HOLD_COMMAND,   &OVERLAY_COMMAND, &STEP_COMMAND,
    &BACK_COMMAND,   &LOAD_COMMAND,    &EXPORT_COMMAND,
    &SAVE_COMMAND,   &RECORD_COMMAND,  &SOURCE_COMMAND,
    &EXPECT_COMMAND, &LET_COMMAND,     &FOR_COMMAND,
    &END_COMMAND,    &VIEW_COMMAND,    &DEFER_COMMAND,
    &SAY_COMMAND,    &PAUSE_COMMAND,   &LESSON_COMMAND,
    &HELP_COMMAND,   &QUIT_COMMAND,    NULL,
};

static const Command *const COURSEWORK[] = {
    &EXERCISE_COMMAND, &ANSWER_COMMAND, &CHECK_COMMAND,   &HINT_COMMAND,
    &SOLUTION_COMMAND, &SKIP_COMMAND,   &ATTEMPT_COMMAND, &STUDENT_COMMAND,
    &HANDOUT_COMMAND,  &HANDIN_COMMAND, &GRADE_COMMAND,   NULL,
};

static const Command *const *const PARTS[] = {BEFORE_QUERIES, QUERY_TABLE, AFTER_QUERIES,
                                              COURSEWORK};

/* NULL past the last. */
const Command *command_at(int index)
{
    for (int part = 0; part < COUNT_OF(PARTS); part++) {
        for (const Command *const *row = PARTS[part]; *row != NULL; row++) {
            if (index-- == 0) {
                return *row;
            }
        }
    }
    return NULL;
}

int command_count(void)
{
    int count = 0;
    while (command_at(count) != NULL) {
        count++;
    }
    return count;
}

void command_choices(Choices *choices)
{
    for (int i = 0; command_at(i) != NULL; i++) {
        choices_add(choices, command_at(i)->name);
    }
}

const Command *command_named(const char *name)
{
    name = names_equal(name, "exit") ? "quit" : name;
    name = strcmp(name, "?") == 0 ? "help" : name;
    for (int part = 0; part < COUNT_OF(PARTS); part++) {
        for (const Command *const *row = PARTS[part]; *row != NULL; row++) {
            if (names_equal((*row)->name, name)) {
                return *row;
            }
        }
    }
    return NULL;
}

bool command_takes_text(const Command *command)
{
    return command->operands == OPERANDS_TEXT || command->operands == OPERANDS_FILE ||
           command->operands == OPERANDS_KEYWORD_AND_FILE;
}
