#include "pipeline/texel_copy.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

/* One texel before and two after: the last is only ever read with a weight of zero. */
enum { APRON = 3, OUTSIDE = -1 };

typedef uint32_t Texel4 __attribute__((vector_size(16), aligned(4)));

static int face_count(TextureKind kind)
{
    return kind == TEXTURE_CUBE ? 6 : 1;
}

static int axis_count(TextureKind kind)
{
    return kind == TEXTURE_1D ? 1 : kind == TEXTURE_3D ? 3 : 2;
}

static bool is_depth(GLenum base_format)
{
    return base_format == GL_DEPTH_COMPONENT || base_format == GL_DEPTH_STENCIL;
}

static int size_along(const Texture *texture, const TextureLevel *level, int axis)
{
    int with_border = axis == 0 ? level->width : axis == 1 ? level->height : level->depth;
    return axis < axis_count(texture->kind) ? with_border - 2 * level->border : 1;
}

static GLenum wrap_along(const Texture *texture, int axis)
{
    return axis < axis_count(texture->kind) ? texture->parameters.sampling.wrap[axis]
                                            : GL_CLAMP_TO_EDGE;
}

static uint32_t border_color(const Texture *texture, GLenum base_format)
{
    Vec4 color = texture->parameters.sampling.border_color.floats;
    return is_depth(base_format) ? unit_to_fixed(color[0], DEPTH_MAX) : pack_color(color);
}

static bool has_same_layout(const Texture *texture, int first_level, int last_level)
{
    const Texels *texels = texture->texels;
    if (!texels || texels->level_count != last_level - first_level + 1)
        return false;
    const TextureLevel *base = &texture->levels[0][first_level];
    for (int axis = 0; axis < 3; axis++)
        if (texels->extents[axis][0] != (float)(size_along(texture, base, axis) * TEXEL_UNIT))
            return false;
    return true;
}

static bool has_same_settings(const Texture *texture, const TextureLevel *base)
{
    const Texels *texels = texture->texels;
    for (int axis = 0; axis < 3; axis++)
        if (texels->wrap[axis] != wrap_along(texture, axis))
            return false;
    return texels->base_format == base->base_format && texels->border == base->border &&
           texels->border_color == border_color(texture, base->base_format);
}

bool texels_are_current(const Texture *texture, int first_level, int last_level)
{
    if (!has_same_layout(texture, first_level, last_level) ||
        !has_same_settings(texture, &texture->levels[0][first_level]))
        return false;
    for (int face = 0; face < face_count(texture->kind); face++)
        for (int level = first_level; level <= last_level; level++) {
            const Image *image = texture->levels[face][level].image;
            if (image->serial != texture->texels->serials[face][level - first_level] ||
                !rect_is_empty(image->changed))
                return false;
        }
    return true;
}

static Texels *create_texels(const Texture *texture, int first_level, int last_level)
{
    Texels *texels = memory_aligned(sizeof *texels);
    if (!texels)
        return NULL;
    *texels = (Texels){
        .kind = texture->kind, .level_count = last_level - first_level + 1, .references = 1};
    size_t pair_count = 0;
    for (int i = 0; i < texels->level_count; i++) {
        int sizes[3];
        for (int axis = 0; axis < 3; axis++) {
            sizes[axis] = size_along(texture, &texture->levels[0][first_level + i], axis);
            texels->extents[axis][i] = (float)(sizes[axis] * TEXEL_UNIT);
        }
        int layers = texture->kind == TEXTURE_3D ? sizes[2] + APRON : face_count(texture->kind);
        texels->starts[i] = (int32_t)pair_count;
        texels->row_lengths[i] = sizes[0] + APRON;
        texels->layer_lengths[i] = texels->row_lengths[i] * (sizes[1] + APRON - 1);
        pair_count += (size_t)texels->layer_lengths[i] * layers;
    }
    texels->size = pair_count * sizeof(TexelPair);
    texels->pairs = memory_map(texels->size);
    if (!texels->pairs) {
        free(texels);
        return NULL;
    }
    return texels;
}

void texels_release(Texels *texels)
{
    if (texels && --texels->references == 0) {
        memory_recycle(texels->pairs, texels->size);
        free(texels);
    }
}

/* Where in the image the texel at `index`, counted with the apron, comes from. */
static int source_index(const Texels *texels, int axis, int size, int index)
{
    int border = axis < axis_count(texels->kind) ? texels->border : 0, texel = index - 1;
    GLenum wrap = texels->wrap[axis];
    if (texel >= 0 && texel < size)
        return border + texel;
    if (wrap == GL_REPEAT)
        return border + (texel + size) % size;
    if (wrap == GL_CLAMP || wrap == GL_CLAMP_TO_BORDER)
        return !border ? OUTSIDE : texel < 0 ? 0 : size + 1;
    return border + clamp_int(texel, 0, size - 1);
}

/* Table 3.20 of the specification. */
ALWAYS_INLINE Texel4 expand(Texel4 stored, GLenum base_format)
{
    const uint32_t alpha = 0xff000000;
    Texel4 red = stored >> 16 & 255, grey = red | red << 8 | red << 16;
    switch (base_format) {
    case GL_ALPHA: return stored & alpha;
    case GL_LUMINANCE: return grey | alpha;
    case GL_LUMINANCE_ALPHA: return grey | (stored & alpha);
    case GL_INTENSITY: return grey | red << 24;
    case GL_RGB: return stored | alpha;
    default: return stored;
    }
}

