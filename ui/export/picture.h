/* A result's subfigures as one picture, drawn by gnuplot. */
#ifndef STBCX_UI_EXPORT_PICTURE_H
#define STBCX_UI_EXPORT_PICTURE_H

#include "ui/export/sheet.h"
#include "ui/export/subfigure.h"

typedef enum { PICTURE_SVG, PICTURE_PNG, PICTURE_PDF } PictureType;

/* The result must have an item that subfigure_shows. */
Status picture_write(Buffer *out, const ExportRequest *request, PictureType type, Error *error);

/* Each fills an empty sheet, and changes its size where the content needs another. */
void picture_curves(PictureSheet *sheet, const Plot *plot, const FigureOptions *options);
void picture_plane(PictureSheet *sheet, const Plot *plot, const FigureOptions *options);
void picture_heat_map(PictureSheet *sheet, const HeatMap *map);
void picture_histogram(PictureSheet *sheet, const Histogram *histogram,
                       const FigureOptions *options);
void picture_tree(PictureSheet *sheet, const Tree *tree);

/* This pattern, and beside it those of the items that follow. */
void picture_patterns(PictureSheet *sheet, const Item *first);

#endif
