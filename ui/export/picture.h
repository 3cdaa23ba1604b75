/* A result's plot, search tree or sparsity patterns, as a picture for a slide. */
#ifndef STBCX_UI_EXPORT_PICTURE_H
#define STBCX_UI_EXPORT_PICTURE_H

#include "ui/export/sheet.h"
#include "ui/result/result.h"

typedef enum { PICTURE_SVG, PICTURE_PNG, PICTURE_PDF } PictureType;

/* The item that a picture would show, or NULL. */
const Item *picture_subject(const Result *result);

/* The result must have a subject. */
Status picture_write(Buffer *out, const Result *result, PictureType type, Error *error);

/* Each sets the size of an empty sheet and fills it, but for the title and the caption. */
Status picture_curves(Sheet *sheet, const Plot *plot, Error *error);
Status picture_heat_map(Sheet *sheet, const HeatMap *map, Error *error);
Status picture_histogram(Sheet *sheet, const Histogram *histogram, Error *error);
void picture_plane(Sheet *sheet, const Plot *plot);
void picture_tree(Sheet *sheet, const Tree *tree);

/* This pattern, and beside it those of the items that follow. */
void picture_patterns(Sheet *sheet, const Item *first);

#endif
