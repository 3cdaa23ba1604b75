/* Below the table of R's rows come the rounding, the candidates with their costs, and the sums that
 * give the step's distance and bound. The terms are from working.h and the totals are the decoder's
 * own, so a reader who adds them up is checking the decoder. */
#include "ui/view/trace_arithmetic.h"

#include <limits.h>

#include "ui/explain/search.h"
#include "ui/explain/symbols.h"
#include "ui/view/trace_rows.h"

enum { WIDEST_NOTE = 120, GAP = 3, LONGEST_BAR = 60 };

/* Less than this does not show in two decimals. */
#define NEGLIGIBLE 0.005

/* Each group's candidates, in cells of one width. */
typedef struct {
    const Rivals *rivals; /* one for each group */
    const char ***cells;
    bool has_extras; /* some score is not just a cost */
    int margin;
    int cell_width;
    int per_line;
    int count;         /* in all of the groups */
    double dearest;    /* the greatest cost */
    int working_width; /* of each cost written out beside its cell; 0 where there is no room */
} CandidateGrid;

/* "+ 0.52" or "− 0.52". */
static Label term(double value)
{
    const Label size = format_fixed(fabs(value), 2);
    return label_format("%s %s", value <= -NEGLIGIBLE ? "−" : "+", size.text);
}

/* A step's only group needs no name. */
static const char *name_of_group(const StepSheet *sheet, int group)
{
    return sheet->working.group_count > 1
               ? level_name(&sheet->model->scheme, sheet->working.groups[group], sheet->arena)
               : "";
}

static const char *candidate_text(const StepSheet *sheet, const Candidate *candidate, int group,
                                  bool has_extras)
{
    const char *value = columns_value(&sheet->model->scheme, sheet->working.groups[group],
                                      candidate->x, sheet->arena);
    const Label cost = format_fixed(candidate->cost, 2);
    const Label extra = term(candidate->score - candidate->cost);
    return arena_format(sheet->arena, "%s: %s%s%s", value, cost.text, has_extras ? " " : "",
                        has_extras ? extra.text : "");
}

/* Its cost, written out as the sum of (target − r·x)² over the group's rows. */
static const char *squares_text(const StepSheet *sheet, int group, const Candidate *candidate)
{
    const IndexSet rows = sheet->working.groups[group];
    Buffer terms = {0};
    for (int row = 0; row < sheet->system->size; row++) {
        if (set_has(rows, row)) {
            const Label target = format_fixed(sheet->working.targets[row], 2);
            const Label less = term(-working_image(sheet->model->trace, rows, row, candidate->x));
            buffer_format(&terms, "%s(%s %s)²", terms.length > 0 ? " + " : "", target.text,
                          less.text);
        }
    }
    return buffer_finish(&terms, sheet->arena);
}

static CandidateGrid list_candidates(const StepSheet *sheet)
{
    const int groups = sheet->working.group_count;
    Rivals *rivals = arena_allocate(sheet->arena, (size_t)groups, sizeof *rivals);
    CandidateGrid grid = {.rivals = rivals,
                          .cells =
                              arena_allocate(sheet->arena, (size_t)groups, sizeof *grid.cells)};
    for (int group = 0; group < groups; group++) {
        working_rivals(&rivals[group], sheet->model->trace, &sheet->working,
                       sheet->working.groups[group]);
        for (int k = 0; k < rivals[group].count; k++) {
            const Candidate *candidate = &rivals[group].at[k];
            grid.count++;
            grid.dearest = fmax(grid.dearest, candidate->cost);
            grid.has_extras |= fabs(candidate->score - candidate->cost) >= NEGLIGIBLE;
        }
        const int name = pane_measure(sheet->paper, name_of_group(sheet, group));
        grid.margin = clamp_int(name + 1, grid.margin, sheet->paper.width / 3);
    }
    for (int group = 0; group < groups; group++) {
        const char **cells = grid.cells[group] =
            arena_allocate(sheet->arena, (size_t)rivals[group].count, sizeof *cells);
        for (int k = 0; k < rivals[group].count; k++) {
            cells[k] = candidate_text(sheet, &rivals[group].at[k], group, grid.has_extras);
            grid.cell_width = max_int(grid.cell_width, pane_measure(sheet->paper, cells[k]) + 3);
        }
    }
    grid.margin += (int)sizeof "costs" - 1;
    grid.per_line = max_int(1, (sheet->paper.width - grid.margin) / max_int(1, grid.cell_width));
    return grid;
}

