/* MATLAB's files, of versions 5 to 7.3, read through matio.
 *
 * Before 7.3, which is HDF5, a file is a header and then a record for each variable: its type, its
 * length, and its contents, which may be compressed. matio fills what is missing from a record with
 * zeros, and stops short of its checksum, so both are checked here. */
#include "ui/read/native.h"

#ifdef MATIO_PATH

#define ZLIB_CONST

#include <matio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <zlib.h>

#include "src/base/bounds.h"
#include "ui/read/element.h"
#include "ui/read/isolated.h"
#include "ui/read/on_demand.h"

/* zlib comes with matio. */
#define FUNCTIONS(X)                                                                               \
    X(Mat_LogInitFunc)                                                                             \
    X(Mat_Open)                                                                                    \
    X(Mat_VarReadNextInfo)                                                                         \
    X(Mat_VarReadDataAll)                                                                          \
    X(Mat_VarGetNumberOfFields)                                                                    \
    X(Mat_VarGetStructFieldnames)                                                                  \
    X(inflateInit_)                                                                                \
    X(inflate)                                                                                     \
    X(inflateEnd)

typedef struct {
    FUNCTIONS(ON_DEMAND_POINTER)
} Matio;

static const char *const FUNCTION_NAMES[] = {FUNCTIONS(ON_DEMAND_NAME) NULL};

enum { HEADER_BYTES = 128, VERSION_OFFSET = 124, ORDER_OFFSET = 126, TAG_BYTES = 8 };

static const ElementType ELEMENTS[] = {
    [MAT_C_DOUBLE] = {.kind = ELEMENT_FLOAT, .size = 8},
    [MAT_C_SINGLE] = {.kind = ELEMENT_FLOAT, .size = 4},
    [MAT_C_INT8] = {.kind = ELEMENT_SIGNED, .size = 1},
    [MAT_C_UINT8] = {.kind = ELEMENT_UNSIGNED, .size = 1},
    [MAT_C_INT16] = {.kind = ELEMENT_SIGNED, .size = 2},
    [MAT_C_UINT16] = {.kind = ELEMENT_UNSIGNED, .size = 2},
    [MAT_C_INT32] = {.kind = ELEMENT_SIGNED, .size = 4},
    [MAT_C_UINT32] = {.kind = ELEMENT_UNSIGNED, .size = 4},
    [MAT_C_INT64] = {.kind = ELEMENT_SIGNED, .size = 8},
    [MAT_C_UINT64] = {.kind = ELEMENT_UNSIGNED, .size = 8},
};

typedef struct {
    Span contents;
    bool is_compressed;
    bool is_checked;
} Record;

/* A variable, or a member of one. */
typedef struct {
    matvar_t *variable;
    Record *record; /* NULL in version 7.3 */
} MatEntry;

typedef struct {
    Reader *reader;
    mat_t *mat;
    StackAxis axis;
    Record *records;
    int record_count;
    Arrays arrays;
} MatFile;

static Matio lib;

/* matio reports some failures only to its log, whose callback takes no context. */
static bool has_logged_failure;

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is matio's. */
static void note_failure(int level, char *message)
{
    (void)message;
    has_logged_failure |= (level & (MATIO_LOG_LEVEL_ERROR | (MATIO_LOG_LEVEL_CRITICAL))) != 0;
}

static Status find_records(MatFile *file, Span bytes, bool is_big_endian)
{
    for (const char *at = bytes.start + HEADER_BYTES; at < bytes.end;) {
        const size_t left = (size_t)(bytes.end - at);
        const size_t length = left < TAG_BYTES ? 0 : (size_t)element_bits(at + 4, 4, is_big_endian);
        if (left < TAG_BYTES || length > left - TAG_BYTES) {
            return REFUSE_DAMAGED(file->reader, "it ends inside variable %d",
                                  file->record_count + 1);
        }
        file->records = grow(file->records, (size_t)file->record_count, sizeof *file->records);
        file->records[file->record_count++] =
            (Record){.contents = {at + TAG_BYTES, at + TAG_BYTES + length},
                     .is_compressed = element_bits(at, 4, is_big_endian) == MAT_T_COMPRESSED};
        at += TAG_BYTES + length;
    }
    return STATUS_OK;
}

