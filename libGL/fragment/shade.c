/* "Shade these fragments": colour, texturing, colour sum, fog and antialiasing, sections 3.8 to
 * 3.11. There is one body. The table at the end compiles it again for each common state, with the
 * choices made beforehand; so a fast path does the same arithmetic as the general one. */
#include "fragment/combine.h"

ALWAYS_INLINE Floats interpolate(Fragments at, int row, Floats perspective, unsigned shading)
{
    Floats change = plane_change(at, row);
    return (shading & SHADE_PERSPECTIVE ? change * perspective : change) +
           row_value(at, row + PLANE_BASE);
}

/* 1 for no fog. */
ALWAYS_INLINE Floats fog_factor(GLenum mode, float end, float scale, Floats distance)
{
    if (mode == GL_LINEAR)
        return clamp((end - distance) * scale, 0, 1);
    Floats thickness = distance * scale;
    return minimum(power_of_2(mode == GL_EXP ? -thickness : -thickness * thickness), splat(1));
}

static Words finish_index(const FragmentState *state, Floats index, Floats fog, Floats coverage,
                          unsigned shading)
{
    Ints whole = round_to_ints(index + (1 - fog) * state->fog_color[0]);
    if (shading & SHADE_ANTIALIAS)
        whole = (whole & ~15) | round_to_ints(coverage * 15);
    return (Words)whole & INDEX_MAX;
}

ALWAYS_INLINE Vectors primary_color(const Tile *tile, Place place, Fragments at, Floats perspective,
                                    unsigned shading)
{
    Vectors color;
    if (shading & SHADE_FROM_IMAGE) {
        Ints given = image_block(tile, tile->packet->rectangles[place_lane(place)].data, place);
        return shading & SHADE_INDEX ? (Vectors){{to_floats(given)}} : unpack_colors((Words)given);
    }
    UNROLLED_FOR (int i = 0; i < 4; i++) {
        int row = ROW_COLOR + i * PLANE_ROWS;
        color.c[i] = shading & SHADE_SMOOTH ? interpolate(at, row, perspective, shading)
                                            : row_value(at, row + PLANE_BASE);
    }
    return color;
}

/* What SHADE_SIMPLE_TEXTURE takes from the fragment and from the texture. */
typedef struct {
    bool replaces_rgb, replaces_alpha, keeps_alpha;
} SimpleTexturing;

ALWAYS_INLINE SimpleTexturing simple_texturing(const FragmentState *state)
{
    const TextureStage *stage = &state->textures[0];
    bool passes_alpha = stage->alpha.function == GL_REPLACE;
    bool is_textures = stage->alpha.arguments[0].source == 0;
    return (SimpleTexturing){stage->rgb.function == GL_REPLACE, passes_alpha && is_textures,
                             passes_alpha && !is_textures};
}

ALWAYS_INLINE Vectors apply_simple_texture(SimpleTexturing how, Vectors color, Words texels)
{
    Vectors texture = unpack_colors(texels);
    UNROLLED_FOR (int i = 0; i < 3; i++)
        color.c[i] = how.replaces_rgb ? texture.c[i] : modulate(color.c[i], texture.c[i]);
    if (!how.keeps_alpha)
        color.c[ALPHA] =
            how.replaces_alpha ? texture.c[ALPHA] : modulate(color.c[ALPHA], texture.c[ALPHA]);
    return color;
}

/* The flat primitives whose colour leaves each texel as it is. */
ALWAYS_INLINE unsigned untinted_lanes(const Packet *packet, SimpleTexturing how)
{
    Ints differences = splat_int(0);
    UNROLLED_FOR (int i = 0; i < 4; i++)
        if (!(i < ALPHA ? how.replaces_rgb : how.replaces_alpha))
            differences |= packet->rows[ROW_COLOR + i * PLANE_ROWS].ints ^ (Ints)splat(255);
    return lanes_of(is_zero(differences));
}

