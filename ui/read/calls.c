/* The functions and constants that a script may use. Most are a formula for the evaluator. Those
 * that make or measure arrays of three dimensions are written out. */
#include "ui/read/translation.h"

#include "src/base/bounds.h"
#include "ui/base/buffer.h"

typedef enum { IN_MATLAB = 1, IN_NUMPY = 2, IN_BOTH = 3 } ScriptLanguages;

enum { MOST_ARGUMENTS = MAX_REALS + 1 };

typedef struct {
    Translator *translator;
    Tensor at[MOST_ARGUMENTS];
    int count;
    bool has_axis; /* NumPy's axis= is given */
    int axis;
    bool has_type;  /* dtype= is given */
    EntryType type; /* that it names */
} ScriptCall;

static Status refuse_arguments(const ScriptCall *call)
{
    return UNTRANSLATED(call->translator, "a function is not known for these arguments");
}

static Status make_filled(ScriptCall *call, double fill, Tensor *out)
{
    Translator *translator = call->translator;
    Tensor shape;
    TRY(tensor_join(&translator->calculator, call->at, call->count, ALONG_COLUMNS, &shape));
    const int count = tensor_size(&shape);
    if (count < 1 || count > TENSOR_AXES || (translator->is_python && call->count > 1)) {
        return refuse_arguments(call);
    }
    int sides[TENSOR_AXES] = {1, 1, 1};
    for (int i = 0; i < count; i++) {
        int *side = &sides[translator->is_python ? TENSOR_AXES - count + i : (i + 1) % TENSOR_AXES];
        TRY(translator_integer(translator, &(Tensor){.sides = {1, 1, 1}, .at = &shape.at[i]},
                               side));
        *side = max_int(0, *side);
    }
    sides[ALONG_COLUMNS] = sides[count == 1 && !translator->is_python ? ALONG_ROWS : ALONG_COLUMNS];
    TRY(tensor_create(&translator->calculator, sides, fill, out));
    out->rank = count;
    return STATUS_OK;
}

static Status make_zeros(ScriptCall *call, Tensor *out)
{
    return make_filled(call, 0.0, out);
}

static Status make_ones(ScriptCall *call, Tensor *out)
{
    return make_filled(call, 1.0, out);
}

static Status make_unset(ScriptCall *call, Tensor *out)
{
    return make_filled(call, NAN, out);
}

/* Its cells take their shape from the first that is set. */
static Status make_cells(ScriptCall *call, Tensor *out)
{
    TRY(make_zeros(call, out));
    *out = (Tensor){.sides = {tensor_size(out)}, .is_list = true};
    return STATUS_OK;
}

/* np.asarray(A), which may be A itself. */
static Status make_array(ScriptCall *call, Tensor *out)
{
    *out = call->at[0];
    out->store_count = out->is_list ? 0 : out->store_count;
    out->is_list = false;
    out->inner_lists = 0;
    return call->count == 1 && out->word == NULL ? STATUS_OK : refuse_arguments(call);
}

static Status make_copy(ScriptCall *call, Tensor *out)
{
    TRY(make_array(call, out));
    out->store_count = 0;
    return STATUS_OK;
}

static Status concatenate(ScriptCall *call, Tensor *out)
{
    int dimension = 0;
    TRY(translator_integer(call->translator, call->at, &dimension));
    for (int i = 1; i < call->count; i++) {
        dimension = call->at[i].is_list && dimension != TENSOR_AXES ? 0 : dimension;
    }
    if (dimension < 1 || dimension > TENSOR_AXES) {
        return refuse_arguments(call);
    }
    return tensor_join(&call->translator->calculator, call->at + 1, call->count - 1,
                       dimension % TENSOR_AXES, out);
}

