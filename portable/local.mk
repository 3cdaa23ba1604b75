# One static executable, which `./dev portable` builds and tests.
EXTRA_PROGRAMS += stbcx-portable
stbcx_portable_SOURCES = portable/main.c portable/embedded.h
nodist_stbcx_portable_SOURCES = portable/embedded.c
stbcx_portable_LDADD = $(PRODUCT_LIBS)
stbcx_portable_LDFLAGS = -static -s -Wl,--wrap=__open_nocancel \
	-Wl,--defsym=getpwnam=no_user,--defsym=getpwuid=no_user,--defsym=getpwent=no_user \
	-Wl,--defsym=setpwent=no_user,--defsym=endpwent=no_user

# Written each time, since any script may have come or gone.
portable/embedded.c: always
	$(AM_V_GEN)$(MKDIR_P) portable && $(srcdir)/portable/embed.sh $(srcdir)/scripts >$@
always:
.PHONY: always

EXTRA_DIST += portable/embed.sh portable/check.sh
CLEANFILES += stbcx-portable portable/embedded.c
