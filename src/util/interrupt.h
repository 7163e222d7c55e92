// Ctrl-C, noted for long loops to find, so that they can finish or remove their files. A program
// that does not look within a few seconds is ended all the same.
#ifndef TTLSIM_UTIL_INTERRUPT_H
#define TTLSIM_UTIL_INTERRUPT_H

#include <stdbool.h>

// Also covers SIGTERM and SIGHUP, and turns a closed pipe or a file too large into a write error.
void interrupt_catch(void);
// A caller that gets true must wind up.
bool interrupt_pending(void);
// Ends the program by the signal that came, so that a shell's loop stops too.
_Noreturn void interrupt_exit(void);

#endif
