/* The state that commands work on, whichever front end they come from. */
#ifndef STBCX_UI_SESSION_SESSION_H
#define STBCX_UI_SESSION_SESSION_H

#include "src/simulate/simulation.h"
#include "ui/result/result.h"
#include "ui/session/history.h"
#include "ui/session/hold.h"
#include "ui/session/macros.h"
#include "ui/session/model.h"
#include "ui/session/query.h"
#include "ui/session/recorder.h"
#include "ui/session/view_state.h"

typedef struct Session Session;

/* A result that has just been made. */
typedef struct {
    Result *result;
    Query *query;    /* if running it again would only bring it up to date; or NULL */
    bool is_in_view; /* the view that is now open shows it */
    bool is_aside;   /* narration or a check, which leaves the last result standing */
} Outcome;

/* What a front end does for a session. */
typedef struct {
    Status (*show)(void *context, const Outcome *outcome, Error *error);
    /* A view has been opened: by name, or else by a command whose result it shows. */
    Status (*show_view)(void *context, bool by_name, Error *error);
    void (*note)(void *context, const char *text);
    /* Called often during long work. Returns false to cancel it. */
    bool (*busy)(void *context, const char *activity, double fraction);
    void *context;
    bool keeps_view_open; /* so the open view is part of the state to save */
    /* One line about a part of long work that has ended; or NULL, if nobody is waiting for it. */
    void (*milestone)(void *context, const char *text);
} Host;

/* A view's costly result, and the settings that made it. */
typedef struct {
    Result *result;
    Settings settings;
    uint64_t variables_version;
    bool is_partial;
} Memo;

/* A view that shows a query's result, and runs it again when the settings change. */
typedef struct {
    Query *query; /* NULL until the view is first used */
    bool is_default;
    Memo present;
    Memo pinned;
} Panel;

/* Which of a sweep's values is being worked on. Progress is then that of the whole sweep. */
typedef struct {
    int index;
    int count; /* 0 outside a sweep */
} SweepStage;

struct Session {
    Host host;
    const Simulator *simulator;
    Library library;
    Model *model;
    Model *pinned; /* or NULL */
    History history;
    ViewState views;
    Panel curves;
    Panel comparison;
    Hold hold;
    Result *last;      /* what expect and export see, unless last_is_view */
    bool last_is_view; /* then they see the open view, as it is by then */
    Result *growing;   /* curves that are still being computed */
    double grown_at;
    Workspace *variables;
    uint64_t variables_version; /* counts their changes */
    Macros macros;
    struct Coursework *coursework;
    Recorder recorder;
    bool has_lost_recording; /* one stopped because it could not be written */
    Buffer notes;            /* lines that go to the host if the running command succeeds */
    Label activity;
    SweepStage stage;
    Progress progress;
    bool wants_quit;
};

/* The host is to be filled in before any command runs. */
Session *session_create(const Simulator *simulator) NEVER_NULL;
void session_destroy(Session *session);

/* The default settings, but with the seed of the student, if one is named. */
Settings session_defaults(Session *session);

/* Makes these the settings, as a step that can be undone. A failure changes nothing. */
Status session_apply(Session *session, const Settings *settings, Error *error);

/* The same for the variables, which are shared. */
void session_apply_variables(Session *session, Workspace *variables);

/* The caller releases its variables. */
Snapshot session_snapshot(const Session *session);

/* Goes back to a state that the session has had, outside any command, and records that. */
void session_restore(Session *session, const Snapshot *state);

/* Undoes (−1) or redoes (+1) one change. */
Status session_revisit(Session *session, int direction, Error *error);

/* Pins these settings; or with NULL, nothing. */
Status session_pin(Session *session, const Settings *settings, Error *error);

/* Names the work that starts now, and returns what it should report to. */
const Progress *session_progress(Session *session, const char *format, ...) PRINTF_LIKE(2, 3);

void session_note(Session *session, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds lines to the recording, if one is running. Its failure is a note, and no error. */
void session_record(Session *session, const char *lines);

/* Gives the panel another query, which is shared, and forgets its results. */
void panel_set_query(Panel *panel, Query *query);

#endif
