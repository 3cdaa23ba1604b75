#include "ui/base/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "src/base/bounds.h"

static const int TERMINATING_SIGNALS[] = {SIGTERM, SIGHUP};
static const int FATAL_SIGNALS[] = {SIGQUIT, SIGILL,  SIGTRAP, SIGABRT, SIGBUS,  SIGFPE,
                                    SIGSEGV, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGSYS};

/* Atomic, since a signal may land on a worker thread. */
static atomic_bool is_pending;
static atomic_int terminating_signal;
static atomic_bool watches_terminal;
static void (*_Atomic restore_terminal)(void);

void signal_handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void die(int number)
{
    void (*const restore)(void) = restore_terminal;
    if (restore != NULL) {
        restore();
    }
    number = number == SIGALRM && terminating_signal != 0 ? terminating_signal : number;
    signal_handle(number, SIG_DFL);
    raise(number);
}

static void note_interrupt(int number)
{
    (void)number;
    is_pending = true;
}

/* A second signal does not hurry things: timeout and mpirun send theirs more than once. */
static void note_termination(int number)
{
    int none = 0;
    if (atomic_compare_exchange_strong(&terminating_signal, &none, number)) {
        signal_handle(SIGALRM, die);
        alarm(WIND_UP_SECONDS);
    }
}

void interrupt_catch(void)
{
    signal_handle(SIGINT, note_interrupt);
    for (int i = 0; i < COUNT_OF(TERMINATING_SIGNALS); i++) {
        struct sigaction inherited;
        sigaction(TERMINATING_SIGNALS[i], NULL, &inherited);
        if (inherited.sa_handler != SIG_IGN) {
            signal_handle(TERMINATING_SIGNALS[i], note_termination);
        }
    }
}

void interrupt_watch_terminal(void)
{
    watches_terminal = isatty(STDIN_FILENO);
}

void interrupt_before_dying(void (*restore)(void))
{
    restore_terminal = restore;
    for (int i = 0; i < COUNT_OF(FATAL_SIGNALS); i++) {
        const bool is_deadline = FATAL_SIGNALS[i] == SIGALRM && terminating_signal != 0;
        signal_handle(FATAL_SIGNALS[i], restore != NULL || is_deadline ? die : SIG_DFL);
    }
}

bool interrupt_is_terminating(void)
{
    /* A terminal that has been closed answers no more questions. */
    if (watches_terminal && !isatty(STDIN_FILENO)) {
        note_termination(SIGHUP);
    }
    return terminating_signal != 0;
}

bool interrupt_is_pending(void)
{
    return is_pending || interrupt_is_terminating();
}

bool interrupt_take(void)
{
    return atomic_exchange(&is_pending, false) || interrupt_is_terminating();
}

void interrupt_finish(void)
{
    if (terminating_signal != 0) {
        fflush(NULL);
        die(terminating_signal);
    }
}
