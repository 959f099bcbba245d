/* The command line of `chalkgl cc`, which is mostly the compiler's. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include "includes.h"

typedef enum { LANGUAGE_BY_NAME, LANGUAGE_C, LANGUAGE_CXX } Language;

typedef struct {
    StringList sources;
    StringList compiler_flags, linker_flags; /* the latter with objects and libraries, in order */
    StringList objects;
    SearchPath search;
    const char *output;
    const char *c_standard, *cxx_standard;
    const char *stop_flag; /* -c, -S, -E and so on; NULL to link */
    Language language;
    bool system_gl, verbose, help;
} Arguments;

/* Gives EXIT_OK or EXIT_USAGE. Free them whatever the result. */
int arguments_read(int argc, char **argv, Arguments *arguments);
void arguments_free(Arguments *arguments);

#endif
