libui_a_SOURCES += \
	ui/explain/formula.c ui/explain/formula.h \
	ui/explain/gram_schmidt.c ui/explain/gram_schmidt.h \
	ui/explain/points.c ui/explain/points.h \
	ui/explain/search.c ui/explain/search.h \
	ui/explain/structure.c ui/explain/structure.h \
	ui/explain/symbols.c ui/explain/symbols.h \
	ui/explain/weight.c ui/explain/weight.h
