/* What each bit of glPushAttrib saves, apart from textures and pixels. */
#include "state/attrib_stack.h"

#include "api/arrays.h"
#include "api/checks.h"
#include "pipeline/immediate.h"
#include "state/state_table.h"

#define MATERIALS_SIZE (sizeof(Vec4) * 2 * MATERIAL_COUNT)

/* The members of the Context from `first` up to but not including `end`. */
#define ATTRIB_RANGE(mask, first, end, dirty_bits)                                                 \
    {                                                                                              \
        .bit = (mask), .dirty = (dirty_bits), .offset = offsetof(Context, first),                  \
        .size = offsetof(Context, end) - offsetof(Context, first)                                  \
    }

static void materials_restore(Context *ctx, const void *saved)
{
    void *materials = &ctx->current[ATTRIB_FRONT_MATERIAL];
    if (memcmp(materials, saved, MATERIALS_SIZE) != 0) {
        immediate_material_will_change(ctx);
        memcpy(materials, saved, MATERIALS_SIZE);
    }
}

const AttribGroup core_attrib_groups[] = {
    ATTRIB_RANGE(GL_CURRENT_BIT, current[0], current[ATTRIB_FRONT_MATERIAL], 0),
    ATTRIB_PLAIN(GL_CURRENT_BIT, raster, 0),
    ATTRIB_PLAIN(GL_POINT_BIT, point, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_LINE_BIT, line, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_POLYGON_BIT, polygon, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_POLYGON_STIPPLE_BIT, polygon_stipple, DIRTY_FRAGMENT),
    ATTRIB_RANGE(GL_LIGHTING_BIT, lighting, lighting.shade_model, DIRTY_LIGHTING),
    ATTRIB_RANGE(GL_LIGHTING_BIT, lighting.shade_model, fog, DIRTY_ALL),
    {.bit = GL_LIGHTING_BIT,
     .offset = offsetof(Context, current[ATTRIB_FRONT_MATERIAL]),
     .size = MATERIALS_SIZE,
     .restore = materials_restore},
    ATTRIB_PLAIN(GL_FOG_BIT, fog, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_DEPTH_BUFFER_BIT, depth, DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_STENCIL_BUFFER_BIT, stencil, DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_VIEWPORT_BIT, viewport, DIRTY_GEOMETRY),
    ATTRIB_PLAIN(GL_TRANSFORM_BIT, transform, DIRTY_GEOMETRY),
    {.bit = GL_ENABLE_BIT, .size = MAX_ENABLES, .save = enables_save, .restore = enables_restore},
    ATTRIB_PLAIN(GL_COLOR_BUFFER_BIT, color_buffer.draw_buffer, DIRTY_TARGET | DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_COLOR_BUFFER_BIT, color_buffer, DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_HINT_BIT, hint, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_EVAL_BIT, eval, 0),
    ATTRIB_PLAIN(GL_LIST_BIT, list.base, 0),
    ATTRIB_PLAIN(GL_SCISSOR_BIT, scissor, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_MULTISAMPLE_BIT, multisample, DIRTY_RASTERIZATION),
    {0},
};

const AttribGroup core_client_attrib_groups[] = {
    {.bit = GL_CLIENT_VERTEX_ARRAY_BIT,
     .size = sizeof(ArrayGroup),
     .save = arrays_save,
     .restore = arrays_restore,
     .release = arrays_release},
    {0},
};
