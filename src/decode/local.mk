libcore_a_SOURCES += \
	src/decode/block_score.h src/decode/block_search.h \
	src/decode/event.h src/decode/inline.h src/decode/methods.h src/decode/vector.h \
	src/decode/level_table.c src/decode/level_table.h \
	src/decode/blocks.c src/decode/blocks.h \
	src/decode/conditional.c \
	src/decode/decoder.c src/decode/decoder.h \
	src/decode/exhaustive.c \
	src/decode/fast.c \
	src/decode/kbest.c \
	src/decode/linear.c src/decode/linear.h \
	src/decode/llr.c src/decode/llr.h \
	src/decode/pages.c src/decode/pages.h \
	src/decode/problem.c src/decode/problem.h \
	src/decode/search.c src/decode/search.h \
	src/decode/sphere.c src/decode/sphere.h \
	src/decode/system.c src/decode/system.h \
	src/decode/tighten.c src/decode/tighten.h

libtest_a_SOURCES += tests/decode/cases.c tests/decode/cases.h

check_PROGRAMS += \
	tests/decode/decoder_test \
	tests/decode/llr_test \
	tests/decode/receiver_test \
	tests/decode/trace_test
