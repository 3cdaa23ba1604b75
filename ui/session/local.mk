libui_a_SOURCES += \
	ui/session/coursework.c ui/session/coursework.h \
	ui/session/describe.c ui/session/describe.h \
	ui/session/history.c ui/session/history.h \
	ui/session/hold.c ui/session/hold.h ui/session/hold_join.c \
	ui/session/library.c ui/session/library.h \
	ui/session/macros.c ui/session/macros.h \
	ui/session/model.c ui/session/model.h \
	ui/session/own_code.c ui/session/own_code.h \
	ui/session/own_weights.c ui/session/own_weights.h \
	ui/session/query.c ui/session/query.h \
	ui/session/recorder.c ui/session/recorder.h \
	ui/session/scene.c ui/session/scene.h \
	ui/session/session.c ui/session/session.h \
	ui/session/setting_assign.c ui/session/setting_assign.h \
	ui/session/setting_table.c ui/session/setting_table.h \
	ui/session/setting_write.c ui/session/setting_write.h \
	ui/session/settings.c ui/session/settings.h \
	ui/session/tunable.c ui/session/tunable.h \
	ui/session/view_state.h
