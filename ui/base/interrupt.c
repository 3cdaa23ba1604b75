#include "ui/base/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* Atomic, since the signal may land on a worker thread. */
static atomic_bool is_pending;

void signal_handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void note_interrupt(int number)
{
    (void)number;
    is_pending = true;
}

void interrupt_catch(void)
{
    signal_handle(SIGINT, note_interrupt);
}

bool interrupt_is_pending(void)
{
    return is_pending;
}

bool interrupt_take(void)
{
    return atomic_exchange(&is_pending, false);
}
