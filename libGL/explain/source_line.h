/* From addresses on the stack to the program's files and lines, by way of addr2line. */
#ifndef EXPLAIN_SOURCE_LINE_H
#define EXPLAIN_SOURCE_LINE_H

#include <stdbool.h>

/* Return addresses. Either may be NULL. */
typedef struct {
    const void *program; /* the innermost that is not in one of ChalkGL's libraries */
    const void *library; /* in the GLU or GLUT function that the program called there */
} Origin;

typedef struct {
    char file[512], function[96]; /* empty if unknown */
    int line;
} SourceLine;

/* Where the running call came from. `caller`, its return address or NULL, may save a walk. */
Origin origin_of_call(const void *caller);

bool is_in_program(const void *address);
bool is_in_system_library(const void *address);

/* The calls in the program that led to `address`, which is on the stack, innermost first. The rest
 * of `callers` is left as it is. */
enum { MOST_CALLERS = 3 };
void find_callers(const void *address, const void *callers[MOST_CALLERS]);

/* `lines` is zeroed memory. This runs a process, so it is slow. */
void source_lines_find(const void *const *addresses, int count, SourceLine *lines);

/* The path, without the working directory if it lies there. */
const char *source_short_name(const char *path);

#endif
