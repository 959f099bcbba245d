#include "api/shared_objects.h"

#include "api/checks.h"

#include <stdlib.h>

void objects_generate(Context *ctx, NameTable *table, GLsizei n, GLuint *names)
{
    REQUIRE_NOT_NEGATIVE(n);
    if (n == 0 || !names)
        return;
    LOCK_SHARED_OBJECTS(ctx);
    GLuint first = names_reserve(table, n);
    REQUIRE_MEMORY(first);
    for (GLsizei i = 0; i < n; i++)
        names[i] = first + i;
}

bool objects_include(Context *ctx, const NameTable *table, GLuint name)
{
    LOCK_SHARED_OBJECTS(ctx);
    return name && names_find(table, name);
}

bool require_generated_name(Context *ctx, const NameTable *table, GLuint name)
{
    LOCK_SHARED_OBJECTS(ctx);
    REQUIRE_STATE(!name || names_is_taken(table, name), "the name has not been generated", false);
    return true;
}

void objects_delete(Context *ctx, NameTable *table, GLsizei n, const GLuint *names,
                    void (*dispose)(Context *ctx, void *object))
{
    REQUIRE_NOT_NEGATIVE(n);
    LOCK_SHARED_OBJECTS(ctx);
    for (GLsizei i = 0; names && i < n; i++) {
        void *object = names[i] ? names_remove(table, names[i]) : NULL;
        if (object)
            dispose(ctx, object);
    }
}

void *objects_add(Context *ctx, NameTable *table, GLuint name, void *object)
{
    if (object && names_set(table, name, object))
        return object;
    free(object);
    raise_out_of_memory(ctx);
    return NULL;
}
