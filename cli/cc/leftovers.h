/* What a path says about whether its file belongs to the program. Each path is taken from the
 * program's folder down. */
#ifndef LEFTOVERS_H
#define LEFTOVERS_H

#include <stdbool.h>

/* "main - Copy.c", "main (2).c", "main_old.c" or "backup/main.c". */
bool is_named_as_leftover(const char *path);

/* In a folder of examples, tests, or other people's code. */
bool is_set_aside(const char *path);

/* A source of a library that is linked from the system, or that is used by its headers alone. */
bool is_library_source(const char *path);

#endif
