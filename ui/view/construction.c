/* How the code is built, one stage at a time. Where a stage leaves room, it shows more. */
#include <string.h>

#include "src/code/clifford.h"
#include "src/code/clifford_codes.h"
#include "ui/explain/formula.h"
#include "ui/explain/symbols.h"
#include "ui/explain/weight.h"
#include "ui/render/flow.h"
#include "ui/render/gallery.h"
#include "ui/render/scroll.h"
#include "ui/view/views.h"

enum { LONGEST_SHOWN_DEFINITION = 400, WIDEST_TEXT = 110, SHOWN_PAIRS = 6 };

/* A stage is written down a page, which then scrolls. */
typedef struct {
    Pane pane;
    int y;
    const Model *model;
    const Code *code;
    Arena arena;
} Page;

static Pane text_column(const Page *page)
{
    return pane_part(page->pane, 0, 0, WIDEST_TEXT, 0);
}

static void write_text(Page *page, const char *text)
{
    page->y = pane_wrap(text_column(page), page->y, PLAIN, text);
}

/* What is left of the screen after a gap, and before the rows that are kept for later. */
static Pane rest_of(const Page *page, int gap, int kept)
{
    return pane_part(page->pane, 0, page->y + gap, page->pane.width,
                     page->pane.height - page->y - gap - kept);
}

static void write_gallery(Page *page, const Gallery *gallery, int kept)
{
    page->y += 1 + draw_gallery(rest_of(page, 1, kept), gallery);
}

static void write_gallery_if_room(Page *page, const char *text, const Gallery *gallery)
{
    const int gap = pane_wrapped_height(text_column(page), text) + 2;
    if (gallery_fits(rest_of(page, gap, 0), gallery)) {
        page->y++;
        write_text(page, text);
        write_gallery(page, gallery, 0);
    }
}

static void write_part(Page *page, int first, int end)
{
    const Matrix part = formula_of_codeword(page->code, first, end, &page->arena);
    page->y += draw_matrix(pane_from(page->pane, 0, page->y), &part).height;
}

/* The first `count` weights, each under its symbol's name. */
static Tile *weight_tiles(Page *page, int count)
{
    Tile *tiles = arena_allocate(&page->arena, (size_t)count, sizeof *tiles);
    for (int k = 0; k < count; k++) {
        tiles[k] = (Tile){.title = real_name('s', k),
                          .matrix = page->code->weights[k],
                          .style = hue(code_layer_of(page->code, k / 2))};
    }
    return tiles;
}

static Tile product_tile(int nt, int left, int right)
{
    const CMatrix factors[] = {clifford_generator(nt, left), clifford_generator(nt, right)};
    return (Tile){.title = label_format("F%d·F%d", left + 1, right + 1),
                  .matrix = cmatrix_product(&factors[0], &factors[1])};
}

static void write_pairs(Page *page)
{
    Tile *tiles = arena_allocate(&page->arena, 2 * (size_t)SHOWN_PAIRS, sizeof *tiles);
    int pair = 0;
    for (int later = 1; pair < SHOWN_PAIRS; later++) {
        for (int earlier = 0; earlier < later && pair < SHOWN_PAIRS; earlier++, pair++) {
            tiles[pair] = product_tile(page->code->nt, earlier, later);
            tiles[SHOWN_PAIRS + pair] = product_tile(page->code->nt, later, earlier);
        }
    }
    write_gallery_if_room(page, "Swapping the factors of a product changes every sign:",
                          &(Gallery){tiles, 2 * SHOWN_PAIRS, 0, SHOWN_PAIRS});
}

static void stage_generators(Page *page)
{
    const int nt = page->code->nt;
    const CliffordRelations found = clifford_check_relations(nt);
    write_text(
        page, arena_format(&page->arena,
                           "Everything is built from %d matrices that anticommute: Fi·Fk = −Fk·Fi.",
                           found.generators));
    Flow flow = {.pane = rest_of(page, 1, 0)};
    for (int i = 0; i < found.generators; i++) {
        const CMatrix generator = clifford_generator(nt, i);
        flow_cmatrix(&flow, PLAIN, arena_format(&page->arena, "  F%d", i + 1), &generator);
    }
    page->y += flow.bottom + 2;
    write_text(page, arena_format(&page->arena,
                                  "Multiplied out, %d of the %d pairs anticommute, and %d of the "
                                  "%d matrices square to −I. "
                                  "Weights that anticommute give orthogonal columns in the "
                                  "equivalent channel, and so zeros in R.",
                                  found.anticommuting_pairs, found.pairs, found.roots_of_minus_one,
                                  found.generators));
    write_pairs(page);
}

