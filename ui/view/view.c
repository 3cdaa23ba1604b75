#include "ui/view/views.h"

#include "ui/query/panel.h"
#include "ui/query/queries.h"
#include "ui/render/draw.h"
#include "ui/render/scroll.h"
#include "ui/session/describe.h"

enum { PRINTED_HEIGHT = 24 };

const View VIEW_TABLE[VIEW_END] = {
    [VIEW_CONSTRUCTION] =
        {
            .name = "construction",
            .title = "Construction",
            .short_title = "Constr.",
            .summary = "From the generators to the codeword, one stage at a time.",
            .command = &CODEWORD_COMMAND,
            .draw = construction_draw,
            .add_shown = construction_add_shown,
        },
    [VIEW_WEIGHTS] =
        {
            .name = "weights",
            .title = "Weights",
            .summary = "A gallery of the weight matrices, and one in detail.",
            .command = &WEIGHTS_COMMAND,
            .draw = weights_draw,
        },
    [VIEW_CONSTELLATION] =
        {
            .name = "constellation",
            .title = "Constellation",
            .short_title = "Constel.",
            .summary = "The rotated points, with their projections on both axes.",
            .command = &CONSTELLATION_COMMAND,
            .draw = constellation_draw,
        },
    [VIEW_RMATRIX] =
        {
            .name = "rmatrix",
            .title = "R matrix",
            .summary = "R's pattern or magnitudes, and why an entry is zero or not.",
            .command = &RMATRIX_COMMAND,
            .draw = rmatrix_draw,
            .height_when_narrow = rmatrix_height,
            .add_shown = rmatrix_add_shown,
            .shows_pinned = rmatrix_shows_pinned,
        },
    [VIEW_TRACE] =
        {
            .name = "trace",
            .title = "Trace",
            .summary = "The decoder's search tree, step by step.",
            .command = &TRACE_COMMAND,
            .prepare = trace_prepare,
            .draw = trace_draw,
            .add_shown = trace_add_shown,
            .shows_pinned = trace_shows_pinned,
        },
    [VIEW_CURVES] =
        {
            .name = "curves",
            .title = "Curves",
            .summary = "The last curves or sweep, run again when the settings change.",
            .prepare = curves_prepare,
            .draw = curves_draw,
        },
    [VIEW_COMPARE] =
        {
            .name = "compare",
            .title = "Compare",
            .summary = "The paper's table, computed, and the R patterns side by side.",
            .prepare = compare_prepare,
            .draw = compare_draw,
        },
};

static int real_symbol_count(Session *session)
{
    return session->model->scheme.reals;
}

const Knob KNOB_TABLE[KNOB_END] = {
    [KNOB_STAGE] =
        {"stage", VIEW_CONSTRUCTION, "The stage, from 1.", construction_stage_count, {0}},
    [KNOB_WEIGHT] =
        {"weight", VIEW_WEIGHTS, "The weight that is shown in detail.", real_symbol_count, {0}},
    [KNOB_ROW] = {"row", VIEW_RMATRIX, "The cursor's row, from 1.", real_symbol_count, {0}},
    [KNOB_COLUMN] =
        {"column", VIEW_RMATRIX, "The cursor's column, from 1.", real_symbol_count, {0}},
    [KNOB_ENTRIES] = {"show",
                      VIEW_RMATRIX,
                      "pattern; values, for this trial's magnitudes; coupling, for that of the "
                      "weights beside R; or steps, for Gram-Schmidt as far as the cursor's column.",
                      NULL,
                      {"pattern", "values", "coupling", "steps"}},
    [KNOB_ZOOM] = {"zoom",
                   VIEW_RMATRIX,
                   "out, for all of R; or in, for a line to each row.",
                   NULL,
                   {"out", "in"}},
    [KNOB_PICK] = {"pick",
                   VIEW_RMATRIX,
                   "on picks up the symbol in the cursor's column, and off puts it down.",
                   NULL,
                   {"off", "on"}},
    [KNOB_PARTS] = {"show",
                    VIEW_TRACE,
                    "both, or only the tree or the step's arithmetic.",
                    NULL,
                    {"both", "tree", "arithmetic"}},
    [KNOB_CURVE] = {"curve", VIEW_CURVES, "The cursor's curve, from 1.", curves_curve_count, {0}},
    [KNOB_POINT] = {"point", VIEW_CURVES, "The cursor's point, from 1.", curves_point_count, {0}},
    [KNOB_FORM] = {"show", VIEW_CURVES, "plot or table.", NULL, {"plot", "table"}},
};

void view_choices(Choices *choices)
{
    CHOICES_ADD_TABLE(choices, VIEW_TABLE + 1, VIEW_END - 1);
}

