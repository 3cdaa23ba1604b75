#include "ui/command/keys.h"

#include "ui/command/nudge.h"
#include "ui/view/view.h"

#define IN_VIEW(id) .scope = SCOPE_VIEW, .view = (id)

const Binding BINDINGS[] = {
    {"Enter Bksp",
     "Enter next  Bksp back",
     "the next step, and the previous one; PgDn and PgUp too",
     {{INPUT_ENTER, INPUT_PAGE_DOWN}, {INPUT_BACKSPACE, INPUT_PAGE_UP}},
     .scope = SCOPE_LESSON,
     .action = ACTION_TURN_PAGE},
    {"x",
     "x leave",
     "leave the lesson",
     {{'x'}},
     .scope = SCOPE_LESSON,
     .action = ACTION_LEAVE_LESSON},

    {"Esc",
     "Esc close",
     "close it; Enter does too",
     {{INPUT_ESCAPE, INPUT_ENTER}},
     .scope = SCOPE_SHEET,
     .action = ACTION_CLOSE_SHEET},
    {"Left Right",
     NULL,
     "scroll sideways",
     {{INPUT_RIGHT}, {INPUT_LEFT}},
     .scope = SCOPE_SHEET,
     .action = ACTION_SCROLL_SIDEWAYS},

    {"Left Right Space",
     "arrows stage",
     "the previous stage, and the next",
     {{INPUT_RIGHT, ' '}, {INPUT_LEFT}},
     IN_VIEW(VIEW_CONSTRUCTION),
     .knob = KNOB_STAGE},

    {"Left Right",
     "arrows browse",
     "the previous weight, and the next",
     {{INPUT_RIGHT, ' '}, {INPUT_LEFT}},
     IN_VIEW(VIEW_WEIGHTS),
     .knob = KNOB_WEIGHT},
    {"Up Down",
     NULL,
     "move by a layer",
     {{INPUT_DOWN, INPUT_WHEEL_DOWN}, {INPUT_UP, INPUT_WHEEL_UP}},
     IN_VIEW(VIEW_WEIGHTS),
     .compose = nudge_weight_by_layer},
    {"s",
     "s flip sign",
     "negate this weight, in a copy of the code; again, to restore it",
     {{'s'}},
     IN_VIEW(VIEW_WEIGHTS),
     .compose = negate_weight},

    {"Left Right",
     "arrows turn  z θ=0",
     "turn by one degree",
     {{INPUT_RIGHT, INPUT_WHEEL_UP}, {INPUT_LEFT, INPUT_WHEEL_DOWN}},
     IN_VIEW(VIEW_CONSTELLATION),
     .compose = nudge_theta},

    {"Left Right",
     "arrows inspect",
     "move the cursor along a row; a click moves it too",
     {{INPUT_RIGHT}, {INPUT_LEFT}},
     IN_VIEW(VIEW_RMATRIX),
     .knob = KNOB_COLUMN},
    {"Up Down",
     NULL,
     "move the cursor along a column",
     {{INPUT_DOWN, INPUT_WHEEL_DOWN}, {INPUT_UP, INPUT_WHEEL_UP}},
     IN_VIEW(VIEW_RMATRIX),
     .knob = KNOB_ROW},
    {"v",
     "v values",
     "the pattern, or the magnitudes",
     {{'v'}},
     IN_VIEW(VIEW_RMATRIX),
     .knob = KNOB_ENTRIES},

    {"Left Right Space",
     "arrows step",
     "a step back, and a step forwards",
     {{INPUT_RIGHT, ' ', INPUT_WHEEL_DOWN}, {INPUT_LEFT, INPUT_WHEEL_UP}},
     IN_VIEW(VIEW_TRACE),
     .commands = {"step", "back"}},
    {"Down",
     "Down leaf",
     "jump to the next leaf",
     {{INPUT_DOWN}},
     IN_VIEW(VIEW_TRACE),
     .commands = {"step leaf"}},
    {"Home End",
     "End",
     "jump to the start, and to the end",
     {{INPUT_END, 'G'}, {INPUT_HOME, 'g'}},
     IN_VIEW(VIEW_TRACE),
     .commands = {"step end", "back start"}},
    {"v",
     "v parts",
     "the tree and the step's arithmetic, or either alone",
     {{'v'}},
     IN_VIEW(VIEW_TRACE),
     .knob = KNOB_PARTS},
    {"j k",
     NULL,
     "scroll the levels and the arithmetic; PgDn and PgUp too",
     {{'j'}, {'k'}},
     IN_VIEW(VIEW_TRACE),
     .action = ACTION_SCROLL},
    {"a",
     "a play",
     "play by itself; any key stops it",
     {{'a'}},
     IN_VIEW(VIEW_TRACE),
     .action = ACTION_PLAY},
    {"b",
     "b best  d decoder",
     "jump to the next leaf that is better",
     {{'b'}},
     IN_VIEW(VIEW_TRACE),
     .commands = {"step best"}},

    {"Left Right",
     "arrows read",
     "move the cursor along a curve",
     {{INPUT_RIGHT}, {INPUT_LEFT}},
     IN_VIEW(VIEW_CURVES),
     .knob = KNOB_POINT},
    {"Up Down",
     NULL,
     "move it to another curve",
     {{INPUT_DOWN}, {INPUT_UP}},
     IN_VIEW(VIEW_CURVES),
     .knob = KNOB_CURVE},
    {"v", "v table", "the plot, or the table", {{'v'}}, IN_VIEW(VIEW_CURVES), .knob = KNOB_FORM},
    {"r", NULL, "run the command again", {{'r'}}, IN_VIEW(VIEW_CURVES), .compose = repeat_curves},

    {"n N", "n/N nr", "more receive antennas, and fewer", {{'n'}, {'N'}}, .compose = nudge_nr},
    {"m M",
     "m/M QAM",
     "the next constellation, and the previous",
     {{'m'}, {'M'}},
     .compose = nudge_constellation},
    {"[ ]",
     "[ ] θ",
     "θ down and up by one degree, stopping at the code's own",
     {{']'}, {'['}},
     .compose = nudge_theta},
    {"- +",
     "- + dB",
     "the SNR down and up by 1 dB",
     {{'+', '='}, {'-', '_'}},
     .compose = nudge_snr},
    {"c C", "c/C code", "the next code, and the previous", {{'c'}, {'C'}}, .compose = nudge_code},
    {"t T",
     "t/T trial",
     "the next trial, and the previous",
     {{'t'}, {'T'}},
     .compose = nudge_trial},
    {"p", "p pin", "pin the settings, to compare with; or unpin", {{'p'}}, .compose = toggle_pin},
    {"u U", "u undo", "undo, and redo", {{'u'}, {'U'}}, .commands = {"undo", "redo"}},
    {"o",
     "o order",
     "shuffle the symbols, or put them back in order",
     {{'o'}},
     .compose = toggle_order},
    {"z", NULL, "set θ to 0, or back to the code's own", {{'z'}}, .compose = toggle_rotation},
    {"{ }", NULL, "φ down and up by 15 degrees", {{'}'}, {'{'}}, .compose = nudge_phi},
    {"d D", NULL, "the next decoder, and the previous", {{'d'}, {'D'}}, .compose = nudge_decoder},
    {"1-7",
     NULL,
     "choose a view; a click on its name does too",
     {{'1', '2', '3', '4', '5', '6', '7'}},
     .action = ACTION_PICK_VIEW},
    {"Tab",
     NULL,
     "the next view; with Shift, the previous",
     {{INPUT_TAB}, {INPUT_BACK_TAB}},
     .compose = nudge_view},
    {"Up Down",
     NULL,
     "scroll, where the view has no other use for them; so does the wheel",
     {{INPUT_DOWN, INPUT_WHEEL_DOWN}, {INPUT_UP, INPUT_WHEEL_UP}},
     .action = ACTION_SCROLL},
    {"PgUp PgDn",
     NULL,
     "scroll by a page",
     {{INPUT_PAGE_DOWN, ' '}, {INPUT_PAGE_UP}},
     .action = ACTION_SCROLL_PAGE},
    {"l L",
     "l lessons",
     "list the lessons, and begin the first",
     {{'l'}, {'L'}},
     .commands = {"lesson", "lesson 1"}},
    {"e",
     "e export",
     "export the view",
     {{'e'}},
     .action = ACTION_PROMPT,
     .commands = {"export view "}},
    {":",
     NULL,
     "the command line, with history, Ctrl-R and Tab; Esc closes it",
     {{':'}},
     .action = ACTION_PROMPT,
     .commands = {""}},
    {"?", NULL, "list the keys", {{'?'}}, .commands = {"help keys"}},
    {"q",
     NULL,
     "quit; Ctrl-C stops long work, and otherwise quits too",
     {{'q'}},
     .commands = {"quit"}},
};

