/* Framebuffers: a window system's surface, or a framebuffer object. Whatever changes the planes
 * that drawing goes to sets DIRTY_TARGET. */
#ifndef STATE_FRAMEBUFFER_H
#define STATE_FRAMEBUFFER_H

#include "raster/image.h"

typedef struct Context Context;

enum { FRONT_LEFT, BACK_LEFT, FRONT_RIGHT, BACK_RIGHT };

typedef struct Framebuffer {
    Plane colors[MAX_COLOR_BUFFERS]; /* a surface's as above; an object's by attachment number */
    Plane depth, stencil;
    int width, height;
    bool multisampled, indexed;

    /* A surface's accumulation buffer: four floats a pixel, bottom row first. It is allocated on
     * first use; the surface frees it and sets it to NULL when it is resized or destroyed. */
    bool has_accum;
    float *accum;
} Framebuffer;

/* The planes that the draw buffer selects, without new references. False if the framebuffer is
 * incomplete or absent. */
bool framebuffer_draw_target(Context *ctx, Target *target);

#endif
