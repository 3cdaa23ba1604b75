#include "tests/tui/player.h"

#include <locale.h>
#include <stdlib.h>

#include "tests/support/suite.h"
#include "ui/base/utf8.h"

typedef struct {
    Performance rest; /* the present size, and the keys still to come */
    Buffer screen;
    Buffer pasted;
} Player;

static const struct {
    const char *name;
    int32_t key;
} KEY_NAMES[] = {
    {"<Enter>", INPUT_ENTER},      {"<Tab>", INPUT_TAB},     {"<Esc>", INPUT_ESCAPE},
    {"<Bksp>", INPUT_BACKSPACE},   {"<Up>", INPUT_UP},       {"<Down>", INPUT_DOWN},
    {"<Left>", INPUT_LEFT},        {"<Right>", INPUT_RIGHT}, {"<Home>", INPUT_HOME},
    {"<End>", INPUT_END},          {"<Del>", INPUT_DELETE},  {"<PgDn>", INPUT_PAGE_DOWN},
    {"<Wheel>", INPUT_WHEEL_DOWN}, {"<C-r>", 'R' & 0x1F},    {"<Wait>", INPUT_NONE},
};

static void (*watcher)(const char *screen);

void watch_screens(void (*watch)(const char *screen))
{
    watcher = watch;
}

static void read_pair(const char **keys, int *first, int *second)
{
    char *end = NULL;
    *first = (int)strtol(*keys, &end, 10);
    *second = (int)strtol(end, &end, 10);
    *keys = end + 1;
}

static Input read_input(void *context, int milliseconds)
{
    Player *player = context;
    const char **keys = &player->rest.keys;
    /* Keys come only when the explorer waits for one, so that timing cannot change a screen. */
    const bool is_soon = utf8_skip(keys, "<Soon>");
    if (milliseconds != 0 && watcher != NULL) {
        watcher(buffer_text(&player->screen));
    }
    if ((milliseconds == 0 && !is_soon) || **keys == '\0') {
        return (Input){.key = milliseconds == 0 ? INPUT_NONE : INPUT_CLOSED};
    }
    for (int i = 0; i < COUNT_OF(KEY_NAMES); i++) {
        if (utf8_skip(keys, KEY_NAMES[i].name)) {
            return (Input){.key = KEY_NAMES[i].key};
        }
    }
    Input input = {.key = INPUT_REDRAW};
    if (utf8_skip(keys, "<Size ")) {
        read_pair(keys, &player->rest.width, &player->rest.height);
    } else if (utf8_skip(keys, "<Click ")) {
        input.key = INPUT_CLICK;
        read_pair(keys, &input.x, &input.y);
    } else if (utf8_skip(keys, "<Paste ")) {
        buffer_truncate(&player->pasted, 0);
        buffer_add_bytes(&player->pasted, *keys, strcspn(*keys, ">"));
        *keys += player->pasted.length + 1;
        input = (Input){.key = INPUT_PASTE, .pasted = buffer_text(&player->pasted)};
    } else {
        input.key = (int32_t)utf8_next(keys);
    }
    return input;
}

static void measure(void *context, int *width, int *height)
{
    const Player *player = context;
    *width = player->rest.width;
    *height = player->rest.height;
}

static void present(void *context, const Canvas *canvas, int cursor_x, int cursor_y)
{
    Player *player = context;
    ck_assert_int_le(canvas_width(canvas), player->rest.width);
    ck_assert_int_le(canvas->height, player->rest.height);
    buffer_truncate(&player->screen, 0);
    canvas_print(canvas, false, &player->screen);
    const bool is_usual_size = player->rest.width >= 80 && player->rest.height >= 24;
    ck_assert_msg(!is_usual_size ||
                      strstr(buffer_text(&player->screen), "(enlarge the window)") == NULL,
                  "narration is cut off:\n%.3500s", buffer_text(&player->screen));
    if (cursor_x != NO_CURSOR) {
        buffer_format(&player->screen, "(cursor at %d, %d)\n", cursor_x, cursor_y);
    }
}

void perform_plan(Session *session, const ExplorerPlan *plan, const Performance *performance,
                  Buffer *screen)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    setenv("INPUTRC", "/dev/null", 1);
    Player player = {.rest = *performance};
    explorer_run(session, (Terminal){read_input, measure, present, &player}, plan);
    buffer_add(screen, buffer_text(&player.screen));
    buffer_free(&player.screen);
    buffer_free(&player.pasted);
}

void perform(Session *session, const Performance *performance, Buffer *screen)
{
    unsetenv("HOME");
    perform_plan(session, &(ExplorerPlan){.ascii = performance->ascii}, performance, screen);
}

const char *screen_after(int width, int height, const char *keys)
{
    static Buffer screen;
    buffer_truncate(&screen, 0);
    Session *session = session_create(&THREADED_SIMULATOR);
    perform(session, &(Performance){width, height, false, keys}, &screen);
    session_destroy(session);
    return buffer_text(&screen);
}
