#include "ui/render/draw.h"
#include "ui/render/plot.h"
#include "ui/render/sparsity.h"
#include "ui/result/datum.h"

enum {
    TILE_GAP = 3,
    PLOT_HEIGHT = 20,
    WIDEST_PLOT = 110,
    WIDEST_ALIGNED_VALUE = 20,
    NARROWEST_REMARK = 16
};

/* Items go down the pane, except that listed ones stand side by side while they fit. */
typedef struct {
    Pane pane;
    int y;      /* the top of the present row of tiles */
    int x;      /* where the next tile goes */
    int bottom; /* of all that is drawn */
} ResultFlow;

static bool is_shown(const Item *item)
{
    return item->title != NULL && item->kind != ITEM_TREE;
}

/* Figures line up in three columns: titles, values and remarks. */
typedef struct {
    int value;
    int remark;
} Stops;

static Stops find_stops(Pane pane, const Item *item)
{
    int title_width = 0;
    int value_width = 0;
    for (; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && is_shown(item)) {
            Buffer text = {0};
            datum_show(&text, item->figure.value, item->figure.show);
            const int width =
                item->figure.remark != NULL ? pane_measure(pane, buffer_text(&text)) : 0;
            title_width = max_int(title_width, pane_measure(pane, item->title));
            value_width = max_int(value_width, width <= WIDEST_ALIGNED_VALUE ? width : 0);
            buffer_free(&text);
        }
    }
    return (Stops){title_width + 2, title_width + value_width + 4};
}

static Extent draw_figure(Pane pane, const Item *item, Stops stops)
{
    Buffer text = {0};
    datum_show(&text, item->figure.value, item->figure.show);
    pane_text(pane, 0, 0, PLAIN, item->title);
    int height =
        max_int(1, pane_wrap(pane_from(pane, stops.value, 0), 0, BOLD, buffer_text(&text)));
    if (item->figure.remark != NULL) {
        const int x =
            max_int(stops.remark, stops.value + pane_measure(pane, buffer_text(&text)) + 2);
        const bool is_beside = x + NARROWEST_REMARK <= pane.width;
        height = max_int(height, pane_wrap(pane_from(pane, is_beside ? x : stops.value, 0),
                                           is_beside ? 0 : height, PLAIN, item->figure.remark));
    }
    buffer_free(&text);
    return (Extent){pane.width, height};
}

static Extent draw_shape(Pane pane, const Item *item)
{
    switch (item->kind) {
    case ITEM_TABLE:
        return (Extent){pane.width, draw_table(pane, &item->table)};
    case ITEM_MATRIX:
        return draw_matrix(pane, &item->matrix);
    case ITEM_SPARSITY: {
        /* Side by side they are halved, so that several fit. */
        const int size = item->sparsity.size;
        const bool is_halved = item->is_listed && size > 8 && pane.width < 9 * size;
        return draw_sparsity(pane_part(pane, 0, 0, pane.width, is_halved ? size : size + 1),
                             &(SparsityLook){.sparsity = &item->sparsity, .is_bare = is_halved});
    }
    case ITEM_PLOT:
        pane = pane_part(pane, 0, 0, WIDEST_PLOT, PLOT_HEIGHT);
        if (item->plot.kind == PLOT_PLANE) {
            return draw_plane(pane, &item->plot);
        }
        draw_curves(pane, &item->plot, NULL);
        return (Extent){pane.width, pane.height};
    case ITEM_HEAT_MAP:
        return draw_heat_map(pane_part(pane, 0, 0, WIDEST_PLOT, PLOT_HEIGHT), &item->heat_map, -1);
    case ITEM_HISTOGRAM:
        return draw_histogram(pane, &item->histogram);
    case ITEM_FIGURE:
    case ITEM_TREE:
    case ITEM_PROSE:
        break;
    }
    return (Extent){0, 0};
}

static Extent draw_item(Pane pane, const Item *item, Stops stops)
{
    if (item->kind == ITEM_FIGURE) {
        return draw_figure(pane, item, stops);
    }
    const int top = pane_wrap(pane, 0, item->kind == ITEM_PROSE ? PLAIN : BOLD, item->title);
    const Extent shape = draw_shape(pane_from(pane, 0, top), item);
    return (Extent){max_int(shape.width, pane_measure(pane, item->title)), top + shape.height};
}

static void place(ResultFlow *flow, const Item *item, const Item *previous, Stops stops)
{
    Canvas tile = {.ascii = flow->pane.canvas->ascii};
    const Extent extent =
        draw_item(pane_paper(&tile, flow->pane.width, flow->pane.height), item, stops);
    const bool is_beside = previous != NULL && previous->is_listed && item->is_listed &&
                           flow->x + extent.width <= flow->pane.width;
    if (!is_beside) {
        const bool is_tight =
            previous == NULL || (previous->kind == ITEM_FIGURE && item->kind == ITEM_FIGURE);
        flow->x = 0;
        flow->y = flow->bottom + !is_tight;
    }
    pane_copy(pane_from(flow->pane, flow->x, flow->y), &tile, 0, 0);
    canvas_clear(&tile);
    flow->x += extent.width + TILE_GAP;
    flow->bottom = max_int(flow->bottom, flow->y + extent.height);
}

int draw_result(Pane pane, const Result *result)
{
    ResultFlow flow = {.pane = pane};
    const Stops stops = find_stops(pane, result->first);
    const Item *previous = NULL;
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (is_shown(item)) {
            place(&flow, item, previous, stops);
            previous = item;
        }
    }
    return flow.bottom;
}

void print_result(Buffer *out, const Result *result, int width, bool ascii, bool colour)
{
    /* Tables that may be very long come first. */
    Result rest = *result;
    for (; rest.first != NULL && rest.first->kind == ITEM_TABLE && rest.first->table.is_flat;
         rest.first = rest.first->next) {
        buffer_add(out, rest.first != result->first ? "\n" : "");
        print_table(out, &rest.first->table, width, ascii, colour);
    }
    Canvas canvas = {.ascii = ascii};
    const int height = draw_result(pane_paper(&canvas, width, PLOT_HEIGHT), &rest);
    buffer_add(out, rest.first != result->first && height > 0 ? "\n" : "");
    canvas_print(&canvas, colour, out);
    canvas_clear(&canvas);
}
