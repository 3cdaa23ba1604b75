libui_a_SOURCES += \
	ui/query/built_in.c ui/query/built_in.h \
	ui/query/call.c ui/query/call.h \
	ui/query/checkpoint.c ui/query/checkpoint.h \
	ui/query/curve_set.c ui/query/curve_set.h \
	ui/query/options.c ui/query/options.h \
	ui/query/panel.c ui/query/panel.h \
	ui/query/queries.c ui/query/queries.h \
	ui/query/run_capacity.c \
	ui/query/run_code.c \
	ui/query/run_decode.c \
	ui/query/run_llr.c \
	ui/query/run_mindet.c \
	ui/query/run_print.c \
	ui/query/run_ser.c \
	ui/query/run_show.c \
	ui/query/run_structure.c \
	ui/query/run_sweep.c \
	ui/query/run_theory.c \
	ui/query/ser.h ui/query/ser_count.c ui/query/ser_rare.c \
	ui/query/sweep_table.c ui/query/sweep_table.h \
	ui/query/trace_steps.h \
	ui/query/trial_parts.h \
	ui/query/variants.c ui/query/variants.h