static void stage_products(Page *page)
{
    const int nt = page->code->nt;
    const int count = nt * nt;
    write_text(
        page,
        arena_format(&page->arena,
                     "These %d products, and j times each, have rank %d over the reals: a basis.",
                     count, clifford_basis_rank(nt)));
    Tile *tiles = arena_allocate(&page->arena, 2 * (size_t)count, sizeof *tiles);
    for (int i = 0; i < 2 * count; i++) {
        clifford_basis_name(nt, i, tiles[i].title.text);
        tiles[i].matrix = clifford_basis_element(nt, i);
    }
    const Gallery whole_basis = {.tiles = tiles, .count = 2 * count};
    const bool has_room = gallery_fits(rest_of(page, 1, 0), &whole_basis);
    write_gallery(page, &(Gallery){.tiles = tiles, .count = has_room ? 2 * count : count}, 0);
}

static void remove_spaces(char *text)
{
    for (char *space = strchr(text, ' '); space != NULL; space = strchr(space, ' ')) {
        memmove(space, space + 1, strlen(space));
    }
}

static void stage_ciod(Page *page)
{
    enum { CIOD_WEIGHTS = 8, ROWS_AFTER = 8 };
    write_text(page, "Sums of two products are the weights of s1I, s1Q, ..., s4Q:");
    Tile *tiles = weight_tiles(page, CIOD_WEIGHTS);
    for (int k = 0; k < CIOD_WEIGHTS; k++) {
        tiles[k].title = label_format("%s", weight_expression(page->code, k, &page->arena));
        remove_spaces(tiles[k].title.text);
    }
    /* Two rows of larger tiles, where there is the height for them. */
    Gallery gallery = {tiles, CIOD_WEIGHTS, 0, CIOD_WEIGHTS / 2};
    gallery.across = gallery_fits(rest_of(page, 1, 2 * ROWS_AFTER), &gallery) ? gallery.across : 0;
    write_gallery(page, &gallery, ROWS_AFTER);
    page->y++;
    write_text(page, "Together they make C, the coordinate-interleaved orthogonal design (CIOD):");
    write_part(page, 0, CIOD_WEIGHTS / 2);
    write_text(page, "Each symbol sends its real part from one pair of antennas, and its imaginary "
                     "part from the other.");
}

static void stage_spread_blocks(Page *page)
{
    const int reals = 2 * page->code->slots;
    write_text(page, "The first layer, C, is four Alamouti blocks on the diagonal. An orthogonal "
                     "matrix U spreads each group of four real symbols, such as s1 and s2, over "
                     "all four blocks:");
    const CMatrix u = clifford_8_rotation();
    page->y += draw_cmatrix(rest_of(page, 0, 0), &u).height;
    write_text(
        page, "Member k of group g has the weight diag(column k of U) ⊗ Eg, where E1..E4 are "
              "Alamouti's weights. So the four groups decode apart. An arrow is an entry's phase.");
    write_gallery(page, &(Gallery){.tiles = weight_tiles(page, reals), .count = reals}, 0);
}

static void stage_definition(Page *page)
{
    const CodeFamily *family = page->model->settings.family;
    write_text(page, arena_format(&page->arena, "%s (%s).\n\n%s", family->summary, family->source,
                                  strlen(family->definition) <= LONGEST_SHOWN_DEFINITION
                                      ? family->definition
                                      : "It is given by its weights."));
    write_text(
        page,
        arena_format(&page->arena,
                     "\nSetting one real symbol to 1 and the rest to 0 gives that symbol's weight. "
                     "All else is derived from the %d weights. This code is not built in layers "
                     "from F1..F4; clifford is.",
                     page->model->scheme.reals));
    const int reals = page->model->scheme.reals;
    write_gallery_if_room(
        page, "The weights:", &(Gallery){.tiles = weight_tiles(page, reals), .count = reals});
}

/* "layer 2 = e^{jφ}·C·F4" */
static Label layer_title(const Page *page, int layer)
{
    char name[NAME_SIZE] = "";
    if (page->model->settings.family->from_generators) {
        clifford_layer_name(page->code->nt, layer, name);
    }
    return label_format("layer %d%s%s", layer + 1, *name != '\0' ? " = " : "", name);
}

