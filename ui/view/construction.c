#include <string.h>

#include "src/code/clifford.h"
#include "src/code/clifford_codes.h"
#include "ui/explain/formula.h"
#include "ui/explain/symbols.h"
#include "ui/explain/weight.h"
#include "ui/render/draw.h"
#include "ui/render/gallery.h"
#include "ui/render/scroll.h"
#include "ui/view/views.h"

enum { LONGEST_SHOWN_DEFINITION = 400, WIDEST_TEXT = 110 };

/* A stage is written down a page, which then scrolls. */
typedef struct {
    Pane pane;
    int y;
    const Model *model;
    Arena arena;
} Page;

static void write_text(Page *page, const char *text)
{
    page->y = pane_wrap(pane_part(page->pane, 0, 0, WIDEST_TEXT, 0), page->y, PLAIN, text);
}

static void write_gallery(Page *page, const Tile *tiles, int count)
{
    page->y += 1 + draw_gallery(pane_from(page->pane, 0, page->y + 1), &(Gallery){tiles, count, 0});
}

static void write_part(Page *page, int first, int end)
{
    const Matrix part = formula_of_codeword(&page->model->scheme.code, first, end, &page->arena);
    page->y += draw_matrix(pane_from(page->pane, 0, page->y), &part).height;
}

static void stage_generators(Page *page)
{
    const int nt = page->model->scheme.code.nt;
    const CliffordRelations found = clifford_check_relations(nt);
    write_text(page, "Everything is built from four matrices that anticommute: Fi·Fk = −Fk·Fi.");
    int x = 0;
    for (int i = 0; i < found.generators; i++) {
        const CMatrix generator = clifford_generator(nt, i);
        pane_format(page->pane, x + 2, page->y + 1, BOLD, "F%d", i + 1);
        x += draw_cmatrix(pane_from(page->pane, x, page->y + 2), &generator).width + 3;
    }
    page->y += 7;
    write_text(page, arena_format(&page->arena,
                                  "Multiplied out, %d of the %d pairs anticommute, and %d of the "
                                  "%d matrices square to −I. "
                                  "Weights that anticommute give orthogonal columns in the "
                                  "equivalent channel, and so zeros in R.",
                                  found.anticommuting_pairs, found.pairs, found.roots_of_minus_one,
                                  found.generators));
}

static void stage_products(Page *page)
{
    write_text(
        page,
        arena_format(&page->arena,
                     "These %d products, and j times each, have rank %d over the reals: a basis.",
                     16, clifford_basis_rank(4)));
    Tile *tiles = arena_allocate(&page->arena, 16, sizeof *tiles);
    for (int i = 0; i < 16; i++) {
        clifford_basis_name(4, i, tiles[i].title.text);
        tiles[i].matrix = clifford_basis_element(4, i);
    }
    write_gallery(page, tiles, 16);
}

static void remove_spaces(char *text)
{
    for (char *space = strchr(text, ' '); space != NULL; space = strchr(space, ' ')) {
        memmove(space, space + 1, strlen(space));
    }
}

static void stage_ciod(Page *page)
{
    enum { CIOD_WEIGHTS = 8 };
    write_text(page, "Sums of two products are the weights of s1I, s1Q, ..., s4Q:");
    Tile *tiles = arena_allocate(&page->arena, CIOD_WEIGHTS, sizeof *tiles);
    for (int k = 0; k < CIOD_WEIGHTS; k++) {
        tiles[k].title =
            label_format("%s", weight_expression(&page->model->scheme.code, k, &page->arena));
        remove_spaces(tiles[k].title.text);
        tiles[k].matrix = page->model->scheme.code.weights[k];
        tiles[k].style = hue(0);
    }
    write_gallery(page, tiles, CIOD_WEIGHTS);
    page->y++;
    write_text(page, "Together they make C, the coordinate-interleaved orthogonal design (CIOD):");
    write_part(page, 0, CIOD_WEIGHTS / 2);
    write_text(page, "Each symbol sends its real part from one pair of antennas, and its imaginary "
                     "part from the other.");
}

static void stage_definition(Page *page)
{
    const CodeFamily *family = page->model->settings.family;
    write_text(page, arena_format(&page->arena, "%s (%s).\n\n%s", family->summary, family->source,
                                  strlen(family->definition) <= LONGEST_SHOWN_DEFINITION
                                      ? family->definition
                                      : "It is given by its weights."));
    write_text(page,
               arena_format(
                   &page->arena,
                   "\nSetting one real symbol to 1 and the rest to 0 gives that symbol's weight. "
                   "All else is "
                   "derived from the %d weights. This code is not built from F1..F4; clifford is.",
                   page->model->scheme.reals));
}

static void stage_layers(Page *page)
{
    const CodeFamily *family = page->model->settings.family;
    const Code *code = &page->model->scheme.code;
    write_text(page, family->layered
                         ? "Each receive antenna, up to four, makes room for one more layer."
                         : "A layer is one symbol for each time slot.");
    for (int layer = 0; layer < code_layer_count(code); layer++) {
        const int first = layer * code->slots;
        const int end = min_int(first + code->slots, code->symbols);
        char name[NAME_SIZE] = "";
        if (family->from_generators) {
            clifford_layer_name(code->nt, layer, name);
        }
        const Label symbols =
            end - first > 1 ? label_format("s%d..s%d", first + 1, end) : label_format("s%d", end);
        pane_format(page->pane, 0, page->y++, hue(layer) | BOLD, "layer %d%s%s carries %s",
                    layer + 1, *name != '\0' ? " = " : "", name, symbols.text);
        write_part(page, first, end);
    }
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
}

typedef struct {
    const char *name;
    void (*write)(Page *page);
} Chapter;

static const Chapter FROM_GENERATORS[] = {{"F1..F4", stage_generators},
                                          {"products", stage_products},
                                          {"CIOD", stage_ciod},
                                          {"layers", stage_layers},
                                          {"codeword", stage_codeword}};
static const Chapter FROM_FORMULA[] = {
    {"definition", stage_definition}, {"layers", stage_layers}, {"codeword", stage_codeword}};

static bool has_generators(const Session *session)
{
    return session->model->settings.family->from_generators;
}

int construction_stage_count(Session *session)
{
    return has_generators(session) ? COUNT_OF(FROM_GENERATORS) : COUNT_OF(FROM_FORMULA);
}

void construction_draw(Pane pane, Session *session)
{
    const Chapter *chapters = has_generators(session) ? FROM_GENERATORS : FROM_FORMULA;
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
    Page page = {.pane = pane_paper(&document, below.width, below.height), .model = session->model};
    chapters[stage].write(&page);
    draw_scrolled(below, &document, 0, &session->views.scroll);
    arena_clear(&page.arena);
    canvas_clear(&document);
}
