libui_a_SOURCES += \
	ui/base/buffer.c ui/base/buffer.h \
	ui/base/exact.c ui/base/exact.h \
	ui/base/format.c ui/base/format.h \
	ui/base/memory.c ui/base/memory.h \
	ui/base/utf8.c ui/base/utf8.h \
	ui/result/json.c ui/result/json.h \
	ui/result/result.c ui/result/result.h ui/result/shapes.h \
	ui/result/value.c ui/result/value.h