/* np.stack of matrices, along the first index or the last. */
static Status stack(ScriptCall *call, Tensor *out)
{
    TRY(make_copy(call, out));
    if (call->axis == 0) {
        return STATUS_OK;
    }
    if (out->rank != TENSOR_AXES || (call->axis != -1 && call->axis != 2)) {
        return refuse_arguments(call);
    }
    const int *sides = call->at->sides;
    const Tensor flat = {
        .sides = {1, sides[0], sides[1] * sides[2]}, .at = out->at, .type = out->type};
    TRY(translator_apply(call->translator, "v1.'", &flat, 1, out));
    *out =
        (Tensor){{sides[1], sides[2], sides[0]}, out->at, .rank = TENSOR_AXES, .type = out->type};
    return STATUS_OK;
}

static Status stack_in_depth(ScriptCall *call, Tensor *out)
{
    call->axis = -1;
    return stack(call, out);
}

/* NumPy's keeps the order of the rows. */
static Status reshape(ScriptCall *call, Tensor *out)
{
    const Tensor whole = call->at[0];
    TRY(tensor_join(&call->translator->calculator, call->at + 1, call->count - 1, ALONG_COLUMNS,
                    out));
    call->at[0] = *out;
    call->count = 1;
    TRY(make_zeros(call, out));
    if (tensor_size(out) != tensor_size(&whole) || whole.word != NULL) {
        return refuse_arguments(call);
    }
    *out = (Tensor){{out->sides[0], out->sides[1], out->sides[2]},
                    whole.at,
                    out->rank,
                    whole.type,
                    .stores = whole.stores,
                    .store_count = whole.store_count};
    return STATUS_OK;
}

static Status transpose(ScriptCall *call, Tensor *out)
{
    Tensor array;
    TRY(make_array(call, &array));
    if (array.rank == TENSOR_AXES) {
        return refuse_arguments(call);
    }
    TRY(translator_apply(call->translator, array.rank == 2 ? "v1.'" : "v1", &array, 1, out));
    out->stores = array.stores;
    out->store_count = array.store_count;
    return STATUS_OK;
}

/* len(A), numel(A) of a cell array or a vector, and size(A, k). */
static Status measure(ScriptCall *call, Tensor *out)
{
    const Tensor *array = call->at;
    int dimension = 0;
    TRY(call->count == 2 ? translator_integer(call->translator, &call->at[1], &dimension)
                         : STATUS_OK);
    int side = array->is_list ? array->sides[ALONG_PAGES] : tensor_size(array);
    if (call->translator->is_python && call->count == 1 && array->rank > 0) {
        side = array->sides[TENSOR_AXES - array->rank];
    } else if (dimension >= 1 && dimension <= TENSOR_AXES && !array->is_list) {
        side = array->sides[dimension % TENSOR_AXES];
    } else if (call->count != 1 || array->word != NULL) {
        return refuse_arguments(call);
    }
    *out = tensor_of_number(side, ENTRY_INTEGER, call->translator->calculator.arena);
    return STATUS_OK;
}

static Status give_shape(ScriptCall *call, Tensor *out)
{
    const int rank = call->at->rank;
    TRY(tensor_create(&call->translator->calculator, (int[]){1, 1, rank}, 0.0, out));
    for (int i = 0; i < rank; i++) {
        out->at[i] = call->at->sides[TENSOR_AXES - rank + i];
    }
    out->rank = 1;
    out->type = ENTRY_INTEGER;
    out->is_list = true;
    return STATUS_OK;
}

static Status make_range(ScriptCall *call, Tensor *out)
{
    int ends[] = {0, 0, 1};
    for (int i = 0; i < min_int(call->count, COUNT_OF(ends)); i++) {
        TRY(translator_integer(call->translator, &call->at[i], &ends[i + (call->count == 1)]));
    }
    if (call->count > COUNT_OF(ends) || ends[2] == 0) {
        return refuse_arguments(call);
    }
    const double count = fmax(0.0, ceil(((double)ends[1] - ends[0]) / ends[2]));
    TRY(tensor_create(&call->translator->calculator, (int[]){1, 1, (int)count}, 0.0, out));
    for (int i = 0; i < tensor_size(out); i++) {
        out->at[i] = ends[0] + (double)i * ends[2];
    }
    out->rank = 1;
    out->type = ENTRY_INTEGER;
    return STATUS_OK;
}

