libui_a_SOURCES += \
	ui/export/export.h \
	ui/export/whole_file.c ui/export/whole_file.h

check_PROGRAMS += \
	tests/export/whole_file_test
