/* The libraries that courses use beside OpenGL: where their headers are, how they are linked, and
 * which Debian package has each. */
#ifndef LIBRARIES_H
#define LIBRARIES_H

#include "common/support.h"

/* What to put between < and > for a library's header that the program spells in its own way, or
 * NULL if it is none or is not installed. `name` has plain slashes. */
char *library_header(const char *name);

/* Whether a header that came with the program is configured for another system. */
bool library_copy_is_foreign(const char *path);

bool real_glew_is_installed(void);
void libraries_add_compiler_flags(StringList *command);

/* For the installed libraries whose symbols occur in `objects`. */
void libraries_add_linker_flags(const char *objects, size_t size, StringList *command);

/* A line that names the packages which the compiler's or linker's messages call for, or NULL. */
char *libraries_explain(const char *messages);

#endif