/* Gives each candidate a line of its own, if there are so many rows to spare and the width. */
static void spread_out(const StepSheet *sheet, CandidateGrid *grid, int spare_rows)
{
    int lines = 0;
    for (int group = 0; group < sheet->working.group_count; group++) {
        lines += (grid->rivals[group].count + grid->per_line - 1) / grid->per_line;
    }
    if (grid->count - lines > spare_rows) {
        return;
    }
    int width = 0;
    for (int group = 0; group < sheet->working.group_count; group++) {
        for (int k = 0; k < grid->rivals[group].count; k++) {
            const char *text = squares_text(sheet, group, &grid->rivals[group].at[k]);
            width = max_int(width, pane_measure(sheet->paper, text) + 2 * GAP);
        }
    }
    if (grid->margin + grid->cell_width + width <= sheet->paper.width) {
        grid->per_line = 1;
        grid->working_width = width;
    }
}

/* The cost written out, and a bar as long as it is. */
static void add_working(const StepSheet *sheet, const CandidateGrid *grid, int group, int k,
                        Style style)
{
    const Candidate *candidate = &grid->rivals[group].at[k];
    const int x = grid->margin + grid->cell_width;
    const int room = min_int(LONGEST_BAR, sheet->paper.width - x - grid->working_width);
    const double share = grid->dearest > 0.0 ? candidate->cost / grid->dearest : 0.0;
    pane_text(sheet->paper, x + GAP, sheet->y, style, squares_text(sheet, group, candidate));
    pane_repeat(sheet->paper, x + grid->working_width, sheet->y, (int)ceil(share * room),
                style == BOLD ? PLAIN : FAINT, "■");
}

/* Then each candidate is wrapped on lines of its own. */
static bool is_too_wide(const StepSheet *sheet, const CandidateGrid *grid)
{
    return grid->margin + grid->cell_width > sheet->paper.width;
}

/* The one that is taken, or a score's least, is pointed at. */
static void add_candidate(StepSheet *sheet, const CandidateGrid *grid, int group, int k,
                          bool ends_line)
{
    const bool is_taken = event_is_score(sheet->event)
                              ? k == 0
                              : candidate_is(&grid->rivals[group].at[k],
                                             sheet->working.groups[group], sheet->taken.x);
    const Style style = is_taken ? BOLD : PLAIN;
    const char *text =
        arena_format(sheet->arena, "%s%s", is_taken ? "▶" : "", grid->cells[group][k]);
    const int right = grid->margin + (k % grid->per_line + 1) * grid->cell_width;
    if (is_too_wide(sheet, grid)) {
        sheet->y = pane_wrap(sheet->paper, sheet->y, style, text);
        return;
    }
    pane_text_right(sheet->paper, right, sheet->y, style, text);
    if (grid->working_width > 0) {
        add_working(sheet, grid, group, k, style);
    }
    sheet->y += ends_line;
}

/* Each group's candidates from number `first`, which starts a line, to before `end`. */
static void add_candidates(StepSheet *sheet, const CandidateGrid *grid, int first, int end)
{
    for (int group = 0; group < sheet->working.group_count; group++) {
        const int stop = min_int(end, grid->rivals[group].count);
        if (first < stop) {
            const int x = pane_text(sheet->paper, 0, sheet->y, FAINT, "costs ");
            pane_text_within(sheet->paper, x, sheet->y, grid->margin - x, PLAIN,
                             name_of_group(sheet, group));
            sheet->y += is_too_wide(sheet, grid);
        }
        for (int k = first; k < stop; k++) {
            add_candidate(sheet, grid, group, k, (k + 1) % grid->per_line == 0 || k + 1 == stop);
        }
    }
}

/* Sums are written side by side, and go on to the next line when they must. */
typedef struct {
    StepSheet *sheet;
    int x;
} SumLine;

static void add_sum(SumLine *line, const char *name, const char *terms, const char *total)
{
    StepSheet *sheet = line->sheet;
    const Pane paper = sheet->paper;
    const char *whole = arena_format(sheet->arena, "%s %s %s", name, terms, total);
    if (line->x > 0 && line->x + pane_measure(paper, whole) > paper.width) {
        line->x = 0;
        sheet->y++;
    }
    if (pane_measure(paper, whole) > paper.width) {
        sheet->y = pane_wrap(paper, sheet->y, PLAIN, whole);
        return;
    }
    line->x = pane_text(paper, line->x, sheet->y, FAINT, name) + 1;
    line->x = pane_text(paper, line->x, sheet->y, PLAIN, terms) + 1;
    line->x = pane_text(paper, line->x, sheet->y, BOLD, total) + 3;
}

