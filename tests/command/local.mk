libtest_a_SOURCES += \
	tests/command/console.c tests/command/console.h \
	tests/command/properties.c tests/command/properties.h \
	tests/command/reference.c tests/command/reference.h \
	tests/command/shell.c tests/command/shell.h

check_PROGRAMS += \
	tests/command/algebra_test \
	tests/command/checkpoint_test \
	tests/command/codeword_test \
	tests/command/completion_test \
	tests/command/exercise_test \
	tests/command/curves_test \
	tests/command/files_test \
	tests/command/hold_test \
	tests/command/homework_test \
	tests/command/kept_test \
	tests/command/language_test \
	tests/command/limits_test \
	tests/command/manual_test \
	tests/command/program_test \
	tests/command/property_test \
	tests/command/results_test \
	tests/command/settings_test \
	tests/command/sweep_test \
	tests/command/workbench_test

EXTRA_tests_command_exercise_test_DEPENDENCIES = stbcx$(EXEEXT)
EXTRA_tests_command_manual_test_DEPENDENCIES = stbcx$(EXEEXT)
EXTRA_tests_command_program_test_DEPENDENCIES = stbcx$(EXEEXT)

check_PROGRAMS += tests/command/order_test
