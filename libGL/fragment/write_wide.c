/* Blending, logic operations and the colour mask for what write.c's bytes cannot express: floats,
 * integers, more bits, sRGB and a second source. The colours come from a wave's output rows. */
#include "fragment/stage.h"
#include "image/pixel_vectors.h"

typedef struct {
    Vectors source, second, destination, constant;
} BlendInputs;

ALWAYS_INLINE Floats blend_factor(GLenum factor, const BlendInputs *in, const int c)
{
    switch (factor) {
    case GL_ZERO: return splat(0);
    case GL_ONE: return splat(1);
    case GL_SRC_COLOR: return in->source.c[c];
    case GL_ONE_MINUS_SRC_COLOR: return 1 - in->source.c[c];
    case GL_DST_COLOR: return in->destination.c[c];
    case GL_ONE_MINUS_DST_COLOR: return 1 - in->destination.c[c];
    case GL_SRC_ALPHA: return in->source.c[ALPHA];
    case GL_ONE_MINUS_SRC_ALPHA: return 1 - in->source.c[ALPHA];
    case GL_DST_ALPHA: return in->destination.c[ALPHA];
    case GL_ONE_MINUS_DST_ALPHA: return 1 - in->destination.c[ALPHA];
    case GL_CONSTANT_COLOR: return in->constant.c[c];
    case GL_ONE_MINUS_CONSTANT_COLOR: return 1 - in->constant.c[c];
    case GL_CONSTANT_ALPHA: return in->constant.c[ALPHA];
    case GL_ONE_MINUS_CONSTANT_ALPHA: return 1 - in->constant.c[ALPHA];
    case GL_SRC1_COLOR: return in->second.c[c];
    case GL_ONE_MINUS_SRC1_COLOR: return 1 - in->second.c[c];
    case GL_SRC1_ALPHA: return in->second.c[ALPHA];
    case GL_ONE_MINUS_SRC1_ALPHA: return 1 - in->second.c[ALPHA];
    default: /* GL_SRC_ALPHA_SATURATE */
        return c == ALPHA ? splat(1) : minimum(in->source.c[ALPHA], 1 - in->destination.c[ALPHA]);
    }
}

/* GL_ZERO wipes out an infinity too. */
ALWAYS_INLINE Floats weighted(Floats value, GLenum factor, const BlendInputs *in, const int c)
{
    return factor == GL_ZERO ? splat(0) : value * blend_factor(factor, in, c);
}

static void blend(const FragmentState *state, const BlendInputs *in, Vectors *result)
{
    UNROLLED_FOR (int c = 0; c < 4; c++) {
        Floats new = in->source.c[c], old = in->destination.c[c];
        Floats new_part = weighted(new, c < 3 ? state->source_rgb : state->source_alpha, in, c);
        Floats old_part =
            weighted(old, c < 3 ? state->destination_rgb : state->destination_alpha, in, c);
        switch (c < 3 ? state->equation_rgb : state->equation_alpha) {
        case GL_FUNC_ADD: result->c[c] = new_part + old_part; break;
        case GL_FUNC_SUBTRACT: result->c[c] = new_part - old_part; break;
        case GL_FUNC_REVERSE_SUBTRACT: result->c[c] = old_part - new_part; break;
        case GL_MIN: result->c[c] = minimum(new, old); break;
        default: result->c[c] = maximum(new, old); break;
        }
    }
}

/* Nearly all blending adds the source, or its share by alpha, to the destination or the rest of it.
 */
typedef struct {
    bool applies, scales_source, scales_destination;
} UsualBlend;

static UsualBlend usual_blend(const ColorWrite *write)
{
    const int method = write->method;
    return (UsualBlend){method == WRITE_ALPHA_BLEND || method == WRITE_PREMULTIPLIED ||
                            method == WRITE_SUM || method == WRITE_WEIGHTED_SUM,
                        method == WRITE_ALPHA_BLEND || method == WRITE_WEIGHTED_SUM,
                        method == WRITE_ALPHA_BLEND || method == WRITE_PREMULTIPLIED};
}

