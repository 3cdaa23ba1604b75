libui_a_SOURCES += \
	ui/lang/arithmetic.c ui/lang/arithmetic.h \
	ui/lang/codeword.c ui/lang/codeword.h \
	ui/lang/decomposition.c ui/lang/decomposition.h \
	ui/lang/equation.c ui/lang/equation.h \
	ui/lang/evaluate.c ui/lang/evaluate.h \
	ui/lang/exercise_block.c ui/lang/exercise_block.h \
	ui/lang/figure_path.c ui/lang/figure_path.h \
	ui/lang/functions.c ui/lang/functions.h \
	ui/lang/given.c ui/lang/given.h \
	ui/lang/limits.h \
	ui/lang/literal.c ui/lang/literal.h \
	ui/lang/name_run.c ui/lang/name_run.h \
	ui/lang/names.c ui/lang/names.h \
	ui/lang/operation.c ui/lang/operation.h \
	ui/lang/parser.c ui/lang/parser.h \
	ui/lang/parser_marks.c \
	ui/lang/parser_primary.c \
	ui/lang/parser_state.c ui/lang/parser_state.h \
	ui/lang/range.c ui/lang/range.h \
	ui/lang/scope.c ui/lang/scope.h \
	ui/lang/script.c ui/lang/script.h \
	ui/lang/subscript.c ui/lang/subscript.h \
	ui/lang/symbol_names.c ui/lang/symbol_names.h \
	ui/lang/syntax.h \
	ui/lang/token.c ui/lang/token.h \
	ui/lang/value.c ui/lang/value.h \
	ui/lang/words.c ui/lang/words.h \
	ui/lang/workspace.c ui/lang/workspace.h