/* "= 4.84", and if it is tested, "< radius 9.27". */
static const char *total_text(const StepSheet *sheet, double total, bool is_tested)
{
    const Event *event = sheet->event;
    const Label value = format_fixed(total, 2);
    const Label radius = format_fixed(event->radius, 2);
    if (!is_tested || isinf(event->radius)) {
        return arena_format(sheet->arena, "= %s", value.text);
    }
    return arena_format(sheet->arena, "= %s %s %s %s", value.text,
                        event->bound < event->radius ? "<" : "≥",
                        search_has_radius(sheet->model) ? "radius" : "best", radius.text);
}

/* The first column alone would zero its row's miss at this quotient. Extras move the best value
 * away from there, so then only the costs are given. */
static void add_rounding(SumLine *line, const CandidateGrid *grid)
{
    const StepSheet *sheet = line->sheet;
    const IndexSet group = sheet->working.groups[0];
    const int row = set_first(group);
    if (!sheet->working.rounds || grid->has_extras || sheet->system->r[row].at[row] == 0.0) {
        return;
    }
    const IndexSet others = set_without(group, set_of(row));
    const double image = working_image(sheet->model->trace, others, row, sheet->taken.x);
    const double quotient =
        sheet->scale * (sheet->working.targets[row] - image) / sheet->system->r[row].at[row];
    const Label target = format_fixed(sheet->working.targets[row], 2);
    const Label less = term(-image);
    const Label diagonal = step_sheet_entry(sheet, row, row);
    const Label estimate = format_fixed(quotient, 2);
    const Label name = column_name(&sheet->model->scheme, row);
    const double *nearest = set_is_empty(others) ? grid->rivals[0].at[0].x : sheet->taken.x;
    add_sum(line, arena_format(sheet->arena, "round %s", name.text),
            set_is_empty(others)
                ? arena_format(sheet->arena, "%s/%s", target.text, diagonal.text)
                : arena_format(sheet->arena, "(%s %s)/%s", target.text, less.text, diagonal.text),
            arena_format(sheet->arena, "= %s → %s", estimate.text,
                         columns_value(&sheet->model->scheme, set_of(row), nearest, sheet->arena)));
}

/* A number, and then each of some terms with its sign. */
static const char *sum_text(const StepSheet *sheet, double first, const double *terms, int count)
{
    Buffer text = {0};
    const Label start = format_fixed(first, 2);
    buffer_add(&text, start.text);
    for (int i = 0; i < count; i++) {
        const Label next = term(terms[i]);
        buffer_add_item(&text, " ", next.text);
    }
    return buffer_finish(&text, sheet->arena);
}

/* A score adds each group's least to the bound. A later candidate then takes the place of that. */
static void add_bound(SumLine *line, const CandidateGrid *grid)
{
    const StepSheet *sheet = line->sheet;
    double terms[MAX_REALS] = {sheet->taken.score, -grid->rivals[0].at[0].score};
    int count = sheet->working.follows_score ? 2 : 1;
    if (event_is_score(sheet->event)) {
        for (count = 0; count < sheet->working.group_count; count++) {
            terms[count] = grid->rivals[count].at[0].score;
        }
    }
    add_sum(line, "bound", sum_text(sheet, sheet->working.bound_before, terms, count),
            total_text(sheet, sheet->event->bound, true));
}

static void add_sums(StepSheet *sheet, const CandidateGrid *grid)
{
    const Event *event = sheet->event;
    const Working *working = &sheet->working;
    SumLine line = {sheet, 0};
    const bool is_distance_tested =
        search_has_radius(sheet->model)
            ? !working->follows_score && !trace_problem(sheet->model->trace)->is_tightened
            : event->leaf != LEAF_NONE;
    if (!event_is_score(event)) {
        add_rounding(&line, grid);
        add_sum(&line, "cost", squares_text(sheet, 0, &sheet->taken),
                total_text(sheet, sheet->taken.cost, false));
        const double terms[] = {sheet->taken.cost, sheet->taken.penalty};
        add_sum(
            &line, "distance",
            sum_text(sheet, working->distance_before, terms, fabs(terms[1]) >= NEGLIGIBLE ? 2 : 1),
            total_text(sheet, event->distance, is_distance_tested));
    }
    /* The cheapest candidate of a group that was scored leaves the bound as it is. */
    const bool moves_bound =
        event_is_score(event) || (working->follows_score ? event->rank > 0 : !is_distance_tested);
    if (moves_bound && search_has_radius(sheet->model)) {
        add_bound(&line, grid);
    }
    sheet->y += line.x > 0;
}

