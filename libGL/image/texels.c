/* Keeps the copy of a texture up to date. */
#include "image/texels.h"

#include "image/cube_edges.h"
#include "support/memory.h"

#include <stdlib.h>

/* One texel before and two after: the last is only ever read with a weight of zero. */
enum { APRON = 3, OUTSIDE = INT32_MIN };

typedef uint32_t Texel4 __attribute__((vector_size(16), aligned(4)));

static atomic_size_t total_size;

size_t texels_total_size(void)
{
    return total_size;
}

static bool has_same_layout(const Texels *texels, const Sampler *sampler)
{
    const int32_t *sizes = sampler->levels[0].sizes;
    return texels && !texels->image && texels->level_count == sampler->last_level + 1 &&
           texels->extents[0][0] == (float)(sizes[0] * TEXEL_UNIT) &&
           texels->extents[1][0] == (float)(sizes[1] * TEXEL_UNIT) &&
           texels->extents[2][0] == (float)(sizes[2] * TEXEL_UNIT);
}

static bool has_same_aprons(const Texels *texels, const Sampler *sampler)
{
    return texels->wrap[0] == sampler->wrap[0] && texels->wrap[1] == sampler->wrap[1] &&
           texels->wrap[2] == sampler->wrap[2] && texels->border_texel == sampler->border_texel;
}

bool texels_are_current(const Texels *texels, const Sampler *sampler)
{
    if (!has_same_layout(texels, sampler) || !has_same_aprons(texels, sampler))
        return false;
    for (int level = 0; level < texels->level_count; level++) {
        const Image *image = sampler->levels[level].image;
        if (image->serial != texels->serials[level] || !rect_is_empty(image->changed))
            return false;
    }
    return true;
}

static void keep_aprons(Texels *texels, const Sampler *sampler)
{
    for (int axis = 0; axis < 3; axis++)
        texels->wrap[axis] = sampler->wrap[axis];
    texels->border_texel = sampler->border_texel;
}

static Texels *create_tables(const Sampler *sampler)
{
    Texels *texels = memory_aligned(sizeof *texels);
    if (!texels)
        return NULL;
    *texels =
        (Texels){.kind = sampler->kind, .level_count = sampler->last_level + 1, .references = 1};
    size_t pair_count = 0;
    for (int level = 0; level < texels->level_count; level++) {
        const int32_t *sizes = sampler->levels[level].sizes;
        for (int i = level; i <= level + 1; i++) {
            for (int axis = 0; axis < 3; axis++)
                texels->extents[axis][i] = (float)(sizes[axis] * TEXEL_UNIT);
            texels->starts[i] = (int32_t)pair_count;
            texels->row_lengths[i] = sizes[0] + APRON;
            texels->layer_lengths[i] = (sizes[0] + APRON) * (sizes[1] + APRON - 1);
        }
        pair_count += (size_t)texels->layer_lengths[level] *
                      (sizes[2] + (sampler->kind == TEXTURE_3D ? APRON : 0));
    }
    texels->size = pair_count * sizeof(TexelPair);
    return texels;
}

bool texels_view(Texels **owned, const Sampler *sampler)
{
    Image *image = sampler->levels[0].image;
    if (*owned && (*owned)->image == image && has_same_aprons(*owned, sampler))
        return true;
    texels_release(*owned);
    Texels *view = *owned = create_tables(sampler);
    if (!view)
        return false;
    view->size = 0;
    view->image = image_retain(image);
    view->row_lengths[0] = VIEW_ROW_LENGTH;
    keep_aprons(view, sampler);
    return true;
}

static Texels *create_texels(const Sampler *sampler)
{
    Texels *texels = create_tables(sampler);
    if (!texels)
        return NULL;
    texels->pairs = memory_map(texels->size);
    if (!texels->pairs) {
        free(texels);
        return NULL;
    }
    total_size += texels->size;
    return texels;
}

void texels_release(void *object)
{
    Texels *texels = object;
    if (texels && --texels->references == 0) {
        total_size -= texels->size;
        image_release(texels->image);
        memory_recycle(texels->pairs, texels->size);
        free(texels);
    }
}

/* One slice of one level. */
typedef struct {
    const Sampler *sampler;
    const SampledLevel *level;
    int z; /* wrapped */
} Slice;

