libui_a_SOURCES += \
	ui/view/compare.c \
	ui/view/constellation.c \
	ui/view/construction.c \
	ui/view/curves.c \
	ui/view/rmatrix.c ui/view/rmatrix.h \
	ui/view/rmatrix_coupling.c \
	ui/view/rmatrix_result.c \
	ui/view/rmatrix_steps.c \
	ui/view/trace.c ui/view/trace.h \
	ui/view/trace_arithmetic.c ui/view/trace_arithmetic.h \
	ui/view/trace_result.c \
	ui/view/trace_rows.c ui/view/trace_rows.h \
	ui/view/trace_tree.c ui/view/trace_tree.h \
	ui/view/view.c ui/view/view.h \
	ui/view/views.h \
	ui/view/weights.c

check_PROGRAMS += tests/render/structure_test
