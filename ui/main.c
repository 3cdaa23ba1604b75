#include "ui/base/interrupt.h"
#include "ui/program.h"

int main(int argc, char **argv)
{
    const int status = program_main(argc, argv, &THREADED_SIMULATOR);
    interrupt_finish();
    return status;
}
