/* The state that drawing depends on, in the groups of the attribute stack. The comment on each
 * names the Dirty bit to set when it changes. */
#ifndef STATE_GROUPS_H
#define STATE_GROUPS_H

#include "fragment/values.h"
#include "geometry/vertex.h"
#include "state/buffer.h"
#include "support/matrix.h"

/* DIRTY_MODELVIEW, DIRTY_PROJECTION, or DIRTY_GEOMETRY for a texture matrix */
typedef struct {
    Matrix matrices[MAX_MATRIX_DEPTH];
    int top;
} MatrixStack;

static inline const Matrix *matrix_stack_top(const MatrixStack *stack)
{
    return &stack->matrices[stack->top];
}

/* DIRTY_GEOMETRY */
typedef struct {
    GLenum matrix_mode;
    Vec4 clip_planes[MAX_CLIP_PLANES]; /* in eye coordinates */
    bool clip_plane_enabled[MAX_CLIP_PLANES];
    bool normalize, rescale_normal;
    bool depth_clamp; /* DIRTY_RASTERIZATION */
} TransformGroup;

/* DIRTY_GEOMETRY */
typedef struct {
    int x, y, width, height;
    float depth_near, depth_far;
} ViewportGroup;

typedef struct {
    Vec4 ambient, diffuse, specular;
    Vec4 position, spot_direction; /* in eye coordinates */
    float spot_exponent, spot_cutoff;
    float constant_attenuation, linear_attenuation, quadratic_attenuation;
    bool enabled;
} Light;

/* DIRTY_LIGHTING for lights and the scene's ambient colour; DIRTY_ALL for the rest. The materials
 * are among Context.current: see current_materials. */
typedef struct {
    Light lights[MAX_LIGHTS];
    Vec4 model_ambient;
    GLenum shade_model, color_control, color_material_face, color_material_mode;
    GLenum provoking_vertex;   /* GL_FIRST_VERTEX_CONVENTION or GL_LAST_VERTEX_CONVENTION */
    GLenum clamp_vertex_color; /* GL_TRUE, GL_FALSE or GL_FIXED_ONLY */
    bool enabled, color_material, local_viewer, two_side;
} LightingGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    Vec4 color; /* not clamped */
    float index, density, start, end;
    GLenum mode, coord_source;
    bool enabled, color_sum;
} FogGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    float size, min_size, max_size, fade_threshold, attenuation[3];
    GLenum sprite_origin;                                  /* GL_UPPER_LEFT or GL_LOWER_LEFT */
    bool smooth, sprite, coord_replace[MAX_TEXTURE_UNITS]; /* a core context always has sprites */
} PointGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    float width;
    int stipple_pattern, stipple_repeat;
    bool smooth, stipple;
} LineGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    GLenum cull_face, front_face, modes[2]; /* front, back */
    float offset_factor, offset_units;
    bool cull, smooth, stipple, offset_point, offset_line, offset_fill;
} PolygonGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    int x, y, width, height;
    bool enabled;
} ScissorGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    float coverage_value;
    GLbitfield sample_mask;
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert, has_sample_mask;
} MultisampleGroup;

typedef struct {
    GLenum function, on_fail, on_depth_fail, on_depth_pass;
    int reference; /* as given; clamped where it is used */
    GLuint value_mask, write_mask;
} StencilFace;

/* EXT_stencil_two_side has a back face of its own, beside that of OpenGL 2.0. */
enum { STENCIL_FRONT, STENCIL_BACK, STENCIL_BACK_EXT, STENCIL_FACE_COUNT };

/* DIRTY_FRAGMENT */
typedef struct {
    StencilFace faces[STENCIL_FACE_COUNT];
    int active_face; /* STENCIL_FRONT or STENCIL_BACK_EXT */
    int clear_value;
    bool enabled, two_side;
} StencilGroup;

static inline const StencilFace *stencil_face(const StencilGroup *stencil, bool is_back)
{
    return &stencil->faces[!is_back            ? STENCIL_FRONT
                           : stencil->two_side ? STENCIL_BACK_EXT
                                               : STENCIL_BACK];
}

