/* What keeps any source, however wrong, within bounded time, memory and stack. Passing one of
 * these is an error that names it. docs/shaders.md states them. */
#ifndef GLSL_LIMITS_H
#define GLSL_LIMITS_H

enum {
    MAX_SOURCE_BYTES = 2 << 20,
    MAX_TOKENS = 500000,       /* that the parser reads */
    MAX_MACRO_TOKENS = 500000, /* that all expansions and their arguments come to */
    MAX_PASTED_LENGTH = 1024,
    MAX_MACRO_NESTING = 32,
    MAX_PARAMETERS = 256, /* of a macro or a function */
    MAX_NESTING = 100,    /* of statements and expressions, and of #if */
    MAX_TYPE_NESTING = 16,
    MAX_TYPE_COMPONENTS = 65536,
    MAX_MEMBERS = 1024, /* of a structure or a block */
    MAX_OVERLOADS = 256,
    MAX_CALL_DEPTH = 64,
    MAX_INLINED_NESTING = 256,
    MAX_INLINED_SIZE = 1000000,   /* operations, once every call is inlined */
    MAX_LOWERED_VALUES = 8000000, /* the components of all those operations */
    MAX_MESSAGES = 20,            /* errors, and as many warnings */
    MAX_POOL_BYTES = 128 << 20,   /* for one compile or one link */
};

#define POOL_LIMIT_MESSAGE(place, what)                                                            \
    place "error: the " what " passes ChalkGL's limit of 128 MB of working memory\n"

#endif
