/* The materials that follow the current colour. */
#ifndef STATE_MATERIALS_H
#define STATE_MATERIALS_H

#include "state/context.h"

/* The material attributes that follow the current colour; none unless colour material is on. */
static inline AttribSet tracked_materials(const LightingGroup *lighting)
{
    if (!lighting->color_material)
        return 0;
    GLenum mode = lighting->color_material_mode, face = lighting->color_material_face;
    AttribSet side = mode == GL_AMBIENT    ? 1u << MATERIAL_AMBIENT
                     : mode == GL_DIFFUSE  ? 1u << MATERIAL_DIFFUSE
                     : mode == GL_SPECULAR ? 1u << MATERIAL_SPECULAR
                     : mode == GL_EMISSION ? 1u << MATERIAL_EMISSION
                                           : 1u << MATERIAL_AMBIENT | 1u << MATERIAL_DIFFUSE;
    return (face != GL_BACK ? side << ATTRIB_FRONT_MATERIAL : 0) |
           (face != GL_FRONT ? side << ATTRIB_BACK_MATERIAL : 0);
}

/* glColor does not update the materials that follow it. Call this before reading them, and before
 * changing which of them follow. */
static inline void current_materials(Context *ctx)
{
    for (AttribSet set = tracked_materials(&ctx->lighting); set; set &= set - 1)
        ctx->current[first_attrib(set)] = ctx->current[ATTRIB_COLOR];
}

#endif