/* What goes into blending is limited to the range of a fixed-point buffer. */
ALWAYS_INLINE Vectors within_range(const Format *format, bool clamps, Vectors color)
{
    if (format->number >= NUMBER_INT || (format->number == NUMBER_FLOAT && !clamps))
        return color;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        color.c[c] = clamp(color.c[c], format->number == NUMBER_SNORM && !clamps ? -1 : 0, 1);
    return color;
}

ALWAYS_INLINE Vectors output_color(const FragmentWave *wave, int slot, ptrdiff_t block)
{
    Vectors color;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        color.c[c] = (Floats)block_of_row(wave, &wave->outputs[slot + c], block);
    return color;
}

ALWAYS_INLINE uint32_t *wide_address(TileBuffer buffer, Place place, int sample, int words)
{
    return block_address(buffer, place, sample) + place_x(place) * (words - 1);
}

ALWAYS_INLINE PixelVector where_covered(unsigned lanes, PixelVector pixels, PixelVector stored)
{
    UNROLLED_FOR (int w = 0; w < 4; w++)
        pixels.words[w] =
            (Words)choose_int(mask_of(lanes), (Ints)pixels.words[w], (Ints)stored.words[w]);
    return pixels;
}

ALWAYS_INLINE void store_covered(uint32_t *address, ptrdiff_t stride, const int words,
                                 unsigned lanes, PixelVector pixels)
{
    if (lanes != ALL_LANES)
        pixels = where_covered(lanes, pixels, load_pixels(address, stride, words));
    store_pixels(address, stride, words, pixels);
}

/* Encoding comes first, while the pixels are still side by side. */
ALWAYS_INLINE void replace(Tile *tile, int index, const Format *format)
{
    FragmentWave *wave = &tile->wave;
    const int words = format->words;
    const ColorWrite write = wave->state->writes[index];
    const TileBuffer buffer = tile->colors[index];
    const bool clamps = wave->state->clamps_colors;
    for (int lane = 0; lane < wave->lane_count; lane += LANES) {
        Vectors color;
        UNROLLED_FOR (int c = 0; c < 4; c++)
            color.c[c] = (Floats)load_ints(&wave->outputs[write.slot + c].ints[lane]);
        if (clamps)
            color = within_range(format, true, color);
        if (format_is_unorm8(format) && tile->target->colors[index].opaque)
            color.c[ALPHA] = splat(1);
        PixelVector pixels = encode_pixels(format, color, write.converts_srgb);
        UNROLLED_FOR (int w = 0; w < 4; w++)
            if (w < words)
                store_ints(&wave->words[w].ints[lane], (Ints)pixels.words[w]);
    }
    for (int w = 0; wave->is_loose && w < words; w++)
        scatter_pixels(buffer, w, words, loose_pixels_of(wave), &wave->words[w]);
    for (int s = 0; s < (tile->target->multisampled ? SAMPLE_COUNT : 1); s++)
        for (int block = 0; block < wave->block_count; block++) {
            PixelVector pixels = {0};
            UNROLLED_FOR (int w = 0; w < 4; w++)
                if (w < words)
                    pixels.words[w] = (Words)block_of_row(wave, &wave->words[w], block);
            store_covered(wide_address(buffer, wave->places[block], s, words), buffer.stride, words,
                          sample_lanes(wave->coverage[block], s), pixels);
        }
}

ALWAYS_INLINE void blend_as_usual(Tile *tile, int index, const Format *format, UsualBlend how)
{
    const FragmentWave *wave = &tile->wave;
    const ColorWrite write = wave->state->writes[index];
    const TileBuffer buffer = tile->colors[index];
    const bool is_opaque = tile->target->colors[index].opaque && format_is_unorm8(format);
    const bool clamps = wave->state->clamps_colors;
    for (ptrdiff_t block = 0, count = wave->block_count; block < count; block++) {
        uint32_t *address = wide_address(buffer, wave->places[block], 0, format->words);
        const Vectors source = within_range(format, clamps, output_color(wave, write.slot, block));
        const Floats source_factor = how.scales_source ? source.c[ALPHA] : splat(1);
        const Floats destination_factor = how.scales_destination ? 1 - source.c[ALPHA] : splat(1);
        const PixelVector stored = load_pixels(address, buffer.stride, format->words);
        Vectors color = decode_pixels(format, stored, write.converts_srgb);
        UNROLLED_FOR (int c = 0; c < 4; c++)
            color.c[c] = source.c[c] * source_factor + color.c[c] * destination_factor;
        if (is_opaque)
            color.c[ALPHA] = splat(1);
        store_pixels(address, buffer.stride, format->words,
                     where_covered((unsigned)wave->coverage[block],
                                   encode_pixels(format, color, write.converts_srgb), stored));
    }
}

