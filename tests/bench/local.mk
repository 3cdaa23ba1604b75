# IT++ is C++. A plain rule builds its shim, so that configure needs no C++ compiler.
BENCH_CXX = g++

EXTRA_PROGRAMS += tests/bench/bench
tests_bench_bench_SOURCES = tests/bench/bench.c tests/bench/itpp_shim.h
tests_bench_bench_LDADD = tests/bench/itpp_shim.o $(CORE_ARCHIVES) $(GSL_LIBS) -litpp -lstdc++ -lm
EXTRA_DIST += tests/bench/itpp_shim.cpp
CLEANFILES += tests/bench/bench$(EXEEXT) tests/bench/itpp_shim.o

tests/bench/itpp_shim.o: $(srcdir)/tests/bench/itpp_shim.cpp $(srcdir)/tests/bench/itpp_shim.h
	@$(MKDIR_P) tests/bench
	$(AM_V_GEN)$(BENCH_CXX) -O2 -Wall -Wextra -I$(srcdir) -c -o $@ $(srcdir)/tests/bench/itpp_shim.cpp

EXTRA_PROGRAMS += tests/bench/program_bench
tests_bench_program_bench_LDADD = $(GSL_LIBS) -lutil -lm
CLEANFILES += tests/bench/program_bench$(EXEEXT)

EXTRA_PROGRAMS += tests/bench/rare_bench
tests_bench_rare_bench_LDADD = $(CORE_ARCHIVES) $(GSL_LIBS) -lm
CLEANFILES += tests/bench/rare_bench$(EXEEXT)

bench: tests/bench/bench$(EXEEXT) tests/bench/rare_bench$(EXEEXT) \
		tests/bench/program_bench$(EXEEXT) stbcx$(EXEEXT)
	@tests/bench/bench
	@tests/bench/program_bench ./stbcx$(EXEEXT) $(srcdir)/scripts
	@tests/bench/rare_bench
.PHONY: bench
