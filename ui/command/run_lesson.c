#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/command/lesson_progress.h"
#include "ui/read/text_file.h"

/* One in a loop counts once. */
static int count_exercises(const Lesson *lesson)
{
    Buffer text = {0};
    Error ignored; /* it comes up again when the lesson is played */
    text_file_read(lesson->path, &text, &ignored);
    Script script;
    script_parse(&script, buffer_text(&text));
    const int count = script_exercise_count(&script);
    script_free(&script);
    buffer_free(&text);
    return count;
}

static json_t *describe(const Lesson *lesson, LessonProgress progress)
{
    const int exercises = max_int(count_exercises(lesson), progress.solved);
    const Label place = progress.step > 0 ? label_format(" step %d", progress.step)
                                          : label_format("%s", progress.is_finished ? " done" : "");
    const Label summary = label_format("%d/%d%s", progress.solved, exercises, place.text);
    return json_pack("{si ss ss ss si si si sb}", "number", lesson->number, "name", lesson->name,
                     "title", lesson->title, "progress", summary.text, "solved", progress.solved,
                     "exercises", exercises, "step", progress.step, "finished",
                     progress.is_finished);
}

static void list_lessons(Call *call, const Lessons *lessons)
{
    static const Column COLUMNS[] = {
        {"number", "", SHOW_PLAIN},         {"name", "name", SHOW_PLAIN},
        {"progress", "solved", SHOW_PLAIN}, {"title", "lesson", SHOW_PLAIN},
        {"solved", NULL, SHOW_PLAIN},       {"exercises", NULL, SHOW_PLAIN},
        {"step", NULL, SHOW_PLAIN},         {"finished", NULL, SHOW_PLAIN}};
    const LessonProgress *progress = lesson_progress_read(call->session, lessons, &call->scratch);
    json_t *rows =
        result_add_table(call->result, "lessons", COLUMNS, COUNT_OF(COLUMNS))->table.rows;
    for (int i = 0; i < lessons->count; i++) {
        json_array_append_new(rows, describe(&lessons->at[i], progress[i]));
    }
    result_add_prose(call->result,
                     "Play one by its number or its name, with a command such as lesson 1. %s "
                     "goes on where you left off.",
                     call->session->host.keeps_view_open ? "The key L" : "lesson resume");
}

/* The lesson that was left in the middle; or else the next that has never been finished. */
static Status resume(Call *call, const Lessons *lessons)
{
    const LessonProgress *progress = lesson_progress_read(call->session, lessons, &call->scratch);
    int last = lessons->count - 1;
    while (last > 0 && !progress[last].is_last) {
        last--;
    }
    for (int i = 0; i < lessons->count; i++) {
        const int index = (last + i) % lessons->count;
        if (!progress[index].is_finished || (i == 0 && progress[index].step > 0)) {
            TRY(interpreter_push_file(call->interpreter, lessons->at[index].path, (Words){0},
                                      call->error));
            interpreter_aim_at_step(call->interpreter, progress[index].step);
            return STATUS_OK;
        }
    }
    session_note(call->session, "you have been through every lesson");
    list_lessons(call, lessons);
    return STATUS_OK;
}

static Status run_lesson(Call *call)
{
    Lessons lessons;
    TRY(lessons_list(&lessons, &call->scratch, call->error));
    if (call->operands.count == 0) {
        list_lessons(call, &lessons);
        return STATUS_OK;
    }
    if (word_is(call->operands.at, "resume")) {
        return resume(call, &lessons);
    }
    const Lesson *lesson = NULL;
    TRY(lessons_find(&lessons, call->operands.at[0].text, &lesson, call->error));
    return interpreter_push_file(call->interpreter, lesson->path, (Words){0}, call->error);
}

const Command LESSON_COMMAND = {
    .name = "lesson",
    .usage = "[NAME|resume]",
    .summary = "Lists the lessons and your progress; plays one; or goes on where you left off.",
    .keys =
        "lessons, each with number, name, title, progress, solved, exercises, step and finished",
    .example = "lesson",
    .run = run_lesson,
    .most_words = 1,
    .keywords = {"resume"},
    .role = ROLE_CONTROL,
    .is_aside = true,
    .operands = OPERANDS_LESSON,
};
