/* A texture and the way to filter it, as page/textures.js gets them. */
#include "explain/inspector/shading.h"
#include "image/sampler.h"
#include "state/error.h"

enum { MOST_TEXEL_BYTES = 48 << 20 }; /* docs/inspector.md states it */

/* A buffer's elements are packed tightly, so they are kept as four words each. */
static ptrdiff_t keep_elements(Store *store, const Sampler *sampler)
{
    const SampledLevel *level = sampler->levels;
    const size_t size = format_element_size(sampler->format);
    if (level->sizes[0] * sizeof(RawColor) > MOST_TEXEL_BYTES)
        return -1;
    Bytes colors = {0};
    for (int i = 0; i < level->sizes[0]; i++) {
        RawColor color =
            format_unpack_element(sampler->format, (const uint8_t *)level->pixels + i * size);
        bytes_add(&colors, &color, sizeof color);
    }
    Slab slab = {colors.data, colors.size, 1, 1, 0, 0};
    ptrdiff_t at = colors.has_failed
                       ? -1
                       : store_keep(store, (uintptr_t)level->pixels, slab, MOST_TEXEL_BYTES);
    bytes_free(&colors);
    return at;
}

static ptrdiff_t keep_level(Store *store, const Sampler *sampler, const SampledLevel *level)
{
    const ptrdiff_t word = sizeof(uint32_t);
    Slab slab = {level->pixels,        level->sizes[0] * word * sampler->format->words,
                 level->sizes[1],      level->sizes[2] * level->image->samples,
                 level->stride * word, level->layer_stride * word};
    return store_keep(store, level->image->serial, slab, MOST_TEXEL_BYTES);
}

static void add_format(Bytes *json, const Sampler *sampler)
{
    const Format *format = sampler->format;
    bool is_buffer = sampler->kind == TEXTURE_BUFFER;
    int layout = is_buffer ? LAYOUT_32X4 : format->layout;
    bytes_print(json,
                ",\"format\":\"%s\",\"words\":%d,\"number\":%d,\"isSrgb\":%d,\"isDepth\":%d,"
                "\"sharesExponent\":%d,\"fields\":[",
                enum_name(format->name), is_buffer ? 4 : format->words,
                is_buffer && !format_is_integer(format) ? NUMBER_FLOAT : format->number,
                format->is_srgb, format_is_depth(format), layout == LAYOUT_9_9_9_5);
    for (int c = 0; c < 4; c++) {
        LayoutField field = layout_fields[layout][c];
        bytes_print(json, "%s[%d,%d,%d]", c ? "," : "", field.word, field.shift, field.bits);
    }
    bytes_print(json, "]");
}

/* Floats go as their bits, since JSON has no infinity and printf follows the locale. */
static void add_filtering(Bytes *json, const Sampler *sampler)
{
    const Filtering *filtering = &sampler->filtering;
    const uint32_t *border = sampler->border_color.uints;
    RawColor lod = {.floats = {filtering->lod_bias, filtering->min_lod, filtering->max_lod,
                               filtering->magnify_below}};
    bytes_print(json,
                ",\"isLinear\":[%d,%d],\"mipmap\":%d,\"lastLevel\":%d,\"lod\":[%u,%u,%u,%u],"
                "\"border\":[%u,%u,%u,%u],\"compares\":%d,\"outcomes\":[%d,%d,%d],\"wrap\":[",
                filtering->magnifies_linearly, filtering->minifies_linearly, filtering->mipmap,
                sampler->last_level, lod.uints[0], lod.uints[1], lod.uints[2], lod.uints[3],
                border[0], border[1], border[2], border[3], sampler->compares,
                (int)sampler->outcomes[0], (int)sampler->outcomes[1], (int)sampler->outcomes[2]);
    for (int axis = 0; axis < 3; axis++)
        bytes_print(json, "%s%u", axis ? "," : "", sampler->wrap[axis]);
    bytes_print(json, "]");
}

void texture_describe(Recording *recording, const Sampler *sampler, Bytes *json)
{
    const uint8_t *swizzle = sampler->swizzle;
    bytes_print(json, "\"swizzle\":[%d,%d,%d,%d],\"one\":%u", swizzle[0], swizzle[1], swizzle[2],
                swizzle[3], sampler->one);
    if (!sampler->format)
        return;
    add_format(json, sampler);
    add_filtering(json, sampler);
    bytes_print(json, ",\"axes\":%d,\"isLayered\":%d,\"isCube\":%d,\"isRectangle\":%d,\"levels\":[",
                sampler->axis_count, sampler->is_layered, sampler->kind == TEXTURE_CUBE,
                sampler->kind == TEXTURE_RECTANGLE);
    for (int i = 0; i < sampler->level_count; i++) {
        const SampledLevel *level = &sampler->levels[i];
        bytes_print(json, "%s{\"sizes\":[%d,%d,%d],\"samples\":%d,\"at\":%td}", i ? "," : "",
                    level->sizes[0], level->sizes[1], level->sizes[2],
                    level->image ? level->image->samples : 1,
                    level->image ? keep_level(&recording->texels, sampler, level)
                                 : keep_elements(&recording->texels, sampler));
    }
    bytes_print(json, "]");
}
