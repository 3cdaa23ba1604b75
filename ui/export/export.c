#include "ui/export/export.h"

#include <string.h>
#include <strings.h>

#include "ui/export/binary.h"
#include "ui/export/content.h"
#include "ui/export/formats.h"
#include "ui/export/picture.h"
#include "ui/export/variables.h"
#include "ui/export/whole_file.h"
#include "ui/result/json.h"

/* What becomes of a pinned half. */
typedef enum { PINNED_BESIDE, PINNED_AS_VARIABLES, PINNED_LEFT_OUT } PinnedWay;

/* A format of data has `write`, and one of pictures has `draw`. */
typedef struct {
    const char *extension;
    bool (*suits)(const Result *result);
    const char *needs; /* what a result that does not suit it lacks */
    bool (*holds)(const Result *result, const Item *item);
    void (*write)(Buffer *out, const ExportRequest *request);
    Status (*draw)(Buffer *out, const ExportRequest *request, Error *error);
    PinnedWay pinned;
} Format;

static bool always(const Result *result)
{
    (void)result;
    return true;
}

static bool has_cells(const Result *result)
{
    return content_next_main(result->first) != NULL || result_find(result, ITEM_FIGURE) != NULL;
}

static bool has_variables(const Result *result)
{
    const Item *item = result->first;
    while (item != NULL && (item->key == NULL || item->kind == ITEM_PROSE)) {
        item = item->next;
    }
    return item != NULL;
}

static bool holds_variable(const Result *result, const Item *item)
{
    (void)result;
    return export_is_variable(item);
}

static bool holds_text(const Result *result, const Item *item)
{
    (void)result;
    return item->kind != ITEM_TREE;
}

static bool holds_drawing(const Result *result, const Item *item)
{
    (void)result;
    return subfigure_shows(item);
}

static bool holds_any(const Result *result, bool (*holds)(const Result *, const Item *))
{
    const Item *item = result->first;
    while (item != NULL && !holds(result, item)) {
        item = item->next;
    }
    return item != NULL;
}

static bool has_drawing(const Result *result)
{
    return holds_any(result, holds_drawing);
}

static bool has_plot(const Result *result)
{
    return holds_any(result, pgfplots_holds);
}

static void json_write(Buffer *out, const ExportRequest *request)
{
    json_t *object = result_to_json(request->result);
    if (request->pinned != NULL) {
        json_object_set_new(object, "pinned", result_to_json(request->pinned));
    }
    json_write_line(out, object, false);
}

static Status svg_draw(Buffer *out, const ExportRequest *request, Error *error)
{
    return picture_write(out, request, PICTURE_SVG, error);
}

static Status png_draw(Buffer *out, const ExportRequest *request, Error *error)
{
    return picture_write(out, request, PICTURE_PNG, error);
}

static Status pdf_draw(Buffer *out, const ExportRequest *request, Error *error)
{
    return picture_write(out, request, PICTURE_PDF, error);
}

#define CELLS "table, matrix or figures"
#define DRAWING "plot, pattern or tree"

static const Format FORMATS[] = {
    {".csv", has_cells, CELLS, csv_holds, .write = csv_write},
    {".json", always, NULL, holds_variable, .write = json_write},
    {".tex", has_cells, CELLS, latex_holds, .write = latex_write},
    {".m", has_variables, CELLS, holds_variable, matlab_write, .pinned = PINNED_AS_VARIABLES},
    {".mat", has_variables, CELLS, holds_variable, mat_write, .pinned = PINNED_AS_VARIABLES},
    {".npy", npy_suits, "matrix of numbers", npy_holds, npy_write, .pinned = PINNED_LEFT_OUT},
    {".txt", always, NULL, holds_text, .write = text_write},
    {".svg", has_drawing, DRAWING, holds_drawing, .draw = svg_draw},
    {".png", has_drawing, DRAWING, holds_drawing, .draw = png_draw},
    {".pdf", has_drawing, DRAWING, holds_drawing, .draw = pdf_draw},
    {".tikz", has_plot, "plot", pgfplots_holds, .draw = pgfplots_write},
};

const char *export_extension(int index)
{
    return index >= 0 && index < COUNT_OF(FORMATS) ? FORMATS[index].extension : NULL;
}

static const Format *format_of(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (int i = 0; extension != NULL && i < COUNT_OF(FORMATS); i++) {
        if (strcasecmp(extension, FORMATS[i].extension) == 0) {
            return &FORMATS[i];
        }
    }
    return NULL;
}

