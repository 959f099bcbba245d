/* A rendering context: all of GL's state, and the objects that it shares with others. */
#ifndef STATE_CONTEXT_H
#define STATE_CONTEXT_H

#include "state/api_groups.h"
#include "state/buffer.h"
#include "state/framebuffer.h"
#include "state/groups.h"
#include "state/immediate_buffer.h"
#include "state/names.h"
#include "state/pixel_groups.h"
#include "state/program_groups.h"
#include "state/texture.h"

#include <GL/chalkgl.h>
#include <pthread.h>

/* What the pipeline must look at again before the next draw. It keeps its own copy of the state,
 * so setting a bit is all that a change takes: nothing is flushed. */
typedef enum {
    DIRTY_MODELVIEW = 1 << 0,
    DIRTY_PROJECTION = 1 << 1,
    DIRTY_LIGHTING = 1 << 2,
    DIRTY_GEOMETRY = 1 << 3,
    DIRTY_FRAGMENT = 1 << 4,
    DIRTY_TEXTURE = 1 << 5,
    DIRTY_TARGET = 1 << 6,
    DIRTY_MATERIAL = 1 << 7,
    DIRTY_PROGRAM = 1 << 8,  /* the code of a stage */
    DIRTY_UNIFORMS = 1 << 9, /* a uniform, a block's binding or an assembly program's parameter */
    DIRTY_ALL = (1 << 10) - 1,
    DIRTY_RASTERIZATION = DIRTY_GEOMETRY | DIRTY_FRAGMENT,
} Dirty;

/* Reasons why an entry point cannot simply carry out its command. */
typedef enum {
    DIVERT_NO_CONTEXT = 1 << 0,
    DIVERT_COMPILING = 1 << 1,
    DIVERT_INSIDE_BEGIN = 1 << 2,
    DIVERT_WATCHED = 1 << 3, /* by explain/ */
    DIVERT_CORE = 1 << 4,    /* heeded only by the functions that the core profile lacks */
} Divert;

typedef struct SharedObjects {
    atomic_int references;
    pthread_mutex_t lock; /* recursive; guards these tables and the objects in them */
    NameTable textures, buffers, renderbuffers, framebuffers, samplers;
    NameTable syncs;
    NameTable programs; /* and shaders */
    NameTable assembly_programs;

    /* A thread holds this for reading while it runs lists, so none is deleted under it. */
    pthread_rwlock_t list_lock;
    NameTable lists;
} SharedObjects;

enum { IMPLEMENTED_VERSION = 33 };

struct Context {
    unsigned divert, dirty;
    ImmediateBuffer immediate;
    CallSite call;              /* not kept up by the per-vertex calls */
    Vec4 current[ATTRIB_COUNT]; /* the position is not used */

    GLenum error;
    int version, glsl_version; /* as reported, such as 33 and 330 */
    GLbitfield flags;          /* GL_CONTEXT_FLAGS */
    bool is_core;              /* the core profile, or forward-compatible */
    bool is_lenient;           /* CHALKGL_LENIENT=1 */
    ChalkglFormat format;
    SharedObjects *shared;
    struct Pipeline *pipeline;
    struct Watch *watch; /* NULL unless warnings or the inspector are on */

    /* Set by the window system while the context is current; NULL if it has no surface. */
    const struct WindowSystem *window_system;
    struct Surface *draw_surface, *read_surface;
    Framebuffer *window_draw, *window_read;

    /* One more texture matrix takes the commands for units that have none, which are errors. */
    MatrixStack modelview, projection, texture_matrices[MAX_TEXTURE_UNITS + 1], color_matrix;
    TransformGroup transform;
    ViewportGroup viewport;
    LightingGroup lighting;
    FogGroup fog;
    PointGroup point;
    LineGroup line;
    PolygonGroup polygon;
    uint32_t polygon_stipple[32]; /* DIRTY_FRAGMENT. Bottom row first; bit 0 is the left pixel */
    ScissorGroup scissor;
    MultisampleGroup multisample;
    StencilGroup stencil;
    DepthGroup depth;
    ColorBufferGroup color_buffer;
    HintGroup hint;
    TextureGroup texture;
    ArrayGroup array;
    BufferBindings buffers;
    CaptureState capture;
    RasterPosition raster;
    PixelState pixel;

    GLenum render_mode;                   /* DIRTY_ALL */
    atomic_uint_fast64_t *samples_passed; /* DIRTY_FRAGMENT. The active query's count, or NULL */
    /* DIRTY_GEOMETRY. The same for primitives, counted by the time that a draw or glEnd returns. */
    atomic_uint_fast64_t *primitives_generated, *primitives_written;

    bool program_point_size, program_two_side; /* DIRTY_RASTERIZATION | DIRTY_PROGRAM */
    bool seamless_cube_maps;                   /* DIRTY_TEXTURE */
    bool rasterizer_discard;                   /* DIRTY_RASTERIZATION */
    bool fails_condition;                      /* conditional rendering leaves drawing out */

    AttribStack attrib_stack, client_attrib_stack;
    ListState list;
    EvalGroup eval;
    EvalMap eval_maps[2][EVAL_MAP_COUNT];
    Selection selection;
    Feedback feedback;
    QueryState queries;
    DebugState debug;
    GLenum begin_mode; /* of the last glBegin */
    VertexArrayObject default_arrays;
    NameTable vertex_arrays;
    int extension_count;
    char version_string[64], glsl_version_string[8];
    ProgramGroup programs;
};

/* Whether clears, blits and pixel rectangles are to be left out, once their errors are raised. */
static inline bool context_discards_pixels(const Context *ctx)
{
    return ctx->fails_condition || ctx->rasterizer_discard;
}

static inline SharedObjects *lock_shared_objects(SharedObjects *shared)
{
    pthread_mutex_lock(&shared->lock);
    return shared;
}

static inline void unlock_shared_objects(SharedObjects **locked)
{
    if (*locked)
        pthread_mutex_unlock(&(*locked)->lock);
}

/* Holds the lock to the end of the block, so that no other thread deletes or redefines an object
 * that is in use there. Never take SharedObjects.list_lock under it. */
#define LOCK_SHARED_OBJECTS_IF(ctx, condition)                                                     \
    __attribute__((cleanup(unlock_shared_objects), unused)) SharedObjects *locked =                \
        (condition) ? lock_shared_objects((ctx)->shared) : NULL
#define LOCK_SHARED_OBJECTS(ctx) LOCK_SHARED_OBJECTS_IF(ctx, true)

static inline bool context_shares_objects(const Context *ctx)
{
    return ctx->shared->references > 1;
}

/* Sets a member of the Context, and the dirty bits if that changes it. */
#define SET_STATE(member, value, dirty_bits)                                                       \
    do {                                                                                           \
        __typeof__(ctx->member) new_value = (value);                                               \
        if (ctx->member != new_value)                                                              \
            ctx->dirty |= (dirty_bits);                                                            \
        ctx->member = new_value;                                                                   \
    } while (0)

/* The calling thread's context, or NULL. Setting it does nothing else. */
Context *context_current(void);
void context_set_current(Context *ctx);

#endif