enum { ANY_COUNT = -1, EACH_ENTRY = -1 };

typedef struct {
    const char *names; /* each between spaces */
    ScriptLanguages languages;
    int count; /* of its arguments */
    /* If both of these are NULL, the evaluator has a function of the same name. */
    const char *formula;
    Status (*make)(ScriptCall *call, Tensor *out);
    int rank;  /* of a formula's value in NumPy; or EACH_ENTRY, and then it takes 3-D arrays too */
    int takes; /* the rank that NumPy's first argument must have; 0 for any */
} ScriptFunction;

static const ScriptFunction SCRIPT_FUNCTIONS[] = {
    {" pi e ", IN_BOTH, 0, .rank = 0},
    {" i j ", IN_MATLAB, 0, .rank = 0},
    {" NaN nan Inf inf ", IN_BOTH, 0, .formula = "0/0"},
    {" sqrt exp log log2 log10 sin cos tan asin acos atan arcsin arccos arctan conj real imag abs "
     "angle floor ",
     IN_BOTH, 1, .rank = EACH_ENTRY},
    {" conjugate ", IN_NUMPY, 1, "conj(v1)", .rank = EACH_ENTRY},
    {" double single float float64 float32 complex complex128 complex64 ", IN_BOTH, 1, "v1",
     .rank = EACH_ENTRY},
    {" complex ", IN_BOTH, 2, "v1+1i*v2", .rank = EACH_ENTRY},
    {" deg2rad radians ", IN_BOTH, 1, "v1*pi/180", .rank = EACH_ENTRY},
    {" sind ", IN_MATLAB, 1, "sin(v1*pi/180)", .rank = EACH_ENTRY},
    {" cosd ", IN_MATLAB, 1, "cos(v1*pi/180)", .rank = EACH_ENTRY},
    {" mod ", IN_BOTH, 2, "v1-floor(v1./v2).*v2", .rank = EACH_ENTRY},
    {" fliplr ", IN_BOTH, 1, "v1(:,end:-1:1)", .rank = 2, .takes = 2},
    {" flipud ", IN_BOTH, 1, "v1(end:-1:1,:)", .rank = 2, .takes = 2},
    {" eye ", IN_BOTH, ANY_COUNT, .rank = 2},
    {" identity ", IN_NUMPY, 1, "eye(v1)", .rank = 2},
    {" kron inv ", IN_BOTH, ANY_COUNT, .rank = 2, .takes = 2},
    {" det trace ", IN_BOTH, 1, .rank = 0, .takes = 2},
    {" diag ", IN_BOTH, 1, .rank = 2, .takes = 1},
    {" dot matmul ", IN_NUMPY, 2, "v1*v2", .rank = 2, .takes = 2},
    {" norm ", IN_NUMPY, 1, "norm(v1,'fro')", .rank = 0},
    {" norm ", IN_NUMPY, 2, .rank = 0, .takes = 2},
    {" size ", IN_MATLAB, 2, .make = measure},
    {" blkdiag norm sum min max reshape round rank svd ", IN_MATLAB, ANY_COUNT, .rank = 2},
    {" size ", IN_MATLAB, 1, .rank = 2},
    {" transpose ", IN_MATLAB, 1, "v1.'", .rank = 2},
    {" ctranspose ", IN_MATLAB, 1, "v1'", .rank = 2},
    {" length ", IN_MATLAB, 1, "max(size(v1))", .rank = 2},
    {" shape ", IN_NUMPY, 1, .make = give_shape},
    {" numel len ", IN_BOTH, 1, .make = measure},
    {" zeros ", IN_BOTH, ANY_COUNT, .make = make_zeros},
    {" ones ", IN_BOTH, ANY_COUNT, .make = make_ones},
    {" empty ", IN_NUMPY, 1, .make = make_unset},
    {" cell ", IN_MATLAB, ANY_COUNT, .make = make_cells},
    {" cat ", IN_MATLAB, ANY_COUNT, .make = concatenate},
    {" array copy astype ", IN_NUMPY, 1, .make = make_copy},
    {" asarray ", IN_NUMPY, 1, .make = make_array},
    {" stack ", IN_NUMPY, 1, .make = stack},
    {" dstack ", IN_NUMPY, 1, .make = stack_in_depth},
    {" reshape ", IN_NUMPY, ANY_COUNT, .make = reshape},
    {" T transpose ", IN_NUMPY, 1, .make = transpose},
    {" range arange ", IN_NUMPY, ANY_COUNT, .make = make_range},
};

