libui_a_SOURCES += \
	ui/read/load.h \
	ui/read/text_file.c ui/read/text_file.h

check_PROGRAMS += \
	tests/read/text_file_test
