/* A histogram lies on its side, so that every bin has room for its name and its count. */
#include "ui/result/histogram.h"

#include "ui/render/plot.h"

enum { LONGEST_BAR = 60 };

Extent draw_histogram(Pane pane, const Histogram *histogram)
{
    int names = pane_measure(pane, histogram->label);
    for (int i = 0; i < histogram->count; i++) {
        const Label name = histogram_bin_name(&histogram->bins[i]);
        names = max_int(names, pane_measure(pane, name.text));
    }
    const int tallest = histogram_tallest(histogram);
    const Label most = format_count(tallest);
    const int longest =
        max_int(1, min_int(LONGEST_BAR, pane.width - names - 3 - pane_measure(pane, most.text)));

    pane_text_right(pane, names, 0, BOLD, histogram->label);
    pane_text(pane, names + 2, 0, BOLD, "count");
    int y = 1;
    for (int i = 0; i < histogram->count; i++, y++) {
        const HistogramBin *bin = &histogram->bins[i];
        const Label name = histogram_bin_name(bin);
        const Label count = format_count(bin->count);
        /* Rounded up, so that a rare value is not taken for none. */
        const int length = (int)ceil((double)longest * bin->count / tallest);
        pane_text_right(pane, names, y, PLAIN, name.text);
        pane_text(pane, names + 1, y, PLAIN, "│");
        pane_repeat(pane, names + 2, y, length, hue(0), "█");
        pane_text(pane, names + 3 + length, y, length > 0 ? PLAIN : FAINT, count.text);
    }
    if (histogram->missing > 0) {
        pane_format(pane, 0, y++, FAINT, "%d more without a finite value", histogram->missing);
    }
    return (Extent){pane.width, y};
}
