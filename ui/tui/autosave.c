#include "ui/tui/autosave.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/base/parallel.h"
#include "ui/base/paths.h"
#include "ui/base/utf8.h"
#include "ui/command/state.h"
#include "ui/export/whole_file.h"
#include "ui/read/text_file.h"
#include "ui/session/describe.h"

#define STATE_NAME "explorer.stbc"
#define PREVIOUS_NAME "previous.stbc"

/* The first line. A release reads its own format and all earlier ones. */
#define HEADING "# The state of stbcx's explorer, in format "
enum { FORMAT = 1 };

/* The second line, if a lesson was open, is these with a number after each. */
#define LESSON_MARK "# Lesson "
#define STEP_MARK ", step "

struct Autosave {
    Session *session;
    const Sheet *sheet;
    const Playback *playback;
    Buffer assignments; /* of the variables, as they were at this version: */
    uint64_t variables_version;
    Buffer latest; /* the state that was last handed over */
    bool has_told; /* of a failure */

    Arena arena;
    const char *path;
    const char *previous_path; /* NULL if there is nothing more to set aside */
    pthread_t writer;

    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t has_news;
    Buffer unwritten; /* a newer state takes the place of one that is still waiting */
    bool is_stopping;
    Error failure; /* empty unless there was one */
};

/* The number after the mark, if the text starts with that, and it moves past both; or else 0. */
static int read_marked(const char **text, const char *mark)
{
    if (!utf8_skip(text, mark)) {
        return 0;
    }
    char *end = NULL;
    const long number = strtol(*text, &end, 10);
    *text = end;
    return number > 0 && number <= INT_MAX ? (int)number : 0;
}

Status autosave_read(Arena *arena, KeptState *out, Error *error)
{
    const char *path = path_of_state(STATE_NAME, arena);
    *out = (KeptState){.commands = {.name = path, .is_file = true}};
    if (path == NULL || !path_exists(path)) {
        return STATUS_OK;
    }
    Buffer text = {0};
    const Status status = text_file_read(path, &text, error);
    const char *rest = out->commands.text = buffer_finish(&text, arena);
    TRY(status);
    const int format = read_marked(&rest, HEADING);
    if (format == 0) {
        return INVALID(error, "%s is not a state that the explorer kept", path);
    }
    if (format > FORMAT) {
        return INVALID(error, "%s is in format %d, from a later release; this one reads format %d",
                       path, format, FORMAT);
    }
    out->lesson = read_marked(&rest, ".\n" LESSON_MARK);
    out->step = read_marked(&rest, STEP_MARK);
    return STATUS_OK;
}

static void compose(Autosave *autosave, Buffer *out)
{
    Session *session = autosave->session;
    if (autosave->assignments.length == 0 ||
        autosave->variables_version != session->variables_version) {
        autosave->variables_version = session->variables_version;
        buffer_truncate(&autosave->assignments, 0);
        describe_variables(NULL, session->variables, &autosave->assignments);
    }
    buffer_format(out, HEADING "%d.\n", FORMAT);
    const Playback *playback = autosave->playback;
    if (playback->lesson > 0) {
        buffer_format(out, LESSON_MARK "%d" STEP_MARK "%d.\n", playback->lesson,
                      playback->page + 1);
    }
    state_write_around(session, buffer_text(&autosave->assignments), out);
    state_write_macros(session, out);
    const Sheet *sheet = autosave->sheet;
    if (sheet->query != NULL && !sheet->results[0]->is_partial) {
        buffer_format(out, "%s\n", sheet->query->text);
    }
}

static Status write_state(Autosave *autosave, const Buffer *text, Error *error)
{
    path_create_folders(autosave->path);
    /* A second name, so that the state is never missing under its first. */
    if (autosave->previous_path != NULL && path_exists(autosave->path)) {
        unlink(autosave->previous_path);
        if (link(autosave->path, autosave->previous_path) != 0) {
            rename(autosave->path, autosave->previous_path);
        }
    }
    autosave->previous_path = NULL;
    return whole_file_write(autosave->path, text->bytes, text->length, true, error);
}

static void *write_states(void *context)
{
    Autosave *autosave = context;
    pthread_mutex_lock(&autosave->lock);
    while (autosave->unwritten.length > 0 || !autosave->is_stopping) {
        if (autosave->unwritten.length == 0) {
            pthread_cond_wait(&autosave->has_news, &autosave->lock);
            continue;
        }
        Buffer text = autosave->unwritten;
        autosave->unwritten = (Buffer){0};
        pthread_mutex_unlock(&autosave->lock);
        Error error;
        const Status status = write_state(autosave, &text, &error);
        buffer_free(&text);
        pthread_mutex_lock(&autosave->lock);
        if (status != STATUS_OK) {
            autosave->failure = error;
        }
    }
    pthread_mutex_unlock(&autosave->lock);
    return NULL;
}

static void destroy(Autosave *autosave)
{
    pthread_cond_destroy(&autosave->has_news);
    pthread_mutex_destroy(&autosave->lock);
    arena_clear(&autosave->arena);
    buffer_free(&autosave->assignments);
    buffer_free(&autosave->latest);
    free(autosave);
}

Autosave *autosave_start(Session *session, const Sheet *sheet, const Playback *playback,
                         bool is_resumed)
{
    Autosave *autosave = allocate(1, sizeof *autosave);
    autosave->path = path_of_state(STATE_NAME, &autosave->arena);
    autosave->previous_path = is_resumed ? NULL : path_of_state(PREVIOUS_NAME, &autosave->arena);
    autosave->session = session;
    autosave->sheet = sheet;
    autosave->playback = playback;
    compose(autosave, &autosave->latest);
    pthread_mutex_init(&autosave->lock, NULL);
    pthread_cond_init(&autosave->has_news, NULL);
    if (autosave->path == NULL ||
        parallel_start_thread(&autosave->writer, write_states, autosave) != 0) {
        destroy(autosave);
        return NULL;
    }
    return autosave;
}

void autosave_update(Autosave *autosave)
{
    Buffer state = {0};
    compose(autosave, &state);
    if (strcmp(buffer_text(&state), buffer_text(&autosave->latest)) != 0) {
        pthread_mutex_lock(&autosave->lock);
        buffer_truncate(&autosave->unwritten, 0);
        buffer_add(&autosave->unwritten, buffer_text(&state));
        pthread_cond_signal(&autosave->has_news);
        pthread_mutex_unlock(&autosave->lock);
    }
    buffer_free(&autosave->latest);
    autosave->latest = state;
}

Status autosave_check(Autosave *autosave, Error *error)
{
    pthread_mutex_lock(&autosave->lock);
    Status status = STATUS_OK;
    if (autosave->failure.message[0] != '\0' && !autosave->has_told) {
        autosave->has_told = true;
        status = FAIL(error, STATUS_SYSTEM, "the state is not being kept for --resume: %s",
                      autosave->failure.message);
    }
    pthread_mutex_unlock(&autosave->lock);
    return status;
}

void autosave_stop(Autosave *autosave)
{
    if (autosave == NULL) {
        return;
    }
    pthread_mutex_lock(&autosave->lock);
    autosave->is_stopping = true;
    pthread_cond_signal(&autosave->has_news);
    pthread_mutex_unlock(&autosave->lock);
    pthread_join(autosave->writer, NULL);
    destroy(autosave);
}
