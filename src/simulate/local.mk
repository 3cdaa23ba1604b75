libcore_a_SOURCES += \
	src/simulate/frontier_score.h src/simulate/frontier_search.h \
	src/simulate/lanes_decode.h src/simulate/lanes_draw.h src/simulate/lanes_factor.h \
	src/simulate/lanes_guess.h src/simulate/lanes_linear.h src/simulate/lanes_link.h \
	src/simulate/lanes_round.h src/simulate/lanes_sic.h src/simulate/lanes_system.h \
	src/simulate/simd.h src/simulate/simd_across.h src/simulate/simulation.h \
	src/simulate/batch.c src/simulate/batch.h \
	src/simulate/batch_queue.c src/simulate/batch_queue.h \
	src/simulate/equations.c src/simulate/equations.h \
	src/simulate/frontier.c src/simulate/frontier.h \
	src/simulate/kernel.c src/simulate/kernel.h src/simulate/kernel_portable.c \
	src/simulate/plan.c src/simulate/plan.h \
	src/simulate/threaded.c src/simulate/threaded.h \
	src/simulate/tuning.c src/simulate/tuning.h

# Automake sets flags by archive. The objects then join libcore.a, which they call and which calls
# them.
if X86_64
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = src/simulate/kernel_avx2.c
libavx2_a_CFLAGS = $(AM_CFLAGS) -mavx2
libavx512_a_SOURCES = src/simulate/kernel_avx512.c
libavx512_a_CFLAGS = $(AM_CFLAGS) -mavx512f
libcore_a_LIBADD = $(libavx2_a_OBJECTS) $(libavx512_a_OBJECTS)
endif

include ui/mpi/local.mk
include tests/bench/local.mk

check_PROGRAMS += \
	tests/simulate/kernel_test \
	tests/simulate/reference_test \
	tests/simulate/rounding_test \
	tests/simulate/simulation_test
EXTRA_DIST += tests/simulate/ser.csv