/* DIRTY_FRAGMENT */
typedef struct {
    GLenum function;
    float clear_value;
    bool enabled, write_mask;
} DepthGroup;

/* DIRTY_FRAGMENT, and DIRTY_TARGET for the draw buffer */
typedef struct {
    /* Neither these nor the alpha reference are clamped. */
    Vec4 clear_color, blend_color;
    bool clear_color_is_integer; /* it holds the bits that glClearColorIiEXT was given */
    float clear_index, alpha_reference;
    GLenum alpha_function, logic_op;
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha; /* GL_SRC1_* too */
    GLenum equation_rgb, equation_alpha;
    GLenum draw_buffers[MAX_DRAW_BUFFERS]; /* the window's; a framebuffer object has its own */
    GLuint index_mask;
    GLenum clamp_fragment_color, clamp_read_color; /* GL_TRUE, GL_FALSE or GL_FIXED_ONLY */
    bool color_mask[MAX_DRAW_BUFFERS][4], blend[MAX_DRAW_BUFFERS];
    bool has_second_source; /* among the four factors */
    bool alpha_test, dither, color_logic_op, index_logic_op, framebuffer_srgb;
} ColorBufferGroup;

/* What one of the three settings of glClampColor means for the buffers concerned. */
static inline bool color_is_clamped(GLenum setting, bool all_are_fixed_point)
{
    return setting == GL_FIXED_ONLY ? all_are_fixed_point : setting == GL_TRUE;
}

/* DIRTY_FRAGMENT, and DIRTY_GEOMETRY for the perspective hint */
typedef struct {
    GLenum perspective_correction, point_smooth, line_smooth, polygon_smooth, fog;
    GLenum generate_mipmap, texture_compression, fragment_shader_derivative;
} HintGroup;

typedef struct {
    WindowVertex vertex;
    bool valid;
} RasterPosition;

/* No Dirty bit: arrays are read afresh by every draw. */
typedef struct {
    const void *pointer; /* an offset, if there is a buffer */
    struct Buffer *buffer;
    /* GL_BYTE to GL_DOUBLE, GL_HALF_FLOAT, GL_FIXED or GL_[UNSIGNED_]INT_2_10_10_10_REV.
     * GL_UNSIGNED_BYTE for edge flags. */
    GLenum type;
    int size;             /* 1 to 4 */
    int stride;           /* as given, so 0 means packed */
    uint32_t step;        /* the bytes from one element to the next; never 0 */
    uint32_t divisor;     /* 0, or the number of instances that share an element */
    uint8_t element_size; /* in bytes */
    bool is_normalized;   /* as given, even with a type that ignores it; colours and normals are */
    bool is_integer;      /* the values keep their bits, and a missing w is the integer 1 */
    bool is_bgra;
} VertexArray;

typedef struct {
    GLuint name;
    AttribSet enabled;
    struct Buffer *element_buffer;
    VertexArray arrays[ARRAY_COUNT];
} VertexArrayObject;

typedef struct {
    VertexArrayObject *object; /* the bound one, which may be Context.default_arrays */
    VertexArray *arrays;       /* object->arrays */
    struct Buffer *array_buffer;
    int client_active_texture;
    int lock_first, lock_count;
    GLuint restart_index; /* compared with an index before the base vertex is added */
    bool restarts;        /* in indexed draws only */
} ArrayGroup;

/* Transform feedback; DIRTY_GEOMETRY when it begins or ends. While it is active, each range that
 * the program writes has a buffer that is not mapped, and every draw makes `mode`'s primitives. */
typedef struct {
    BufferRange ranges[MAX_CAPTURE_BUFFERS];
    size_t written[MAX_CAPTURE_BUFFERS]; /* bytes from each range's start; the pipeline adds */
    GLenum mode;                         /* GL_POINTS, GL_LINES or GL_TRIANGLES */
    bool is_active;
} CaptureState;

/* The binding points that belong to no other group. */
typedef struct {
    struct Buffer *copy_read, *copy_write, *texture, *uniform, *capture;
    BufferRange uniform_ranges[MAX_UNIFORM_BINDINGS]; /* DIRTY_UNIFORMS */
} BufferBindings;

#endif
