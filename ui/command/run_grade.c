#include <glob.h>
#include <string.h>
#include <sys/stat.h>

#include "ui/base/paths.h"
#include "ui/base/utf8.h"
#include "ui/command/actions.h"
#include "ui/command/homework.h"
#include "ui/command/marking.h"

enum { SECONDS };

static const CommandOption OPTIONS[] = {
    [SECONDS] = {"seconds", "N", AS_COUNT, "The processor time that each attempt may take; 5.",
                 .lowest = 1, .highest = 3600, .otherwise = MARKING_SECONDS},
};

/* A column for each exercise follows these. */
static const Column STUDENT_COLUMNS[] = {{"student", "student", SHOW_PLAIN},
                                         {"score", "score", SHOW_PLAIN},
                                         {"total", "of", SHOW_PLAIN}};

static const Column REMARK_COLUMNS[] = {{"student", "student", SHOW_PLAIN},
                                        {"exercise", "exercise", SHOW_PLAIN},
                                        {"reason", "why", SHOW_PLAIN}};

static const char *const VERDICTS[] = {[MARK_RIGHT] = "right",
                                       [MARK_WRONG] = "wrong",
                                       [MARK_BROKEN] = "broken",
                                       [MARK_MISSING] = "missing"};

typedef struct {
    const char **at;
    int count;
} Paths;

typedef struct {
    Call *call;
    Session *marker; /* aside, so that all its work is reported as marking */
    double fraction;
    Source homework;
    const char **exercises; /* their names, which are the same for every student */
    int total;
    const Column *verdict_columns;
    json_t *students;
    json_t *remarks;
    json_t *seen; /* the file of each seed so far */
} Grading;

static void add_path(Paths *paths, const char *path, Arena *arena)
{
    paths->at = (const char **)arena_grow(arena, (void *)paths->at, (size_t)paths->count,
                                          sizeof *paths->at);
    paths->at[paths->count++] = arena_format(arena, "%s", path);
}

/* No shell stands before the prompt, so patterns and folders are opened here. */
static Status find_handins(Call *call, const char *typed, Paths *paths)
{
    Arena *arena = &call->scratch;
    const char *path = path_resolve(typed, interpreter_folder(call->interpreter), arena);
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    if (exists && !S_ISDIR(file.st_mode)) {
        add_path(paths, path, arena);
        return STATUS_OK;
    }
    Buffer pattern = {0};
    for (const char *at = path; *at != '\0'; at++) {
        buffer_format(&pattern, exists && strchr("*?[\\", *at) != NULL ? "\\%c" : "%c", *at);
    }
    buffer_add(&pattern, exists ? "/*" : "");
    glob_t found = {0};
    const bool is_found = glob(buffer_finish(&pattern, arena), 0, NULL, &found) == 0;
    for (size_t i = 0; is_found && i < found.gl_pathc; i++) {
        add_path(paths, found.gl_pathv[i], arena);
    }
    globfree(&found);
    return is_found ? STATUS_OK : INVALID(call->error, "there is no hand-in at %s", path);
}

/* A file's name need not be UTF-8, as JSON's text must. */
static json_t *text_value(const char *text)
{
    Buffer valid = {0};
    while (*text != '\0') {
        utf8_add(&valid, utf8_next(&text));
    }
    json_t *value = json_string(buffer_text(&valid));
    buffer_free(&valid);
    return value;
}

static void remark(const Grading *grading, const char *student, const char *exercise,
                   const char *reason)
{
    json_array_append_new(grading->remarks,
                          json_pack("{so so so}", "student", text_value(student), "exercise",
                                    text_value(exercise), "reason", text_value(reason)));
}

static void remark_on_file(const Grading *grading, const char *path, const Handin *handin,
                           const Coursework *posed)
{
    Arena *arena = &grading->call->scratch;
    const Label seed = format_lossless((double)posed->seed);
    const char *other = json_string_value(json_object_get(grading->seen, seed.text));
    if (other != NULL) {
        remark(grading, handin->student, "",
               arena_format(arena, "%s has the same name as %s", path, other));
    }
    json_object_set_new(grading->seen, seed.text, text_value(path));
    if (handin->stray_line > 0) {
        remark(
            grading, handin->student, "",
            arena_format(arena, "line %d is in no attempt, and was not run", handin->stray_line));
    }
    for (int i = 0; i < min_int(handin->count, MAX_EXERCISES); i++) {
        const Label name = label_format("%.60s", handin->attempts[i].exercise);
        if (coursework_find(posed, handin->attempts[i].exercise) == NULL) {
            remark(grading, handin->student, name.text, "the homework has no such exercise");
        }
    }
}

/* With no session, the whole hand-in is broken. */
static Status add_student(const Grading *grading, const char *path, const Handin *handin,
                          Session *posed)
{
    Call *call = grading->call;
    json_t *row = json_pack("{so si si}", "student", text_value(handin->student), "score", 0,
                            "total", grading->total);
    int score = 0;
    for (int i = 0; i < grading->total; i++) {
        const char *name = grading->exercises[i];
        const Exercise *exercise = posed != NULL ? coursework_find(posed->coursework, name) : NULL;
        const Attempt *attempt = handin_find(handin, name);
        Mark mark = {.kind = exercise != NULL ? MARK_MISSING : MARK_BROKEN};
        if (exercise != NULL && attempt != NULL) {
            const Status status = marking_mark(
                posed, exercise, attempt, (int)call->options[SECONDS].count, &mark, call->error);
            if (status != STATUS_OK) {
                json_decref(row);
                return status;
            }
        }
        if (mark.reason.message[0] != '\0') {
            remark(grading, handin->student, name, mark.reason.message);
        }
        score += mark.kind == MARK_RIGHT;
        json_object_set_new(row, grading->verdict_columns[i].key, json_string(VERDICTS[mark.kind]));
    }
    json_object_set_new(row, "score", json_integer(score));
    json_object_set_new(row, "file", text_value(path));
    json_array_append_new(grading->students, row);
    return STATUS_OK;
}

