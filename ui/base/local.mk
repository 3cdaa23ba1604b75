libui_a_SOURCES += \
	ui/base/buffer.c ui/base/buffer.h \
	ui/base/child.c ui/base/child.h \
	ui/base/clock.h \
	ui/base/exact.c ui/base/exact.h \
	ui/base/format.c ui/base/format.h \
	ui/base/interrupt.c ui/base/interrupt.h \
	ui/base/key_codes.h \
	ui/base/memory.c ui/base/memory.h \
	ui/base/meter.c ui/base/meter.h \
	ui/base/paths.c ui/base/paths.h ui/base/locate.c \
	ui/base/phrases.c ui/base/phrases.h \
	ui/base/shipped.c ui/base/shipped.h \
	ui/base/text.c ui/base/text.h \
	ui/base/utf8.c ui/base/utf8.h
