AC_PREREQ([2.69])
AC_INIT([stbcx], [1.1.0])
AC_CONFIG_SRCDIR([src/code/code.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_CANONICAL_HOST
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing (Debian: pkg-config)])])
PKG_PROG_PKG_CONFIG

# Homebrew keeps its ncurses and readline out of sight, behind the system's older curses and libedit.
AC_CHECK_PROG([BREW], [brew], [brew])
AS_IF([test -n "$BREW"], [
    brewed=$($BREW --prefix)
    PKG_CONFIG_PATH=${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$brewed/opt/readline/lib/pkgconfig
    PKG_CONFIG_PATH=$PKG_CONFIG_PATH:$brewed/opt/ncurses/lib/pkgconfig
    export PKG_CONFIG_PATH
    CPPFLAGS="$CPPFLAGS -isystem $brewed/include"])

# Beyond POSIX: Linux says which processors may be used, and macOS hides SIGWINCH.
AC_CHECK_FUNC([sched_getaffinity], [AC_DEFINE([_GNU_SOURCE])])
AS_CASE([$host_os], [darwin*], [AC_DEFINE([_DARWIN_C_SOURCE])])

# STBCX_CFLAGS(NAME, MODULE): keeps only the module's -I options in NAME_CFLAGS. Its others would
# choose another version of POSIX.
AC_DEFUN([STBCX_CFLAGS], [$1_CFLAGS=$($PKG_CONFIG --cflags-only-I $2 2>/dev/null || echo "$$1_CFLAGS")])

# Every missing library is named in one go, with the Debian package that has it.
missing=
AC_DEFUN([STBCX_MISSING], [missing="$missing
  $1 (Debian: $2)"])

PKG_CHECK_MODULES([CURSES], [ncursesw], [STBCX_CFLAGS([CURSES], [ncursesw])], [
    other_libs=$LIBS
    LIBS=
    AC_SEARCH_LIBS([wadd_wch], [ncursesw ncurses curses],
        [AC_SEARCH_LIBS([tigetstr], [tinfow tinfo])], [STBCX_MISSING([ncursesw], [libncurses-dev])])
    CURSES_LIBS=$LIBS
    LIBS=$other_libs])
PKG_CHECK_MODULES([GSL], [gsl >= 2.5], [], [STBCX_MISSING([GSL], [libgsl-dev])])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.13], [], [STBCX_MISSING([Jansson], [libjansson-dev])])
AC_CHECK_HEADER([Random123/philox.h], [], [STBCX_MISSING([Random123], [librandom123-dev])])

# libedit answers to the name readline too, but lacks this function.
PKG_CHECK_MODULES([READLINE], [readline], [STBCX_CFLAGS([READLINE], [readline])],
    [READLINE_LIBS=-lreadline])
other_libs=$LIBS
LIBS="$READLINE_LIBS $CURSES_LIBS $LIBS"
AC_CHECK_FUNC([rl_callback_sigcleanup], [],
    [STBCX_MISSING([GNU readline 7 or later], [libreadline-dev])])
LIBS=$other_libs
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries are missing:$missing])])

# STBCX_ON_DEMAND(NAME, MODULE, FILES): the library of a pkg-config module is not linked, but loaded
# from NAME_PATH when one of the FILES is read. That is its versioned name, which needs no
# development package.
AC_DEFUN([STBCX_ON_DEMAND], [
    AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [do not read $3 files])], [], [with_$2=check])
    AC_MSG_CHECKING([for $2])
    found=no
    AS_IF([test "$with_$2" != no && $PKG_CONFIG --exists $2], [
        stem=$($PKG_CONFIG --variable=libdir $2)/lib[]m4_bpatsubst([$2], [^lib])
        for file in "$stem".so.* "$stem".*.dylib; do
            AS_IF([test "$file" -ef "$stem.so" || test "$file" -ef "$stem.dylib"], [found=$file; break])
        done])
    AC_MSG_RESULT([$found])
    AS_IF([test "$found" != no],
        [AC_DEFINE_UNQUOTED([$1_PATH], ["$found"])
         ON_DEMAND_CFLAGS="$ON_DEMAND_CFLAGS $($PKG_CONFIG --cflags-only-I $2)"],
        [test "$with_$2" = yes], [AC_MSG_ERROR([$2 is missing])],
        [test "$with_$2" = check], [AC_MSG_WARN([$2 is missing, so $3 files cannot be read])])])
STBCX_ON_DEMAND([MATIO], [matio], [.mat])
STBCX_ON_DEMAND([LIBZIP], [libzip], [.npz])
AC_SUBST([ON_DEMAND_CFLAGS])
AC_SEARCH_LIBS([dlopen], [dl])

PKG_CHECK_MODULES([CHECK], [check >= 0.15], [],
    [AC_MSG_WARN([Check is missing (Debian: check), so "make check" cannot run])])

AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build stbcx-mpi])], [], [with_mpi=check])
have_mpi=no
AS_IF([test "$with_mpi" != no],
    [PKG_CHECK_MODULES([MPI], [ompi-c], [have_mpi=yes],
        [PKG_CHECK_MODULES([MPI], [mpich], [have_mpi=yes], [have_mpi=no])])])
AS_IF([test "$with_mpi,$have_mpi" = yes,no],
    [AC_MSG_ERROR([MPI is missing (Debian: libopenmpi-dev)])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

AM_CONDITIONAL([X86_64], [test "$host_cpu" = x86_64])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