bool export_knows_format(const char *path)
{
    return format_of(path) != NULL;
}

/* Ends the message with the extensions that would work. */
static Status suggest(const Result *result, bool with_pictures, Status status, Error *error)
{
    Buffer others = {0};
    const char *last = NULL;
    for (const Format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS); format++) {
        if (format->suits(result) && (with_pictures || format->write != NULL)) {
            if (last != NULL) {
                buffer_add_item(&others, ", ", last);
            }
            last = format->extension;
        }
    }
    error_set(error, "%s; this result can be written as %s or %s", error->message,
              buffer_text(&others), last);
    buffer_free(&others);
    return status;
}

/* A plot and a heat map only illustrate a table, so a file that holds either has them both. */
static bool is_left_out(const Format *format, const Result *result, const Item *item)
{
    const bool is_illustration = item->kind == ITEM_PLOT || item->kind == ITEM_HEAT_MAP;
    if (item->title == NULL || item->kind == ITEM_FIGURE || item->kind == ITEM_PROSE ||
        format->holds(result, item)) {
        return false;
    }
    if (format->draw != NULL) {
        return item->kind != ITEM_TABLE || !has_plot(result);
    }
    /* A table without a key shows people what the keys hold. */
    const bool has_all_keys = format->holds == holds_variable;
    return !is_illustration && !(has_all_keys && item->kind == ITEM_TABLE);
}

static const char *name_of(const Item *item)
{
    if (item->key != NULL) {
        return item->key;
    }
    if (*item->title != '\0') {
        return item->title;
    }
    return item->kind == ITEM_TABLE ? "a table" : "a drawing";
}

/* Names what people are shown but the file does not hold, with a format that does. */
static void note_omissions(const Format *format, const ExportRequest *request)
{
    const Result *result = request->result;
    Buffer omitted = {0};
    const char *last = "";
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (!is_left_out(format, result, item) || strcmp(name_of(item), last) == 0) {
            continue;
        }
        last = name_of(item);
        buffer_add_item(&omitted, ", ", last);
        for (const Format *other = FORMATS; other < FORMATS + COUNT_OF(FORMATS); other++) {
            if (other->holds(result, item)) {
                buffer_format(&omitted, " (use %s)", other->extension);
                break;
            }
        }
    }
    if (request->pinned != NULL && format->pinned == PINNED_LEFT_OUT) {
        buffer_add_item(&omitted, ", ", "the pinned half (use .json)");
    }
    if (omitted.length > 0) {
        buffer_format(request->notes, "a %s file leaves out %s\n", format->extension,
                      buffer_text(&omitted));
    }
    buffer_free(&omitted);
}

static void write_data(Buffer *out, const Format *format, ExportRequest request)
{
    Result *variables = NULL;
    if (format->pinned == PINNED_AS_VARIABLES) {
        request.result = variables = export_variables(request.result, request.pinned);
    }
    format->write(out, &request);
    result_replace(&variables, NULL);
}

static Status compose(Buffer *out, const Format *format, const ExportRequest *request, Error *error)
{
    const Result *result = request->result;
    if (!format->suits(result)) {
        error_set(error, "the result of %s has no %s for a %s file", result->command, format->needs,
                  format->extension);
        return suggest(result, true, STATUS_INVALID, error);
    }
    if (format->write == NULL) {
        const Status status = format->draw(out, request, error);
        /* Another format is no help to someone who only has to mend an option. */
        const bool is_stuck =
            status == STATUS_SYSTEM ||
            (status == STATUS_INVALID && !figure_options_are_given(&request->figure));
        return is_stuck ? suggest(result, false, status, error) : status;
    }
    if (figure_options_are_given(&request->figure)) {
        return INVALID(error, "those options are for a picture, and a %s file is none%s",
                       format->extension, has_plot(result) ? "; .tikz is one for LaTeX" : "");
    }
    write_data(out, format, *request);
    return STATUS_OK;
}

Status export_result(const ExportRequest *request, Error *error)
{
    const Format *format = format_of(request->path);
    if (format == NULL) {
        error_set(error, "cannot tell the format of %s from its extension", request->path);
        return suggest(request->result, true, STATUS_INVALID, error);
    }
    Buffer bytes = {0};
    Status status = compose(&bytes, format, request, error);
    if (status == STATUS_OK) {
        status = whole_file_write(request->path, buffer_text(&bytes), bytes.length,
                                  request->overwrite, error);
    }
    if (status == STATUS_OK && request->notes != NULL) {
        note_omissions(format, request);
    }
    buffer_free(&bytes);
    return status;
}
