/* Hints: what is usually a mistake, though correct programs sometimes do it. Where the evidence is
 * strong, one is given as a warning. */
#ifndef EXPLAIN_WARNINGS_HINTS_H
#define EXPLAIN_WARNINGS_HINTS_H

#include "explain/draw_outcome.h"
#include "state/context.h"

typedef struct {
    /* For the modelview and the projection stack: which matrices have had a projection applied. */
    bool is_projected[2][MAX_MATRIX_DEPTH];
    Vec4 raster_position;
    const void *raster_caller;
    bool has_set_alignment, has_tested_depth, has_used_shaders;
    bool has_switched_texturing, has_switched_normalize, has_missed_commands;
    const void *untextured_caller; /* of a draw with coordinates for a texture that is off */
    GLuint untextured_name;
    float nearest, farthest; /* of the frame's triangles */
    Vec4 unlit_color;        /* the current colour when it was last of use without lighting */

    /* The depth of what each pixel shows, plus one, as long as the depth test has never been on. */
    uint32_t *depths;
    int width, height;
    long wrong_pixels;
    const void *wrong_caller;

    int frames_without_depth_clear;
    bool has_cleared_color, has_cleared_depth, has_written_depth, needs_flush;
} Hints;

void hints_init(Hints *hints);
void hints_destroy(Hints *hints);

/* After commands that it has not seen. */
void hints_resume(Hints *hints, const Context *ctx);

bool hints_need_fragments(const Hints *hints, const Context *ctx);
void hints_note_primitive(Hints *hints, const Survey *survey, const int corners[3], int count,
                          PrimitiveFate fate);

/* Before a command, a CommandId, is carried out. */
void hints_note_command(Hints *hints, const Context *ctx, int command, const void *args);
void hints_note_fragments(Hints *hints, const Context *ctx, const Survey *survey,
                          const ObservedFragment *fragments, int count);
void hints_note_draw(Hints *hints, const Context *ctx, const Survey *survey, const void *caller);
void hints_end_frame(Hints *hints, bool callback_returned);

/* Those that take no more than one draw and the state to see. */
void hint_at_draw(const Hints *hints, const Context *ctx, const Survey *survey, const void *caller);

/* As glClear's mask, from the arguments of any glClearBuffer. */
static inline GLbitfield buffers_cleared_by(const void *args)
{
    return *(const GLenum *)args == GL_COLOR ? GL_COLOR_BUFFER_BIT : GL_DEPTH_BUFFER_BIT;
}

/* Whether the draw's vertices have different texture coordinates in unit 0. */
bool gives_texcoords(const Draw *draw);

#endif