/* Formulas for eight antennas fill screens, so each layer is shown by one weight. */
static void write_layers_as_tiles(Page *page)
{
    const int layers = code_layer_count(page->code);
    Tile *tiles = arena_allocate(&page->arena, (size_t)layers, sizeof *tiles);
    for (int layer = 0; layer < layers; layer++) {
        tiles[layer] = (Tile){.title = layer_title(page, layer),
                              .matrix = page->code->weights[2 * layer * page->code->slots],
                              .style = hue(layer)};
    }
    write_text(page, arena_format(&page->arena,
                                  "Each carries %d symbols. A tile is the weight of its first, and "
                                  "an arrow an entry's phase.",
                                  page->code->slots));
    write_gallery(page, &(Gallery){.tiles = tiles, .count = layers}, 0);
}

static void stage_layers(Page *page)
{
    const CodeFamily *family = page->model->settings.family;
    const Code *code = page->code;
    write_text(page,
               family->layered
                   ? arena_format(&page->arena,
                                  "Each receive antenna, up to %d, makes room for one more layer.",
                                  code_most_layers(family))
                   : "A layer is one symbol for each time slot.");
    if (family->from_generators && code->nt == MAX_SIDE) {
        write_layers_as_tiles(page);
        return;
    }
    Flow flow = {.pane = pane_from(page->pane, 0, page->y)};
    for (int layer = 0; layer < code_layer_count(code); layer++) {
        const int first = layer * code->slots;
        const int end = min_int(first + code->slots, code->symbols);
        const Label name = layer_title(page, layer);
        const Label symbols =
            end - first > 1 ? label_format("s%d..s%d", first + 1, end) : label_format("s%d", end);
        const Matrix part = formula_of_codeword(code, first, end, &page->arena);
        flow_matrix(&flow, hue(layer),
                    arena_format(&page->arena, "%s carries %s", name.text, symbols.text), &part);
    }
    page->y += flow.bottom;
    const int reals = 2 * code->symbols;
    write_gallery_if_room(page, "Their weights, each without its common factor:",
                          &(Gallery){.tiles = weight_tiles(page, reals), .count = reals});
}

/* From the symbols of this trial to what is received, as far as there is room. */
static void write_trial(Page *page)
{
    const Model *model = page->model;
    if (!model_knows_sent(model)) {
        return;
    }
    double complex x[MAX_SYMBOLS];
    scheme_symbols_of(&model->scheme, model->trial.sent, x);
    const CMatrix codeword = scheme_encode(&model->scheme, x);
    Flow flow = {.pane = rest_of(page, 1, 0), .is_optional = true};
    flow_matrix(&flow, PLAIN, "In this trial, the symbols before their rotation",
                &(Matrix){.rows = 1, .cols = page->code->symbols, .values = x});
    flow.x = flow.bottom > 0 ? flow.pane.width : 0;
    if (flow_cmatrix(&flow, PLAIN, "S in this trial", &codeword) &&
        flow_cmatrix(&flow, PLAIN, "the channel H", &model->trial.channel)) {
        flow_cmatrix(&flow, PLAIN, "received, Y = √(SNR/nt)·H·S + N",
                     &model->trial.observation.received);
    }
    page->y += flow.bottom + (flow.bottom > 0);
}

static void stage_codeword(Page *page)
{
    const Scheme *scheme = &page->model->scheme;
    const Code *code = &scheme->code;
    const Label theta = format_angle(scheme->theta);
    write_text(page,
               "The layers add up to the codeword S. Rows are antennas, and columns time slots.");
    page->y++;
    write_part(page, 0, code->symbols);
    write_text(
        page,
        arena_format(
            &page->arena,
            "\nIt sends %d symbol%s in %d slot%s, at rate %g, and is scaled so that E‖S‖² = %d. "
            "Each s is a point of %s, rotated by θ = %s.",
            code->symbols, plural(code->symbols), code->slots, plural(code->slots),
            (double)code->symbols / code->slots, code->nt * code->slots,
            scheme->constellation.title, theta.text));
    write_trial(page);
    write_gallery_if_room(
        page, "S is the sum of each real symbol times its weight:",
        &(Gallery){.tiles = weight_tiles(page, scheme->reals), .count = scheme->reals});
}

static void add_listed(Result *result, const char *key, const char *title, const CMatrix *matrix)
{
    Item *item = result_add_cmatrix(result, key, title, matrix);
    item->is_listed = item->is_main = true;
}

