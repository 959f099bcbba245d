/* What a successful link gives: the code, and the values of its uniforms. It outlives its program
 * object's next link while a context still runs it. */
#ifndef STATE_EXECUTABLE_H
#define STATE_EXECUTABLE_H

#include "glsl/glsl.h"
#include "state/shared_text.h"
#include "state/uniform_format.h"

/* One element of a uniform. The format is 0 where a location has none. */
typedef struct {
    uint32_t word;
    uint16_t format;
    uint16_t elements; /* from this one to the array's end; 0 if it is not in an array */
} UniformLocation;

typedef struct {
    GLuint shader;
    Stage stage;
    SharedText *text;
} LinkedSource;

typedef struct Executable {
    int references; /* guarded by the shared objects' lock */
    GLuint program;
    bool is_separable;
    bool has_been_used, has_drawn; /* for the watcher */
    GlslProgram *linked;
    uint32_t *words; /* SPACE_PROGRAM */
    UniformLocation *locations;
    unsigned location_count;
    int *block_bindings;
    LinkedSource *sources;
    int source_count;

    /* The uniforms by name: open addressing, at most half full. */
    struct UniformName *names;
    uint32_t name_mask;
} Executable;

/* It has one reference, owns `linked`, and has room for its sources, which are zeroed. NULL, with
 * `linked` untouched, when memory runs out. */
Executable *executable_create(GlslProgram *linked, int source_count);
void executable_destroy(Executable *executable);

/* Stores `executable` in a holder, counting references. Either may be NULL. */
static inline void executable_assign(Executable **holder, Executable *executable)
{
    if (executable)
        executable->references++;
    if (*holder && --(*holder)->references == 0)
        executable_destroy(*holder);
    *holder = executable;
}

/* The length of a name without its last subscript, which goes to `element`: -1 if it has none. */
size_t split_subscript(const char *name, size_t length, int *element);

/* The index of the uniform that a name such as "a", "a[2]" or "s[1].b" refers to, or -1. */
int executable_find_uniform(const Executable *executable, const char *name, int *element);

#endif
