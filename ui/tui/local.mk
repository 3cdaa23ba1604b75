libui_a_SOURCES += \
	ui/tui/autosave.c ui/tui/autosave.h \
	ui/tui/cast.c ui/tui/cast.h \
	ui/tui/curses_input.c ui/tui/curses_input.h \
	ui/tui/curses_terminal.c ui/tui/curses_terminal.h \
	ui/tui/explorer.c ui/tui/explorer.h \
	ui/tui/explorer_state.h \
	ui/tui/frame.c ui/tui/frame.h \
	ui/tui/key_scope.c ui/tui/key_scope.h \
	ui/tui/playback.c ui/tui/playback.h \
	ui/tui/prompt.c ui/tui/prompt.h \
	ui/tui/sheet.c ui/tui/sheet.h \
	ui/tui/stepper.c ui/tui/stepper.h \
	ui/tui/terminal.h \
	ui/tui/work.c ui/tui/work.h
