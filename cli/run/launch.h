/* Starts a program on ChalkGL's libraries. */
#ifndef LAUNCH_H
#define LAUNCH_H

#include "options.h"

/* Sets this process's environment for the program. Gives EXIT_OK, or complains. */
int launch_prepare(const RunOptions *options);

/* Replaces this process. Returns, having complained, only if that fails. */
int launch(char **program);

/* Has the program inherit it, under a number that is out of the way of its own. Gives that number,
 * or -1. */
int descriptor_for_program(int descriptor);

#endif
