/* Meshes: a display list's geometry, cut into draws beforehand, with repeated vertices merged and a
 * bounding box that lets a whole draw be skipped. */
#include "pipeline/recorder.h"

#include "state/error.h"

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

/* One draw's worth. It is one allocation: the vertices, then the runs, then the indices. */
typedef struct Part {
    struct Part *next;
    Vec4 low, high;
    bool has_bounds;
    int primitive_count, run_count;
    uint32_t vertex_count;
    Run *runs;
    uint16_t *indices; /* NULL if too few vertices repeat */
    Vec4 vertices[];
} Part;

struct Mesh {
    atomic_int references;
    AttribSet attribs;
    int attrib_count;
    size_t size;
    Part *parts;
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
        end = total - begin > PART_PRIMITIVES ? begin + PART_PRIMITIVES : total;
        bool fits = builder->primitive_count + (end - begin) <= PART_PRIMITIVES &&
                    builder->element_count < PART_ELEMENTS - 32 &&
                    (!builder->run_count ||
                     corner_count(builder->runs[0].mode) == corner_count(primitive->mode));
        if (!fits && !finish_part(builder))
            return false;
        add_run(builder, (Run){primitive->mode, 0, begin, end, total}, vertices);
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
    *mesh =
        (Mesh){.references = 1, .attribs = attribs, .attrib_count = __builtin_popcount(attribs)};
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

static void release_held_mesh(void *mesh)
{
    mesh_release(mesh);
}

static Vec4 magnitudes(Vec4 v)
{
    typedef int32_t Bits __attribute__((vector_size(16)));
    return (Vec4)((Bits)v & INT32_MAX);
}

/* Whether the box is outside one of the view volume's planes, by more than rounding could explain.
 */
static bool is_out_of_view(const Part *part, const Matrix *to_clip)
{
    if (!part->has_bounds)
        return false;
    Vec4 centre = (part->low + part->high) / 2, extent = (part->high - part->low) / 2;
    for (int side = -1; side <= 1; side += 2) {
        Vec4 best = {0}; /* the highest boundary coordinate in the box, for x, y and z */
        for (int i = 0; i < 4; i++) {
            Vec4 column = to_clip->columns[i], slope = column[3] + (float)side * column;
            Vec4 rounding = (magnitudes(column) + fabsf(column[3])) * 0x1p-18f;
            best += slope * centre[i] + magnitudes(slope) * extent[i] +
                    rounding * (fabsf(centre[i]) + extent[i]);
        }
        if (best[0] < 0 || best[1] < 0 || best[2] < 0)
            return true;
    }
    return false;
}

static bool draw_part(Context *ctx, Mesh *mesh, const Part *part)
{
    const AttribSet materials = (1u << ATTRIB_COUNT) - (1u << ATTRIB_FRONT_MATERIAL);
    Pipeline *pipeline = ctx->pipeline;
    Draw header;
    if (!prepare_draw(ctx, &header))
        return false;
    if (!header.geometry->stipples_lines && !pipeline->batch.observer &&
        is_out_of_view(part, &header.transform->to_clip))
        return true;
    if (pipeline->last_held != mesh) {
        size_t size = mesh->references > 1 ? 0 : mesh->size;
        REQUIRE_MEMORY(batch_hold(&pipeline->batch, mesh, release_held_mesh, size), false);
        mesh->references++;
        pipeline->last_held = mesh;
    }
    Draw *draw = new_draw(ctx, &header, header.geometry->inputs | (mesh->attribs & materials));
    if (!draw)
        return false;
    Source *source = draw->sources;
    for (AttribSet set = draw->attribs; set; set &= set - 1, source++) {
        AttribSet attrib = set & -set;
        const Vec4 *first = part->vertices + __builtin_popcount(mesh->attribs & (attrib - 1));
        *source = mesh->attribs & attrib
                      ? (Source){(const char *)first, mesh->attrib_count * sizeof(Vec4), GL_FLOAT,
                                 4, false}
                      : current_source(ctx, __builtin_ctz(set));
        if (!source->data)
            return false;
    }
    draw->runs = part->runs;
    draw->run_count = part->run_count;
    draw->indices = part->indices;
    draw->index_size = sizeof *part->indices;
    draw->vertex_count = part->vertex_count;
    draw->is_dense = draw->is_padded = true;
    submit_draw(ctx, draw, part->primitive_count);
    return true;
}

void pipeline_draw_mesh(Context *ctx, Mesh *mesh)
{
    for (const Part *part = mesh->parts; part && draw_part(ctx, mesh, part); part = part->next)
        continue;
}
