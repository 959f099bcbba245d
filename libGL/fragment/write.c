/* Blending, logic operations and the colour mask, sections 4.1.8, 4.1.10 and 4.2.2. Blending is
 * exact arithmetic on bytes, rounded once. */
#include "fragment/stage.h"

ALWAYS_INLINE Words spread_alpha(Words colors)
{
    Words alpha = colors >> 24;
    alpha |= alpha << 8;
    return alpha | alpha << 16;
}

ALWAYS_INLINE Words blend_factor(GLenum factor, Words source, Words destination, uint32_t constant)
{
    Words zero = {0};
    switch (factor) {
    case GL_ZERO: return zero;
    case GL_ONE: return ~zero;
    case GL_SRC_COLOR: return source;
    case GL_ONE_MINUS_SRC_COLOR: return ~source;
    case GL_DST_COLOR: return destination;
    case GL_ONE_MINUS_DST_COLOR: return ~destination;
    case GL_SRC_ALPHA: return spread_alpha(source);
    case GL_ONE_MINUS_SRC_ALPHA: return ~spread_alpha(source);
    case GL_DST_ALPHA: return spread_alpha(destination);
    case GL_ONE_MINUS_DST_ALPHA: return ~spread_alpha(destination);
    case GL_CONSTANT_COLOR: return zero + constant;
    case GL_ONE_MINUS_CONSTANT_COLOR: return zero + ~constant;
    case GL_CONSTANT_ALPHA: return spread_alpha(zero + constant);
    case GL_ONE_MINUS_CONSTANT_ALPHA: return ~spread_alpha(zero + constant);
    default: { /* GL_SRC_ALPHA_SATURATE */
        Ints least = minimum_int((Ints)(source >> 24), (Ints)(~destination >> 24));
        return spread_alpha((Words)least << 24) | OPAQUE;
    }
    }
}

ALWAYS_INLINE Halves blend_channels(GLenum equation, Halves source, Halves source_factor,
                                    Halves destination, Halves destination_factor)
{
    Halves new_part = source * source_factor, old_part = destination * destination_factor;
    switch (equation) {
    case GL_FUNC_ADD: {
        Halves room = subtract_saturated(255 * 255 - new_part, old_part);
        return divide_by_255(255 * 255 - room);
    }
    case GL_FUNC_SUBTRACT: return divide_by_255(subtract_saturated(new_part, old_part));
    case GL_FUNC_REVERSE_SUBTRACT: return divide_by_255(subtract_saturated(old_part, new_part));
    case GL_MIN: return source - subtract_saturated(source, destination);
    default: return source + subtract_saturated(destination, source);
    }
}

ALWAYS_INLINE Words blend_with(GLenum equation, GLenum source_factor, GLenum destination_factor,
                               Words source, Words destination, uint32_t constant)
{
    Channels new = split_channels(source), old = split_channels(destination);
    Channels new_by = split_channels(blend_factor(source_factor, source, destination, constant));
    Channels old_by =
        split_channels(blend_factor(destination_factor, source, destination, constant));
    return join_channels(
        (Channels){blend_channels(equation, new.even, new_by.even, old.even, old_by.even),
                   blend_channels(equation, new.odd, new_by.odd, old.odd, old_by.odd)});
}

ALWAYS_INLINE Words blend(const FragmentState *state, Words source, Words destination)
{
    Words result = blend_with(state->equation_rgb, state->source_rgb, state->destination_rgb,
                              source, destination, state->blend_color);
    if (state->equation_alpha == state->equation_rgb && state->source_alpha == state->source_rgb &&
        state->destination_alpha == state->destination_rgb)
        return result;
    Words alpha = blend_with(state->equation_alpha, state->source_alpha, state->destination_alpha,
                             source, destination, state->blend_color);
    return (result & ~OPAQUE) | (alpha & OPAQUE);
}

/* The factors add up to one, so nothing can overflow. */
ALWAYS_INLINE Words blend_by_alpha(Words source, Words destination)
{
    Channels new = split_channels(source), old = split_channels(destination);
    Halves alpha = (Halves)(source >> 24 | source >> 24 << 16), rest = alpha ^ 255;
    return join_channels((Channels){divide_by_255(new.even *alpha + old.even *rest),
                                    divide_by_255(new.odd *alpha + old.odd *rest)});
}

ALWAYS_INLINE Words blend_by_adding(Words source, Words destination)
{
    Channels new = split_channels(source), room = split_channels(~destination);
    return ~join_channels(
        (Channels){subtract_saturated(room.even, new.even), subtract_saturated(room.odd, new.odd)});
}

ALWAYS_INLINE void write_buffer(const Tile *tile, const FragmentState *state, Blocks blocks,
                                int index, int sample, const WriteMethod method,
                                const GLenum source, const GLenum destination)
{
    const ColorWrite write = state->writes[index];
    TileBuffer buffer = tile->colors[index];
    buffer.pixels += sample * buffer.sample_stride;
    const uint32_t opaque =
        tile->target->colors[index].opaque && !tile->target->indexed ? OPAQUE : 0;
    for (int i = 0; i < blocks.count; i++) {
        uint32_t *pixels = block_address(buffer, blocks.places[i], 0);
        Words color = tile->shaded[i], stored = (Words)load_block(pixels, buffer.stride);
        if (method == WRITE_ALPHA_BLEND)
            color = blend_by_alpha(color, stored);
        else if (method == WRITE_SUM)
            color = blend_by_adding(color, stored);
        else if (method > WRITE_ANY)
            color = blend_with(GL_FUNC_ADD, source, destination, color, stored, 0);
        if (method == WRITE_ANY) {
            if (write.has_logic_op)
                color = logic_op(state->logic_op, color, stored | opaque);
            else if (write.blends)
                color = blend(state, color, stored | opaque);
            color = stored ^ ((stored ^ color) & write.mask);
        }
        Mask covered = mask_of(sample_lanes(blocks.coverage[i], sample));
        store_block(pixels, buffer.stride,
                    choose_int(covered, (Ints)((color & write.present) | opaque), (Ints)stored));
    }
}

#define CASE_OF_BLEND(name, source, destination)                                                   \
    case name: write_buffer(tile, state, blocks, index, s, name, source, destination); break;

void write_colors(Tile *tile, const FragmentState *state, Blocks blocks, int index)
{
    for (int s = 0; s < (tile->target->multisampled ? SAMPLE_COUNT : 1); s++)
        switch (state->writes[index].method) {
        case WRITE_NOTHING: return;
        case WRITE_REPLACE:
            write_buffer(tile, state, blocks, index, s, WRITE_REPLACE, 0, 0);
            break;
            COMMON_BLENDS(CASE_OF_BLEND)
        default: write_buffer(tile, state, blocks, index, s, WRITE_ANY, 0, 0); break;
        }
}