static Pane note_pane(Pane paper)
{
    return pane_part(paper, 0, 0, WIDEST_NOTE, paper.height);
}

/* They are left out where they alone would make a page scroll, unless the step is unusual. */
static void add_notes(StepSheet *sheet, const CandidateGrid *grid, bool must_fit)
{
    Buffer text = {0};
    buffer_add(&text, explain_working(sheet->model, sheet->arena));
    if (sheet->working.group_count > 1) {
        buffer_add(&text, " The entries under own are in the columns of the row's own group.");
    }
    if (grid->rivals[0].are_neighbours) {
        buffer_add(&text, " The group is large, so its rivals here each change one symbol.");
    } else if (sheet->working.rounds && set_size(sheet->event->columns) > 1) {
        buffer_add(&text, " In every candidate the first coordinate is found by rounding.");
    }
    if (grid->has_extras) {
        buffer_add(&text, " Candidates are ranked by their cost plus the number after it.");
    }
    const Pane room = note_pane(sheet->paper);
    const bool would_overflow =
        sheet->y <= room.height &&
        sheet->y + pane_wrapped_height(room, buffer_text(&text)) > room.height;
    const bool is_unusual =
        grid->has_extras || grid->rivals[0].are_neighbours || sheet->system->alpha != 0.0;
    if (!must_fit || !would_overflow || is_unusual) {
        sheet->y = pane_wrap(room, sheet->y, FAINT, buffer_text(&text));
    }
    buffer_free(&text);
}

static void add_in_order(StepSheet *sheet, const CandidateGrid *grid, int gap)
{
    step_sheet_add_fixed(sheet);
    step_sheet_add_targets(sheet);
    sheet->y += gap;
    add_candidates(sheet, grid, 0, INT_MAX);
    sheet->y += gap;
    add_sums(sheet, grid);
    sheet->y += gap;
}

static void add_by_importance(StepSheet *sheet, const CandidateGrid *grid)
{
    const bool is_score = event_is_score(sheet->event);
    if (!is_score) {
        step_sheet_add_targets(sheet);
    }
    add_candidates(sheet, grid, 0, grid->per_line);
    add_sums(sheet, grid);
    if (is_score) {
        step_sheet_add_targets(sheet);
    }
    step_sheet_add_fixed(sheet);
    add_candidates(sheet, grid, grid->per_line, INT_MAX);
}

/* The rows that add_in_order takes, with no gaps. */
static int height_in_order(const StepSheet *sheet, const CandidateGrid *grid)
{
    Canvas scrap = {.ascii = sheet->paper.canvas->ascii};
    StepSheet trial = *sheet;
    trial.paper.canvas = &scrap;
    add_in_order(&trial, grid, 0);
    canvas_clear(&scrap);
    return trial.y;
}

int draw_trace_arithmetic(Pane paper, const Model *model, bool must_fit)
{
    enum { ROWS_FOR_GAPS_AND_NOTES = 6 };
    Arena arena = {0};
    int end = 0;
    if (trace_position(model->trace) == 0) {
        end = pane_wrap(note_pane(paper), 0, PLAIN, explain_working(model, &arena));
    } else {
        StepSheet sheet;
        step_sheet_start(&sheet, paper, model, &arena);
        CandidateGrid grid = list_candidates(&sheet);
        const int spare = must_fit ? paper.height - height_in_order(&sheet, &grid) : 0;
        if (spare >= 0) {
            spread_out(&sheet, &grid, must_fit ? spare : 0);
            const int left = must_fit ? paper.height - height_in_order(&sheet, &grid) : 0;
            add_in_order(&sheet, &grid, left >= ROWS_FOR_GAPS_AND_NOTES);
        } else {
            add_by_importance(&sheet, &grid);
        }
        add_notes(&sheet, &grid, must_fit);
        end = sheet.y;
    }
    arena_clear(&arena);
    return end;
}
