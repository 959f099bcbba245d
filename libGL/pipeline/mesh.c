/* Makes meshes: cuts a display list's geometry into draws, and merges its repeated vertices. */
#include "pipeline/mesh.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PART_PRIMITIVES = 2048,
    /* A run brings up to 14 elements that it does not use; this leaves room for those. */
    PART_ELEMENTS = 3 * PART_PRIMITIVES,
    ELEMENT_ROOM = 2 * PART_ELEMENTS + 32,
    TABLE_SIZE = 1 << 15,
};

/* The part that is being gathered. */
typedef struct {
    Mesh *mesh;
    Part **link;
    int primitive_count, run_count;
    uint32_t element_count;
    const Vec4 *elements[ELEMENT_ROOM];
    uint16_t indices[ELEMENT_ROOM], originals[ELEMENT_ROOM], table[TABLE_SIZE];
    Run runs[PART_PRIMITIVES];
} Builder;

static uint32_t hash_vertex(const Vec4 *vertex, size_t size)
{
    uint64_t hash = 0;
    for (size_t offset = 0; offset < size; offset += sizeof hash) {
        uint64_t bits;
        memcpy(&bits, (const char *)vertex + offset, sizeof bits);
        hash = (hash ^ bits ^ hash >> 29) * 0x9e3779b97f4a7c15u;
    }
    return (uint32_t)(hash >> 40);
}

/* Fills in `indices` and `originals`, and returns the number of distinct vertices. */
static uint32_t merge_repeats(Builder *builder, size_t size)
{
    uint32_t count = 0, slots = 2;
    while (slots < 2 * builder->element_count)
        slots *= 2;
    memset(builder->table, 0, slots * sizeof *builder->table);
    for (uint32_t i = 0; i < builder->element_count; i++) {
        const Vec4 *vertex = builder->elements[i];
        uint32_t slot = hash_vertex(vertex, size) & (slots - 1);
        while (builder->table[slot] &&
               memcmp(builder->elements[builder->originals[builder->table[slot] - 1]], vertex,
                      size) != 0)
            slot = (slot + 1) & (slots - 1);
        if (!builder->table[slot]) {
            builder->originals[count++] = (uint16_t)i;
            builder->table[slot] = (uint16_t)count;
        }
        builder->indices[i] = builder->table[slot] - 1;
    }
    return count;
}

static void find_bounds(Part *part, int attrib_count)
{
    part->low = part->high = part->vertices[0];
    part->has_bounds = true;
    for (uint32_t i = 0; i < part->vertex_count; i++) {
        Vec4 position = part->vertices[i * attrib_count];
        part->has_bounds &= position[3] == 1 && isfinite(position[0] + position[1] + position[2]);
        for (int axis = 0; axis < 3; axis++) {
            part->low[axis] = position[axis] < part->low[axis] ? position[axis] : part->low[axis];
            part->high[axis] =
                position[axis] > part->high[axis] ? position[axis] : part->high[axis];
        }
    }
}

static bool finish_part(Builder *builder)
{
    Mesh *mesh = builder->mesh;
    if (builder->run_count == 0)
        return true;
    size_t vertex_size = mesh->attrib_count * sizeof(Vec4);
    uint32_t distinct = merge_repeats(builder, vertex_size);
    bool is_indexed = 4 * distinct <= 3 * builder->element_count;
    uint32_t count = is_indexed ? distinct : builder->element_count;
    size_t runs_size = builder->run_count * sizeof(Run);
    size_t indices_size = is_indexed ? builder->element_count * sizeof(uint16_t) : 0;
    size_t size = sizeof(Part) + count * vertex_size + runs_size + indices_size;
    Part *part = memory_aligned(size);
    if (!part)
        return false;
    *part = (Part){.primitive_count = builder->primitive_count,
                   .run_count = builder->run_count,
                   .vertex_count = count};
    for (uint32_t i = 0; i < count; i++)
        memcpy(part->vertices + i * mesh->attrib_count,
               builder->elements[is_indexed ? builder->originals[i] : i], vertex_size);
    part->runs = memcpy(part->vertices + count * mesh->attrib_count, builder->runs, runs_size);
    if (is_indexed)
        part->indices = memcpy(part->runs + part->run_count, builder->indices, indices_size);
    find_bounds(part, mesh->attrib_count);
    mesh->size += size;
    *builder->link = part;
    builder->link = &part->next;
    builder->primitive_count = builder->run_count = 0;
    builder->element_count = 0;
    return true;
}

static void add_run(Builder *builder, Run run, const Vec4 *vertices)
{
    uint32_t dropped = drop_unused_elements(&run);
    run.first = builder->element_count;
    for (uint32_t i = 0, end = end_element(&run); i < end; i++)
        builder->elements[builder->element_count++] =
            vertices + (size_t)(i ? i + dropped : 0) * builder->mesh->attrib_count;
    builder->primitive_count += (int)(run.end - run.begin);
    Run *last = builder->run_count ? &builder->runs[builder->run_count - 1] : NULL;
    if (last && last->mode == run.mode && is_independent(run.mode) && run.begin == 0 &&
        last->end == last->total && run.end == run.total)
        last->total = last->end += run.end;
    else
        builder->runs[builder->run_count++] = run;
}

static bool add_primitive(Builder *builder, const Primitive *primitive, const Vec4 *vertices)
{
    uint32_t total = primitive_count(primitive->mode, primitive->count);
    for (uint32_t begin = 0, end; begin < total; begin = end) {
        uint32_t most = PART_PRIMITIVES / (has_adjacency(primitive->mode) ? 2 : 1);
        end = total - begin > most ? begin + most : total;
        bool fits = builder->primitive_count + (end - begin) <= most &&
                    builder->element_count < PART_ELEMENTS - 32 &&
                    (!builder->run_count ||
                     corner_count(builder->runs[0].mode) == corner_count(primitive->mode));
        if (!fits && !finish_part(builder))
            return false;
        add_run(builder, (Run){primitive->mode, 0, begin, end, total, 0}, vertices);
    }
    return true;
}

Mesh *mesh_create(AttribSet attribs, const Vec4 *vertices, const Primitive *primitives,
                  size_t primitive_count)
{
    Mesh *mesh = memory_allocate(sizeof *mesh);
    Builder *builder = memory_allocate(sizeof *builder);
    if (!mesh || !builder) {
        free(mesh);
        free(builder);
        return NULL;
    }
    *mesh = (Mesh){.references = 1, .attribs = attribs, .attrib_count = count_attribs(attribs)};
    memset(builder, 0, offsetof(Builder, elements));
    builder->mesh = mesh;
    builder->link = &mesh->parts;
    bool has_memory = true;
    for (size_t i = 0; i < primitive_count && has_memory; i++)
        has_memory = add_primitive(builder, &primitives[i],
                                   vertices + (size_t)primitives[i].first * mesh->attrib_count);
    if (!has_memory || !finish_part(builder)) {
        mesh_release(mesh);
        mesh = NULL;
    }
    free(builder);
    return mesh;
}

void mesh_release(Mesh *mesh)
{
    if (!mesh || --mesh->references > 0)
        return;
    while (mesh->parts) {
        Part *part = mesh->parts;
        mesh->parts = part->next;
        free(part);
    }
    free(mesh);
}
