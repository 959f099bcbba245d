/* Compiles consecutive attributes and primitives into meshes.
 *
 * A mesh's vertices carry the attributes that the run has set so far, and take the others from the
 * current values when the list is called. So an attribute that first appears between two
 * primitives starts a new mesh, and one that first appears inside a primitive spills that
 * primitive into plain instructions, as does any other command inside it. */
#include "api/lists/builder.h"

#include "state/values.h"
#include "support/fpu.h"

enum {
    /* Fewer than this are drawn faster as plain instructions, which share one draw. */
    LEAST_MESH_VERTICES = 13,
    /* Up to this many vertices and primitives are also kept as plain instructions, for a call from
     * between glBegin and glEnd. There a larger mesh only raises the error of its glBegin. */
    MOST_KEPT_TWICE = 64,
    /* Bounds the memory that compiling takes. */
    MESH_VERTEX_TARGET = 1 << 15,
    POSITION_BIT = 1u << ATTRIB_POSITION,
};

_Static_assert(ARRAY_COUNT <= 32, "a run's sets of attributes fit in an unsigned");

#define FOR_EACH_ATTRIB(attrib, set)                                                               \
    for (AttribSet rest = (set), attrib; rest && (attrib = __builtin_ctz(rest), true);             \
         rest &= rest - 1)

static Run *run_of(Context *ctx)
{
    return &ctx->list.builder->run;
}

static Primitive *last_primitive(const Run *run)
{
    return (Primitive *)run->primitives.items + run->primitives.count - 1;
}

static void emit_attribute(Context *ctx, Attrib attrib, Vec4 value)
{
    Instruction *added = builder_emit(ctx, OP_ATTRIBUTE, &value, sizeof value);
    if (added)
        added->detail = attrib;
}

/* Sets the attributes that all `count` vertices share just once, and drops them from the vertices.
 * Returns the layout that is left. */
static AttribSet hoist_constants(Context *ctx, Vec4 *vectors, AttribSet layout, size_t count)
{
    int width = __builtin_popcount(layout), column = 0, varying[ARRAY_COUNT], varying_count = 0;
    FOR_EACH_ATTRIB (attrib, layout) {
        size_t same = 1;
        while (same < count && vec4_same_bits(vectors[same * width + column], vectors[column]))
            same++;
        if (attrib == ATTRIB_POSITION || same < count) {
            varying[varying_count++] = column;
        } else {
            emit_attribute(ctx, attrib, vectors[column]);
            layout &= ~(1u << attrib);
        }
        column++;
    }
    for (size_t vertex = 0; varying_count < width && vertex < count; vertex++)
        for (int i = 0; i < varying_count; i++)
            vectors[vertex * varying_count + i] = vectors[vertex * width + varying[i]];
    return layout;
}

static void emit_plainly(Context *ctx, const Primitive *primitive, AttribSet layout)
{
    builder_emit(ctx, COMMAND_Begin, &(ArgsBegin){primitive->mode}, sizeof(ArgsBegin));
    size_t width = __builtin_popcount(layout);
    for (size_t i = primitive->first; i < primitive->first + primitive->count; i++) {
        const Vec4 *vertex = (const Vec4 *)run_of(ctx)->vectors.items + i * width;
        const Vec4 *value = vertex + 1;
        FOR_EACH_ATTRIB (attrib, layout & ~POSITION_BIT)
            emit_attribute(ctx, attrib, *value++);
        emit_attribute(ctx, ATTRIB_POSITION, *vertex);
    }
}

static void emit_mesh(Context *ctx, AttribSet layout, size_t primitive_count)
{
    const Run *run = run_of(ctx);
    FpuMode callers = fpu_enter(); /* glVertex and glEnd come here in the program's mode */
    Mesh *mesh = mesh_create(layout, run->vectors.items, run->primitives.items, primitive_count);
    fpu_leave(callers);
    MeshOperands operands = {mesh, 0};
    for (size_t i = 0; i < primitive_count; i++)
        operands.modes |= 1u << ((const Primitive *)run->primitives.items)[i].mode;
    if (!mesh)
        builder_fail(ctx);
    else if (!builder_emit(ctx, OP_MESH, &operands, sizeof operands))
        mesh_release(mesh);
}

/* The vertices of an open primitive stay where they are. */
static void emit_finished_primitives(Context *ctx)
{
    ListBuilder *builder = ctx->list.builder;
    const Run *run = &builder->run;
    size_t finished = run->primitives.count - (run->phase == GATHERING);
    if (finished == 0 || builder->failed)
        return;
    const Primitive *primitives = run->primitives.items;
    size_t vertex_count = primitives[finished - 1].first + primitives[finished - 1].count;
    AttribSet layout = run->layout;
    if (vertex_count > 0)
        layout = hoist_constants(ctx, run->vectors.items, layout, vertex_count);

    size_t mesh_at = builder->code.count;
    bool has_mesh = run->has_rectangle || vertex_count >= LEAST_MESH_VERTICES;
    if (has_mesh)
        emit_mesh(ctx, layout, finished);
    if (has_mesh && (run->has_rectangle || vertex_count + finished > MOST_KEPT_TWICE))
        return;
    size_t plain_at = builder->code.count;
    for (size_t i = 0; i < finished; i++) {
        emit_plainly(ctx, &primitives[i], layout);
        builder_emit(ctx, COMMAND_End, NULL, 0);
    }
    if (has_mesh && !builder->failed)
        ((Instruction *)builder->code.items)[mesh_at].detail = builder->code.count - plain_at;
}

