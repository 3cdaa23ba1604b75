dist_man_MANS = man/stbcx.1 man/stbcx-script.5

# Bash finds a completion by the name of its command.
bashcompletiondir = $(datadir)/bash-completion/completions
bashcompletion_DATA = man/stbcx
EXTRA_DIST += man/stbcx.bash
CLEANFILES += man/stbcx

man/stbcx: man/stbcx.bash
	$(AM_V_GEN)$(MKDIR_P) man && cat $(srcdir)/man/stbcx.bash >$@

# Writes the pages' reference again from the tables in the source, and then tests them.
update-manual: tests/command/manual_test$(EXEEXT)
	$(AM_TESTS_ENVIRONMENT) STBCX_UPDATE_MANUAL=1 tests/command/manual_test$(EXEEXT)
.PHONY: update-manual