static void add_generators(const Code *code, Result *result)
{
    for (int i = 0; i < clifford_check_relations(code->nt).generators; i++) {
        const CMatrix generator = clifford_generator(code->nt, i);
        add_listed(result, "generators", result_text(result, "F%d", i + 1), &generator);
    }
}

static void add_products(const Code *code, Result *result)
{
    for (int i = 0; i < code->nt * code->nt; i++) {
        char name[NAME_SIZE];
        clifford_basis_name(code->nt, i, name);
        const CMatrix product = clifford_basis_element(code->nt, i);
        add_listed(result, "products", name, &product);
    }
}

static void add_layer(const Code *code, int layer, Result *result)
{
    const int first = layer * code->slots;
    Item *item = result_add(result, ITEM_MATRIX, result_text(result, "layer%d", layer + 1),
                            result_text(result, "layer %d", layer + 1));
    item->matrix = formula_of_codeword(code, first, min_int(first + code->slots, code->symbols),
                                       &result->arena);
    item->is_main = true;
    result_add_figure(result, result_text(result, "factor%d", layer + 1), NULL,
                      json_string(item->matrix.factor != NULL ? item->matrix.factor : "1"));
}

static void add_first_layer(const Code *code, Result *result)
{
    add_layer(code, 0, result);
}

static void add_layers(const Code *code, Result *result)
{
    for (int layer = 0; layer < code_layer_count(code); layer++) {
        add_layer(code, layer, result);
    }
}

typedef struct {
    const char *name;
    void (*write)(Page *page);
    void (*add)(const Code *code, Result *result); /* for export; NULL where that is the codeword */
} Chapter;

typedef struct {
    const Chapter *chapters;
    int count;
} Story;

static Story story_of(const CodeFamily *family)
{
    static const Chapter FOUR_ANTENNAS[] = {{"F1..F4", stage_generators, add_generators},
                                            {"products", stage_products, add_products},
                                            {"CIOD", stage_ciod, add_first_layer},
                                            {"layers", stage_layers, add_layers},
                                            {"codeword", stage_codeword, NULL}};
    static const Chapter EIGHT_ANTENNAS[] = {{"F1..F6", stage_generators, add_generators},
                                             {"products", stage_products, add_products},
                                             {"layer 1", stage_spread_blocks, add_first_layer},
                                             {"layers", stage_layers, add_layers},
                                             {"codeword", stage_codeword, NULL}};
    static const Chapter FROM_FORMULA[] = {{"definition", stage_definition, NULL},
                                           {"layers", stage_layers, add_layers},
                                           {"codeword", stage_codeword, NULL}};
    if (!family->from_generators) {
        return (Story){FROM_FORMULA, COUNT_OF(FROM_FORMULA)};
    }
    return family->nt == 4 ? (Story){FOUR_ANTENNAS, COUNT_OF(FOUR_ANTENNAS)}
                           : (Story){EIGHT_ANTENNAS, COUNT_OF(EIGHT_ANTENNAS)};
}

int construction_stage_count(Session *session)
{
    return story_of(session->model->settings.family).count;
}

void construction_add_shown(Session *session, Model *model, Result *result)
{
    const Chapter *chapter =
        &story_of(model->settings.family).chapters[knob_position(session, KNOB_STAGE)];
    if (chapter->add != NULL) {
        view_set_aside(result);
        chapter->add(&model->scheme.code, result);
    }
}

void construction_draw(Pane pane, Session *session)
{
    const Chapter *chapters = story_of(session->model->settings.family).chapters;
    const int count = construction_stage_count(session);
    const int stage = knob_position(session, KNOB_STAGE);
    int x = pane_format(pane, 0, 0, BOLD, "stage %d of %d  ", stage + 1, count);
    for (int i = 0; i < count; i++) {
        const int start = pane_text(pane, x, 0, FAINT, i > 0 ? "→" : "");
        x = pane_format(pane, start, 0, i == stage ? BOLD : FAINT, i == stage ? "[%s]" : " %s ",
                        chapters[i].name);
        pane_hotspot(pane, start, 0, x - start, "view construction stage=%d", i + 1);
    }

    const Pane below = pane_from(pane, 0, pane.height > 16 ? 2 : 1);
    Canvas document = {.ascii = pane.canvas->ascii};
    Page page = {.pane = pane_paper(&document, below.width, below.height),
                 .model = session->model,
                 .code = &session->model->scheme.code};
    chapters[stage].write(&page);
    draw_scrolled(below, &document, 0, &session->views.scroll);
    arena_clear(&page.arena);
    canvas_clear(&document);
}
