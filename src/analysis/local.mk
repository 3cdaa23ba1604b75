libcore_a_SOURCES += \
	src/analysis/pair.h src/analysis/determinant/quaternion.h \
	src/analysis/beta.c src/analysis/beta.h \
	src/analysis/bidiagonal.c src/analysis/bidiagonal.h \
	src/analysis/capacity.c src/analysis/capacity.h \
	src/analysis/information.c src/analysis/information.h \
	src/analysis/mindet.c src/analysis/mindet.h \
	src/analysis/orthogonal.c src/analysis/orthogonal.h \
	src/analysis/outage.c src/analysis/outage.h \
	src/analysis/rare.c src/analysis/rare.h \
	src/analysis/rayleigh.c src/analysis/rayleigh.h \
	src/analysis/spectrum.c src/analysis/spectrum.h \
	src/analysis/theory.c src/analysis/theory.h \
	src/analysis/union_bound.c src/analysis/union_bound.h \
	src/analysis/rare/difference.c src/analysis/rare/difference.h \
	src/analysis/rare/forced_trial.c src/analysis/rare/forced_trial.h \
	src/analysis/rare/listing.c src/analysis/rare/listing.h \
	src/analysis/rare/replicate.c src/analysis/rare/replicate.h \
	src/analysis/rare/sample.c src/analysis/rare/sample.h \
	src/analysis/rates.c src/analysis/rates.h \
	src/analysis/determinant/alphabet.c src/analysis/determinant/alphabet.h \
	src/analysis/determinant/basis.c src/analysis/determinant/basis.h \
	src/analysis/determinant/block_search.c src/analysis/determinant/block_search.h \
	src/analysis/determinant/blocks.c src/analysis/determinant/blocks.h \
	src/analysis/determinant/full_search.c src/analysis/determinant/full_search.h \
	src/analysis/determinant/low_weight.c src/analysis/determinant/low_weight.h \
	src/analysis/determinant/orbits.c src/analysis/determinant/orbits.h \
	src/analysis/determinant/packed.c src/analysis/determinant/packed.h \
	src/analysis/determinant/polynomial.c src/analysis/determinant/polynomial.h \
	src/analysis/determinant/problem.c src/analysis/determinant/problem.h \
	src/analysis/determinant/record.c src/analysis/determinant/record.h \
	src/analysis/determinant/search.c src/analysis/determinant/search.h \
	src/analysis/determinant/symmetry.c src/analysis/determinant/symmetry.h

check_PROGRAMS += \
	tests/analysis/blocks_test \
	tests/analysis/brute_force_test \
	tests/analysis/capacity_test \
	tests/analysis/mindet_test \
	tests/analysis/outage_test \
	tests/analysis/rare_test \
	tests/analysis/rates_test \
	tests/analysis/theory_test

EXTRA_DIST += tests/analysis/rare.csv

libtest_a_SOURCES += tests/analysis/oracle.c tests/analysis/oracle.h
