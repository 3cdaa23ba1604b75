if HAVE_MPI
bin_PROGRAMS += stbcx-mpi
stbcx_mpi_SOURCES = \
	ui/mpi/main.c \
	ui/mpi/follower.c ui/mpi/follower.h \
	ui/mpi/leader.c ui/mpi/leader.h \
	ui/mpi/protocol.c ui/mpi/protocol.h \
	ui/mpi/replicates.c ui/mpi/replicates.h
stbcx_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
stbcx_mpi_LDADD = $(PRODUCT_LIBS) $(MPI_LIBS)
EXTRA_stbcx_mpi_DEPENDENCIES = libui.a $(CORE_ARCHIVES) stbcx-data

SCRIPT_TESTS += tests/simulate/mpi_test.sh
endif

EXTRA_DIST += tests/simulate/mpi_test.sh
