/* A callback may delete the object that calls it, so the object is freed only when the last call
 * that is using it returns. */
#ifndef GLU_LIFETIME_H
#define GLU_LIFETIME_H

#include <stdbool.h>

/* The first member of its object. */
typedef struct {
    void (*destroy)(void *object);
    int calls;
    bool is_deleted;
} Lifetime;

static inline Lifetime *lifetime_enter(void *object)
{
    Lifetime *lifetime = object;
    if (lifetime)
        lifetime->calls++;
    return lifetime;
}

static inline void lifetime_leave(Lifetime **held)
{
    Lifetime *lifetime = *held;
    if (lifetime && --lifetime->calls == 0 && lifetime->is_deleted)
        lifetime->destroy(lifetime);
}

/* Until the end of the block. The object may be NULL. */
#define KEEP_ALIVE(object)                                                                         \
    __attribute__((cleanup(lifetime_leave), unused)) Lifetime *kept_alive = lifetime_enter(object)

#endif
