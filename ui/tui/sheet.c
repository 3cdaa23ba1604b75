#include "ui/tui/sheet.h"

#include <string.h>

#include "ui/render/draw.h"
#include "ui/render/scroll.h"

void sheet_add(Sheet *sheet, Result *result, Query *query)
{
    if (sheet->count == MAX_SHEET_RESULTS) {
        result_replace(&sheet->results[0], NULL);
        memmove(&sheet->results[0], &sheet->results[1], (size_t)--sheet->count * sizeof(Result *));
    }
    sheet->results[sheet->count++] = result_share(result);
    query_replace(&sheet->query, sheet->count == 1 ? query_share(query) : NULL);
    sheet->drawn_width = 0;
}

void sheet_copy(Sheet *to, const Sheet *from)
{
    sheet_close(to);
    for (int i = 0; i < from->count; i++) {
        sheet_add(to, from->results[i], from->query);
    }
}

void sheet_close(Sheet *sheet)
{
    while (sheet->count > 0) {
        result_replace(&sheet->results[--sheet->count], NULL);
    }
    query_replace(&sheet->query, NULL);
    canvas_clear(&sheet->drawn);
    *sheet = (Sheet){0};
}

void sheet_draw(Pane pane, Sheet *sheet)
{
    if (sheet->drawn_width != pane.width) {
        canvas_clear(&sheet->drawn);
        sheet->drawn.ascii = pane.canvas->ascii;
        sheet->drawn_width = pane.width;
        const Pane paper = pane_paper(&sheet->drawn, pane.width, pane.height);
        for (int i = 0, y = 0; i < sheet->count; i++) {
            y += draw_result(pane_from(paper, 0, y), sheet->results[i]) + 1;
        }
    }
    sheet->left = clamp_int(sheet->left, 0, canvas_width(&sheet->drawn) - pane.width);
    draw_scrolled(pane, &sheet->drawn, sheet->left, &sheet->top);
}
