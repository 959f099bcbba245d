/* The stack that the matrix mode selects. */
#ifndef STATE_MATRIX_STACKS_H
#define STATE_MATRIX_STACKS_H

#include "state/fixed_unit.h"

static inline bool is_program_matrix(GLenum mode)
{
    return mode - GL_MATRIX0_ARB < MAX_PROGRAM_MATRICES;
}

/* `dirty` gets the bits that a change to it sets. */
static inline MatrixStack *current_stack(Context *ctx, unsigned *dirty)
{
    GLenum mode = ctx->transform.matrix_mode;
    if (LIKELY(mode == GL_MODELVIEW)) {
        *dirty = DIRTY_MODELVIEW;
        return &ctx->modelview;
    }
    if (is_program_matrix(mode)) {
        *dirty = DIRTY_UNIFORMS;
        return &ctx->programs.matrices[mode - GL_MATRIX0_ARB];
    }
    *dirty = mode == GL_PROJECTION ? DIRTY_PROJECTION : mode == GL_TEXTURE ? DIRTY_GEOMETRY : 0;
    return mode == GL_PROJECTION ? &ctx->projection
           : mode == GL_TEXTURE  ? active_texture_matrices(ctx)
                                 : &ctx->color_matrix;
}

#endif
