/* The list that is being compiled. Geometry gathers in a Run, and becomes instructions when some
 * other command comes or the list ends. */
#ifndef API_LISTS_BUILDER_H
#define API_LISTS_BUILDER_H

#include "api/lists/list.h"

typedef struct {
    void *items;
    size_t count, capacity;
} Growing;

typedef enum {
    BETWEEN_PRIMITIVES,
    GATHERING, /* the run's last primitive is still open */
    SPILLED,   /* the open primitive did not suit a mesh, and goes on as plain instructions */
} RunPhase;

typedef struct {
    RunPhase phase;
    Growing vectors, primitives; /* Vec4s as mesh_create takes them, and Primitives */
    AttribSet layout;            /* what each of those vertices has */
    uint32_t vertex_count;
    bool has_rectangle;
    AttribSet pending; /* set since the run began, and not yet by an instruction */
    Vec4 values[ARRAY_COUNT];
} Run;

typedef struct ListBuilder {
    Growing code;
    Run run;
    bool failed; /* memory ran out, so glEndList keeps the old list */
} ListBuilder;

void list_builder_destroy(ListBuilder *builder); /* takes NULL */

/* Each gives the room that it added, or NULL after raising GL_OUT_OF_MEMORY. */
void *builder_grow(Context *ctx, Growing *array, size_t count, size_t item_size);
Instruction *builder_emit(Context *ctx, unsigned opcode, const void *operands, size_t size);
void *builder_blob(Context *ctx, unsigned opcode, ListReplay *replay, size_t size);

void builder_fail(Context *ctx);

/* Turns the run into instructions. */
void run_flush(Context *ctx);

#endif
