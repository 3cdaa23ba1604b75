libui_a_SOURCES += \
	ui/command/actions.h \
	ui/command/claim.c ui/command/claim.h \
	ui/command/command.c ui/command/command.h \
	ui/command/command_table.c ui/command/command_table.h \
	ui/command/destination.c ui/command/destination.h \
	ui/command/exercise.c ui/command/exercise.h \
	ui/command/exercise_check.c ui/command/exercise_check.h \
	ui/command/expansion.c ui/command/expansion.h \
	ui/command/glossary.c ui/command/glossary.h \
	ui/command/handin.c ui/command/handin.h \
	ui/command/homework.c ui/command/homework.h \
	ui/command/interpreter.c ui/command/interpreter.h \
	ui/command/keys.c ui/command/keys.h \
	ui/command/lesson_progress.c ui/command/lesson_progress.h \
	ui/command/lessons.c ui/command/lessons.h \
	ui/command/marking.c ui/command/marking.h \
	ui/command/nudge.c ui/command/nudge.h \
	ui/command/run_defer.c \
	ui/command/run_define.c ui/command/run_define.h \
	ui/command/run_exercise.c \
	ui/command/run_expect.c \
	ui/command/run_grade.c \
	ui/command/run_help.c \
	ui/command/run_homework.c \
	ui/command/run_lesson.c \
	ui/command/run_hold.c \
	ui/command/run_load.c \
	ui/command/run_macros.c \
	ui/command/run_output.c \
	ui/command/run_script.c \
	ui/command/run_settings.c \
	ui/command/run_step.c \
	ui/command/run_variables.c \
	ui/command/run_view.c \
	ui/command/set_weight.c ui/command/set_weight.h \
	ui/command/state.c ui/command/state.h \
	ui/command/topics.c ui/command/topics.h \
	ui/command/turns.c ui/command/turns.h
