libui_a_SOURCES += \
	ui/render/canvas.c ui/render/canvas.h \
	ui/render/curves.c \
	ui/render/draw.h \
	ui/render/flow.c ui/render/flow.h \
	ui/render/gallery.c ui/render/gallery.h \
	ui/render/glyph.c ui/render/glyph.h \
	ui/render/heat_map.c \
	ui/render/histogram.c \
	ui/render/matrix.c \
	ui/render/pane.c ui/render/pane.h \
	ui/render/plane.c \
	ui/render/plot.h \
	ui/render/readings.c \
	ui/render/result.c \
	ui/render/scroll.c ui/render/scroll.h \
	ui/render/sparsity.c ui/render/sparsity.h \
	ui/render/sparsity_grid.c ui/render/sparsity_grid.h \
	ui/render/table.c

check_PROGRAMS += tests/render/chart_test