/* A file that names no student is listed under its own name. */
static Status grade_file(const Grading *grading, const char *path)
{
    Call *call = grading->call;
    Arena arena = {0};
    Handin handin;
    Session *posed = NULL;
    Error problem;
    Status status = handin_read(path, &arena, &handin, &problem);
    if (status != STATUS_OK) {
        handin = (Handin){.student = path_stem(path, &arena)};
    } else {
        status =
            homework_pose(grading->marker, &grading->homework, handin.student, &posed, &problem);
    }
    if (status == STATUS_OK) {
        remark_on_file(grading, path, &handin, posed->coursework);
        status = add_student(grading, path, &handin, posed);
    } else if (status != STATUS_CANCELLED) {
        remark(grading, handin.student, "", problem.message);
        status = add_student(grading, path, &handin, NULL);
    } else {
        *call->error = problem;
    }
    if (posed != NULL) {
        session_destroy(posed);
    }
    arena_clear(&arena);
    return status;
}

static void add_tables(Grading *grading, const Coursework *posed)
{
    Result *result = grading->call->result;
    const int first = COUNT_OF(STUDENT_COLUMNS);
    const int count = first + posed->count + 1;
    Column *columns = arena_allocate(&result->arena, (size_t)count, sizeof *columns);
    memcpy(columns, STUDENT_COLUMNS, sizeof STUDENT_COLUMNS);
    columns[count - 1] = (Column){"file", NULL, SHOW_PLAIN};
    grading->total = posed->count;
    grading->verdict_columns = &columns[first];
    grading->exercises = (const char **)arena_allocate(&result->arena, (size_t)posed->count,
                                                       sizeof *grading->exercises);
    for (int i = 0; i < posed->count; i++) {
        const char *name = grading->exercises[i] =
            result_text(result, "%s", posed->exercises[i]->name);
        bool is_taken = strcmp(name, "file") == 0;
        for (int k = 0; k < first; k++) {
            is_taken |= strcmp(name, columns[k].key) == 0;
        }
        columns[first + i] =
            (Column){is_taken ? result_text(result, "exercise_%s", name) : name, name, SHOW_PLAIN};
    }
    Item *students = result_add_table(result, "students", columns, count);
    students->is_main = true;
    grading->students = students->table.rows;
}

static bool report_marking(void *context, const char *activity, double fraction)
{
    (void)activity;
    (void)fraction;
    const Grading *grading = context;
    const Host *host = &grading->call->session->host;
    return host->busy(host->context, "Marking", grading->fraction);
}

static Status grade_all(Grading *grading, Paths paths)
{
    Call *call = grading->call;
    Session *sample = NULL;
    const Status status =
        homework_pose(grading->marker, &grading->homework, "student", &sample, call->error);
    if (status == STATUS_OK) {
        add_tables(grading, sample->coursework);
    }
    session_destroy(sample);
    TRY(status);
    for (int i = 0; i < paths.count; i++) {
        grading->fraction = (double)i / paths.count;
        if (!report_marking(grading, "", 0.0)) {
            return CANCELLED(call->error);
        }
        TRY(grade_file(grading, paths.at[i]));
    }
    return STATUS_OK;
}

static Status run_grade(Call *call)
{
    Grading grading = {.call = call};
    const char *folder = interpreter_folder(call->interpreter);
    TRY(homework_read(path_to_read(call->operands.at[0].text, folder, &call->scratch),
                      &call->scratch, &grading.homework, call->error));
    Paths paths = {0};
    for (int i = 1; i < call->operands.count; i++) {
        TRY(find_handins(call, call->operands.at[i].text, &paths));
    }
    grading.remarks = json_array();
    grading.seen = json_object();
    grading.marker = session_create_aside(call->session);
    grading.marker->host.busy = report_marking;
    grading.marker->host.context = &grading;
    const Status status = grade_all(&grading, paths);
    session_destroy(grading.marker);
    if (grading.students != NULL) {
        Item *remarks =
            result_add_table(call->result, "remarks", REMARK_COLUMNS, COUNT_OF(REMARK_COLUMNS));
        json_array_extend(remarks->table.rows, grading.remarks);
        result_mark_partial(call->result, status == STATUS_CANCELLED);
        call->result->caption =
            result_text(call->result, "%s", path_stem(grading.homework.name, &call->scratch));
    }
    json_decref(grading.remarks);
    json_decref(grading.seen);
    return status;
}

const Command GRADE_COMMAND = {
    .name = "grade",
    .usage = "HOMEWORK HANDIN...",
    .summary = "Marks hand-ins, by replaying each attempt on its exercise's scene.",
    .details = "A HANDIN may be a folder, or a pattern with *. Each exercise is right, wrong, "
               "broken or missing, and a right one scores 1. An attempt can touch no file, and "
               "has 1024 MiB of memory. export marks.csv then writes the table for a gradebook.",
    .keys = "students, each with student, score, total, file and a verdict under each exercise's "
            "name; remarks, each with student, exercise and reason; partial",
    .example = "student 17; source homework/1-codes.stbc; attempt determinant; answer 64; handin "
               "17.stbc force; grade homework/1-codes.stbc 17.stbc",
    .run = run_grade,
    .fewest_words = 2,
    .most_words = ANY_NUMBER,
    WITH_OPTIONS(OPTIONS),
    .role = ROLE_OUTPUT,
    .operands = OPERANDS_FILE,
    .reads_file = true,
};
