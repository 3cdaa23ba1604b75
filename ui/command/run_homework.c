/* student, handout and handin. */
#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/actions.h"
#include "ui/command/destination.h"
#include "ui/command/exercise.h"
#include "ui/command/handin.h"
#include "ui/command/homework.h"
#include "ui/export/whole_file.h"

static Status run_student(Call *call)
{
    Session *session = call->session;
    Coursework *coursework = session->coursework;
    if (call->operands.count > 0) {
        const char *name = words_join(call->operands, &call->scratch);
        TRY(student_check_name(name, call->error));
        if (coursework->only_poses) {
            return INVALID(call->error, "homework cannot name the student");
        }
        Settings settings = session->model->settings;
        settings.seed = student_seed(name);
        TRY(session_apply(session, &settings, call->error));
        coursework_name_student(coursework, name, settings.seed);
    }
    if (coursework->student == NULL) {
        return INVALID(call->error, "no student has been named; type student YOUR NAME");
    }
    const Label seed = format_lossless((double)coursework->seed);
    result_add_prose(call->result, "You are %s, and your seed is %s.", coursework->student,
                     seed.text);
    result_add_figure(call->result, "student", NULL, json_string(coursework->student));
    result_add_figure(call->result, "seed", NULL, json_integer((json_int_t)coursework->seed));
    return STATUS_OK;
}

const Command STUDENT_COMMAND = {
    .name = "student",
    .usage = "[ID]",
    .summary = "Names the student, and derives the seed from the name.",
    .details = "Spaces and the case of A to Z do not change the seed. From then on reset keeps "
               "it, except in the lessons and experiments that come with the program.",
    .keys = "student, seed",
    .example = "student 2041-007",
    .run = run_student,
    .most_words = ANY_NUMBER,
    .role = ROLE_ACTION,
    .operands = OPERANDS_TEXT,
    .is_aside = true,
};

/* As they will be marked: each on its own scene, which no earlier solution has touched. */
static Status test_exercises(Call *call, const Source *homework)
{
    Session *posed = NULL;
    Status status = homework_pose(call->session, homework, "student", &posed, call->error);
    for (int i = 0; i < posed->coursework->count && status == STATUS_OK; i++) {
        const Exercise *exercise = posed->coursework->exercises[i];
        Session *copy = session_create_aside(posed);
        status = scene_enter(exercise->scene, copy, call->error);
        status = status == STATUS_OK ? exercise_test(copy, exercise, call->error) : status;
        session_destroy(copy);
    }
    session_destroy(posed);
    return status;
}

static Status run_handout(Call *call)
{
    Arena *arena = &call->scratch;
    const char *path =
        path_to_read(call->operands.at[0].text, interpreter_folder(call->interpreter), arena);
    Source homework;
    Destination destination;
    TRY(homework_read(path, arena, &homework, call->error));
    TRY(destination_parse(call, words_after(call->operands, 1), &destination));
    if (paths_are_same_file(path, destination.path)) {
        return INVALID(call->error, "%s is the homework itself; give the handout another name",
                       destination.path);
    }
    TRY(test_exercises(call, &homework));
    Buffer buffer = {0};
    const Status status = homework_write_handout(&homework, &buffer, call->error);
    const char *text = buffer_finish(&buffer, arena);
    TRY(status);
    TRY(whole_file_write(destination.path, text, strlen(text), destination.overwrite, call->error));
    session_note(call->session, "wrote the handout %s", destination.path);
    return STATUS_OK;
}

const Command HANDOUT_COMMAND = {
    .name = "handout",
    .usage = "HOMEWORK FILE [force]",
    .summary = "Writes the homework without its checks, solutions and comments.",
    .details = "It first tests each exercise against its solution.",
    .example = "handout homework/1-codes.stbc sheet.stbc force",
    .run = run_handout,
    .fewest_words = 2,
    .most_words = ANY_NUMBER,
    .role = ROLE_OUTPUT,
    .operands = OPERANDS_FILE,
    .reads_file = true,
};

