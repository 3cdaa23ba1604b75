libtest_a_SOURCES += tests/support/suite.c tests/support/suite.h

EXTRA_DIST += tests/data
