/* What the files share that filter a texture's own images. A pass filters one slice of one level
 * for each lane. */
#ifndef IMAGE_PASS_H
#define IMAGE_PASS_H

#include "image/lookup.h"

typedef struct {
    const Lookup *lookup;
    const Sampler *sampler;
    int first, end;
    const WaveRow *levels, *is_linear; /* both NULL without a level of detail */
    const WaveRow *layers;             /* or NULL */
    const WaveRow *reference;
    WaveRow *fields[4];
} Pass;

/* Weights are rounded, so a pass at the texture's size copies it. */
enum { FLOAT_WEIGHT_BITS = 9 };

ALWAYS_INLINE int weight_bits(bool of_bytes)
{
    return of_bytes ? BYTE_WEIGHT_BITS : FLOAT_WEIGHT_BITS;
}

ALWAYS_INLINE Floats share_of(Ints weight)
{
    return to_floats(weight) * (1.0f / (1 << FLOAT_WEIGHT_BITS));
}

/* The lower of the two texels along an axis, before wrapping, and the weight of the higher. */
typedef struct {
    Ints index, weight;
} Position;

ALWAYS_INLINE bool stops_at_edge(GLenum wrap)
{
    return wrap == GL_CLAMP_TO_EDGE || wrap == GL_MIRRORED_REPEAT;
}

/* The index + 1, with the weight below it. */
ALWAYS_INLINE Ints fixed_position(const Lookup *lookup, int axis, ptrdiff_t lane, Ints size,
                                  Ints is_linear, const bool of_bytes)
{
    const Sampler *sampler = lookup->sampler;
    const float unit = (float)(1 << weight_bits(of_bytes));
    bool is_rectangle = sampler->kind == TEXTURE_RECTANGLE;
    Floats scale = is_rectangle ? splat(1) : to_floats(size);
    Floats coordinate = floats_of(lookup->coords[axis], lane);
    if (UNLIKELY(lookup->has_offset))
        coordinate += (float)lookup->offset[axis] / scale;
    coordinate = wrap_coordinate(sampler->wrap[axis], coordinate,
                                 is_rectangle ? (float)sampler->levels[0].sizes[axis] : 1);
    Floats position = coordinate * (scale * unit) + position_bias(is_linear, unit);
    if (stops_at_edge(sampler->wrap[axis]))
        position = minimum(maximum(position, splat(unit)), to_floats(size) * unit);
    return truncate_to_ints(position);
}

ALWAYS_INLINE Position position_along(const Lookup *lookup, int axis, ptrdiff_t lane, Ints size,
                                      Ints is_linear, const bool of_bytes)
{
    Ints fixed = fixed_position(lookup, axis, lane, size, is_linear, of_bytes);
    return (Position){(fixed >> weight_bits(of_bytes)) - 1,
                      fixed & (is_linear & ((1 << weight_bits(of_bytes)) - 1))};
}

ALWAYS_INLINE Ints linear_lanes(const Pass *pass, ptrdiff_t lane)
{
    return pass->is_linear ? ints_of(pass->is_linear, lane)
                           : splat_int(-pass->sampler->filtering.minifies_linearly);
}

/* The two texels along an axis after wrapping, and where each is the border colour. */
typedef struct {
    Ints indices[2];
    Mask is_outside[2];
} Wrapped;

ALWAYS_INLINE Wrapped wrap_indices(const Sampler *sampler, int axis, Ints index, Ints size)
{
    GLenum mode = sampler->wrap[axis];
    bool has_border = mode == GL_CLAMP || mode == GL_CLAMP_TO_BORDER;
    int border = has_border ? sampler->border : 0;
    if (mode == GL_CLAMP)
        index = minimum_int(index, size - 1);
    Wrapped wrapped;
    UNROLLED_FOR (int i = 0; i < 2; i++, index += 1) {
        Ints inside = minimum_int(maximum_int(index, splat_int(-border)), size + (border - 1));
        wrapped.is_outside[i] = mask_of(0);
        if (mode == GL_REPEAT)
            inside = choose_int(is_negative(index), size - 1,
                                choose_int(less_int(index, size), index, splat_int(0)));
        else if (has_border ? !border : mode == WRAP_SEAMLESS)
            wrapped.is_outside[i] = ~equal_int(inside, index);
        wrapped.indices[i] = inside;
    }
    return wrapped;
}

/* Depths of 24 bits stay whole numbers until they have been filtered. */
ALWAYS_INLINE Vectors texel_values(const Format *format, PixelVector pixels)
{
    return format->layout == LAYOUT_24 ? (Vectors){{to_floats((Ints)pixels.words[0])}}
                                       : decode_fields(format, pixels, false);
}

ALWAYS_INLINE bool can_be_depth(const Format *format)
{
    return format->layout == LAYOUT_24 || format->layout == LAYOUT_32X1;
}

ALWAYS_INLINE Vectors compared(const Pass *pass, const Format *format, ptrdiff_t lane,
                               Vectors texel)
{
    if (!can_be_depth(format) || !pass->reference)
        return texel;
    Floats reference = floats_of(pass->reference, lane), depth = texel.c[0];
    const float *outcomes = pass->sampler->outcomes;
    texel.c[0] = choose(less(reference, depth), splat(outcomes[0]),
                        choose(less(depth, reference), splat(outcomes[2]), splat(outcomes[1])));
    return texel;
}

ALWAYS_INLINE Vectors mix_vectors(const Format *format, Vectors a, Vectors b, Ints weight)
{
    const Floats share = share_of(weight);
    UNROLLED_FOR (int c = 0; c < 4; c++)
        a.c[c] = format->layout == LAYOUT_24 /* which is finite */
                     ? a.c[c] - (a.c[c] - b.c[c]) * share
                     : mix(a.c[c], b.c[c], share);
    return a;
}

ALWAYS_INLINE void put_fields(const Pass *pass, const Format *format, ptrdiff_t lane, Vectors value)
{
    if (format->layout == LAYOUT_24 && !pass->reference)
        value.c[0] /= (float)DEPTH_MAX;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        if (format->channels >> c & 1 || c == 0)
            put_floats(pass->fields[c], lane, value.c[c]);
}

/* One vector, of any format and at any place. */
void filter_anywhere(const Pass *pass, ptrdiff_t lane) KERNEL(filter_anywhere);

/* The whole pass, with the same bits. */
void filter_slice(const Pass *pass) KERNEL(filter_slice);

#endif
