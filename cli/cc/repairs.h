/* Rewrites of what other compilers accept and ours do not. */
#ifndef REPAIRS_H
#define REPAIRS_H

#include "tokens.h"

/* void main, and casts such as `unsigned int(x)`. These change no valid program. */
void repair_dialect(Tokens *tokens);

/* Names that the C library claims here but not on Windows, and that labs give their globals. */
extern const char *const contested_names[];

/* Adds '_' to the program's own `name`. For a variable, calls still reach the library. */
void repair_name(Tokens *tokens, const char *name, bool is_variable);

#endif
