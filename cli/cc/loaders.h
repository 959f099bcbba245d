/* GLEW and glad load functions that libGL simply exports. Small headers stand in for them, which
 * need nothing installed. This decides when a program gets the real thing. */
#ifndef LOADERS_H
#define LOADERS_H

#include "arguments.h"
#include "project.h"

/* Whether the code that glad generates is part of this build, or may be part of a later link. */
bool loaders_have_glad_code(const Arguments *arguments);

/* Whether the unit is a loader's own code, and its header was not found. */
bool loaders_replace_unit(const Unit *unit);

/* Gives the program the real GLEW if it uses a name that the stand-in lacks; `gap` is that name
 * when GLEW is not installed. True if the program now has a real loader, of either kind. */
bool loaders_choose(Project *project, const char **gap);

#endif
