/* A search tree, which grows to the right whatever its size, so that a sequence of slides holds
 * still. Each branch has a lane, in the order of the search, and a first child stays in its
 * parent's lane. Every node is labelled while there is room; after that, those of the best path
 * are, above the tree. */
#include "ui/base/format.h"
#include "ui/export/looks.h"
#include "ui/export/picture.h"

enum {
    MOST_LABELLED_LANES = 28,
    WIDEST_LABELLED = 1500,
    LANE_HEIGHT = 30,
    NARROWEST_LEVEL = 24,
    LABEL_SIZE = 14,
    AXIS_SIZE = 75,
    EDGE = 20,
    TREE_BOTTOM = LEGEND_HEIGHT + AXIS_SIZE,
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
    double *level_at; /* the x of each depth */
    int lane_count;
    int level_count;
    double first_lane; /* its y */
    double lane_pitch;
    bool is_labelled; /* every node is */
    bool has_best;
} TreePictureLayout;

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

static const char *text_of(TreePictureLayout *layout, const TreeNode *node)
{
    const Label distance = format_fixed(node->distance, 2);
    return arena_format(&layout->arena, "%s (%s)", node->label, distance.text);
}

static void assign_lanes(TreePictureLayout *layout)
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
    layout->has_best = best >= 0;
    for (int i = best; i >= 0; i = tree->nodes[i].parent) {
        layout->is_best[i] = true;
    }
}

/* Each label lies on the line that leads to its node. Returns false if there is no room. */
static bool lay_out_with_labels(TreePictureLayout *layout, PictureSheet *sheet)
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
    sheet->width = max_int(SLIDE_WIDTH, (int)right + 2 * EDGE);
    sheet->height =
        max_int(sheet->height, TREE_BOTTOM + 2 * EDGE + LANE_HEIGHT * layout->lane_count);
    for (int level = 0; level < layout->level_count; level++) {
        at[level] *= (sheet->width - 2.0 * EDGE) / right;
    }
    layout->first_lane = sheet->height - 2.5 * EDGE;
    layout->lane_pitch = LANE_HEIGHT;
    return true;
}

/* The best path's labels stand upright above their depths. */
static void lay_out_compactly(TreePictureLayout *layout, PictureSheet *sheet)
{
    double labels = 0.0;
    for (int i = 0; i < layout->tree->count; i++) {
        if (layout->is_best[i]) {
            const char *text = text_of(layout, &layout->tree->nodes[i]);
            labels = fmin(fmax(labels, sheet_text_width(text, LABEL_SIZE)), SLIDE_HEIGHT);
        }
    }
    const int margins = AXIS_SIZE + 2 * EDGE;
    sheet->width = max_int(SLIDE_WIDTH, margins + NARROWEST_LEVEL * layout->level_count);
    sheet->height = max_int(sheet->height, TREE_BOTTOM + (int)labels + SLIDE_HEIGHT / 2);
    const double pitch = (double)(sheet->width - margins) / layout->level_count;
    for (int level = 0; level < layout->level_count; level++) {
        layout->level_at[level] = AXIS_SIZE + (level + 1) * pitch;
    }
    layout->first_lane = sheet->height - labels - 2.0 * EDGE;
    layout->lane_pitch = fmin(LANE_HEIGHT, (layout->first_lane - TREE_BOTTOM) / layout->lane_count);
}

static Place place_at(const TreePictureLayout *layout, double x, int lane)
{
    return (Place){x, layout->first_lane - lane * layout->lane_pitch};
}

