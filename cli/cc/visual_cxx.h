/* Rewrites of Visual C++'s habits. None moves a line. */
#ifndef VISUAL_CXX_H
#define VISUAL_CXX_H

#include "tokens.h"

/* A name qualified inside its own class or namespace, `static enum`, ios::nocreate, `for each` and
 * an exception with a text. These change no valid program. */
void repair_visual_cxx(Tokens *tokens);

typedef bool NameTest(const void *context, const char *name);

/* Moves the declaration out of each `for` whose variable is used after it, and has no other
 * declaration in sight. False if there is none. */
bool repair_loop_scopes(Tokens *tokens, NameTest *is_global, const void *context);

#endif
