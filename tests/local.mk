libtest_a_SOURCES += \
	tests/support/suite.c tests/support/suite.h \
	tests/trace/reader.c tests/trace/reader.h \
	tests/tui/player.c tests/tui/player.h

check_PROGRAMS += \
	tests/render/render_test \
	tests/trace/trace_test \
	tests/trace/view_test \
	tests/trace/working_test \
	tests/tui/explorer_test \
	tests/tui/lesson_test \
	tests/tui/replay_test \
	tests/tui/screen_test

SCRIPT_TESTS += tests/tui/terminal_test.sh
EXTRA_DIST += tests/structure.sh tests/data tests/tui/terminal_test.sh
