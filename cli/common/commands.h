/* The subcommands of `chalkgl`. Each gets its own name as argv[0] and returns an exit code. */
#ifndef COMMANDS_H
#define COMMANDS_H

enum {
    EXIT_OK = 0,
    EXIT_FAILED = 1,     /* the pictures differ, an entry failed, or the code did not compile */
    EXIT_USAGE = 2,      /* a bad command line */
    EXIT_BAD_INPUT = 3,  /* a file to read is missing or malformed */
    EXIT_BAD_OUTPUT = 4, /* a file could not be written */
    EXIT_SYSTEM = 5,     /* no memory, no compiler, or a broken installation */
    EXIT_NO_PICTURE = 6, /* a picture was asked for, and the program never showed one */

    /* As timeout(1) and the shell have them. */
    EXIT_TIMED_OUT = 124,
    EXIT_CANNOT_EXECUTE = 126,
    EXIT_NOT_FOUND = 127,
    EXIT_SIGNAL_BASE = 128, /* plus the signal that killed the program */
};

int command_run(int argc, char **argv);
int command_cc(int argc, char **argv);
int command_diff(int argc, char **argv);
int command_check(int argc, char **argv);
int command_info(int argc, char **argv);

#endif
