/* Links a program with its support code and its libraries. */
#ifndef LINKER_H
#define LINKER_H

#include "compiler.h"

/* Gives an exit code, and the linker's messages for the caller to show and free. */
int linker_link(const Compiler *compiler, const StringList *objects, const char *output,
                char **messages);

#endif
