/* The command line of `chalkgl cc`, which is mostly the compiler's. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include "includes.h"
#include "languages.h"

typedef struct {
    StringList sources;
    StringList projects, patterns;           /* folders and project files, and --files */
    StringList compiler_flags, linker_flags; /* the latter with objects and libraries, in order */
    StringList objects;
    SearchPath search;
    const char *output, *inventory;
    const char *c_standard, *cxx_standard;
    const char *stop_flag; /* -c, -S, -E and so on; NULL to link */
    Language language;     /* of -x */
    bool system_gl, verbose, help;

    /* What the projects add. */
    StringList cxx_sources; /* those that are C++ whatever their names say */
    StringList neighbours;  /* all the files that came with them */
    char *start_folder;
    char *guessed_main; /* its source, when the others were taken only for being in the folder */
} Arguments;

/* Gives EXIT_OK or EXIT_USAGE. Free them whatever the result. */
int arguments_read(int argc, char **argv, Arguments *arguments);
void arguments_add_file(Arguments *arguments, const char *path);
void arguments_free(Arguments *arguments);

#endif
