/* The state that drawing depends on, in the groups of the attribute stack. The comment on each
 * names the Dirty bit to set when it changes. */
#ifndef STATE_GROUPS_H
#define STATE_GROUPS_H

#include "geometry/vertex.h"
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
    bool enabled, color_material, local_viewer, two_side;
} LightingGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    Vec4 color;
    float index, density, start, end;
    GLenum mode, coord_source;
    bool enabled, color_sum;
} FogGroup;

/* DIRTY_GEOMETRY | DIRTY_FRAGMENT */
typedef struct {
    float size, min_size, max_size, fade_threshold, attenuation[3];
    bool smooth, sprite, coord_replace[MAX_TEXTURE_UNITS];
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
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert;
} MultisampleGroup;

typedef struct {
    GLenum function, on_fail, on_depth_fail, on_depth_pass;
    int reference; /* as given; clamped where it is used */
    GLuint value_mask, write_mask;
} StencilFace;

/* DIRTY_FRAGMENT */
typedef struct {
    StencilFace faces[2]; /* front, back */
    int active_face, clear_value;
    bool enabled, two_side;
} StencilGroup;

/* DIRTY_FRAGMENT */
typedef struct {
    GLenum function;
    float clear_value;
    bool enabled, write_mask;
} DepthGroup;

/* DIRTY_FRAGMENT, and DIRTY_TARGET for the draw buffer */
typedef struct {
    Vec4 clear_color, blend_color;
    float clear_index, alpha_reference;
    GLenum alpha_function, logic_op;
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
    GLenum equation_rgb, equation_alpha;
    GLenum draw_buffer; /* the window's; a framebuffer object has its own */
    GLuint index_mask;
    bool color_mask[4];
    bool alpha_test, blend, dither, color_logic_op, index_logic_op;
} ColorBufferGroup;

/* DIRTY_FRAGMENT, and DIRTY_GEOMETRY for the perspective hint */
typedef struct {
    GLenum perspective_correction, point_smooth, line_smooth, polygon_smooth, fog;
    GLenum generate_mipmap, texture_compression;
} HintGroup;

typedef struct {
    WindowVertex vertex;
    bool valid;
} RasterPosition;

/* No Dirty bit: arrays are read afresh by every draw. */
typedef struct {
    const void *pointer; /* an offset, if there is a buffer */
    struct Buffer *buffer;
    GLenum type;      /* GL_UNSIGNED_BYTE for edge flags */
    int size, stride; /* as given, so a stride of 0 means packed */
    bool enabled;
} VertexArray;

typedef struct {
    VertexArray arrays[ARRAY_COUNT];
    struct Buffer *array_buffer, *element_buffer;
    int client_active_texture;
    int lock_first, lock_count;
} ArrayGroup;

#endif
