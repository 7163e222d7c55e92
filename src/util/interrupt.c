#include "util/interrupt.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

enum { GRACE_SECONDS = 3, SIGNAL_STATUS_BASE = 128 };

// A signal handler has no other place to write.
static volatile sig_atomic_t caught;

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

static void note(int number)
{
    if (!caught)
        alarm(GRACE_SECONDS);
    caught = number;
}

static void give_up(int number)
{
    if (!caught)
        caught = number;
    interrupt_exit();
}

// Unlike SIG_IGN, this is not handed on to the programs that we start.
static void overlook(int number)
{
    (void)number;
}

void interrupt_catch(void)
{
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN)
        handle(SIGHUP, note);
    handle(SIGINT, note);
    handle(SIGTERM, note);
    handle(SIGALRM, give_up);
    handle(SIGPIPE, overlook);
    handle(SIGXFSZ, overlook);
}

bool interrupt_pending(void)
{
    if (!caught)
        return false;
    alarm(0);
    return true;
}

_Noreturn void interrupt_exit(void)
{
    handle(caught, SIG_DFL);
    raise(caught);
    _exit(SIGNAL_STATUS_BASE + caught);
}
