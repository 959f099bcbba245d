/* What GLX, EGL, OSMesa and the ChalkGL API have in common about a context: whether it exists, and
 * which thread and surfaces it is current to. All four name it by the address of its Context, and
 * a thread has one current context between them. */
#ifndef WINSYS_HANDLE_H
#define WINSYS_HANDLE_H

#include "winsys/surface.h"

typedef enum { OWNER_CHALKGL, OWNER_GLX, OWNER_EGL, OWNER_OSMESA } HandleOwner;

/* The first member of its owner's own record. */
typedef struct Handle {
    struct Handle *next;
    Context *gl;
    HandleOwner owner;
    void *display;        /* the owner's, or NULL */
    Surface *own_surface; /* released with the context, or NULL */
    bool is_current;
    bool is_destroyed; /* and goes when it stops being current */
    bool has_had_surface;
} Handle;

typedef enum { BIND_DONE, BIND_BUSY, BIND_NO_MEMORY } BindResult;

/* Guards every list in winsys. It is never held while waiting for a server. */
void winsys_lock(void);
void winsys_unlock(void);

/* A zeroed record of `size` bytes, or NULL when memory runs out. */
void *handle_create(HandleOwner owner, size_t size, void *display, const ChalkglFormat *format,
                    const Handle *share, const ChalkglVersion *version);
void handle_destroy(Handle *handle);
void handle_destroy_all(HandleOwner owner, const void *display);

/* NULL unless `name` is a context of that owner's. */
void *handle_find(HandleOwner owner, const void *name);
void *handle_current(HandleOwner owner);

bool handle_is_current_elsewhere(const Handle *handle);
bool surface_is_current_elsewhere(const Surface *surface);

/* Both surfaces may be NULL. On failure the old context stays current. */
BindResult handle_bind(Handle *handle, Surface *draw, Surface *read);
void handle_unbind(void);

#endif
