/* Decides which sources of a folder or a project file make the program. */
#ifndef SELECTION_H
#define SELECTION_H

#include "arguments.h"

/* Adds to `arguments` the sources, header folders and definitions of `path`, and says on standard
 * error what it passes over. Gives an exit code, and has complained unless it is EXIT_OK. */
int selection_add(const char *path, Arguments *arguments);

/* Whether a file in a folder may be a source. With `patterns`, its name has to match one. */
bool selection_considers(const char *path, const StringList *patterns);

#endif