static void write_any(Tile *tile, int index, const Format *format)
{
    const FragmentWave *wave = &tile->wave;
    const FragmentState *state = wave->state;
    const ColorWrite write = state->writes[index];
    const TileBuffer buffer = tile->colors[index];
    const bool is_opaque = tile->target->colors[index].opaque && format_is_unorm8(format);
    const PixelWords mask = format_mask(format, write.channels & (is_opaque ? HAS_RGB : HAS_RGBA));
    PixelWords filler = format_filler(format);
    filler.words[0] |= is_opaque ? OPAQUE : 0;
    BlendInputs in = {.constant =
                          within_range(format, false, splat_vector(state->wide_blend_color))};
    for (int block = 0; block < wave->block_count; block++) {
        in.source =
            within_range(format, state->clamps_colors, output_color(wave, write.slot, block));
        if (state->has_second_source)
            in.second = within_range(format, state->clamps_colors,
                                     output_color(wave, SLOT_SECOND_SOURCE, block));
        for (int s = 0; s < (tile->target->multisampled ? SAMPLE_COUNT : 1); s++) {
            uint32_t *address = wide_address(buffer, wave->places[block], s, format->words);
            PixelVector stored = load_pixels(address, buffer.stride, format->words);
            Vectors color = in.source;
            if (write.blends) {
                in.destination = decode_pixels(format, stored, write.converts_srgb);
                if (is_opaque || format->base == GL_INTENSITY)
                    in.destination.c[ALPHA] = is_opaque ? splat(1) : in.destination.c[RED];
                blend(state, &in, &color);
            }
            PixelVector pixels = encode_pixels(format, color, write.converts_srgb);
            Mask covered = mask_of(sample_lanes(wave->coverage[block], s));
            UNROLLED_FOR (int w = 0; w < 4; w++) {
                Words new = pixels.words[w], old = stored.words[w];
                if (write.has_logic_op)
                    new = logic_op(state->logic_op, new, old);
                new = (new &mask.words[w]) | (old & ~mask.words[w]) | filler.words[w];
                pixels.words[w] = (Words)choose_int(covered, (Ints) new, (Ints)old);
            }
            store_pixels(address, buffer.stride, format->words, pixels);
        }
    }
}

/* The two formats that are drawn to most have loops of their own. */
void write_wide_colors(Tile *tile, int index)
{
    const Format *format = tile->target->colors[index].image->format;
    const ColorWrite *write = &tile->wave.state->writes[index];
    const Format halves = {.layout = LAYOUT_16X4,
                           .number = NUMBER_FLOAT,
                           .words = 2,
                           .channels = (format->channels & HAS_ALPHA) | HAS_RGB};
    const Format srgb = {.layout = LAYOUT_8888,
                         .number = NUMBER_UNORM,
                         .words = 1,
                         .channels = halves.channels,
                         .is_srgb = true};
    const bool is_color = format->base == GL_RGB || format->base == GL_RGBA;
    const bool is_halves =
        is_color && format->layout == LAYOUT_16X4 && format->number == NUMBER_FLOAT;
    const bool is_srgb = is_color && format->is_srgb;
    const UsualBlend how = usual_blend(write);
    const bool blends_as_usual = how.applies && !tile->target->multisampled;
    if (write->method == WRITE_REPLACE)
        is_halves ? replace(tile, index, &halves)
        : is_srgb ? replace(tile, index, &srgb)
                  : replace(tile, index, format);
    else if (blends_as_usual && is_halves)
        blend_as_usual(tile, index, &halves, how);
    else if (blends_as_usual && is_srgb)
        blend_as_usual(tile, index, &srgb, how);
    else
        write_any(tile, index, format);
}