/* A NULL row is all border colour. */
static void fill_pairs(const Texels *texels, TexelPair *out, const uint32_t *const rows[2],
                       int width, int first, int end)
{
    GLenum format = texels->base_format;
    for (int index = first; index < end; index++) {
        int x = source_index(texels, 0, width, index);
        Texel4 pair = {0};
        for (int i = 0; i < 2; i++)
            pair[i] = rows[i] && x != OUTSIDE ? rows[i][x] : texels->border_color;
        pair = expand(pair, format);
        out[index] = (TexelPair){pair[0], pair[1]};
    }
}

/* Fills the apron and the texels from `left` to `right`. */
static void fill_row(const Texels *texels, TexelPair *out, const uint32_t *const rows[2], int width,
                     int left, int right)
{
    GLenum format = texels->base_format;
    int x = left;
    if (rows[0] && rows[1]) {
        const uint32_t *lower_row = rows[0] + texels->border, *upper_row = rows[1] + texels->border;
        for (; x + 4 <= right; x += 4) {
            Texel4 lower = expand(*(const Texel4 *)(lower_row + x), format);
            Texel4 upper = expand(*(const Texel4 *)(upper_row + x), format);
            *(Texel4 *)(out + x + 1) = __builtin_shufflevector(lower, upper, 0, 4, 1, 5);
            *(Texel4 *)(out + x + 3) = __builtin_shufflevector(lower, upper, 2, 6, 3, 7);
        }
    }
    fill_pairs(texels, out, rows, width, x + 1, right + 1);
    fill_pairs(texels, out, rows, width, 0, 1);
    fill_pairs(texels, out, rows, width, width + 1, width + APRON);
}

static int level_size(const Texels *texels, int level, int axis)
{
    return (int)texels->extents[axis][level] / TEXEL_UNIT;
}

/* Fills the aprons, and whatever comes from `changed`, an area of the image's layer `z`. */
static void fill_layer(Texels *texels, int level, int layer, const Image *image, int z,
                       Rect changed)
{
    int width = level_size(texels, level, 0), height = level_size(texels, level, 1);
    TexelPair *out =
        texels->pairs + texels->starts[level] + (size_t)layer * texels->layer_lengths[level];
    int left = clamp_int(changed.left - texels->border, 0, width);
    int right = clamp_int(changed.right - texels->border, left, width);
    for (int index = 0; index < height + APRON - 1; index++, out += texels->row_lengths[level]) {
        const uint32_t *rows[2];
        bool is_changed = false;
        for (int i = 0; i < 2; i++) {
            int y = source_index(texels, 1, height, index + i);
            rows[i] = y == OUTSIDE || z == OUTSIDE ? NULL : image_row(image, z, y);
            is_changed |= y >= changed.bottom && y < changed.top;
        }
        if (index == 0 || index >= height || z == OUTSIDE)
            fill_row(texels, out, rows, width, 0, width);
        else if (is_changed)
            fill_row(texels, out, rows, width, left, right);
    }
}

static void fill_level(Texels *texels, int level, int face, const Image *image, Rect changed)
{
    if (texels->kind != TEXTURE_3D) {
        fill_layer(texels, level, face, image, face, changed);
        return;
    }
    int depth = level_size(texels, level, 2);
    for (int layer = 0; layer < depth + APRON; layer++)
        fill_layer(texels, level, layer, image, source_index(texels, 2, depth, layer), changed);
}

bool texels_update(Texture *texture, int first_level, int last_level)
{
    if (!has_same_layout(texture, first_level, last_level) || texture->texels->references > 1) {
        texels_release(texture->texels);
        texture->texels = create_texels(texture, first_level, last_level);
        if (!texture->texels)
            return false;
    }
    Texels *texels = texture->texels;
    const TextureLevel *base = &texture->levels[0][first_level];
    bool same_settings = has_same_settings(texture, base);
    bool same_interior = texels->base_format == base->base_format &&
                         texels->border == base->border && texels->kind != TEXTURE_3D;
    for (int axis = 0; axis < 3; axis++)
        texels->wrap[axis] = wrap_along(texture, axis);
    texels->base_format = base->base_format;
    texels->border = base->border;
    texels->border_color = border_color(texture, base->base_format);

    for (int face = 0; face < face_count(texture->kind); face++)
        for (int level = 0; level < texels->level_count; level++) {
            Image *image = texture->levels[face][first_level + level].image;
            image_prepare_read(image, image_area(image));
            Rect changed = image->changed;
            if (texels->serials[face][level] != image->serial || !(same_settings || same_interior))
                changed = (Rect){0, 0, image->width, image->height};
            if (!same_settings) /* every row has an apron */
                changed = (Rect){changed.left, 0, changed.right, image->height};
            if (changed.bottom < changed.top)
                fill_level(texels, level, face, image, changed);
            texels->serials[face][level] = image->serial;
            if (face == face_count(texture->kind) - 1)
                image->changed = (Rect){0};
        }
    return true;
}
