#include "ui/program.h"

int main(int argc, char **argv)
{
    return program_main(argc, argv, &THREADED_SIMULATOR);
}
