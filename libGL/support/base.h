/* The GL types, ChalkGL's limits and a few helpers that every part of libGL uses. */
#ifndef SUPPORT_BASE_H
#define SUPPORT_BASE_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MAX_SURFACE_SIZE = 8192, /* viewports, renderbuffers, and 1D, 2D and rectangle textures */
    MAX_CUBE_SIZE = 4096,
    MAX_3D_SIZE = 512,
    MAX_ARRAY_LAYERS = 2048,
    MAX_BUFFER_TEXELS = 1 << 27,
    MAX_TEXTURE_LEVELS = 14,
    MAX_ANISOTROPY = 16,
    MAX_TEXTURE_UNITS = 8, /* of the fixed pipeline, and sets of texture coordinates */
    MAX_STAGE_SAMPLERS = 16,
    MAX_IMAGE_UNITS = 3 * MAX_STAGE_SAMPLERS,
    MAX_GENERIC_ATTRIBS = 16,
    MAX_VARYING_COMPONENTS = 128,
    MAX_UNIFORM_COMPONENTS = 16384, /* in a stage's default block */
    MAX_STAGE_BLOCKS = 12,
    MAX_UNIFORM_BLOCK_SIZE = 64 << 10,
    MAX_EMITTED_VERTICES = 256,
    MAX_EMITTED_COMPONENTS = 1024,
    MAX_CAPTURE_BUFFERS = 4,
    MAX_UNIFORM_BINDINGS = 3 * MAX_STAGE_BLOCKS,
    MAX_LOD_BIAS = 16,
    MAX_LIGHTS = 8,
    MAX_CLIP_PLANES = 8,
    MAX_COLOR_BUFFERS = 8, /* attachments, and draw buffers */
    MAX_POINT_SIZE = 255,
    MAX_LINE_WIDTH = 255,
    MAX_MATRIX_DEPTH = 32,
    SUBPIXEL_BITS = 8,
    SAMPLE_COUNT = 4,
    DEPTH_MAX = 0xffffff,
    STENCIL_MAX = 0xff,
    INDEX_MAX = 0xff,
};

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define EXPORTED __attribute__((visibility("default")))

typedef float Vec4 __attribute__((vector_size(16)));

/* Pixels left <= x < right and bottom <= y < top. */
typedef struct {
    int left, bottom, right, top;
} Rect;

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return min_int(max_int(value, low), high);
}

/* NaN gives `low`. */
static inline float clamp_float(float value, float low, float high)
{
    return value > low ? (value < high ? value : high) : low;
}

static inline size_t round_up(size_t value, size_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

/* Safe for any corner and any size that is not negative. */
static inline Rect rect_at(int x, int y, int width, int height)
{
    int64_t right = (int64_t)x + width, top = (int64_t)y + height;
    return (Rect){x, y, right > INT32_MAX ? INT32_MAX : (int)right,
                  top > INT32_MAX ? INT32_MAX : (int)top};
}

static inline bool rect_is_empty(Rect rect)
{
    return rect.left >= rect.right || rect.bottom >= rect.top;
}

static inline Rect rect_intersection(Rect a, Rect b)
{
    return (Rect){max_int(a.left, b.left), max_int(a.bottom, b.bottom), min_int(a.right, b.right),
                  min_int(a.top, b.top)};
}

static inline Rect rect_union(Rect a, Rect b)
{
    if (rect_is_empty(a) || rect_is_empty(b))
        return rect_is_empty(a) ? b : a;
    return (Rect){min_int(a.left, b.left), min_int(a.bottom, b.bottom), max_int(a.right, b.right),
                  max_int(a.top, b.top)};
}

/* Rounds a value from 0 to 1 to the nearest of 0 to `max`, ties to even as the kernels do. */
static inline uint32_t unit_to_fixed(float value, uint32_t max)
{
    return (uint32_t)((double)(clamp_float(value, 0, 1) * (float)max) + 0x1p52 - 0x1p52);
}

/* Colours are stored as 0xAARRGGBB. */
static inline uint32_t pack_color(Vec4 color)
{
    return unit_to_fixed(color[3], 255) << 24 | unit_to_fixed(color[0], 255) << 16 |
           unit_to_fixed(color[1], 255) << 8 | unit_to_fixed(color[2], 255);
}

#endif
