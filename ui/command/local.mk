libui_a_SOURCES += \
	ui/command/arguments.c ui/command/arguments.h \
	ui/command/command.c ui/command/command.h \
	ui/command/command_table.c \
	ui/command/handlers.h \
	ui/command/interpreter.c ui/command/interpreter.h \
	ui/command/lessons.c ui/command/lessons.h \
	ui/command/panel.c ui/command/panel.h \
	ui/command/run_capacity.c \
	ui/command/run_code.c \
	ui/command/run_decode.c \
	ui/command/run_expect.c \
	ui/command/run_help.c \
	ui/command/run_import.c \
	ui/command/run_mindet.c \
	ui/command/run_output.c \
	ui/command/run_script.c \
	ui/command/run_ser.c \
	ui/command/run_settings.c \
	ui/command/run_structure.c \
	ui/command/run_sweep.c \
	ui/command/run_view.c \
	ui/command/state.c ui/command/state.h \
	ui/command/topics.c ui/command/topics.h \
	ui/command/variables.c ui/command/variables.h