const int BINDING_COUNT = COUNT_OF(BINDINGS);

int binding_direction(const Binding *binding, int32_t key)
{
    for (int i = 0; i < KEYS_EACH_WAY && key != INPUT_NONE; i++) {
        if (binding->keys[FORWARDS][i] == key || binding->keys[BACKWARDS][i] == key) {
            return binding->keys[FORWARDS][i] == key ? +1 : -1;
        }
    }
    return 0;
}

void binding_command(const Binding *binding, Session *session, int32_t key, Buffer *command)
{
    const int direction = binding_direction(binding, key);
    if (binding->action == ACTION_PICK_VIEW) {
        buffer_format(command, "view %s", VIEW_TABLE[key - '0'].name);
    } else if (binding->compose != NULL) {
        binding->compose(session, direction, command);
    } else if (binding->knob != KNOB_NONE) {
        nudge_knob(session, binding->knob, direction, command);
    } else if (binding->action == ACTION_COMMAND) {
        buffer_add(command, binding->commands[direction > 0 ? FORWARDS : BACKWARDS]);
    }
}

Label binding_place(const Binding *binding)
{
    static const char *const PLACES[] = {
        [SCOPE_ALWAYS] = "", [SCOPE_SHEET] = "result: ", [SCOPE_LESSON] = "lesson: "};
    return binding->scope == SCOPE_VIEW ? label_format("%s: ", VIEW_TABLE[binding->view].name)
                                        : label_format("%s", PLACES[binding->scope]);
}