ALWAYS_INLINE void shade_blocks(Tile *tile, Blocks blocks, const unsigned shading,
                                const Arrangement arrangement)
{
    const Packet *packet = tile->packet;
    const FragmentState *state = packet->state;
    const TileBuffer buffer = tile->colors[0];
    const uint32_t opaque = tile->target->colors[0].opaque ? OPAQUE : 0;
    const SimpleTexturing texturing =
        shading & SHADE_SIMPLE_TEXTURE ? simple_texturing(state) : (SimpleTexturing){0};
    const unsigned untinted =
        (shading & ~SHADE_AND_WRITE) == SHADE_SIMPLE_TEXTURE && arrangement != LOOSE_PIXELS
            ? untinted_lanes(packet, texturing)
            : 0;
    const GLenum fog_mode = state->fog_mode;
    const int fog_row = state->varyings->fog_row, secondary_row = state->varyings->secondary_row;
    for (int i = 0; i < blocks.count; i++) {
        Place place = blocks.places[i];
        Fragments at = batch_fragments(tile, packet->rows, blocks, i, arrangement);
        Words packed;
        if (is_one_color(shading)) {
            if (arrangement == LOOSE_PIXELS)
                at.lanes = lanes_of_places(load_ints(&blocks.places[i * LANES]));
            packed = (Words)int_for(at, &packet->rows[ROW_PACKED_COLOR]);
        } else if ((shading & ~SHADE_AND_WRITE) == SHADE_FROM_IMAGE) {
            packed = (Words)image_block(tile, packet->rectangles[place_lane(place)].data, place);
        } else if (untinted >> at.lane & 1) {
            packed = tile->texels[0][i] | (texturing.keeps_alpha ? OPAQUE : 0);
        } else {
            Floats perspective = tile->offsets[i].perspective;
            Floats fog = splat(1), coverage = splat(1);
            Vectors color = primary_color(tile, place, at, perspective, shading);
            if (shading & SHADE_SIMPLE_TEXTURE)
                color = apply_simple_texture(texturing, color, tile->texels[0][i]);
            if (shading & SHADE_COMBINE)
                color = combine_textures(tile, state, i, color);
            if (shading & SHADE_SECONDARY) {
                UNROLLED_FOR (int c = 0; c < 3; c++)
                    color.c[c] =
                        minimum(color.c[c] + interpolate(at, secondary_row + c * PLANE_ROWS,
                                                         perspective, shading),
                                splat(255));
            }
            if (shading & SHADE_FOG)
                fog = fog_factor(fog_mode, state->fog_end, state->fog_scale,
                                 interpolate(at, fog_row, perspective, shading));
            if (shading & SHADE_ANTIALIAS) {
                coverage = antialias_coverage(tile, place);
                blocks.coverage[i] &= lanes_of(less(splat(0), coverage)) * EVERY_SAMPLE;
                color.c[ALPHA] *= coverage;
            }
            if (shading & SHADE_INDEX) {
                packed = finish_index(state, color.c[0], fog, coverage, shading);
            } else {
                const float *fog_color = (const float *)&state->fog_color;
                if (shading & SHADE_FOG) {
                    UNROLLED_FOR (int c = 0; c < 3; c++)
                        color.c[c] = (color.c[c] - fog_color[c]) * fog + fog_color[c];
                }
                packed = pack_colors(color);
            }
        }
        if (shading & SHADE_AND_WRITE)
            write_block(block_address(buffer, place, 0), buffer.stride,
                        (unsigned)blocks.coverage[i], packed | opaque);
        else
            tile->shaded[i] = packed;
    }
}

enum {
    FLAT = 0,
    SMOOTH = SHADE_SMOOTH,
    DEEP = SHADE_PERSPECTIVE,
    TEXTURE = SHADE_SIMPLE_TEXTURE,
    COMBINE = SHADE_COMBINE,
    FOG = SHADE_FOG,
    IMAGE = SHADE_FROM_IMAGE,
};

/* Each comes for every arrangement, and for blocks also writing to the colour buffer. */
#define FAST_PATHS(PATH)                                                                           \
    PATH(flat, FLAT)                                                                               \
    PATH(smooth_2d, SMOOTH)                                                                        \
    PATH(smooth, SMOOTH | DEEP)                                                                    \
    PATH(textured, TEXTURE)                                                                        \
    PATH(smooth_textured, SMOOTH | DEEP | TEXTURE)                                                 \
    PATH(foggy, DEEP | FOG)                                                                        \
    PATH(smooth_foggy, SMOOTH | DEEP | FOG)                                                        \
    PATH(textured_foggy, DEEP | TEXTURE | FOG)                                                     \
    PATH(smooth_textured_foggy, SMOOTH | DEEP | TEXTURE | FOG)                                     \
    PATH(shiny_textured, SMOOTH | DEEP | TEXTURE | SHADE_SECONDARY)                                \
    PATH(combined, COMBINE)                                                                        \
    PATH(smooth_combined, SMOOTH | DEEP | COMBINE)                                                 \
    PATH(combined_foggy, DEEP | COMBINE | FOG)                                                     \
    PATH(smooth_combined_foggy, SMOOTH | DEEP | COMBINE | FOG)                                     \
    PATH(antialiased, SHADE_ANTIALIAS)                                                             \
    PATH(smooth_antialiased, SMOOTH | DEEP | SHADE_ANTIALIAS)                                      \
    PATH(image, IMAGE)