/* The file whose exercises were set last, and answered by this student. NULL if there is none. */
static const Exercise *latest_answered(const Coursework *coursework)
{
    const Exercise *latest = NULL;
    for (int i = 0; i < coursework->count; i++) {
        const Exercise *exercise = coursework->exercises[i];
        if (exercise->work.length > 0 && exercise_is_for_student(exercise, coursework) &&
            (latest == NULL || exercise->reading > latest->reading)) {
            latest = exercise;
        }
    }
    return latest;
}

/* What the student has handed in at an earlier sitting stays, unless it has been answered again. A
 * file of any other kind is no hand-in to add to. */
static Status read_earlier(Call *call, const Destination *destination, Handin *out)
{
    const Coursework *coursework = call->session->coursework;
    Error ignored;
    if (path_exists(destination->path) &&
        handin_read(destination->path, &call->scratch, out, &ignored) == STATUS_OK &&
        student_seed(out->student) == coursework->seed) {
        return STATUS_OK;
    }
    *out = (Handin){0};
    const Exercise *latest = latest_answered(coursework);
    return latest->file != NULL && paths_are_same_file(latest->file, destination->path)
               ? INVALID(call->error, "%s is the handout; give your hand-in another name",
                         destination->path)
               : STATUS_OK;
}

static const char *write_attempts(Call *call, uint64_t reading, const Handin *earlier)
{
    const Coursework *coursework = call->session->coursework;
    Buffer text = {0};
    Buffer missing = {0};
    Handin written = {.attempts = arena_allocate(&call->scratch, MAX_EXERCISES, sizeof(Attempt))};
    handin_write_line("student", coursework->student, &text);
    for (int i = 0; i < coursework->count; i++) {
        const Exercise *exercise = coursework->exercises[i];
        if (exercise->reading == reading && exercise->work.length > 0) {
            handin_write_line("\nattempt", exercise->name, &text);
            buffer_add(&text, buffer_text(&exercise->work));
            written.attempts[written.count++].exercise = exercise->name;
        } else if (exercise->reading == reading && handin_find(earlier, exercise->name) == NULL) {
            buffer_add_item(&missing, ", ", exercise->name);
        }
    }
    int kept = 0;
    for (int i = 0; i < earlier->count; i++) {
        const Attempt *at = &earlier->attempts[i];
        if (handin_find(&written, at->exercise) == NULL) {
            handin_write_line("\nattempt", at->exercise, &text);
            const char *commands = at->commands.text + strspn(at->commands.text, " ;\n");
            size_t length = strlen(commands);
            while (length > 0 && commands[length - 1] == '\n') {
                length--;
            }
            buffer_format(&text, "%.*s\n", (int)length, commands);
            kept++;
        }
    }
    const Label also = label_format(", and kept %d that it had", kept);
    session_note(call->session, "wrote %d attempt%s to the hand-in%s%s%s", written.count,
                 plural(written.count), kept > 0 ? also.text : "",
                 missing.length > 0 ? ". Not answered: " : "", buffer_text(&missing));
    buffer_free(&missing);
    return buffer_finish(&text, &call->scratch);
}

static Status run_handin(Call *call)
{
    Coursework *coursework = call->session->coursework;
    const Exercise *latest = latest_answered(coursework);
    if (coursework->student == NULL) {
        return INVALID(call->error, "first type student YOUR NAME, and then work the handout");
    }
    if (latest == NULL) {
        return INVALID(call->error, "%s has not answered any exercise yet", coursework->student);
    }
    Destination destination;
    Handin earlier;
    TRY(destination_parse(call, call->operands, &destination));
    TRY(read_earlier(call, &destination, &earlier));
    const char *text = write_attempts(call, latest->reading, &earlier);
    TRY(whole_file_write(destination.path, text, strlen(text), destination.overwrite, call->error));
    coursework->has_unsaved_answers = false;
    return STATUS_OK;
}

const Command HANDIN_COMMAND = {
    .name = "handin",
    .usage = "FILE [force]",
    .summary = "Writes your name, and your last attempt at each exercise of the homework.",
    .details = "If FILE is a hand-in of yours, its attempts at other exercises are kept.",
    .example = "student 17; exercise pick; say Pick a number.; end; attempt pick; answer 4; "
               "handin mine.stbc force",
    .run = run_handin,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_OUTPUT,
    .operands = OPERANDS_FILE,
};
