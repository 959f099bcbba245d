/* Only the first texture units have coordinates, a matrix and the enables of the fixed pipeline. */
#ifndef STATE_FIXED_UNIT_H
#define STATE_FIXED_UNIT_H

#include "state/error.h"

static inline bool require_fixed_unit(Context *ctx)
{
    REQUIRE_STATE(ctx->texture.active_unit < MAX_TEXTURE_UNITS,
                  "the active texture unit is beyond the 8 that the fixed pipeline has", false);
    return true;
}

static inline MatrixStack *active_texture_matrices(Context *ctx)
{
    return &ctx->texture_matrices[require_fixed_unit(ctx) ? ctx->texture.active_unit
                                                          : MAX_TEXTURE_UNITS];
}

#endif