/* Where in the image a texel of the apron comes from. */
static int wrapped_index(Slice slice, int axis, int index)
{
    int size = slice.level->sizes[axis];
    GLenum wrap = slice.sampler->wrap[axis];
    if (index >= 0 && index < size)
        return index;
    if (wrap == GL_REPEAT)
        return (index + size) % size;
    if (wrap == GL_CLAMP || wrap == GL_CLAMP_TO_BORDER)
        return !slice.sampler->border ? OUTSIDE : index < 0 ? -1 : size;
    return wrap == WRAP_SEAMLESS ? OUTSIDE : clamp_int(index, 0, size - 1);
}

static const uint32_t *source_row(Slice slice, int y)
{
    return slice.level->pixels + (ptrdiff_t)slice.z * slice.level->layer_stride +
           (ptrdiff_t)y * slice.level->stride;
}

static uint32_t byte_of_16(uint32_t word)
{
    return ((word & 0xffff) + 128) / 257;
}

static uint32_t byte_of_10(uint32_t word)
{
    return ((word & 1023) * 255 + 511) / 1023;
}

ALWAYS_INLINE uint32_t stored_texel(const Format *format, const uint32_t *row, int x)
{
    const uint32_t *pixel = row + (ptrdiff_t)x * format->words, word = *pixel;
    switch (format->layout) {
    case LAYOUT_16X2: return byte_of_16(word) << 16 | byte_of_16(word >> 16) << 8;
    case LAYOUT_16X4:
        return byte_of_16(word) << 16 | byte_of_16(word >> 16) << 8 | byte_of_16(pixel[1]) |
               byte_of_16(pixel[1] >> 16) << 24;
    case LAYOUT_10_10_10_2:
        return byte_of_10(word) << 16 | byte_of_10(word >> 10) << 8 | byte_of_10(word >> 20) |
               (word >> 30) * 85 << 24;
    default: return word;
    }
}

static uint32_t texel_across_edge(Slice slice, int x, int y)
{
    CubeTexel texel = across_cube_edge((CubeTexel){slice.z, x, y}, slice.level->sizes[0]);
    slice.z = texel.face;
    return stored_texel(slice.sampler->format, source_row(slice, texel.y), texel.x);
}

/* Only three texels meet at a cube's corner, and their mean stands in for the fourth. */
static uint32_t texel_past_face(Slice slice, int x, int y)
{
    int last = slice.level->sizes[0] - 1;
    int inner_x = clamp_int(x, 0, last), inner_y = clamp_int(y, 0, last);
    if (x == inner_x || y == inner_y)
        return texel_across_edge(slice, x, y);
    uint32_t a = stored_texel(slice.sampler->format, source_row(slice, inner_y), inner_x);
    uint32_t b = texel_across_edge(slice, x, inner_y), c = texel_across_edge(slice, inner_x, y);
    uint32_t mean = 0;
    for (int shift = 0; shift < 32; shift += 8)
        mean |= ((a >> shift & 255) + (b >> shift & 255) + (c >> shift & 255) + 1) / 3 << shift;
    return mean;
}

static uint32_t any_texel(Slice slice, int x, int y)
{
    int column = wrapped_index(slice, 0, x), row = wrapped_index(slice, 1, y);
    if (column != OUTSIDE && row != OUTSIDE && slice.z != OUTSIDE)
        return stored_texel(slice.sampler->format, source_row(slice, row), column);
    return slice.sampler->wrap[0] == WRAP_SEAMLESS ? texel_past_face(slice, x, y)
                                                   : slice.sampler->border_texel;
}

/* In both, `out` is the pair of texel 0 of row `y` and the one above. */
static void fill_pairs(Slice slice, TexelPair *out, int y, int left, int right)
{
    const Expansion expansion = expansion_of(slice.sampler->format->base);
    for (int x = left; x < right; x++) {
        Texel4 pair = {any_texel(slice, x, y), any_texel(slice, x, y + 1)};
        pair = EXPANDED(pair, expansion);
        out[x] = (TexelPair){pair[0], pair[1]};
    }
}

ALWAYS_INLINE Texel4 four_texels(const Format *format, const uint32_t *row, int x)
{
    if (LIKELY(format->layout == LAYOUT_8888 || format->layout == LAYOUT_24))
        return *(const Texel4 *)(row + x);
    return (Texel4){stored_texel(format, row, x), stored_texel(format, row, x + 1),
                    stored_texel(format, row, x + 2), stored_texel(format, row, x + 3)};
}

