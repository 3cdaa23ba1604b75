libui_a_SOURCES += \
	ui/export/binary.h ui/export/mat.c ui/export/npy.c \
	ui/export/content.c ui/export/content.h \
	ui/export/export.c ui/export/export.h \
	ui/export/formats.h ui/export/csv.c ui/export/latex.c ui/export/matlab.c ui/export/text.c \
	ui/export/figure_options.c ui/export/figure_options.h \
	ui/export/gnuplot.c ui/export/gnuplot.h \
	ui/export/latex_text.c ui/export/latex_text.h \
	ui/export/legend.c ui/export/legend.h \
	ui/export/looks.c ui/export/looks.h \
	ui/export/pgfplots.c \
	ui/export/picture.c ui/export/picture.h \
	ui/export/picture_grid.c ui/export/picture_patterns.c ui/export/picture_plot.c ui/export/picture_tree.c \
	ui/export/sheet.c ui/export/sheet.h \
	ui/export/stream.c ui/export/stream.h \
	ui/export/subfigure.c ui/export/subfigure.h \
	ui/export/variables.c ui/export/variables.h \
	ui/export/whole_file.c ui/export/whole_file.h

libtest_a_SOURCES += tests/export/samples.c tests/export/samples.h

check_PROGRAMS += \
	tests/export/data_test \
	tests/export/figure_test \
	tests/export/halves_test \
	tests/export/latex_test \
	tests/export/picture_test \
	tests/export/view_test \
	tests/export/whole_file_test