/* A count below 0 matches any row of that name. */
static const ScriptFunction *find_function(bool is_python, const char *name, int count)
{
    const Label spaced = label_format(" %.60s ", name);
    for (const ScriptFunction *row = SCRIPT_FUNCTIONS;
         row < SCRIPT_FUNCTIONS + COUNT_OF(SCRIPT_FUNCTIONS); row++) {
        if ((row->languages & (is_python ? IN_NUMPY : IN_MATLAB)) != 0 &&
            strstr(row->names, spaced.text) != NULL &&
            (count < 0 || row->count == count || (row->count == ANY_COUNT && count > 0))) {
            return row;
        }
    }
    return NULL;
}

static Span without_module(Span name)
{
    while (span_skip(&name, "np.") || span_skip(&name, "numpy.") || span_skip(&name, "math.") ||
           span_skip(&name, "cmath.") || span_skip(&name, "linalg.")) {
    }
    return name;
}

/* complex, np.float64, "int32" and their like. */
static bool read_type(Span text, EntryType *out)
{
    Span name = without_module(span_trimmed(text, BLANKS "\""));
    const Span word = span_take(&name, LETTERS);
    span_take(&name, DIGITS "_");
    *out = span_is(word, "complex") || span_is(word, "cdouble") ? ENTRY_COMPLEX
           : span_is(word, "int")                               ? ENTRY_INTEGER
                                                                : ENTRY_REAL;
    return span_is_empty(name) &&
           (*out != ENTRY_REAL || span_is(word, "float") || span_is(word, "double"));
}

static Status read_argument(ScriptCall *call, Span text)
{
    Translator *translator = call->translator;
    Span value = text;
    const Span keyword = span_take(&value, NAME_CHARACTERS);
    span_take(&value, BLANKS);
    const bool is_named = span_skip(&value, "=");
    EntryType type = ENTRY_REAL;
    if (translator->is_python && (!is_named || span_is(keyword, "dtype")) &&
        read_type(is_named ? value : text, &type)) {
        call->has_type = true;
        call->type = type;
        return STATUS_OK;
    }
    if (is_named && span_is(keyword, "axis")) {
        call->has_axis = true;
        Tensor axis;
        TRY(translate(translator, value, &axis));
        TRY(translator_integer(translator, &axis, &call->axis));
        return STATUS_OK;
    }
    return is_named || call->count == MOST_ARGUMENTS
               ? refuse_arguments(call)
               : translate(translator, text, &call->at[call->count++]);
}

