/* A search tree. Each branch has a lane, in the order of the search, and a first child stays in its
 * parent's lane. A small tree grows to the right, with every node labelled. A large one grows
 * downwards, with the labels of its best path beside it. */
#include "ui/base/format.h"
#include "ui/export/picture.h"

enum {
    MOST_LABELLED_LANES = 28,
    WIDEST_LABELLED = 1500,
    LANE_HEIGHT = 30,
    LEVEL_HEIGHT = 17,
    LABEL_SIZE = 14,
    AXIS_SIZE = 75,
    EDGE = 20,
};

typedef struct {
    double x;
    double y;
} Place;

typedef struct {
    const Tree *tree;
    Arena arena;
    int *lanes;       /* of each node */
    bool *is_best;    /* whether each node is on the path to the last best leaf */
    double *level_at; /* where each depth is, along the way that the tree grows */
    int lane_count;
    int level_count;
    double first_lane; /* where it is, across that way */
    double lane_pitch;
    bool is_labelled;
} Layout;

static const struct {
    const char *name;
    int colour;
    int marker;
    double size;
} NODE_LOOKS[] = {
    [NODE_OPEN] = {"visited", 0, 7, 1.0},
    [NODE_PRUNED] = {"pruned", 1, 2, 1.1},
    [NODE_LEAF] = {"leaf", 3, 5, 1.0},
    [NODE_BEST] = {"best so far", 2, 13, 1.8},
};

static const char *text_of(Layout *layout, const TreeNode *node)
{
    const Label distance = format_fixed(node->distance, 2);
    return arena_format(&layout->arena, "%s (%s)", node->label, distance.text);
}

static void assign_lanes(Layout *layout)
{
    const Tree *tree = layout->tree;
    int best = -1;
    for (int i = 0; i < tree->count; i++) {
        const TreeNode *node = &tree->nodes[i];
        layout->lane_count += i == 0 || node->parent != i - 1;
        layout->lanes[i] = layout->lane_count - 1;
        layout->level_count = max_int(layout->level_count, node->depth + 1);
        best = node->kind == NODE_BEST ? i : best;
    }
    for (int i = best; i >= 0; i = tree->nodes[i].parent) {
        layout->is_best[i] = true;
    }
}

/* Each label lies on the line that leads to its node. Returns false if there is no room. */
static bool lay_out_rightwards(Layout *layout, Sheet *sheet)
{
    const Tree *tree = layout->tree;
    double *at = layout->level_at;
    for (const TreeNode *node = tree->nodes; node < tree->nodes + tree->count; node++) {
        at[node->depth] =
            fmax(at[node->depth], sheet_text_width(text_of(layout, node), LABEL_SIZE));
    }
    double right = AXIS_SIZE;
    for (int level = 0; level < layout->level_count; level++) {
        right += at[level] + EDGE;
        at[level] = right;
    }
    if (layout->lane_count > MOST_LABELLED_LANES || right > WIDEST_LABELLED) {
        return false;
    }
    const int margins = TITLE_HEIGHT + EDGE + AXIS_SIZE + LEGEND_HEIGHT + CAPTION_HEIGHT;
    sheet->width = max_int(SLIDE_WIDTH, (int)right + 2 * EDGE);
    sheet->height = margins + LANE_HEIGHT * max_int(layout->lane_count, 6);
    for (int level = 0; level < layout->level_count; level++) {
        at[level] *= (sheet->width - 2.0 * EDGE) / right;
    }
    layout->first_lane = sheet->height - TITLE_HEIGHT - 1.5 * EDGE;
    layout->lane_pitch = -LANE_HEIGHT;
    return true;
}

static void lay_out_downwards(Layout *layout, Sheet *sheet)
{
    double widest = 0.0;
    for (int i = 0; i < layout->tree->count; i++) {
        if (layout->is_best[i]) {
            const char *text = text_of(layout, &layout->tree->nodes[i]);
            widest = fmax(widest, sheet_text_width(text, LABEL_SIZE));
        }
    }
    const int margins = TITLE_HEIGHT + 2 * EDGE + LEGEND_HEIGHT + CAPTION_HEIGHT;
    sheet->width = SLIDE_WIDTH + (int)fmin(widest, SLIDE_WIDTH);
    sheet->height = max_int(SLIDE_HEIGHT, margins + LEVEL_HEIGHT * (layout->level_count + 1));
    const double pitch = (double)(sheet->height - margins) / (layout->level_count + 0.5);
    for (int level = 0; level < layout->level_count; level++) {
        layout->level_at[level] = sheet->height - TITLE_HEIGHT - (level + 1) * pitch;
    }
    layout->first_lane = AXIS_SIZE + EDGE;
    layout->lane_pitch = (SLIDE_WIDTH - layout->first_lane - EDGE) / layout->lane_count;
}

static Place place_at(const Layout *layout, double along, int lane)
{
    const double across = layout->first_lane + lane * layout->lane_pitch;
    return layout->is_labelled ? (Place){along, across} : (Place){across, along};
}

