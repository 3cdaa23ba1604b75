#include "ui/tui/key_scope.h"

#include "ui/command/exercise.h"
#include "ui/view/view.h"

bool key_scope_has(const Explorer *explorer, const Binding *binding)
{
    Session *session = explorer->session;
    const Exercise *exercise = playback_exercise(&explorer->playback, session);
    switch (binding->scope) {
    case SCOPE_EXERCISE:
        return exercise != NULL;
    case SCOPE_VALUE:
        return exercise != NULL && exercise_wants_value(exercise);
    case SCOPE_STATE:
        return exercise != NULL && exercise_wants_state(exercise);
    case SCOPE_LESSON:
        return explorer->playback.page_count > 0;
    case SCOPE_SHEET:
        return explorer->sheet.count > 0;
    case SCOPE_VIEW: {
        /* As a table, the curves have no cursor, and the arrows scroll. */
        const bool is_cursor = binding->knob == KNOB_CURVE || binding->knob == KNOB_POINT;
        return explorer->sheet.count == 0 && binding->view == session->views.view &&
               !(is_cursor && knob_position(session, KNOB_FORM) == 1);
    }
    case SCOPE_ALWAYS:
        break;
    }
    return true;
}

const Binding *key_scope_find(const Explorer *explorer, const Input *input)
{
    for (const Binding *binding = BINDINGS; binding < BINDINGS + BINDING_COUNT && !input->has_alt;
         binding++) {
        if (binding_direction(binding, input->key) != 0 && key_scope_has(explorer, binding)) {
            return binding;
        }
    }
    return NULL;
}
