libui_a_SOURCES += \
	ui/line/completion.c ui/line/completion.h \
	ui/line/editor.c ui/line/editor.h
