/* The attribute stacks, and the tables that say what each of their bits saves. */
#ifndef API_ATTRIB_STACK_H
#define API_ATTRIB_STACK_H

#include "state/context.h"

/* A table ends with a row of zeros. Several rows may share a bit. */
typedef struct {
    GLbitfield bit;
    unsigned dirty;
    size_t offset, size;

    /* Without these, the bytes at `offset` in the Context are copied. What one context saved may be
     * restored to another. `release` is optional; it follows `restore`, or stands in for it. */
    void (*save)(Context *ctx, void *saved);
    void (*restore)(Context *ctx, const void *saved);
    void (*release)(void *saved);
} AttribGroup;

extern const AttribGroup server_attrib_groups[], client_attrib_groups[];

void attrib_stacks_destroy(Context *ctx);

/* Copies the groups in `mask`, as glXCopyContext does. */
void attrib_groups_copy(Context *from, Context *to, GLbitfield mask);

#endif
