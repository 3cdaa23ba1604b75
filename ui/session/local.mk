libui_a_SOURCES += \
	ui/session/describe.c ui/session/describe.h \
	ui/session/history.c ui/session/history.h \
	ui/session/library.c ui/session/library.h \
	ui/session/model.c ui/session/model.h \
	ui/session/recorder.c ui/session/recorder.h \
	ui/session/session.c ui/session/session.h \
	ui/session/setting_parse.c ui/session/setting_parse.h \
	ui/session/setting_table.c ui/session/setting_table.h \
	ui/session/setting_write.c ui/session/setting_write.h \
	ui/session/settings.c ui/session/settings.h \
	ui/session/view_state.h