static Status apply_formula(ScriptCall *call, const ScriptFunction *row, const char *name,
                            Tensor *out)
{
    Translator *translator = call->translator;
    Buffer formula = {0};
    buffer_add(&formula, name);
    bool suits = true;
    for (int i = 0; i < call->count; i++) {
        Tensor *argument = &call->at[i];
        argument->is_list &= !translator->is_python; /* NumPy's functions take lists as arrays */
        suits &= row->rank == EACH_ENTRY || argument->sides[ALONG_PAGES] <= 1;
        suits &= !translator->is_python || row->takes == 0 || argument->word != NULL ||
                 argument->rank == row->takes;
        buffer_format(&formula, "%sv%d%s", i == 0 ? "(" : ",", i + 1,
                      i + 1 == call->count ? ")" : "");
    }
    const char *spelled = buffer_finish(&formula, translator->calculator.arena);
    TRY(suits ? translator_apply(translator, row->formula != NULL ? row->formula : spelled,
                                 call->at, call->count, out)
              : refuse_arguments(call));
    out->rank = row->rank == EACH_ENTRY ? out->rank : row->rank;
    /* The real part of a complex array is real, and NumPy's eye is no array of integers. */
    const bool is_typed_anew = out->type == ENTRY_COMPLEX || call->at->rank == 0;
    if (is_typed_anew && tensor_type_needed(out) != ENTRY_COMPLEX) {
        out->type = ENTRY_REAL;
    }
    /* NumPy's real and imag are views. */
    out->stores = call->at->stores;
    out->store_count =
        strcmp(name, "real") == 0 || strcmp(name, "imag") == 0 ? call->at->store_count : 0;
    return STATUS_OK;
}

/* np.block([[A, B], [C, D]]), whose blocks may differ in shape, and so are no list of ours. */
static Status join_blocks(Translator *translator, Span text, int axis, Tensor *out)
{
    Arena *arena = translator->calculator.arena;
    Span inside;
    text = span_trimmed(text, BLANKS);
    if (!statement_take_brackets(&text, &inside) || !span_is_empty(text)) {
        return UNTRANSLATED(translator, "np.block needs its rows in brackets");
    }
    const Pieces pieces = statement_split(inside, ",", arena);
    Tensor *parts = arena_allocate(arena, (size_t)pieces.count + 1, sizeof *parts);
    for (int i = 0; i < pieces.count; i++) {
        TRY(axis == ALONG_ROWS ? join_blocks(translator, pieces.at[i], ALONG_COLUMNS, &parts[i])
                               : translate(translator, pieces.at[i], &parts[i]));
        if (parts[i].is_list || parts[i].rank == TENSOR_AXES) {
            return UNTRANSLATED(translator, "each block must be a matrix");
        }
    }
    TRY(tensor_join(&translator->calculator, parts, pieces.count, axis, out));
    out->rank = 2;
    return STATUS_OK;
}

Status call_translate(Translator *translator, Span name, const Tensor *self, Span arguments,
                      Tensor *out)
{
    Arena *arena = translator->calculator.arena;
    const Span bare = translator->is_python ? without_module(name) : name;
    const char *known = arena_copy(arena, bare.start, span_length(bare));
    if (translator->is_python && self == NULL && strcmp(known, "block") == 0) {
        return join_blocks(translator, arguments, ALONG_ROWS, out);
    }
    if (find_function(translator->is_python, known, ANY_COUNT) == NULL) {
        const Label quoted = span_quoted(name);
        return UNTRANSLATED(translator, "%s is no variable, and no known function", quoted.text);
    }
    TRY(calculator_spend(&translator->calculator, sizeof(ScriptCall)));
    ScriptCall *call = arena_allocate(arena, 1, sizeof *call);
    call->translator = translator;
    if (self != NULL) {
        call->at[call->count++] = *self;
    }
    const Pieces pieces = statement_split(arguments, ",", arena);
    for (int i = 0; i < pieces.count; i++) {
        TRY(read_argument(call, pieces.at[i]));
    }
    const ScriptFunction *row = find_function(translator->is_python, known, call->count);
    if (row == NULL || (call->has_axis && row->make != stack)) {
        return refuse_arguments(call);
    }
    TRY(row->make != NULL ? row->make(call, out) : apply_formula(call, row, known, out));
    if (call->has_type && row->make != make_unset && tensor_type_needed(out) > call->type) {
        return UNTRANSLATED(translator, "the dtype cannot hold these numbers");
    }
    out->type = call->has_type ? call->type : out->type;
    return STATUS_OK;
}
