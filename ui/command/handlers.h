/* What each command does, by the file that has it. Only the command table uses these. */
#ifndef STBCX_UI_COMMAND_HANDLERS_H
#define STBCX_UI_COMMAND_HANDLERS_H

#include "ui/command/command.h"

/* run_settings.c */
Status run_set(Call *call);
Status run_show(Call *call);
Status run_reset(Call *call);
Status run_undo(Call *call);
Status run_redo(Call *call);
Status run_pin(Call *call);
Status run_unpin(Call *call);
Status run_draw(Call *call);

/* run_code.c */
Status run_codes(Call *call);
Status run_basis(Call *call);
Status run_weights(Call *call);
Status run_codeword(Call *call);
Status run_constellation(Call *call);
Status run_encode(Call *call);

/* run_structure.c */
Status run_generator(Call *call);
Status run_heq(Call *call);
Status run_rmatrix(Call *call);
Status run_complexity(Call *call);

/* run_decode.c */
Status run_decode(Call *call);
Status run_trace(Call *call);
Status run_step(Call *call);
Status run_back(Call *call);

/* run_mindet.c */
Status run_mindet(Call *call);
Status run_compare(Call *call);

/* run_import.c */
Status run_define(Call *call);
Status run_load(Call *call);

/* run_output.c */
Status run_export(Call *call);
Status run_save(Call *call);
Status run_record(Call *call);

/* run_script.c */
Status run_source(Call *call);
Status run_lesson(Call *call);
Status run_say(Call *call);
Status run_pause(Call *call);
Status run_let(Call *call);
Status run_for(Call *call);
Status run_end(Call *call);
Status run_quit(Call *call);

/* Each in a file of its own name. */
Status run_capacity(Call *call);
Status run_ser(Call *call);
Status run_sweep(Call *call);
Status run_expect(Call *call);
Status run_view(Call *call);
Status run_help(Call *call);

#endif
