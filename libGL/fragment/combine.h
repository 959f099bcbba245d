/* Applies the texture units to a block's colour. The steps that most programs use are inline, where
 * the colour stays in registers; combine.c does the same arithmetic for any. */
#ifndef FRAGMENT_COMBINE_H
#define FRAGMENT_COMBINE_H

#include "fragment/stage.h"

void combine_unit(const Tile *tile, int index, const TextureStage *stage, const Vectors *primary,
                  Vectors *color) KERNEL(combine_unit);

#define EACH_CHANNEL(expression)                                                                   \
    UNROLLED_FOR (int c = first; c < end; c++)                                                     \
    a.c[c] = (expression)

ALWAYS_INLINE Vectors take_shortcut(const CombineStep *step, Vectors a, Vectors texel,
                                    const int first, const int end)
{
    Shortcut shortcut = step->shortcut;
    if (shortcut == SHORTCUT_MODULATE) {
        EACH_CHANNEL(modulate(a.c[c], texel.c[c]));
    } else if (shortcut == SHORTCUT_MODULATE_TEXTURE) {
        EACH_CHANNEL(modulate(texel.c[c], a.c[c]));
    } else if (shortcut == SHORTCUT_REPLACE) {
        EACH_CHANNEL(texel.c[c]);
    } else if (shortcut == SHORTCUT_ADD) {
        EACH_CHANNEL(a.c[c] + texel.c[c]);
    } else if (shortcut == SHORTCUT_ADD_SIGNED) {
        EACH_CHANNEL(a.c[c] + texel.c[c] - 127.5f);
    } else if (shortcut == SHORTCUT_DECAL) {
        EACH_CHANNEL(a.c[c] + modulate(texel.c[c] - a.c[c], texel.c[ALPHA]));
    }
    if (step->is_clamped) {
        EACH_CHANNEL(clamp(a.c[c] * step->scale, 0, 255));
    }
    return a;
}

ALWAYS_INLINE Vectors combine_textures(const Tile *tile, const FragmentState *state, int index,
                                       const Vectors primary)
{
    Vectors color = primary;
    for (unsigned units = state->units; units; units &= units - 1) {
        const int unit = __builtin_ctz(units);
        const TextureStage *stage = &state->textures[unit];
        if (LIKELY(stage->has_shortcuts)) {
            Vectors texel = unpack_colors(tile->texels[unit][index]);
            color = take_shortcut(&stage->rgb, color, texel, RED, ALPHA);
            color = take_shortcut(&stage->alpha, color, texel, ALPHA, ALPHA + 1);
        } else {
            Vectors given = primary, combined = color;
            combine_unit(tile, index, stage, &given, &combined);
            color = combined;
        }
    }
    return color;
}

#endif
