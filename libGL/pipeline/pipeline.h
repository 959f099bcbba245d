/* The door from the API into the pipeline. Drawing is recorded here and carried out later, on any
 * core. Arguments have been validated; each call raises GL_OUT_OF_MEMORY itself, and those that
 * draw raise GL_INVALID_FRAMEBUFFER_OPERATION. None keeps a pointer to the caller's data. */
#ifndef PIPELINE_PIPELINE_H
#define PIPELINE_PIPELINE_H

#include "state/context.h"

typedef struct Pipeline Pipeline;

Pipeline *pipeline_create(void);
void pipeline_destroy(Context *ctx);

/* "sse2", "avx2", "avx512" or "portable", and the number of threads that draw. */
const char *pipeline_instruction_set(void);
int pipeline_thread_count(void);

/* Carries out all recorded drawing. Cheap when there is none. */
void pipeline_finish(Context *ctx);

/* The same before `shown` is presented, preparing all of it for reading on the way. */
void pipeline_finish_frame(Context *ctx, Image *shown);

/* Call before touching an image's memory. They finish drawing only if it goes to that image. */
void pipeline_read(Context *ctx, Image *image, Rect area);
void pipeline_write(Context *ctx, Image *image, Rect area);
void pipeline_write_layers(Context *ctx, Image *image, Rect area, int first_layer, int count);

/* The colour, depth and stencil bits of glClear. */
void pipeline_clear(Context *ctx, GLbitfield buffers);

/* For glClear and glClearBuffer. Buffers that the target lacks are left out. The scissor test, the
 * write masks and GL_FRAMEBUFFER_SRGB apply, and every layer of a layered target is cleared. */
typedef struct {
    unsigned draw_buffers; /* a bit for each; bit 0 is all planes of a target that broadcasts */
    RawColor color; /* for format_pack, which clamps it; an indexed target's is in uints[0] */
    bool clears_depth, clears_stencil;
    float depth;      /* likewise */
    uint32_t stencil; /* likewise */
} ClearRequest;
void pipeline_clear_buffers(Context *ctx, const ClearRequest *request);

/* A draw from the bound vertex array object. */
typedef struct {
    GLenum mode;            /* GL_POINTS to GL_TRIANGLE_STRIP_ADJACENCY */
    int first, count;       /* neither is negative; `first` is 0 if there are indices */
    GLenum index_type;      /* 0 for consecutive vertices */
    const void *indices;    /* a real address, with `count` indices there; it may be misaligned */
    const Buffer *elements; /* the buffer that they lie in, or NULL */
    int base_vertex;
    int instance_count; /* 1 or more */
    /* The arrays to read: those that are enabled and point somewhere. None has a mapped buffer,
     * but a buffer may be too short or have no storage. With ATTRIB_GENERIC0, the position's own
     * array is left out. */
    AttribSet arrays;
} DrawCall;

/* A draw that would read outside a vertex buffer object is left out. */
void pipeline_draw(Context *ctx, const DrawCall *call);

/* One element of an enabled array, converted. False if it lies outside the array's buffer. */
bool pipeline_read_array(const Context *ctx, Attrib attrib, uint32_t element, Vec4 *value);

/* A mesh is geometry compiled for a display list. Each vertex is one Vec4 for each of `attribs`,
 * in the order of Attrib, with the position among them; a draw takes the others from
 * Context.current and leaves that unchanged. NULL when memory runs out. */
typedef struct Mesh Mesh;
Mesh *mesh_create(AttribSet attribs, const Vec4 *vertices, const Primitive *primitives,
                  size_t primitive_count);
void mesh_release(Mesh *mesh);
void pipeline_draw_mesh(Context *ctx, Mesh *mesh);

/* Takes one vertex with the current attributes through the pipeline, as glRasterPos does. False,
 * with `vertex` untouched, if it is clipped. */
bool pipeline_project(Context *ctx, Vec4 position, WindowVertex *vertex);

/* These two make fragments with the raster position's data, for GL_RENDER mode, with their bottom
 * left corner at (x, y). Rows run upwards. */

/* The high bit of a byte is its left pixel; `stride` is in bytes. */
void pipeline_draw_bitmap(Context *ctx, int x, int y, int width, int height, const uint8_t *bits,
                          size_t stride);

/* Colours (or indices) and depths as an Image holds them; either may be NULL. */
void pipeline_draw_pixels(Context *ctx, int x, int y, int width, int height, const uint32_t *colors,
                          const uint32_t *depths, size_t stride);

/* Whether a shader will see the colours, as it does for any target of more than bytes. Only then
 * may they be given as floats, which are not clamped. */
bool pipeline_takes_wide_pixels(Context *ctx);
void pipeline_draw_wide_pixels(Context *ctx, int x, int y, int width, int height,
                               const Vec4 *colors, size_t stride);

/* Whether pipeline_draw_pixels would only copy colours into the target's one colour buffer, so
 * that the caller may write them there itself. */
bool pipeline_only_stores_colors(Context *ctx);

/* In selection and feedback modes the pipeline hands each primitive that survives clipping and
 * culling to this, before the draw or glEnd returns. `token` is GL_POINT_TOKEN, GL_LINE_TOKEN,
 * GL_LINE_RESET_TOKEN or GL_POLYGON_TOKEN. Selection gets only the window coordinates. */
void feedback_primitive(Context *ctx, GLenum token, const WindowVertex *vertices, int count);

#endif
