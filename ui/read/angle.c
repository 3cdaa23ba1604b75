/* JSON, .m and .mat files have it as settings.theta_rad. The others have the comment
 * "# theta = 0.5 rad", on a line of its own or in the header of a .npy file. A variable that is
 * only named theta has no unit, and may be in the weights already, so it is not taken. */
#include "ui/read/angle.h"

#include "ui/read/numeral.h"

static double angle_in_comment(const DataFile *file)
{
    Span rest = {file->text, file->text + (file->length > 0 ? file->length : strlen(file->text))};
    while (!span_is_empty(rest)) {
        const char *mark = memchr(rest.start, '#', span_length(rest));
        rest.start = mark != NULL ? mark + 1 : rest.end;
        Numeral angle;
        if (span_skip(&rest, " theta = ") &&
            numeral_parse(span_take(&rest, DIGITS ".+-e"), &angle) && span_skip(&rest, " rad")) {
            return creal(angle.value);
        }
    }
    return NAN;
}

/* What `print` shows is no code of the session's, so the settings beside a `value` are not its own.
 */
static double angle_in_json(const DataFile *file)
{
    json_t *object = json_loads(file->text, 0, NULL);
    const json_t *angle = json_object_get(json_object_get(object, "settings"), "theta_rad");
    const bool is_own = json_is_number(angle) && json_object_get(object, "value") == NULL;
    const double radians = is_own ? json_number_value(angle) : NAN;
    json_decref(object);
    return radians;
}

static double number_named(const DataFile *file, const char *name)
{
    Buffer notes = {0};
    Arena arena = {0};
    Error ignored;
    DataFile copy = *file;
    copy.notes = &notes;
    copy.selection = (Selection){.variable = name};
    MatrixStack matrix;
    const bool is_number = load_matrix(&copy, &arena, &matrix, &ignored) == STATUS_OK &&
                           matrix_stack_size(&matrix) == 1;
    const double number = is_number ? creal(matrix.values[0]) : NAN;
    arena_clear(&arena);
    buffer_free(&notes);
    return number;
}

double load_angle(const DataFile *file)
{
    double radians = angle_in_comment(file);
    radians = isnan(radians) ? angle_in_json(file) : radians;
    if (isnan(radians)) {
        /* Here a printed value is known by its `rows`. */
        radians = number_named(file, "settings.theta_rad");
        radians = isnan(radians) || isnan(number_named(file, "rows")) ? radians : NAN;
    }
    return radians;
}
