/* The whole program, so that stbcx and stbcx-mpi differ only in who runs simulations. */
#ifndef STBCX_UI_PROGRAM_H
#define STBCX_UI_PROGRAM_H

#include "src/simulate/simulation.h"

/* Returns the exit status. */
int program_main(int argc, char **argv, const Simulator *simulator);

#endif
