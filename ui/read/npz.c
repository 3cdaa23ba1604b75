/* NumPy's archives: a zip file with a member NAME.npy for each array, read through libzip. */
#include "ui/read/native.h"

#ifdef LIBZIP_PATH

#include <stdlib.h>
#include <zip.h>

#include "ui/read/npy.h"
#include "ui/read/on_demand.h"

#define FUNCTIONS(X)                                                                               \
    X(zip_source_buffer_create)                                                                    \
    X(zip_source_free)                                                                             \
    X(zip_open_from_source)                                                                        \
    X(zip_discard)                                                                                 \
    X(zip_get_num_entries)                                                                         \
    X(zip_stat_index)                                                                              \
    X(zip_fopen_index)                                                                             \
    X(zip_fread)                                                                                   \
    X(zip_fclose)

typedef struct {
    FUNCTIONS(ON_DEMAND_POINTER)
} Libzip;

static const char *const FUNCTION_NAMES[] = {FUNCTIONS(ON_DEMAND_NAME) NULL};

typedef struct {
    Libzip lib;
    zip_t *zip;
} Archive;

typedef struct {
    zip_stat_t facts;
    NpyHeader header;
} Member;

/* Unpacks the first bytes of a member. If that is all of it, its checksum is tested too. */
static Status unpack(Reader *reader, const Archive *archive, const zip_stat_t *facts, char *bytes,
                     size_t length)
{
    zip_file_t *file = archive->lib.zip_fopen_index(archive->zip, facts->index, 0);
    bool is_sound = false;
    if (file != NULL) {
        char beyond;
        is_sound = archive->lib.zip_fread(file, bytes, length) == (zip_int64_t)length &&
                   (length < facts->size || archive->lib.zip_fread(file, &beyond, 1) == 0);
        archive->lib.zip_fclose(file);
    }
    const Label name = span_quoted(span_of(facts->name));
    return is_sound ? STATUS_OK : REFUSE_DAMAGED(reader, "%s cannot be unpacked", name.text);
}

static Status fetch(Reader *reader, void *source, const Array *array, double complex *values)
{
    const Member *member = array->handle;
    const size_t length = member->header.data_offset + member->header.data_bytes;
    if (length != member->facts.size) {
        return REFUSE_DAMAGED(reader, "an array is longer than its header says");
    }
    char *bytes = allocate(length, 1);
    const Status status = unpack(reader, source, &member->facts, bytes, length);
    if (status == STATUS_OK) {
        npy_convert(&member->header, bytes + member->header.data_offset, values);
    }
    free(bytes);
    return status;
}

static Status list_member(Reader *reader, const Archive *archive, zip_uint64_t index,
                          Arrays *arrays)
{
    Member *member = arena_allocate(&reader->arena, 1, sizeof *member);
    zip_stat_t *facts = &member->facts;
    if (archive->lib.zip_stat_index(archive->zip, index, 0, facts) != 0) {
        return REFUSE_DAMAGED(reader, "the list of its contents makes no sense");
    }
    const char *dot = strrchr(facts->name, '.');
    if (dot == NULL || strcmp(dot, ".npy") != 0) {
        return arrays_add(reader, arrays, &(Array){.name = facts->name, .obstacle = "no array"});
    }
    char start[NPY_MAX_HEADER_BYTES];
    const size_t length = facts->size < sizeof start ? (size_t)facts->size : sizeof start;
    TRY(unpack(reader, archive, facts, start, length));
    TRY(npy_read_header(reader, (Span){start, start + length}, facts->size, &member->header));
    Array array = member->header.array;
    array.name = arena_copy(&reader->arena, facts->name, (size_t)(dot - facts->name));
    array.handle = member;
    return arrays_add(reader, arrays, &array);
}

Status npz_read(Reader *reader, Span bytes, const Selection *selection, MatrixStack *out)
{
    Archive archive;
    const Libzip *lib = &archive.lib;
    TRY(on_demand_load(reader, LIBZIP_PATH, FUNCTION_NAMES, &archive.lib));
    zip_source_t *source = lib->zip_source_buffer_create(bytes.start, span_length(bytes), 0, NULL);
    archive.zip = lib->zip_open_from_source(source, ZIP_RDONLY, NULL);
    if (archive.zip == NULL) {
        lib->zip_source_free(source);
        return REFUSE_DAMAGED(reader, "it lacks the list of its contents");
    }
    Arrays arrays = {.fetch = fetch, .source = &archive};
    Status status = STATUS_OK;
    const zip_int64_t count = lib->zip_get_num_entries(archive.zip, 0);
    for (zip_int64_t i = 0; i < count && status == STATUS_OK; i++) {
        status = list_member(reader, &archive, (zip_uint64_t)i, &arrays);
    }
    if (status == STATUS_OK) {
        status = arrays_select(reader, &arrays, selection, out);
    }
    arrays_free(&arrays);
    lib->zip_discard(archive.zip);
    return status;
}

#else

Status npz_read(Reader *reader, Span bytes, const Selection *selection, MatrixStack *out)
{
    (void)bytes;
    (void)selection;
    (void)out;
    return REFUSE(reader, 0,
                  "this stbcx was built without libzip, so it reads no .npz file; save the one "
                  "array, with numpy.save('h.npy', H)");
}

#endif
