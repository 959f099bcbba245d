/* The Win32 names of course/windows.names: those that a program gets, and those that we lack. */
#ifndef WIN32_H
#define WIN32_H

#include "project.h"

/* Declares in the file `path` each name that the unit uses and does not declare itself. `table` is
 * the text of windows.names. */
bool win32_write_header(const char *table, const Unit *unit, const char *path, Problem *problem);

/* Whether the unit uses any of them. */
bool win32_is_used(const char *table, const Unit *unit);

/* If the messages of a failed build are about Win32 names that we lack, a line that says so, or
 * else NULL. `certain` is false when the name only looks like one. */
char *win32_explain(const char *table, const Unit *unit, const char *messages, bool *certain);

#endif
