# `make fuzz` runs each libFuzzer target in turn. It needs the configuration of `./dev fuzz`;
# `./dev sanitize` only runs the seeds, so that no target can stop working unseen.
# To add tests/fuzz/NAME_fuzz.c, add NAME:FOLDER here, with a folder of seed inputs.
FUZZ_TARGETS = \
	command:tests/fuzz/commands \
	expression:tests/fuzz/expressions \
	matrix:tests/data/inputs \
	native:tests/data/native

FUZZ_LIMIT = -max_total_time=600
EXTRA_DIST += $(srcdir)/tests/fuzz/*_fuzz.c tests/fuzz/commands tests/fuzz/expressions

# The corpus grows in fuzz/NAME/corpus, and an input that fails is saved beside it.
# HDF5 asks for whatever memory a damaged file names, which outside the sanitizer a limit denies.
fuzz: libui.a $(CORE_ARCHIVES)
	@set -e; export ASAN_OPTIONS=max_allocation_size_mb=512:allocator_may_return_null=1:$$ASAN_OPTIONS; \
	for target in $(FUZZ_TARGETS); do \
	    name=$${target%%:*}; \
	    $(MKDIR_P) fuzz/$$name/corpus; \
	    $(COMPILE) -fsanitize=fuzzer $(LDFLAGS) -o fuzz/$$name/run \
	        $(srcdir)/tests/fuzz/$${name}_fuzz.c $(srcdir)/tests/command/properties.c \
	        $(PRODUCT_LIBS); \
	    (cd fuzz/$$name && ./run $(FUZZ_LIMIT) -timeout=20 \
	        -print_final_stats=1 corpus '$(abs_srcdir)'/$${target#*:}); \
	done
.PHONY: fuzz
