/* The plain readline prompt. */
#ifndef STBCX_UI_REPL_H
#define STBCX_UI_REPL_H

#include "ui/command/interpreter.h"
#include "ui/printer.h"

/* Runs until quit or the end of input. It takes over `opening`, the commands to run first, which
 * may be NULL. */
void repl_run(Printer *printer, Interpreter *opening);

#endif
