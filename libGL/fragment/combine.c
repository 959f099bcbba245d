/* Texture environments, section 3.8.13, all in the form of GL_COMBINE. */
#include "fragment/combine.h"

typedef struct {
    const Tile *tile;
    int index;
    const TextureStage *stage;
    const Vectors *primary, *previous;
} CombineInputs;

ALWAYS_INLINE Vectors source_color(CombineInputs in, int source)
{
    switch (source) {
    case SOURCE_CONSTANT: return splat_vector(in.stage->constant);
    case SOURCE_PRIMARY: return *in.primary;
    case SOURCE_PREVIOUS: return *in.previous;
    default: return unpack_colors(in.tile->texels[source][in.index]);
    }
}

/* Channels `first` to `end` of one argument. */
ALWAYS_INLINE Vectors argument(CombineInputs in, const CombineStep *step, int n, const int first,
                               const int end)
{
    Vectors value = source_color(in, step->arguments[n].source);
    if (step->arguments[n].takes_alpha)
        value.c[RED] = value.c[GREEN] = value.c[BLUE] = value.c[ALPHA];
    if (step->arguments[n].is_complement) {
        UNROLLED_FOR (int c = first; c < end; c++)
            value.c[c] = 255 - value.c[c];
    }
    return value;
}

ALWAYS_INLINE Vectors combine(CombineInputs in, const CombineStep *step, const int first,
                              const int end)
{
    const float half = 127.5f;
    Vectors a = argument(in, step, 0, first, end), b = a;
    if (step->argument_count > 1)
        b = argument(in, step, 1, first, end);
    switch (step->function) {
    case GL_REPLACE: break;
    case GL_MODULATE: EACH_CHANNEL(modulate(a.c[c], b.c[c])); break;
    case GL_ADD: EACH_CHANNEL(a.c[c] + b.c[c]); break;
    case GL_ADD_SIGNED: EACH_CHANNEL(a.c[c] + b.c[c] - half); break;
    case GL_SUBTRACT: EACH_CHANNEL(a.c[c] - b.c[c]); break;
    case GL_INTERPOLATE: {
        Vectors weight = argument(in, step, 2, first, end);
        EACH_CHANNEL(b.c[c] + modulate(a.c[c] - b.c[c], weight.c[c]));
        break;
    }
    default: {
        Vectors middle = splat_vector((Vec4){half, half, half, half});
        Floats product = dot3(subtract3(a, middle), subtract3(b, middle)) * (4.0f / 255);
        EACH_CHANNEL(product);
    }
    }
    if (step->is_clamped) {
        EACH_CHANNEL(clamp(a.c[c] * step->scale, 0, 255));
    }
    return a;
}

void combine_unit(const Tile *tile, int index, const TextureStage *stage, const Vectors *primary,
                  Vectors *color)
{
    CombineInputs in = {tile, index, stage, primary, color};
    Vectors result = combine(in, &stage->rgb, RED, ALPHA);
    result.c[ALPHA] = stage->rgb.function == GL_DOT3_RGBA
                          ? result.c[RED]
                          : combine(in, &stage->alpha, ALPHA, ALPHA + 1).c[ALPHA];
    /* Copying the whole would go through narrower registers, and stall the caller's loads. */
    UNROLLED_FOR (int c = 0; c < 4; c++)
        color->c[c] = result.c[c];
}
