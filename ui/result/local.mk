libui_a_SOURCES += \
	ui/result/axis.c ui/result/axis.h \
	ui/result/curves.c ui/result/curves.h \
	ui/result/heat_map.c ui/result/heat_map.h \
	ui/result/histogram.c ui/result/histogram.h \
	ui/result/json.c ui/result/json.h \
	ui/result/plot_survey.c ui/result/plot_survey.h \
	ui/result/reading.c ui/result/reading.h \
	ui/result/result.c ui/result/result.h \
	ui/result/shapes.h \
	ui/result/table.c ui/result/table.h \
	ui/result/spelled.c ui/result/spelled.h \
	ui/result/datum.c ui/result/datum.h