static void empty_run(Run *run)
{
    run->vectors.count = run->primitives.count = run->vertex_count = 0;
    run->has_rectangle = false;
}

void run_flush(Context *ctx)
{
    Run *run = run_of(ctx);
    emit_finished_primitives(ctx);
    if (run->phase == GATHERING) {
        emit_plainly(ctx, last_primitive(run), run->layout);
        run->phase = SPILLED;
    }
    empty_run(run);
    FOR_EACH_ATTRIB (attrib, run->pending)
        emit_attribute(ctx, attrib, run->values[attrib]);
    run->pending = 0;
}

static bool open_primitive(Context *ctx, GLenum mode)
{
    Run *run = run_of(ctx);
    Primitive *added = builder_grow(ctx, &run->primitives, 1, sizeof *added);
    if (added)
        *added = (Primitive){mode, run->vertex_count, 0};
    return added;
}

static bool add_vertex(Context *ctx, const Vec4 *values)
{
    Run *run = run_of(ctx);
    Vec4 *vertex = builder_grow(ctx, &run->vectors, __builtin_popcount(run->layout), sizeof(Vec4));
    if (!vertex)
        return false;
    FOR_EACH_ATTRIB (attrib, run->layout)
        *vertex++ = values[attrib];
    run->vertex_count++;
    last_primitive(run)->count++;
    return true;
}

/* Gets ready for a vertex with more attributes than those before. False if it is too late. */
static bool widen_layout(Context *ctx)
{
    Run *run = run_of(ctx);
    Primitive open = *last_primitive(run);
    if (open.count > 0)
        return false;
    emit_finished_primitives(ctx);
    empty_run(run);
    run->primitives.count = 1;
    *last_primitive(run) = (Primitive){.mode = open.mode};
    run->layout = run->pending | POSITION_BIT;
    return true;
}

void list_append_attribute(Context *ctx, Attrib attrib, Vec4 value)
{
    Run *run = run_of(ctx);
    if (attrib == ATTRIB_GENERIC0 && run->phase != BETWEEN_PRIMITIVES)
        attrib = ATTRIB_POSITION;
    run->values[attrib] = value;
    if (attrib == ATTRIB_GENERIC0) {
        /* Whether it is a vertex depends on where the list is called. */
        run_flush(ctx);
        emit_attribute(ctx, attrib, value);
    } else if (attrib != ATTRIB_POSITION) {
        run->pending |= 1u << attrib;
    } else if (run->phase == GATHERING &&
               (run->layout == (run->pending | POSITION_BIT) || widen_layout(ctx))) {
        add_vertex(ctx, run->values);
    } else {
        run_flush(ctx);
        emit_attribute(ctx, ATTRIB_POSITION, value);
    }
}

void save_Begin(Context *ctx, GLenum mode)
{
    Run *run = run_of(ctx);
    if (run->phase != BETWEEN_PRIMITIVES || mode > GL_POLYGON)
        list_append_command(ctx, COMMAND_Begin, &(ArgsBegin){mode});
    else if (open_primitive(ctx, mode))
        run->phase = GATHERING;
}

void save_End(Context *ctx)
{
    Run *run = run_of(ctx);
    if (run->phase != GATHERING)
        list_append_command(ctx, COMMAND_End, &(ArgsEnd){0});
    run->phase = BETWEEN_PRIMITIVES;
    if (run->vertex_count >= MESH_VERTEX_TARGET) {
        emit_finished_primitives(ctx);
        empty_run(run);
    }
}

void save_PrimitiveRestartNV(Context *ctx)
{
    Run *run = run_of(ctx);
    if (run->phase != GATHERING) {
        list_append_command(ctx, COMMAND_PrimitiveRestartNV, &(ArgsPrimitiveRestartNV){0});
        return;
    }
    GLenum mode = last_primitive(run)->mode;
    save_End(ctx);
    save_Begin(ctx, mode);
}

void save_Rectf(Context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    if (run_of(ctx)->phase != BETWEEN_PRIMITIVES) {
        list_append_command(ctx, COMMAND_Rectf, &(ArgsRectf){x1, y1, x2, y2});
        return;
    }
    save_Begin(ctx, GL_QUADS);
    for (int corner = 0; corner < 4; corner++)
        list_append_attribute(ctx, ATTRIB_POSITION,
                              (Vec4){corner % 3 ? x2 : x1, corner < 2 ? y1 : y2, 0, 1});
    run_of(ctx)->has_rectangle = true;
    save_End(ctx);
}

void list_open_arrays(Context *ctx, GLenum mode, AttribSet attribs)
{
    run_flush(ctx);
    run_of(ctx)->layout = attribs;
    open_primitive(ctx, mode);
}

bool list_array_vertex(Context *ctx, const Vec4 *values)
{
    return add_vertex(ctx, values);
}

void list_close_arrays(Context *ctx, bool whole)
{
    Run *run = run_of(ctx);
    bool is_kept = whole && run->vertex_count;
    if (is_kept && last_primitive(run)->mode <= GL_POLYGON) {
        emit_mesh(ctx, run->layout, 1);
    } else if (is_kept) { /* a mesh has no adjacency */
        emit_plainly(ctx, last_primitive(run), run->layout);
        builder_emit(ctx, COMMAND_End, NULL, 0);
    }
    empty_run(run);
}
