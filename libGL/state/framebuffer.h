/* Framebuffers: a window system's surface, or a framebuffer object. Whatever changes the planes
 * that drawing goes to sets DIRTY_TARGET. */
#ifndef STATE_FRAMEBUFFER_H
#define STATE_FRAMEBUFFER_H

#include "state/texture.h"

enum { FRONT_LEFT, BACK_LEFT, FRONT_RIGHT, BACK_RIGHT };

/* A channel of the accumulation buffer is a float, which is more precise than this. */
enum { ACCUM_BITS = 16 };

typedef struct Framebuffer {
    Plane colors[MAX_COLOR_BUFFERS]; /* a surface's as above; an object's by attachment number */
    Plane depth, stencil;
    int width, height;
    bool multisampled, indexed;
    int layer_count; /* as in a Target */

    /* A surface's accumulation buffer: see pixels/accumulation.h. It is allocated on first use;
     * the surface frees it with the other buffers. */
    bool has_accum;
    float *accum;
} Framebuffer;

/* The images of a multisampled one have a layer for each sample. */
typedef struct Renderbuffer {
    GLuint name;
    atomic_int references;
    TextureLevel storage;
} Renderbuffer;

/* Holds a texture, a renderbuffer or neither. */
typedef struct {
    Texture *texture;
    Renderbuffer *renderbuffer;
    int face, level, layer;
    bool is_layered;
} Attachment;

enum { ATTACHMENT_DEPTH = MAX_COLOR_BUFFERS, ATTACHMENT_STENCIL, ATTACHMENT_COUNT };

typedef struct FramebufferObject {
    GLuint name;
    atomic_int references;
    Attachment attachments[ATTACHMENT_COUNT];
    GLenum draw_buffers[MAX_COLOR_BUFFERS], read_buffer;
} FramebufferObject;

/* Each release takes NULL. Each assign stores an object or NULL, counting references. */
void renderbuffer_release(void *renderbuffer);
void renderbuffer_assign(Renderbuffer **binding, Renderbuffer *renderbuffer);
void framebuffer_release(void *framebuffer);
void framebuffer_assign(FramebufferObject **binding, FramebufferObject *framebuffer);
void attachment_assign(Attachment *attachment, Attachment value);

/* Any of the names, whether or not there are that many attachment points. */
static inline bool is_color_attachment(GLenum name)
{
    return name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT31;
}

/* NULL if nothing is attached. */
const TextureLevel *attachment_storage(const Attachment *attachment);

/* Takes a deleted texture or renderbuffer out of the bound framebuffers. */
void framebuffers_detach(Context *ctx, const void *deleted);

/* Gives the planes of the bound draw or read framebuffer, and its completeness as
 * glCheckFramebufferStatus does. An incomplete one has no planes. An object's planes last only
 * while the caller has the shared objects locked. */
typedef enum { FOR_DRAWING, FOR_READING } FramebufferUse;
GLenum framebuffer_resolve(Context *ctx, FramebufferUse use, Framebuffer *resolved);

/* The same, raising the error for an incomplete one. */
bool framebuffer_require(Context *ctx, FramebufferUse use, Framebuffer *resolved);

/* 1 << FRONT_LEFT and so on, for the window's buffers that a name stands for, present or not. */
unsigned window_buffers_named(GLenum name);

/* The number of the colour plane that the read buffer selects; -1 if there is none. */
int framebuffer_read_index(const Context *ctx, const Framebuffer *resolved);

/* The draw buffers of the bound draw framebuffer, be it an object or the window. */
GLenum *framebuffer_draw_buffers(Context *ctx);

/* NULL unless renderbuffers of this context can have that internal format. */
const Format *renderbuffer_format(const Context *ctx, GLenum internal_format);

/* The pixels of a target that pass the scissor test. */
Rect framebuffer_writable_area(const Context *ctx, const Target *target);

/* The planes that the draw buffers select, without new references. False if the framebuffer is
 * incomplete or absent. */
bool framebuffer_draw_target(Context *ctx, Target *target);

/* The same, raising the error. */
bool framebuffer_require_target(Context *ctx, Target *target);

#endif