/* From the parent, or from the root, across to the node's lane and then along it. */
static void add_edges(Sheet *sheet, const Layout *layout, const char *name, bool only_best)
{
    const double root = layout->is_labelled ? AXIS_SIZE : sheet->height - TITLE_HEIGHT;
    buffer_format(&sheet->setup, "$%s << END\n", name);
    for (int i = 0; i < layout->tree->count; i++) {
        const TreeNode *node = &layout->tree->nodes[i];
        const int parent = node->parent;
        const double from = parent < 0 ? root : layout->level_at[layout->tree->nodes[parent].depth];
        const Place start = place_at(layout, from, parent < 0 ? 0 : layout->lanes[parent]);
        const Place bend = place_at(layout, from, layout->lanes[i]);
        const Place end = place_at(layout, layout->level_at[node->depth], layout->lanes[i]);
        if (!only_best || layout->is_best[i]) {
            buffer_format(&sheet->setup, "%.2f %.2f\n%.2f %.2f\n%.2f %.2f\n\n", start.x, start.y,
                          bend.x, bend.y, end.x, end.y);
        }
    }
    buffer_add(&sheet->setup, "END\n");
}

static void add_nodes(Sheet *sheet, Layout *layout)
{
    bool has_kind[COUNT_OF(NODE_LOOKS)] = {false};
    bool has_best = false;
    buffer_add(&sheet->setup, "$nodes << END\n");
    for (int i = 0; i < layout->tree->count; i++) {
        const TreeNode *node = &layout->tree->nodes[i];
        const Place place = place_at(layout, layout->level_at[node->depth], layout->lanes[i]);
        buffer_format(&sheet->setup, "%.2f %.2f %d\n", place.x, place.y, node->kind);
        has_kind[node->kind] = true;
        has_best |= layout->is_best[i];
    }
    buffer_add(&sheet->setup, "END\n");

    add_edges(sheet, layout, "edges", false);
    sheet_plot(sheet, NULL, "$edges with lines linecolor '#A8A8A8'");
    if (has_best) {
        add_edges(sheet, layout, "path", true);
        sheet_plot(sheet, "best path", "$path with lines linewidth 3 linecolor %s",
                   sheet_colour(NODE_LOOKS[NODE_BEST].colour));
    }
    const double scale = fmax(0.6, fmin(1.1, fabs(layout->lane_pitch) / 12.0));
    for (int kind = 0; kind < COUNT_OF(NODE_LOOKS); kind++) {
        if (has_kind[kind]) {
            sheet_plot(sheet, NODE_LOOKS[kind].name,
                       "$nodes using 1:($3 == %d ? $2 : NaN) with points linecolor %s"
                       " linewidth %.1f pointtype %d pointsize %.2f * marker",
                       kind, sheet_colour(NODE_LOOKS[kind].colour), 1.8 * scale,
                       NODE_LOOKS[kind].marker, scale * NODE_LOOKS[kind].size);
        }
    }
}

static void add_labels(Sheet *sheet, Layout *layout)
{
    for (int i = 0; i < layout->tree->count; i++) {
        const TreeNode *node = &layout->tree->nodes[i];
        const Place place = place_at(layout, layout->level_at[node->depth], layout->lanes[i]);
        if (layout->is_labelled) {
            sheet_label(sheet, place.x - 10.0, place.y + 0.8 * LABEL_SIZE, LABEL_SIZE,
                        node->kind == NODE_PRUNED ? "right textcolor " GREY : "right",
                        text_of(layout, node));
        } else if (layout->is_best[i]) {
            sheet_label(sheet, SLIDE_WIDTH - EDGE / 2.0, place.y, LABEL_SIZE, "left",
                        text_of(layout, node));
        }
    }
}

static void add_axes(Sheet *sheet, const Layout *layout)
{
    const double bottom = CAPTION_HEIGHT + LEGEND_HEIGHT + EDGE;
    const bool rightwards = layout->is_labelled;
    for (int level = 0; level < layout->level_count; level++) {
        const Label number = label_format("%d", level + 1);
        const double at = layout->level_at[level];
        sheet_label(sheet, rightwards ? at : AXIS_SIZE - 12.0, rightwards ? bottom + 30.0 : at,
                    SMALL_TYPE_SIZE, "center", number.text);
    }
    const double middle = (bottom + sheet->height - TITLE_HEIGHT) / 2.0;
    sheet_label(sheet, 25.0, middle, TYPE_SIZE - 2, "center rotate by 90",
                rightwards ? "← order of the search" : "depth");
    sheet_label(sheet, sheet->width / 2.0, bottom, TYPE_SIZE - 2, "center",
                rightwards
                    ? "depth (partial distances in brackets)"
                    : "order of the search → (the best path and its distances at the right)");
}

void picture_tree(Sheet *sheet, const Tree *tree)
{
    Layout layout = {.tree = tree};
    layout.lanes = arena_allocate(&layout.arena, (size_t)tree->count, sizeof *layout.lanes);
    layout.is_best = arena_allocate(&layout.arena, (size_t)tree->count, sizeof *layout.is_best);
    assign_lanes(&layout);
    layout.level_at = arena_allocate(&layout.arena, (size_t)layout.level_count, sizeof(double));
    layout.is_labelled = lay_out_rightwards(&layout, sheet);
    if (!layout.is_labelled) {
        lay_out_downwards(&layout, sheet);
    }
    sheet_use_as_canvas(sheet);
    add_nodes(sheet, &layout);
    add_labels(sheet, &layout);
    add_axes(sheet, &layout);
    arena_clear(&layout.arena);
}