#define DEFINE_PATH(name, shading)                                                                 \
    static void shade_##name(Tile *tile, Blocks blocks)                                            \
    {                                                                                              \
        BY_ARRANGEMENT(blocks.arrangement, shade_blocks, tile, blocks, shading);                   \
    }                                                                                              \
    static void write_##name(Tile *tile, Blocks blocks)                                            \
    {                                                                                              \
        if (blocks.arrangement == OWN_BLOCKS)                                                      \
            shade_blocks(tile, blocks, (shading) | SHADE_AND_WRITE, OWN_BLOCKS);                   \
        else                                                                                       \
            shade_blocks(tile, blocks, (shading) | SHADE_AND_WRITE, MIXED_BLOCKS);                 \
    }
FAST_PATHS(DEFINE_PATH)

#define LIST_PATH(name, shading)                                                                   \
    [shading] = shade_##name, [(shading) | SHADE_AND_WRITE] = write_##name,
static void (*const fast_paths[2 * SHADE_FROM_IMAGE])(Tile *, Blocks) = {FAST_PATHS(LIST_PATH)};

__attribute__((noinline)) static void shade_anything(Tile *tile, Blocks blocks, unsigned shading)
{
    BY_ARRANGEMENT(blocks.arrangement, shade_blocks, tile, blocks, shading);
}

/* Dividing takes long, so it has a loop of its own, where many vectors can be under way at once. */
ALWAYS_INLINE void find_offsets(Tile *tile, Blocks blocks, const bool has_perspective,
                                const Arrangement arrangement)
{
    const Packet *packet = tile->packet;
    for (ptrdiff_t i = 0; i < blocks.count; i++) {
        Fragments at = arrangement == OWN_BLOCKS
                           ? own_fragments_at(tile->own_rows, blocks.places[i])
                       : arrangement == MIXED_BLOCKS
                           ? fragments_at(tile, packet, blocks.places[i])
                           : loose_fragments_at(tile, packet, load_ints(&blocks.places[i * LANES]));
        Offsets *offsets = &tile->offsets[i];
        offsets->perspective =
            has_perspective
                ? perspective_from(at.dx, at.dy, row_value(at, ROW_Q_X), row_value(at, ROW_Q_Y))
                : splat(1);
        offsets->dx = at.dx;
        offsets->dy = at.dy;
        if (arrangement == LOOSE_PIXELS)
            offsets->lanes = at.lanes;
    }
}

void color_fragments(Tile *tile, Blocks blocks, unsigned shading)
{
    const FragmentState *state = tile->packet->state;
    /* Perspective matters only to what varies, and correcting for none changes nothing. */
    if (!(shading & (SHADE_SMOOTH | SHADE_FOG | SHADE_SECONDARY)))
        shading &= ~SHADE_PERSPECTIVE;
    else if (!fast_paths[shading] && fast_paths[shading | SHADE_PERSPECTIVE])
        shading |= SHADE_PERSPECTIVE;
    if (tile->packet->shading & SHADE_PERSPECTIVE && (shading & SHADE_PERSPECTIVE || state->units))
        BY_ARRANGEMENT(blocks.arrangement, find_offsets, tile, blocks, true);
    else if (!is_one_color(shading))
        BY_ARRANGEMENT(blocks.arrangement, find_offsets, tile, blocks, false);
    for (unsigned units = state->units; units; units &= units - 1)
        sample_texture(tile, blocks, __builtin_ctz(units));
    if (fast_paths[shading] && !state->avoids_fast_paths)
        fast_paths[shading](tile, blocks);
    else
        shade_anything(tile, blocks, shading);
}
