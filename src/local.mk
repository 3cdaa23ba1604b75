libcore_a_SOURCES += \
	src/base/bounds.h src/base/index_set.h src/base/progress.h src/base/scalar.h \
	src/base/cmatrix.c src/base/cmatrix.h \
	src/base/parallel.c src/base/parallel.h \
	src/base/rmatrix.c src/base/rmatrix.h \
	src/base/status.c src/base/status.h \
	src/code/catalogue.c src/code/catalogue.h \
	src/code/clifford.c src/code/clifford.h \
	src/code/clifford_codes.c src/code/clifford_codes.h \
	src/code/code.c src/code/code.h \
	src/code/constellation.c src/code/constellation.h \
	src/code/coupling.c src/code/coupling.h \
	src/code/formulas.c src/code/formulas.h \
	src/code/order.c src/code/order.h \
	src/code/power.c src/code/power.h \
	src/code/scheme.c src/code/scheme.h \
	src/link/best_order.c src/link/best_order.h \
	src/link/draw.c src/link/draw.h \
	src/link/link.c src/link/link.h \
	src/link/pattern.c src/link/pattern.h \
	src/trace/excerpt.c src/trace/excerpt.h \
	src/trace/replay.c src/trace/replay.h \
	src/trace/state.c src/trace/state.h \
	src/trace/trace.c src/trace/trace.h \
	src/trace/working.c src/trace/working.h

check_PROGRAMS += \
	tests/code/catalogue_test \
	tests/code/code_test \
	tests/code/constellation_test \
	tests/code/order_test \
	tests/link/pattern_test
