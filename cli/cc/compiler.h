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
    AS_C,                 /* for a source whose name tells no language */
} Leniency;

typedef struct {
    const Arguments *arguments;
    const char *work;
    StringList optional_names; /* what the course headers define on demand */
    char *win32_names;         /* the text of course/windows.names */
    bool needs_cxx_library;
    bool uses_real_loader; /* GLEW or glad, whose header has to come before GL's */
} Compiler;

int compiler_prepare(Compiler *compiler);
void compiler_free(Compiler *compiler);

bool compiler_takes_as_cxx(const Compiler *compiler, const Unit *unit, Leniency leniency);

/* Gives the compiler's messages, for the caller to show and free. */
int compiler_compile(Compiler *compiler, const Unit *unit, Leniency leniency, const char *output,
                     char **messages);

/* For the linker. compiler_run frees the command. */
StringList compiler_command(bool cxx);
int compiler_run(const Compiler *compiler, StringList *command, char **messages);
bool compiler_loads_low(const Arguments *arguments);

/* The signal that asked us to stop, or 0. */
int compiler_interruption(void);

#endif
