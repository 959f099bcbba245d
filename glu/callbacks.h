/* The tessellator and NURBS have each callback in two forms. If the one that also takes the
 * program's data is set, it is the one called. */
#ifndef GLU_CALLBACKS_H
#define GLU_CALLBACKS_H

#include <GL/glu.h>

typedef struct {
    _GLUfuncptr plain, with_data;
} Callback;

static inline int callback_is_set(Callback callback)
{
    return callback.plain || callback.with_data;
}

static inline void call(Callback callback, void *data)
{
    if (callback.with_data)
        ((void (*)(void *))callback.with_data)(data);
    else if (callback.plain)
        callback.plain();
}

/* Also for a GLboolean, which a callback may declare as an int. */
static inline void call_with_enum(Callback callback, GLenum value, void *data)
{
    if (callback.with_data)
        ((void (*)(GLenum, void *))callback.with_data)(value, data);
    else if (callback.plain)
        ((void (*)(GLenum))callback.plain)(value);
}

static inline void call_with_pointer(Callback callback, void *pointer, void *data)
{
    if (callback.with_data)
        ((void (*)(void *, void *))callback.with_data)(pointer, data);
    else if (callback.plain)
        ((void (*)(void *))callback.plain)(pointer);
}

#endif