/* Unpacks the record to its checksum, and keeps none of it. */
static bool is_sound(Record *record)
{
    if (record == NULL || !record->is_compressed || record->is_checked) {
        return true;
    }
    z_stream stream = {.next_in = (const Bytef *)record->contents.start,
                       .avail_in = (uInt)span_length(record->contents)};
    int outcome = lib.inflateInit_(&stream, ZLIB_VERSION, sizeof stream);
    while (outcome == Z_OK) {
        Bytef chunk[65536];
        stream.next_out = chunk;
        stream.avail_out = sizeof chunk;
        outcome = lib.inflate(&stream, Z_NO_FLUSH);
    }
    lib.inflateEnd(&stream);
    return record->is_checked = outcome == Z_STREAM_END;
}

static Status fetch(Reader *reader, void *source, const Array *array, double complex *values)
{
    const MatFile *file = source;
    const MatEntry *entry = array->handle;
    matvar_t *variable = entry->variable;
    ElementType type = ELEMENTS[variable->class_type];
    type.is_big_endian = machine_is_big_endian();
    const size_t size = array_size(array);
    has_logged_failure = false;
    if (!is_sound(entry->record) ||
        (variable->data == NULL && lib.Mat_VarReadDataAll(file->mat, variable) != 0) ||
        has_logged_failure || variable->data == NULL || variable->nbytes != size * type.size) {
        const Label name = format_quoted(array->name);
        return REFUSE_DAMAGED(reader, "the numbers of %s cannot be read", name.text);
    }
    const mat_complex_split_t *parts = variable->data;
    const char *real = array->is_complex ? parts->Re : variable->data;
    const char *imaginary = array->is_complex ? parts->Im : NULL;
    for (size_t i = 0; i < size; i++) {
        values[i] = CMPLX(element_value(real + i * type.size, type),
                          imaginary != NULL ? element_value(imaginary + i * type.size, type) : 0);
    }
    return STATUS_OK;
}

static const char *obstacle_of(const matvar_t *variable)
{
    switch (variable->class_type) {
    case MAT_C_EMPTY:
        return "empty, or of a class that matio cannot read";
    case MAT_C_CELL:
    case MAT_C_STRUCT:
        return variable->data == NULL || variable->nbytes == 0 ? "empty" : "nested too deeply";
    case MAT_C_CHAR:
        return "text";
    case MAT_C_SPARSE:
        return OBSTACLE_SPARSE;
    default:
        if ((int)variable->class_type >= COUNT_OF(ELEMENTS) ||
            ELEMENTS[variable->class_type].size == 0) {
            return "an object";
        }
        return variable->rank > MAX_DIMENSIONS ? OBSTACLE_DIMENSIONS : NULL;
    }
}

static Status list_entry(MatFile *file, const char *name, MatEntry entry, int depth);

static Status list_members(MatFile *file, const char *name, MatEntry entry, int depth)
{
    Arena *arena = &file->reader->arena;
    matvar_t *whole = entry.variable;
    matvar_t *const *members = whole->data;
    const bool is_cell = whole->class_type == MAT_C_CELL;
    const size_t fields = is_cell ? 1 : lib.Mat_VarGetNumberOfFields(whole);
    const size_t count = fields > 0 ? whole->nbytes / sizeof(matvar_t *) / fields : 0;
    for (size_t i = 0; i < count * fields; i++) {
        const Label place = array_subscript(whole->dims[0], count, i / fields);
        const char *field = is_cell ? NULL : lib.Mat_VarGetStructFieldnames(whole)[i % fields];
        const char *own = is_cell     ? arena_format(arena, "%s{%s}", name, place.text)
                          : count > 1 ? arena_format(arena, "%s(%s).%s", name, place.text, field)
                                      : arena_format(arena, "%s.%s", name, field);
        TRY(list_entry(file, own, (MatEntry){members[i], entry.record}, depth + 1));
    }
    return STATUS_OK;
}

