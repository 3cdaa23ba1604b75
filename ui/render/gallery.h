/* Many matrices at a glance, each reduced to the phases of its entries. */
#ifndef STBCX_UI_RENDER_GALLERY_H
#define STBCX_UI_RENDER_GALLERY_H

#include "src/base/cmatrix.h"
#include "ui/base/format.h"
#include "ui/render/pane.h"

typedef struct {
    Label title;
    const char *note; /* follows the title where every tile has room for its own; or NULL */
    CMatrix matrix;
    Style style;
    Label command; /* for a click; or empty */
} Tile;

typedef struct {
    const Tile *tiles;
    int count;
    int focus;  /* on a screen that is too short, this tile stays in sight */
    int across; /* the most tiles in a row; 0 for eight */
} Gallery;

/* Draws the tiles as large as lets them all fit the pane, and otherwise a page of them, with a line
 * that says what is left out. Paper gets them all. Returns the rows that it took. */
int draw_gallery(Pane pane, const Gallery *gallery);

/* Whether all the tiles fit the pane. */
bool gallery_fits(Pane pane, const Gallery *gallery);

/* Whether the matrix is a multiple of one with entries 0, ±1 and ±j, which a tile shows as they
 * are. Other tiles show arrows. */
bool gallery_is_exact(const CMatrix *matrix);

#endif
