# One non-recursive build. Each local.mk lists a subject's sources and their tests.

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wundef -Wvla -Werror=implicit-function-declaration

# The source needs only C11 and POSIX. configure's DEFS switch on what else the system has.
AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -DNCURSES_WIDECHAR=1 -I$(srcdir) $(GSL_CFLAGS) $(JANSSON_CFLAGS) \
	$(CURSES_CFLAGS) $(READLINE_CFLAGS) $(ON_DEMAND_CFLAGS) $(CHECK_CFLAGS) \
	-DPKGDATADIR='"$(pkgdatadir)"'
# Without contraction into fused multiply-adds, every processor rounds alike.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno $(WARNINGS) $(WERROR)

ARFLAGS = cr
noinst_LIBRARIES = libcore.a libui.a
libcore_a_SOURCES =
libui_a_SOURCES =
CORE_ARCHIVES = libcore.a
PRODUCT_LIBS = libui.a $(CORE_ARCHIVES) $(GSL_LIBS) $(JANSSON_LIBS) $(READLINE_LIBS) \
	$(CURSES_LIBS) -lm

bin_PROGRAMS =
EXTRA_PROGRAMS =
EXTRA_DIST = README.md docs dev .clang-format .clang-tidy
CLEANFILES =

# A test program is one file, tests/SUBJECT/NAME_test.c, added to check_PROGRAMS.
check_LIBRARIES = libtest.a
libtest_a_SOURCES =
check_PROGRAMS =
SCRIPT_TESTS =
LDADD = libtest.a $(PRODUCT_LIBS) $(CHECK_LIBS)
TESTS = $(check_PROGRAMS) $(SCRIPT_TESTS)
AM_TESTS_ENVIRONMENT = export STBCX_SOURCE='$(abs_srcdir)' STBCX_BUILD='$(abs_builddir)';

include src/local.mk
include src/decode/local.mk
include src/simulate/local.mk
include src/analysis/local.mk
include ui/local.mk
include scripts/local.mk
include man/local.mk
include portable/local.mk
include tests/command/local.mk
include tests/local.mk

# What `./dev lint` passes to clang-tidy.
print-compile-flags:
	@printf '%s\n' -std=c11 $(DEFS) $(AM_CPPFLAGS) $(MPI_CFLAGS)

# What it passes to musl's compiler: no feature that configure found, and no extension of libc.
print-plain-flags:
	@printf '%s\n' $(AM_CFLAGS) $(AM_CPPFLAGS) '-DPACKAGE_STRING="$(PACKAGE_STRING)"' \
	    '-DPACKAGE_VERSION="$(PACKAGE_VERSION)"'
.PHONY: print-compile-flags print-plain-flags
