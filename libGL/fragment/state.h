/* What the fragment stage knows of GL's state. Once a draw refers to it, it is constant.
 * Fragment colours run from 0 to 255. */
#ifndef FRAGMENT_STATE_H
#define FRAGMENT_STATE_H

#include "fragment/program.h"
#include "fragment/varyings.h"
#include "image/texels.h"

/* Comparisons are sets of outcomes, as the low bits of GL_NEVER to GL_ALWAYS are. */
enum { PASS_LESS = 1, PASS_EQUAL = 2, PASS_GREATER = 4, PASS_ALWAYS = 7 };

/* The first sources are the texture units. */
enum { SOURCE_CONSTANT = MAX_TEXTURE_UNITS, SOURCE_PRIMARY, SOURCE_PREVIOUS };

/* Steps that take just the previous colour and the unit's own texture. */
typedef enum {
    SHORTCUT_NONE,
    SHORTCUT_KEEP,
    SHORTCUT_REPLACE,
    SHORTCUT_MODULATE,
    SHORTCUT_MODULATE_TEXTURE, /* the texture comes first, which rounds differently */
    SHORTCUT_ADD,
    SHORTCUT_ADD_SIGNED,
    SHORTCUT_DECAL,
} Shortcut;

/* Every texture environment is expressed as a pair of these, for RGB and alpha. */
typedef struct {
    GLenum function;
    float scale;
    int argument_count;
    struct {
        uint8_t source;
        bool takes_alpha, is_complement;
    } arguments[3];
    uint8_t shortcut;
    bool is_clamped;
} CombineStep;

typedef struct {
    const Texels *texels;
    Filtering filtering;
    bool needs_r; /* the third coordinate */
    bool is_depth, compares;
    uint8_t comparison;
    uint32_t depth_channels, depth_opaque; /* spread a depth texel as the depth mode says */

    Vec4 constant;
    CombineStep rgb, alpha;
    bool has_shortcuts;
} TextureStage;

typedef struct {
    uint8_t comparison, reference, value_mask, write_mask;
    GLenum on_fail, on_depth_fail, on_depth_pass;
} StencilTest;

/* What shading has to do. The fast paths are chosen by these. */
enum {
    SHADE_SMOOTH = 1 << 0,         /* the colour varies across a primitive */
    SHADE_PERSPECTIVE = 1 << 1,    /* so does w */
    SHADE_SIMPLE_TEXTURE = 1 << 2, /* unit 0 alone modulates or replaces */
    SHADE_FOG = 1 << 3,
    SHADE_AND_WRITE = 1 << 4, /* the colour goes straight into the one colour buffer */
    SHADE_COMBINE = 1 << 5,   /* any other texturing */
    SHADE_SECONDARY = 1 << 6,
    SHADE_INDEX = 1 << 7,
    SHADE_ANTIALIAS = 1 << 8,
    SHADE_FROM_IMAGE = 1 << 9, /* glDrawPixels gives the colour */
    SHADE_PROGRAM = 1 << 10,   /* a fragment shader does it all */
};

/* The pairs of factors that have a loop of their own, with GL_FUNC_ADD and nothing masked. */
#define COMMON_BLENDS(BLEND)                                                                       \
    BLEND(WRITE_ALPHA_BLEND, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)                                 \
    BLEND(WRITE_PREMULTIPLIED, GL_ONE, GL_ONE_MINUS_SRC_ALPHA)                                     \
    BLEND(WRITE_SUM, GL_ONE, GL_ONE)                                                               \
    BLEND(WRITE_WEIGHTED_SUM, GL_SRC_ALPHA, GL_ONE)                                                \
    BLEND(WRITE_PRODUCT, GL_DST_COLOR, GL_ZERO)                                                    \
    BLEND(WRITE_PRODUCT_REVERSED, GL_ZERO, GL_SRC_COLOR)                                           \
    BLEND(WRITE_DOUBLED_PRODUCT, GL_DST_COLOR, GL_SRC_COLOR)                                       \
    BLEND(WRITE_BRIGHTENED, GL_DST_COLOR, GL_ONE)                                                  \
    BLEND(WRITE_DARKENED, GL_ZERO, GL_ONE_MINUS_SRC_COLOR)

#define NAME_OF_BLEND(name, source, destination) name,
typedef enum { WRITE_NOTHING, WRITE_REPLACE, WRITE_ANY, COMMON_BLENDS(NAME_OF_BLEND) } WriteMethod;

/* What happens in one colour buffer. */
typedef struct {
    uint8_t method;
    uint8_t channels; /* HAS_ bits, of those that may be written */
    uint8_t slot;     /* of the shader's output */
    bool is_wide : 1; /* it is worked on in floats, and only after a shader */
    bool blends : 1, converts_srgb : 1, has_logic_op : 1;
    uint32_t mask, present; /* otherwise the bits that may be written, and those that there are */
} ColorWrite;

typedef struct {
    unsigned shading;  /* the SHADE_ bits that the state alone decides */
    WriteMethod write; /* WRITE_NOTHING or WRITE_REPLACE if every buffer's is */
    unsigned planes;   /* a bit for each of the target's that is used */
    bool avoids_fast_paths;
    bool
        can_be_occluded; /* a fragment leaves no trace where an opaque one is ever drawn in front */
    bool is_opaque;      /* besides, it wholly replaces any behind it */
    struct FragmentObserver *observer; /* set only while an observed command is carried out */

    const Varyings *varyings;
    const FragmentProgram *program; /* NULL for the fixed pipeline */
    ShaderCall call;
    bool needs_quads; /* for derivatives */
    bool allows_loose_pixels;
    bool aligns_blocks;      /* they start at multiples of their height, for quads or for hiding */
    bool waits_to_be_hidden; /* shading costs enough to look for what is drawn over first */
    bool hides_others;       /* a shaded fragment wholly replaces what the colour buffers held */

    bool tests_depth, writes_depth, tests_stencil;
    bool tests_late; /* shading can discard fragments, so it comes before those tests */
    bool has_float_depth;
    float depth_scale;           /* of a packet's depths: DEPTH_MAX, or 1 for floats */
    float depth_low, depth_high; /* they are clamped to these */
    uint8_t depth_comparison, alpha_comparison, alpha_reference;
    bool has_wide_alpha; /* the alpha test then uses this: */
    float wide_alpha_reference;
    StencilTest stencil[2];
    atomic_uint_fast64_t *samples_passed;

    bool alpha_to_coverage, alpha_to_one;
    uint8_t enabled_samples;

    ColorWrite writes[MAX_COLOR_BUFFERS];
    bool blends; /* in any buffer */
    bool clamps_colors, has_second_source;
    uint8_t logic_op; /* its truth table, as the low bits of GL_CLEAR to GL_SET are */
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
    GLenum equation_rgb, equation_alpha;
    uint32_t blend_color;
    Vec4 wide_blend_color;

    GLenum fog_mode;
    float fog_end, fog_scale;
    Vec4 fog_color;

    int line_stipple_pattern, line_stipple_repeat;
    const uint32_t *polygon_stipple; /* NULL if it is off */

    int unit_count; /* those past it are unused and may be missing from a copy */
    unsigned units; /* a bit for each that is sampled */
    TextureStage textures[MAX_TEXTURE_UNITS];
} FragmentState;

/* Whether a fragment's own colour goes into the one colour buffer, and nothing else happens. */
static inline bool only_stores_colors(const FragmentState *state, unsigned shading)
{
    return shading == SHADE_AND_WRITE && !state->tests_depth && !state->tests_stencil &&
           !state->tests_late && !state->samples_passed;
}

#endif
