libcore_a_SOURCES += \
	src/analysis/mindet.h src/analysis/pair.h \
	src/analysis/beta.c src/analysis/beta.h \
	src/analysis/bidiagonal.c src/analysis/bidiagonal.h \
	src/analysis/capacity.c src/analysis/capacity.h \
	src/analysis/rates.c src/analysis/rates.h

check_PROGRAMS += \
	tests/analysis/capacity_test \
	tests/analysis/rates_test
