/* Runs the system's compiler. Each function gives an exit code. */
#ifndef COMPILER_H
#define COMPILER_H

#include "arguments.h"
#include "project.h"

/* Code is compiled as written first, so that leniency never changes a valid program. */
typedef enum {
    AS_WRITTEN,
    WITH_IMPLIED_HEADERS, /* those that Windows and macOS headers bring along */
    AS_OLDER_CXX,         /* C++14, as Visual Studio has it; also for C++ saved as .c */
} Leniency;

typedef struct {
    const Arguments *arguments;
    const char *work;
    StringList optional_names; /* what the course headers define on demand */
    bool needs_cxx_library;
} Compiler;

int compiler_prepare(Compiler *compiler);

/* Gives the compiler's messages, for the caller to show and free. */
int compiler_compile(Compiler *compiler, const Unit *unit, Leniency leniency, const char *output,
                     char **messages);

int compiler_link(Compiler *compiler, const StringList *objects, const char *output);

/* The signal that asked us to stop, or 0. */
int compiler_interruption(void);

#endif