/* Fills the apron too. */
static void fill_row(Slice slice, TexelPair *out, int y, int left, int right)
{
    const Format format = *slice.sampler->format;
    const Expansion expansion = expansion_of(format.base);
    int rows[2] = {wrapped_index(slice, 1, y), wrapped_index(slice, 1, y + 1)};
    int x = left, width = slice.level->sizes[0];
    if (rows[0] != OUTSIDE && rows[1] != OUTSIDE && slice.z != OUTSIDE) {
        const uint32_t *lower_row = source_row(slice, rows[0]);
        const uint32_t *upper_row = source_row(slice, rows[1]);
        for (; x + 4 <= right; x += 4) {
            Texel4 lower = four_texels(&format, lower_row, x);
            Texel4 upper = four_texels(&format, upper_row, x);
            lower = EXPANDED(lower, expansion);
            upper = EXPANDED(upper, expansion);
            *(Texel4 *)(out + x) = __builtin_shufflevector(lower, upper, 0, 4, 1, 5);
            *(Texel4 *)(out + x + 2) = __builtin_shufflevector(lower, upper, 2, 6, 3, 7);
        }
    }
    fill_pairs(slice, out, y, x, right);
    fill_pairs(slice, out, y, -1, 0);
    fill_pairs(slice, out, y, width, width + APRON - 1);
}

/* Fills whatever comes from `changed`, an area inside the border, and perhaps the whole apron. */
static void fill_slice(Slice slice, TexelPair *out, Rect changed, bool fills_apron)
{
    int width = slice.level->sizes[0], height = slice.level->sizes[1];
    int left = clamp_int(changed.left, 0, width), right = clamp_int(changed.right, left, width);
    out += width + APRON + 1;
    for (int y = -1; y <= height; y++) {
        TexelPair *row = out + (ptrdiff_t)y * (width + APRON);
        bool is_at_edge = y < 0 || y >= height - 1;
        if (fills_apron && (is_at_edge || slice.z == OUTSIDE))
            fill_row(slice, row, y, 0, width);
        else if (is_at_edge || (y + 1 >= changed.bottom && y < changed.top))
            fill_row(slice, row, y, left, right);
        else if (fills_apron)
            fill_row(slice, row, y, 0, 0);
    }
}

static void fill_level(Texels *texels, const Sampler *sampler, int number, bool has_new_aprons)
{
    const SampledLevel *level = &sampler->levels[number];
    Image *image = level->image;
    bool is_new = image->serial != texels->serials[number], is_3d = sampler->kind == TEXTURE_3D;
    Rect changed = is_new ? image_area(image) : image->changed;
    int border = sampler->border, y_border = sampler->axis_count > 1 ? border : 0;
    changed = (Rect){changed.left - border, changed.bottom - y_border, changed.right - border,
                     changed.top - y_border};
    bool fills_aprons =
        is_new || has_new_aprons || (sampler->wrap[0] == WRAP_SEAMLESS && !rect_is_empty(changed));
    TexelPair *out = texels->pairs + texels->starts[number];
    for (int z = is_3d ? -1 : 0; z < level->sizes[2] + (is_3d ? APRON - 1 : 0); z++) {
        Slice slice = {sampler, level, z};
        slice.z = wrapped_index(slice, 2, z);
        int layer = slice.z == OUTSIDE ? -1 : slice.z + (is_3d ? border : 0);
        bool has_changed =
            is_new || (!rect_is_empty(changed) && layer >= image->changed_layers[0] &&
                       layer < image->changed_layers[1]);
        if (has_new_aprons && (z < 0 || z >= level->sizes[2]))
            fill_slice(slice, out, image_area(image), true);
        else if (has_changed || fills_aprons)
            fill_slice(slice, out, has_changed ? changed : (Rect){0}, fills_aprons);
        out += texels->layer_lengths[number];
    }
    texels->serials[number] = image->serial;
    image->changed = (Rect){0};
}

bool texels_update(Texels **owned, const Sampler *sampler)
{
    if (!has_same_layout(*owned, sampler) || (*owned)->references > 1) {
        texels_release(*owned);
        *owned = create_texels(sampler);
    }
    Texels *texels = *owned;
    if (!texels)
        return false;
    bool has_new_aprons = !has_same_aprons(texels, sampler);
    keep_aprons(texels, sampler);
    for (int level = 0; level < texels->level_count; level++)
        fill_level(texels, sampler, level, has_new_aprons);
    return true;
}
