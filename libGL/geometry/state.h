/* What the geometry stage knows of GL's state. Once a draw refers to one of these it is constant.
 */
#ifndef GEOMETRY_STATE_H
#define GEOMETRY_STATE_H

#include "geometry/vertex.h"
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
    bool has_matrix, generates, is_sprite;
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

typedef struct {
    AttribSet inputs;  /* the attributes that are read, materials apart */
    AttribSet tracked; /* the materials that follow the colour */

    Vec4 window_scale, window_offset; /* from normalised to window coordinates */
    float guard_band[4];              /* left, right, bottom and top, in normalised coordinates */
    Rect scissor, viewport;           /* both within the target; the second within the first */
    Vec4 user_planes[MAX_CLIP_PLANES];
    int user_plane_count;

    bool needs_eye, needs_normal;
    bool is_lit, is_two_sided, has_local_viewer, separates_specular, normalizes;
    bool is_flat, is_indexed, is_multisampled;
    bool has_secondary, has_fog, has_fog_coord;
    bool is_feedback; /* or selection: primitives are reported instead of drawn */

    bool front_is_clockwise, culls[2], is_unfilled, smooths_polygons;
    GLenum polygon_modes[2];
    bool offsets[2]; /* for the mode of each face */
    float offset_factor, offset_units;

    float line_width;
    bool smooths_lines, stipples_lines;

    float point_size, point_min, point_max, point_fade_threshold, point_attenuation[3];
    bool smooths_points, attenuates_points, has_sprites;

    int unit_count; /* those past it are unused and may be missing from a copy */
    unsigned units; /* a bit for each that is in use */
    CoordinateSource coordinates[MAX_TEXTURE_UNITS];
} GeometryState;

#endif
