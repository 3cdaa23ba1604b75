libui_a_SOURCES += \
	ui/lang/expression.c ui/lang/expression.h \
	ui/lang/limits.h \
	ui/lang/linear.c ui/lang/linear.h \
	ui/lang/literal.c ui/lang/literal.h \
	ui/lang/names.c ui/lang/names.h \
	ui/lang/number.c ui/lang/number.h \
	ui/lang/query.c ui/lang/query.h \
	ui/lang/script.c ui/lang/script.h
