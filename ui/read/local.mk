libui_a_SOURCES += \
	ui/read/angle.c ui/read/angle.h \
	ui/read/arrays.c ui/read/arrays.h \
	ui/read/cell.c ui/read/cell.h \
	ui/read/combine.c ui/read/combine.h \
	ui/read/curve_file.c ui/read/curve_file.h \
	ui/read/element.c ui/read/element.h \
	ui/read/encoding.c ui/read/encoding.h \
	ui/read/grid.c ui/read/grid.h \
	ui/read/isolated.c ui/read/isolated.h \
	ui/read/limits.h \
	ui/read/list.c ui/read/list.h \
	ui/read/load.c ui/read/load.h \
	ui/read/margin.c ui/read/margin.h \
	ui/read/mat.c \
	ui/read/native.c ui/read/native.h \
	ui/read/npy.c ui/read/npy.h \
	ui/read/npz.c \
	ui/read/numeral.c ui/read/numeral.h \
	ui/read/on_demand.c ui/read/on_demand.h \
	ui/read/plain.c ui/read/plain.h \
	ui/read/program.c ui/read/program.h \
	ui/read/program_run.c ui/read/program_run.h ui/read/program_variables.c \
	ui/read/reader.c ui/read/reader.h \
	ui/read/row.c ui/read/row.h \
	ui/read/section.c ui/read/section.h \
	ui/read/select.c ui/read/select.h \
	ui/read/span.c ui/read/span.h \
	ui/read/statements.c ui/read/statements.h \
	ui/read/table.c ui/read/table.h \
	ui/read/tensor.c ui/read/tensor.h \
	ui/read/text_arrays.h ui/read/json_arrays.c ui/read/labelled_parts.c ui/read/octave.c \
	ui/read/text_file.c ui/read/text_file.h \
	ui/read/translation.c ui/read/translation.h ui/read/calls.c ui/read/pagewise.c \
	ui/read/subscripts.c

check_PROGRAMS += \
	tests/read/cell_test \
	tests/read/load_test \
	tests/read/native_command_test \
	tests/read/native_test \
	tests/read/program_test \
	tests/read/property_test \
	tests/read/refusal_test \
	tests/read/shipped_test \
	tests/read/text_arrays_test \
	tests/read/text_file_test

include tests/fuzz/local.mk