static Status list_entry(MatFile *file, const char *name, MatEntry entry, int depth)
{
    const matvar_t *variable = entry.variable;
    if (variable == NULL) {
        return arrays_add(file->reader, &file->arrays, &(Array){.name = name, .obstacle = "empty"});
    }
    if ((variable->class_type == MAT_C_CELL || variable->class_type == MAT_C_STRUCT) &&
        variable->data != NULL && variable->nbytes > 0 && depth < MAX_NESTING) {
        if (span_ends_with_one_of(span_of(name), "}")) {
            TRY(arrays_add_group(file->reader, &file->arrays, name));
        }
        return list_members(file, name, entry, depth);
    }
    MatEntry *handle = arena_allocate(&file->reader->arena, 1, sizeof *handle);
    *handle = entry;
    Array array = {.name = name,
                   .obstacle = obstacle_of(variable),
                   .is_complex = variable->isComplex != 0,
                   .axis = file->axis,
                   .handle = handle};
    for (; array.obstacle == NULL && array.dimensions < variable->rank; array.dimensions++) {
        array.shape[array.dimensions] = variable->dims[array.dimensions];
    }
    return arrays_add(file->reader, &file->arrays, &array);
}

static matvar_t *next_variable(const MatFile *file)
{
    has_logged_failure = false;
    return lib.Mat_VarReadNextInfo(file->mat);
}

static Status list_variables(MatFile *file)
{
    int count = 0;
    for (matvar_t *variable; (variable = next_variable(file)) != NULL; count++) {
        Record *record = count < file->record_count ? &file->records[count] : NULL;
        /* MATLAB keeps the contents of its objects in a variable without a name. */
        if (variable->name != NULL && variable->name[0] != '\0') {
            TRY(list_entry(file, variable->name, (MatEntry){variable, record}, 0));
        }
    }
    if (has_logged_failure || count < file->record_count || file->arrays.count == 0) {
        return REFUSE_DAMAGED(file->reader, "matio cannot read variable %d", count + 1);
    }
    return STATUS_OK;
}

/* Damage may be why the wanted variable was not found. */
static Status explain_refusal(MatFile *file)
{
    for (int i = 0; i < file->record_count; i++) {
        if (!is_sound(&file->records[i])) {
            return REFUSE_DAMAGED(file->reader, "variable %d cannot be unpacked", i + 1);
        }
    }
    return STATUS_INVALID;
}

/* Runs in a process of its own, whose end frees what matio holds. */
static Status read_variables(Reader *reader, Span bytes, const Selection *selection,
                             MatrixStack *out)
{
    /* SciPy saves arrays in the shapes that they had in NumPy, and names Python's platform. */
    const Span description = {bytes.start, bytes.start + VERSION_OFFSET};
    const bool is_from_python = span_contains(description, "Platform: posix") ||
                                span_contains(description, "Platform: nt,");
    MatFile file = {.reader = reader, .axis = is_from_python ? AXIS_FIRST : AXIS_LAST};
    file.arrays = (Arrays){.fetch = fetch, .source = &file};
    const bool is_big_endian = bytes.start[ORDER_OFFSET] == 'M';
    if (element_bits(bytes.start + VERSION_OFFSET, 2, is_big_endian) == MAT_FT_MAT5) {
        TRY(find_records(&file, bytes, is_big_endian));
    }
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0); /* network folders may have no locks */
    lib.Mat_LogInitFunc("stbcx", note_failure);
    file.mat = lib.Mat_Open(reader->name, MAT_ACC_RDONLY);
    if (file.mat == NULL || has_logged_failure) {
        return REFUSE_DAMAGED(reader, "it cannot be opened as a .mat file");
    }
    TRY(list_variables(&file));
    const Status status = arrays_select(reader, &file.arrays, selection, out);
    return status == STATUS_INVALID ? explain_refusal(&file) : status;
}

Status mat_read(Reader *reader, Span bytes, const Selection *selection, MatrixStack *out)
{
    struct stat facts;
    if (stat(reader->name, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        return REFUSE(reader, 0, "a .mat file cannot be read from a pipe; name the file itself");
    }
    if (span_length(bytes) < HEADER_BYTES) {
        return REFUSE_DAMAGED(reader, "it ends inside its header");
    }
    TRY(on_demand_load(reader, MATIO_PATH, FUNCTION_NAMES, &lib));
    return isolated_read(read_variables, reader, bytes, selection, out);
}

#else

Status mat_read(Reader *reader, Span bytes, const Selection *selection, MatrixStack *out)
{
    (void)bytes;
    (void)selection;
    (void)out;
    return REFUSE(reader, 0,
                  "this stbcx was built without matio, so it reads no .mat file; write the matrix "
                  "as text, with writematrix(H, 'h.csv')");
}

#endif