Status view_find(const char *name, ViewId *out, Error *error)
{
    Choices choices = {0};
    view_choices(&choices);
    int index = 0;
    TRY(choices_pick(&choices, "view", name, &index, error));
    *out = (ViewId)(index + 1);
    return STATUS_OK;
}

Status view_prepare(Session *session, Error *error)
{
    const View *view = &VIEW_TABLE[session->views.view];
    return view->prepare != NULL ? view->prepare(session, error) : STATUS_OK;
}

void view_set_aside(Result *result)
{
    for (Item *item = result->first; item != NULL; item = item->next) {
        item->is_main = false;
        item->title = item->kind != ITEM_PROSE ? NULL : item->title;
    }
}

static Status run_command_of(const View *view, Session *session, Model *model, Result **out,
                             Error *error)
{
    Query *query = NULL;
    TRY(query_parse(session, view->command, (Words){0}, &query, error));
    const Status status = query_run(session, model, query, false, out, error);
    query_replace(&query, NULL);
    if (status == STATUS_OK && view->add_shown != NULL) {
        view->add_shown(session, model, *out);
    }
    return status;
}

Status view_pinned_result(Session *session, Result **out, Error *error)
{
    const View *view = &VIEW_TABLE[session->views.view];
    *out = NULL;
    if (session->views.view == VIEW_CURVES) {
        /* Until a setting changes, both halves are one result, which is shown once. */
        Result *pinned = panel_result(session, VIEW_CURVES, true);
        *out = pinned != panel_result(session, VIEW_CURVES, false) ? result_share(pinned) : NULL;
    }
    if (session->pinned == NULL || view->shows_pinned == NULL || !view->shows_pinned(session)) {
        return STATUS_OK;
    }
    return run_command_of(view, session, session->pinned, out, error);
}

Status view_result(Session *session, Result **out, Error *error)
{
    const ViewId view = session->views.view;
    if (view == VIEW_NONE) {
        return INVALID(error, "no view is open; open one with a command such as view rmatrix");
    }
    TRY(view_prepare(session, error));
    if (VIEW_TABLE[view].command != NULL) {
        return run_command_of(&VIEW_TABLE[view], session, session->model, out, error);
    }
    Result *result = panel_result(session, view, false);
    *out = view == VIEW_CURVES ? hold_join(&session->hold, result) : result_share(result);
    return STATUS_OK;
}

void view_print(Buffer *out, Session *session, int width, bool ascii, bool colour)
{
    Canvas canvas = {.ascii = ascii};
    VIEW_TABLE[session->views.view].draw(pane_paper(&canvas, width, PRINTED_HEIGHT), session);
    canvas_print(&canvas, colour, out);
    canvas_clear(&canvas);
}

int knob_count(Session *session, KnobId knob)
{
    const Knob *row = &KNOB_TABLE[knob];
    int named = 0;
    while (row->choices[named] != NULL) {
        named++;
    }
    return row->count != NULL ? row->count(session) : named;
}

int knob_position(Session *session, KnobId knob)
{
    return clamp_int(session->views.knobs[knob], 0, knob_count(session, knob) - 1);
}

Label knob_assignment(KnobId knob, int position)
{
    const Knob *row = &KNOB_TABLE[knob];
    return row->count != NULL ? label_format("%s=%d", row->name, position + 1)
                              : label_format("%s=%s", row->name, row->choices[position]);
}

void view_draw_side_title(Pane pane, const Session *session, bool of_pinned)
{
    const Settings *sides[] = {&session->model->settings, &session->pinned->settings};
    Buffer differences = {0};
    describe_differences(sides[of_pinned], sides[!of_pinned], &differences);
    const int x = pane_text(pane, 0, 0, BOLD, of_pinned ? "pinned: " : "now: ");
    const char *otherwise = of_pinned ? "p unpins" : "the same; change a setting";
    pane_text_within(pane, x, 0, pane.width - x, PLAIN,
                     differences.length > 0 ? buffer_text(&differences) : otherwise);
    buffer_free(&differences);
}

void view_draw_document(Pane pane, const Result *result, int *scroll)
{
    Canvas document = {.ascii = pane.canvas->ascii};
    draw_result(pane_paper(&document, pane.width, pane.height), result);
    draw_scrolled(pane, &document, 0, scroll);
    canvas_clear(&document);
}

Status view_last_result(Session *session, Result **out, Error *error)
{
    if (session->last_is_view) {
        return view_result(session, out, error);
    }
    *out = result_share(session->last);
    return *out != NULL
               ? STATUS_OK
               : INVALID(error, "there is no result yet; run a command such as rmatrix first");
}