/* From the parent, or from the root, down to the node's lane and then along it. */
static void add_edges(PictureSheet *sheet, const TreePictureLayout *layout, const char *name,
                      bool only_best)
{
    buffer_format(&sheet->setup, "$%s << END\n", name);
    for (int i = 0; i < layout->tree->count; i++) {
        const TreeNode *node = &layout->tree->nodes[i];
        const int parent = node->parent;
        const double from =
            parent < 0 ? AXIS_SIZE : layout->level_at[layout->tree->nodes[parent].depth];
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

static void add_nodes(PictureSheet *sheet, TreePictureLayout *layout)
{
    bool has_kind[COUNT_OF(NODE_LOOKS)] = {false};
    buffer_add(&sheet->setup, "$nodes << END\n");
    for (int i = 0; i < layout->tree->count; i++) {
        const TreeNode *node = &layout->tree->nodes[i];
        const Place place = place_at(layout, layout->level_at[node->depth], layout->lanes[i]);
        buffer_format(&sheet->setup, "%.2f %.2f %d\n", place.x, place.y, node->kind);
        has_kind[node->kind] = true;
    }
    buffer_add(&sheet->setup, "END\n");

    add_edges(sheet, layout, "edges", false);
    sheet_plot(sheet, NULL, "$edges with lines linecolor '#A8A8A8'");
    if (layout->has_best) {
        add_edges(sheet, layout, "path", true);
        sheet_plot(sheet, "best path", "$path with lines linewidth 3 linecolor '#%s'",
                   look_colour(NODE_LOOKS[NODE_BEST].colour));
    }
    const double scale = fmax(0.6, fmin(1.1, layout->lane_pitch / 12.0));
    for (int kind = 0; kind < COUNT_OF(NODE_LOOKS); kind++) {
        if (has_kind[kind]) {
            sheet_plot(sheet, NODE_LOOKS[kind].name,
                       "$nodes using 1:($3 == %d ? $2 : NaN) with points linecolor '#%s'"
                       " linewidth %.1f pointtype %d pointsize %.2f * marker",
                       kind, look_colour(NODE_LOOKS[kind].colour), 1.8 * scale,
                       NODE_LOOKS[kind].marker, scale * NODE_LOOKS[kind].size);
        }
    }
}

static void add_labels(PictureSheet *sheet, TreePictureLayout *layout)
{
    for (int i = 0; i < layout->tree->count; i++) {
        const TreeNode *node = &layout->tree->nodes[i];
        const Place place = place_at(layout, layout->level_at[node->depth], layout->lanes[i]);
        if (layout->is_labelled) {
            sheet_label(sheet, place.x - 10.0, place.y + 0.8 * LABEL_SIZE, LABEL_SIZE,
                        node->kind == NODE_PRUNED ? "right textcolor " GREY : "right",
                        text_of(layout, node));
        } else if (layout->is_best[i]) {
            sheet_label(sheet, place.x, layout->first_lane + EDGE / 2.0, LABEL_SIZE,
                        "left rotate by 90", text_of(layout, node));
        }
    }
}

static void add_axes(PictureSheet *sheet, const TreePictureLayout *layout)
{
    for (int level = 0; level < layout->level_count; level++) {
        const Label number = label_format("%d", level + 1);
        sheet_label(sheet, layout->level_at[level], LEGEND_HEIGHT + EDGE + 30.0, SMALL_TYPE_SIZE,
                    "center", number.text);
    }
    sheet_label(sheet, 25.0, (TREE_BOTTOM + layout->first_lane) / 2.0, TYPE_SIZE - 2,
                "center rotate by 90", "← order of the search");
    const char *name = "depth";
    if (layout->is_labelled) {
        name = "depth (partial distances in brackets)";
    } else if (layout->has_best) {
        name = "depth (the best path and its partial distances at the top)";
    }
    sheet_fitted_label(sheet, LEGEND_HEIGHT + EDGE, TYPE_SIZE - 2, "center", name);

    const Tree *tree = layout->tree;
    if (tree->total > (uint64_t)tree->count) {
        const Label shown = format_count(tree->count);
        const Label total = tree->total == TREE_UNCOUNTED ? label_format("uncounted")
                                                          : format_count((double)tree->total);
        const Label part =
            label_format("part of the search: %.20s of its %.30s nodes", shown.text, total.text);
        sheet_fitted_label(sheet, sheet->height - 0.7 * EDGE, TYPE_SIZE - 2, "center", part.text);
    }
}

void picture_tree(PictureSheet *sheet, const Tree *tree)
{
    TreePictureLayout layout = {.tree = tree};
    layout.lanes = arena_allocate(&layout.arena, (size_t)tree->count, sizeof *layout.lanes);
    layout.is_best = arena_allocate(&layout.arena, (size_t)tree->count, sizeof *layout.is_best);
    assign_lanes(&layout);
    layout.level_at = arena_allocate(&layout.arena, (size_t)layout.level_count, sizeof(double));
    layout.is_labelled = lay_out_with_labels(&layout, sheet);
    if (!layout.is_labelled) {
        lay_out_compactly(&layout, sheet);
    }
    sheet_use_as_canvas(sheet);
    add_nodes(sheet, &layout);
    add_labels(sheet, &layout);
    add_axes(sheet, &layout);
    arena_clear(&layout.arena);
}
