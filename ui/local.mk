libui_a_SOURCES += \
	ui/invocation.c ui/invocation.h \
	ui/printer.c ui/printer.h \
	ui/program.c ui/program.h \
	ui/repl.c ui/repl.h \
	ui/base/buffer.c ui/base/buffer.h \
	ui/base/clock.h \
	ui/base/exact.c ui/base/exact.h \
	ui/base/format.c ui/base/format.h \
	ui/base/interrupt.c ui/base/interrupt.h \
	ui/base/memory.c ui/base/memory.h \
	ui/base/meter.c ui/base/meter.h \
	ui/base/paths.c ui/base/paths.h \
	ui/base/utf8.c ui/base/utf8.h \
	ui/lang/expression.c ui/lang/expression.h \
	ui/lang/limits.h \
	ui/lang/linear.c ui/lang/linear.h \
	ui/lang/literal.c ui/lang/literal.h \
	ui/lang/names.c ui/lang/names.h \
	ui/lang/number.c ui/lang/number.h \
	ui/lang/query.c ui/lang/query.h \
	ui/lang/script.c ui/lang/script.h \
	ui/result/curves.c ui/result/curves.h \
	ui/result/json.c ui/result/json.h \
	ui/result/result.c ui/result/result.h \
	ui/result/shapes.h \
	ui/result/spelled.c ui/result/spelled.h \
	ui/result/value.c ui/result/value.h \
	ui/render/axis.c ui/render/axis.h \
	ui/render/canvas.c ui/render/canvas.h \
	ui/render/curves.c \
	ui/render/draw.h \
	ui/render/gallery.c ui/render/gallery.h \
	ui/render/glyph.c ui/render/glyph.h \
	ui/render/matrix.c \
	ui/render/pane.c ui/render/pane.h \
	ui/render/plane.c \
	ui/render/plot.h \
	ui/render/result.c \
	ui/render/scroll.c ui/render/scroll.h \
	ui/render/sparsity.c ui/render/sparsity.h \
	ui/render/table.c \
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
	ui/session/view_state.h \
	ui/explain/formula.c ui/explain/formula.h \
	ui/explain/points.c ui/explain/points.h \
	ui/explain/search.c ui/explain/search.h \
	ui/explain/structure.c ui/explain/structure.h \
	ui/explain/symbols.c ui/explain/symbols.h \
	ui/command/arguments.c ui/command/arguments.h \
	ui/command/command.c ui/command/command.h \
	ui/command/command_table.c \
	ui/command/handlers.h \
	ui/command/interpreter.c ui/command/interpreter.h \
	ui/command/lessons.c ui/command/lessons.h \
	ui/command/panel.c ui/command/panel.h \
	ui/command/run_capacity.c \
	ui/command/run_code.c \
	ui/command/run_decode.c \
	ui/command/run_expect.c \
	ui/command/run_help.c \
	ui/command/run_import.c \
	ui/command/run_mindet.c \
	ui/command/run_output.c \
	ui/command/run_script.c \
	ui/command/run_ser.c \
	ui/command/run_settings.c \
	ui/command/run_structure.c \
	ui/command/run_sweep.c \
	ui/command/run_view.c \
	ui/command/state.c ui/command/state.h \
	ui/command/topics.c ui/command/topics.h \
	ui/command/variables.c ui/command/variables.h \
	ui/view/compare.c \
	ui/view/constellation.c \
	ui/view/construction.c \
	ui/view/curves.c \
	ui/view/rmatrix.c \
	ui/view/trace.c \
	ui/view/trace_tree.c ui/view/trace_tree.h \
	ui/view/view.c ui/view/view.h \
	ui/view/views.h \
	ui/view/weights.c \
	ui/line/completion.c ui/line/completion.h \
	ui/line/editor.c ui/line/editor.h \
	ui/tui/curses_input.c ui/tui/curses_input.h \
	ui/tui/curses_terminal.c ui/tui/curses_terminal.h \
	ui/tui/explorer.c ui/tui/explorer.h \
	ui/tui/explorer_state.h \
	ui/tui/frame.c \
	ui/tui/keys.c ui/tui/keys.h \
	ui/tui/nudge.c ui/tui/nudge.h \
	ui/tui/playback.c ui/tui/playback.h \
	ui/tui/prompt.c ui/tui/prompt.h \
	ui/tui/sheet.c ui/tui/sheet.h \
	ui/tui/terminal.h \
	ui/tui/work.c

bin_PROGRAMS += stbcx
stbcx_SOURCES = ui/main.c
stbcx_LDADD = $(PRODUCT_LIBS)
EXTRA_stbcx_DEPENDENCIES = libui.a $(CORE_ARCHIVES) stbcx-data

# A program that is not installed finds its lessons through this link.
stbcx-data:
	$(AM_V_GEN)ln -sfn '$(abs_srcdir)/scripts' $@
CLEANFILES += stbcx-data
