#include "ui/export/export.h"

#include <string.h>
#include <strings.h>

#include "ui/export/binary.h"
#include "ui/export/content.h"
#include "ui/export/formats.h"
#include "ui/export/picture.h"
#include "ui/export/whole_file.h"
#include "ui/result/json.h"

typedef struct {
    const char *extension;
    bool (*suits)(const Result *result);
    const char *needs; /* what a result that does not suit it lacks */
    void (*write)(Buffer *out, const ExportRequest *request); /* NULL for a picture */
    PictureType picture;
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

static bool has_picture(const Result *result)
{
    return picture_subject(result) != NULL;
}

static void json_write(Buffer *out, const ExportRequest *request)
{
    result_write_json(out, request->result, false);
}

#define CELLS "table, matrix or figures"
#define DRAWING "plot, pattern or tree"

static const Format FORMATS[] = {
    {.extension = ".csv", .suits = has_cells, .needs = CELLS, .write = csv_write},
    {.extension = ".json", .suits = always, .write = json_write},
    {.extension = ".tex", .suits = has_cells, .needs = CELLS, .write = latex_write},
    {.extension = ".m", .suits = has_variables, .needs = CELLS, .write = matlab_write},
    {.extension = ".mat", .suits = has_variables, .needs = CELLS, .write = mat_write},
    {.extension = ".npy", .suits = npy_suits, .needs = "matrix of numbers", .write = npy_write},
    {.extension = ".txt", .suits = always, .write = text_write},
    {.extension = ".svg", .suits = has_picture, .needs = DRAWING, .picture = PICTURE_SVG},
    {.extension = ".png", .suits = has_picture, .needs = DRAWING, .picture = PICTURE_PNG},
    {.extension = ".pdf", .suits = has_picture, .needs = DRAWING, .picture = PICTURE_PDF},
};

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

static Status compose(Buffer *out, const ExportRequest *request, Error *error)
{
    const Result *result = request->result;
    const Format *format = format_of(request->path);
    if (format == NULL) {
        error_set(error, "cannot tell the format of %s from its extension", request->path);
        return suggest(result, true, STATUS_INVALID, error);
    }
    if (!format->suits(result)) {
        error_set(error, "the result of %s has no %s for a %s file", result->command, format->needs,
                  format->extension);
        return suggest(result, true, STATUS_INVALID, error);
    }
    if (format->write != NULL) {
        format->write(out, request);
        return STATUS_OK;
    }
    const Status status = picture_write(out, result, format->picture, error);
    return status == STATUS_OK || status == STATUS_CANCELLED
               ? status
               : suggest(result, false, status, error);
}

Status export_result(const ExportRequest *request, Error *error)
{
    Buffer bytes = {0};
    Status status = compose(&bytes, request, error);
    if (status == STATUS_OK) {
        status = whole_file_write(request->path, buffer_text(&bytes), bytes.length,
                                  request->overwrite, error);
    }
    buffer_free(&bytes);
    return status;
}
