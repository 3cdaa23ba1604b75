include ui/base/local.mk
include ui/lang/local.mk
include ui/result/local.mk
include ui/read/local.mk
include ui/render/local.mk
include ui/export/local.mk
include ui/session/local.mk
include ui/explain/local.mk
include ui/query/local.mk
include ui/view/local.mk
include ui/command/local.mk
include ui/line/local.mk
include ui/tui/local.mk

libui_a_SOURCES += \
	ui/invocation.c ui/invocation.h \
	ui/printer.c ui/printer.h \
	ui/program.c ui/program.h \
	ui/repl.c ui/repl.h

bin_PROGRAMS += stbcx
stbcx_SOURCES = ui/main.c
stbcx_LDADD = $(PRODUCT_LIBS)
EXTRA_stbcx_DEPENDENCIES = libui.a $(CORE_ARCHIVES) stbcx-data

# A program that is not installed finds its lessons through this link.
stbcx-data:
	$(AM_V_GEN)ln -sfn '$(abs_srcdir)/scripts' $@
CLEANFILES += stbcx-data
