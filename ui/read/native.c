#include "ui/read/native.h"

#include "ui/read/element.h"

/* In the pattern, ? stands for any byte. */
static bool has_at(Span bytes, size_t offset, const char *pattern)
{
    for (size_t i = 0; pattern[i] != '\0'; i++) {
        if (offset + i >= span_length(bytes) ||
            (pattern[i] != '?' && pattern[i] != bytes.start[offset + i])) {
            return false;
        }
    }
    return true;
}

/* Workbooks are zip archives too. NumPy's have a first member whose name ends in .npy. */
static bool is_npz(Span bytes)
{
    enum { NAME_LENGTH_OFFSET = 26, NAME_OFFSET = 30 };
    if (!has_at(bytes, 0, "PK\x03\x04") || span_length(bytes) < NAME_OFFSET) {
        return false;
    }
    const size_t name_length = (size_t)element_bits(bytes.start + NAME_LENGTH_OFFSET, 2, false);
    return has_at(bytes, NAME_OFFSET + name_length - strlen(".npy"), ".npy");
}

NativeReader *native_reader(Span bytes)
{
    if (has_at(bytes, 0, "MATLAB ?.? MAT-file")) {
        return mat_read;
    }
    if (has_at(bytes, 0, "\x93NUMPY")) {
        return npy_read;
    }
    return is_npz(bytes) ? npz_read : NULL;
}
