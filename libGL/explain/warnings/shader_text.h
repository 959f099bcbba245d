/* What the words of a shader's source suggest about its author's intent. */
#ifndef EXPLAIN_WARNINGS_SHADER_TEXT_H
#define EXPLAIN_WARNINGS_SHADER_TEXT_H

#include "state/executable.h"

/* Whether some statement has both words, outside comments. `name` counts up to its first "." or
 * "[". `beside` may be a mark, such as "?", or NULL for any statement. */
bool source_mentions(const SharedText *source, const char *name, const char *beside);
bool program_mentions(const Executable *executable, const char *name, const char *beside);

/* Whether a uniform may turn parts of the shaders off. Their inputs then need no values. */
bool program_has_switches(const Executable *executable);

/* Whether one name could be a slip for the other. Names that differ in digits alone are not. */
bool names_are_alike(const char *a, const char *b);

#endif
