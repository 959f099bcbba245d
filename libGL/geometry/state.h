/* What the geometry stage knows of GL's state. Once a draw refers to one of these it is constant.
 */
#ifndef GEOMETRY_STATE_H
#define GEOMETRY_STATE_H

#include "fragment/values.h"
#include "geometry/vertex.h"
#include "raster/state.h"
#include "shader/shader.h"
#include "support/matrix.h"

typedef struct {
    Matrix to_clip, to_eye, normals_to_eye; /* the last two only if GeometryState needs them */
} Transform;

typedef struct {
    Vec4 position;    /* a unit direction unless is_positional */
    Vec4 half_vector; /* for a directional light and a distant viewer */
    Vec4 ambient, diffuse, specular, spot_direction;
    float spot_exponent, spot_cosine, attenuation[3];
    bool is_positional, is_spot, is_attenuated, has_specular;
} LightSource;

typedef struct {
    Vec4 ambient;
    int count;
    bool any_positional;
    LightSource sources[MAX_LIGHTS];
} Lights;

typedef struct {
    Vec4 values[2 * MATERIAL_COUNT]; /* the front's, then the back's */
} Materials;

/* How a texture unit's coordinates are made. */
typedef struct {
    Matrix matrix;
    Vec4 planes[4];
    GLenum modes[4]; /* 0 where the vertex gives the coordinate */
    bool has_matrix, generates;
} CoordinateSource;

/* An outcode has a bit for each plane that the vertex is outside. The guard band is far outside the
 * window and keeps coordinates small enough to rasterise: a filled triangle inside it is not
 * clipped at the sides of the view volume, since the rasteriser leaves those pixels out for
 * nothing. */
enum {
    PLANE_LEFT,
    PLANE_RIGHT,
    PLANE_BOTTOM,
    PLANE_TOP,
    PLANE_NEAR,
    PLANE_FAR,
    PLANE_GUARD,
    PLANE_USER = PLANE_GUARD + 4,
    PLANE_COUNT = PLANE_USER + MAX_CLIP_PLANES,

    OUTSIDE_SIDES = 15 << PLANE_LEFT,
    OUTSIDE_GUARD = 15 << PLANE_GUARD,
    OUTSIDE_ANY = (1 << PLANE_COUNT) - 1,

    GUARD_BAND_LOW = -4000,
    GUARD_BAND_HIGH = MAX_SURFACE_SIZE + 4000,
};

typedef enum { FRONT_FACE, BACK_FACE } Face;

/* A set of vertex values. */
typedef uint64_t ValueSet;
#define VALUE_BIT(value) ((ValueSet)1 << (value))
#define SECONDARY_VALUES (VALUE_BIT(VALUE_SECONDARY) | VALUE_BIT(VALUE_BACK_SECONDARY))
#define COLOR_VALUES (VALUE_BIT(VALUE_COLOR) | VALUE_BIT(VALUE_BACK_COLOR) | SECONDARY_VALUES)

/* A vertex is inside where the plane times one of its values is not negative. */
typedef struct {
    Vec4 plane;
    VertexValue value;
} UserPlane;

typedef struct {
    int corner_count;   /* of its input */
    GLenum output_mode; /* GL_POINTS, GL_LINE_STRIP or GL_TRIANGLE_STRIP */
    int max_vertices;
    ValueSet inputs;               /* what the vertex shader must give it */
    uint8_t sources[VERTEX_SLOTS]; /* the vertex shader's slot for each of its own */
} Amplifier;

typedef struct {
    AttribSet inputs;  /* the attributes that are read, materials apart */
    AttribSet tracked; /* the materials that follow the colour */
    ValueSet values;   /* that are read after shading, the window position apart */
    ValueSet unmade;   /* those of them that the fixed pipeline has no way to make */
    SlotSet linear;    /* those of their slots that are interpolated without perspective */
    RasterState raster;

    Vec4 window_scale, window_offset; /* from normalised to window coordinates */
    float depth_scale;                /* and on to a packet's */
    float guard_band[4];              /* left, right, bottom and top, in normalised coordinates */
    bool clamps_depth;                /* the near and far planes then only keep w positive */
    int user_plane_count;
    UserPlane user_planes[MAX_CLIP_PLANES];

    bool needs_eye, needs_normal;
    bool is_lit, has_local_viewer, separates_specular, normalizes;
    bool is_flat, is_indexed;
    bool has_secondary, has_fog, has_fog_coord;
    float color_low, color_high; /* 0 and 1, or infinities */
    bool is_feedback;            /* or selection: primitives are reported instead of drawn */

    bool needs_provoking, first_vertex_provokes, needs_primitive_ids;
    int layer_count;            /* 0 unless a geometry shader chooses among them */
    const Amplifier *amplifier; /* NULL without a geometry shader */

    bool front_is_clockwise, culls[2], is_unfilled;
    GLenum polygon_modes[2];
    bool offsets[2]; /* for the mode of each face */

    bool attenuates_points;
    float point_attenuation[3];

    int unit_count; /* those past it are unused and may be missing from a copy */
    unsigned units; /* a bit for each that is in use */
    CoordinateSource coordinates[MAX_TEXTURE_UNITS];
} GeometryState;

static inline ValueSet values_for_culling(const GeometryState *state)
{
    ValueSet values = VALUE_BIT(VALUE_CLIP);
    for (int i = 0; i < state->user_plane_count; i++)
        values |= VALUE_BIT(state->user_planes[i].value);
    return values;
}

#endif
