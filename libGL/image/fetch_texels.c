/* texelFetch and textureSize. Whatever is out of range reads as zeros. */
#include "image/lookup.h"

ALWAYS_INLINE Mask is_within(Ints index, int32_t size)
{
    return less_int(index ^ INT32_MIN, splat_int(size ^ INT32_MIN));
}

ALWAYS_INLINE PixelVector read_pixels(const uint32_t *base, Ints offsets, const int words)
{
    int32_t list[LANES];
    store_ints(list, offsets);
    KEEP_IN_MEMORY(list);
    return are_consecutive(offsets, words) ? load_consecutive(base, list, 1, words)
                                           : gather_pixels(&base, false, list, 1, words);
}

/* For a buffer whose texels are not laid out as an image's. */
static void read_elements(const Sampler *sampler, const int32_t *indices, Vectors *values)
{
    const uint8_t *elements = (const uint8_t *)sampler->levels[0].pixels;
    size_t size = format_element_size(sampler->format);
    RawColor colors[LANES];
    for (int i = 0; i < LANES; i++)
        colors[i] = format_unpack_element(sampler->format, elements + indices[i] * size);
    *values = load_vectors(colors, sizeof *colors);
}

ALWAYS_INLINE Vectors read_texels(const Sampler *sampler, const uint32_t *base, Ints offsets)
{
    const Format *format = sampler->format;
    PixelVector pixels = format->words == 1   ? read_pixels(base, offsets, 1)
                         : format->words == 2 ? read_pixels(base, offsets, 2)
                                              : read_pixels(base, offsets, 4);
    return format->is_srgb ? colors_of_bytes(pixels.words[0], true)
                           : decode_fields(format, pixels, false);
}

static bool is_multisampled(const Sampler *sampler)
{
    return sampler->kind == TEXTURE_2D_MULTISAMPLE || sampler->kind == TEXTURE_2D_MULTISAMPLE_ARRAY;
}

typedef struct {
    Ints offsets;
    Mask exists;
} Places;

ALWAYS_INLINE Places find_places(const Sampler *sampler, const SampleRequest *request,
                                 const SampledLevel *level, ptrdiff_t lane)
{
    Ints x = ints_of(request->coords[0], lane) + request->offset[0];
    Places places = {x * sampler->format->words, is_within(x, level->sizes[0])};
    if (sampler->axis_count > 1) {
        Ints y = ints_of(request->coords[1], lane) + request->offset[1];
        places.offsets += y * level->stride;
        places.exists &= is_within(y, level->sizes[1]);
    }
    int samples = is_multisampled(sampler) ? level->image->samples : 1;
    if (sampler->axis_count == 3 || sampler->is_layered) {
        Ints z = sampler->is_layered ? ints_of(request->coords[sampler->axis_count], lane)
                                     : ints_of(request->coords[2], lane) + request->offset[2];
        places.offsets += z * (level->layer_stride * samples);
        places.exists &= is_within(z, level->sizes[2]);
    }
    if (is_multisampled(sampler) && request->level) {
        Ints sample = ints_of(request->level, lane);
        places.offsets += sample * level->layer_stride;
        places.exists &= is_within(sample, samples);
    }
    return places;
}

void fetch_texels(const Lookup *lookup, const SampleRequest *request)
{
    const Sampler *sampler = lookup->sampler;
    const Format *format = sampler->format;
    const WaveRow *levels = is_multisampled(sampler) ? NULL : request->level;
    bool has_elements =
        sampler->kind == TEXTURE_BUFFER &&
        (format->layout == LAYOUT_8888 || format_element_size(format) != 4 * format->words);
    EACH_VECTOR (lane, lookup) {
        Ints wanted = levels ? ints_of(levels, lane) : splat_int(0);
        Vectors result = {0};
        /* Once for each level that the lanes name, which is nearly always one. */
        for (unsigned left = lanes_of(is_within(wanted, sampler->level_count)); left;) {
            int number = levels ? levels->ints[lane + lowest_lane(left)] : 0;
            Mask is_here = equal_int(wanted, splat_int(number));
            left &= ~lanes_of(is_here);
            Places places = find_places(sampler, request, &sampler->levels[number], lane);
            is_here &= places.exists;
            if (!lanes_of(is_here))
                continue;
            Vectors values;
            if (UNLIKELY(has_elements)) {
                int32_t indices[LANES];
                Vectors elements;
                store_ints(indices,
                           choose_int(is_here,
                                      ints_of(request->coords[0], lane) + request->offset[0],
                                      splat_int(0)));
                read_elements(sampler, indices, &elements);
                values = elements;
            } else {
                values = read_texels(sampler, sampler->levels[number].pixels,
                                     choose_int(is_here, places.offsets, splat_int(0)));
            }
            UNROLLED_FOR (int c = 0; c < 4; c++)
                result.c[c] = choose(is_here, values.c[c], result.c[c]);
        }
        UNROLLED_FOR (int c = 0; c < 4; c++)
            put_floats(lookup->fields[c], lane, result.c[c]);
    }
}

void fetch_sizes(const Sampler *sampler, const SampleRequest *request)
{
    const WaveRow *levels = is_multisampled(sampler) ? NULL : request->level;
    for (int c = 0; c < 4; c++) {
        if (!request->results[c])
            continue;
        int axis = c < sampler->axis_count ? c : 2;
        int32_t sizes[LEVEL_TABLE_SIZE] = {0};
        for (int i = 0; i < sampler->level_count; i++)
            sizes[i] = sampler->levels[i].sizes[axis];
        EACH_VECTOR (lane, request) {
            Ints level = levels ? ints_of(levels, lane) : splat_int(0);
            level = choose_int(is_within(level, LEVEL_TABLE_SIZE), level,
                               splat_int(LEVEL_TABLE_SIZE - 1));
            put_ints(request->results[c], lane, look_up(sizes, level));
        }
    }
}
