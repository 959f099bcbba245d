/* Fills a wave's input rows from the planes of its packets, a piece at a time. A piece may write up
 * to a vector past its lanes, where the next one begins. */
#include "fragment/stage.h"
#include "simd/wave_rows.h"

/* A piece's lanes. Its packet is the tile's. */
typedef struct {
    ptrdiff_t first, end;
} Lanes;

#define EACH_INPUT(input, program, kind)                                                           \
    for (const ShaderInput *                                                                       \
             input = (program)->inputs + ((kind) ? (program)->input_ends[(kind)-1] : 0),           \
            *input##_end = (program)->inputs + (program)->input_ends[kind];                        \
         input < input##_end; input++)

static void set_window_positions(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    const FragmentProgram *program = wave->state->program;
    for (int i = 0, end = wave->lane_count; i < end; i += LANES) {
        Ints positions = load_ints(&wave->positions.ints[i]);
        Floats x = to_floats((positions & 255) + tile->area.left);
        Floats y = to_floats((positions >> PLACE_Y_SHIFT & 255) + tile->area.bottom);
        put_floats(&wave->inputs[0], i, x + program->x_offset);
        put_floats(&wave->inputs[1], i, y * program->y_scale + program->y_offset);
    }
}

/* glDrawPixels gives each fragment its own colour and depth. Helpers take the nearest pixel's. */
static void take_image(Tile *tile, Lanes lanes)
{
    const Packet *packet = tile->packet;
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = packet->state;
    const PixelRectangle *image = packet->rectangles;
    for (ptrdiff_t lane = lanes.first; lane < lanes.end; lane++) {
        Place place = wave->positions.ints[lane] & PLACE_POSITION;
        int x =
            clamp_int(tile->area.left + (int)place_x(place), image->box.left, image->box.right - 1);
        int y = clamp_int(tile->area.bottom + (int)place_y(place), image->box.bottom,
                          image->box.top - 1);
        size_t at = (size_t)(y - image->box.bottom) * image->stride + (x - image->box.left);
        for (int c = 0; c < 4 && packet->shading & SHADE_FROM_IMAGE; c++) {
            static const int shifts[] = {16, 8, 0, 24};
            wave->inputs[4 * VALUE_COLOR + c].floats[lane] =
                image->wide_colors
                    ? image->wide_colors[at][c]
                    : (float)(((const uint32_t *)image->data)[at] >> shifts[c] & 255) / 255;
        }
        if (image->depths && state->has_float_depth)
            wave->inputs[2].ints[lane] = (int32_t)image->depths[at];
        else if (image->depths)
            wave->inputs[2].floats[lane] = (float)image->depths[at] / DEPTH_MAX;
    }
}

/* The offsets over q: see rows.h. */
ALWAYS_INLINE Fragments corrected_for_perspective(Fragments at, bool has_perspective)
{
    if (has_perspective) {
        Floats perspective =
            perspective_from(at.dx, at.dy, row_value(at, ROW_Q_X), row_value(at, ROW_Q_Y));
        at.dx *= perspective;
        at.dy *= perspective;
    }
    return at;
}

ALWAYS_INLINE Floats input_at(Fragments at, ShaderInput input)
{
    at.rows += input.row;
    return plane_change(at, 0) + row_value(at, PLANE_BASE);
}

/* `samples` are as FragmentWave.positions has them. */
ALWAYS_INLINE Fragments at_centroids(Fragments at, Ints samples)
{
    for (int s = 0; s < SAMPLE_COUNT; s++) {
        Mask is_here = equal_int(samples, splat_int(s + 1));
        at.dx = choose(is_here, at.dx + (float)sample_offsets[s][0] / 256, at.dx);
        at.dy = choose(is_here, at.dy + (float)sample_offsets[s][1] / 256, at.dy);
    }
    return at;
}

ALWAYS_INLINE void interpolate_kind(FragmentWave *wave, const FragmentProgram *program,
                                    Fragments at, ptrdiff_t lane, const InputKind kind)
{
    EACH_INPUT(input, program, kind)
    put_floats(&wave->inputs[input->slot], lane,
               kind == INPUT_FLAT ? row_value(at, input->row + PLANE_BASE) : input_at(at, *input));
}

/* Each lane takes its own primitive's planes. */
ALWAYS_INLINE void interpolate(Tile *tile, Lanes lanes, const bool is_plain)
{
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = wave->state;
    const FragmentProgram *program = state->program;
    const Packet *packet = tile->packet;
    const bool has_perspective = packet->shading & SHADE_PERSPECTIVE;
    for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES) {
        const Ints positions = load_ints(&wave->positions.ints[i]);
        Fragments at =
            loose_fragments_at(tile, packet, is_plain ? positions : positions & 0xffffff);
        interpolate_kind(wave, program, corrected_for_perspective(at, has_perspective), i,
                         INPUT_PERSPECTIVE);
        interpolate_kind(wave, program, at, i, INPUT_FLAT);
        if (is_plain)
            continue;
        interpolate_kind(wave, program, at, i, INPUT_LINEAR);
        if (program->window_axes & 4)
            put_floats(&wave->inputs[2], i,
                       clamp(input_at(at, (ShaderInput){.row = ROW_DEPTH}), state->depth_low,
                             state->depth_high) /
                           state->depth_scale);
        if (program->has_centroids) {
            at = at_centroids(at, positions >> 24);
            interpolate_kind(wave, program, corrected_for_perspective(at, has_perspective), i,
                             INPUT_CENTROID_PERSPECTIVE);
            interpolate_kind(wave, program, at, i, INPUT_CENTROID_LINEAR);
        }
    }
}

/* The same bits for plain inputs, in short loops that keep one plane in registers. */
ALWAYS_INLINE void interpolate_in_one_primitive(Tile *tile, Lanes lanes, const bool has_perspective)
{
    FragmentWave *wave = &tile->wave;
    const FragmentProgram *program = wave->state->program;
    const Fragments own = {MIXED_BLOCKS, tile->packet->rows,
                           .lane = place_lane(wave->positions.ints[lanes.first])};
    const Floats x = value_for(own, &tile->origin_x), y = value_for(own, &tile->origin_y);
    const Floats q_x = row_value(own, ROW_Q_X), q_y = row_value(own, ROW_Q_Y);
    for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES) {
        Ints positions = load_ints(&wave->positions.ints[i]);
        Floats dx = to_floats(positions & 255) - x, dy = to_floats(positions >> PLACE_Y_SHIFT) - y;
        Floats perspective = has_perspective ? perspective_from(dx, dy, q_x, q_y) : splat(1);
        put_floats(&wave->offsets[0], i, dx * perspective);
        put_floats(&wave->offsets[1], i, dy * perspective);
    }
    EACH_INPUT(input, program, INPUT_PERSPECTIVE)
    {
        const Floats base = row_value(own, input->row + PLANE_BASE);
        const Floats along_x = row_value(own, input->row + PLANE_ALONG_X);
        const Floats along_y = row_value(own, input->row + PLANE_ALONG_Y);
        WaveRow *row = &wave->inputs[input->slot];
        for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES)
            put_floats(row, i,
                       floats_of(&wave->offsets[0], i) * along_x +
                           floats_of(&wave->offsets[1], i) * along_y + base);
    }
    EACH_INPUT(input, program, INPUT_FLAT)
    {
        const Floats value = row_value(own, input->row + PLANE_BASE);
        for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES)
            put_floats(&wave->inputs[input->slot], i, value);
    }
}

/* What each loose pixel's quad would have found, from its corner and the two pixels beside that. */
static void find_slopes(Tile *tile, Lanes lanes)
{
    const Place up = 1 << PLACE_Y_SHIFT;
    FragmentWave *wave = &tile->wave;
    const FragmentProgram *program = wave->state->program;
    const ShaderInput *end = program->inputs + program->coordinate_count;
    const bool has_perspective = tile->packet->shading & SHADE_PERSPECTIVE;
    for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES) {
        Ints corners = load_ints(&wave->positions.ints[i]) & ~(up | 1);
        Fragments corner = loose_fragments_at(tile, tile->packet, corners), right = corner,
                  above = corner;
        right.dx = to_floats((corners & 255) + 1) - value_for(corner, &tile->origin_x);
        above.dy = to_floats((corners >> PLACE_Y_SHIFT) + 1) - value_for(corner, &tile->origin_y);
        corner = corrected_for_perspective(corner, has_perspective);
        right = corrected_for_perspective(right, has_perspective);
        above = corrected_for_perspective(above, has_perspective);
        for (const ShaderInput *input = program->inputs; input < end; input++) {
            Floats value = input_at(corner, *input);
            Floats along_x = input_at(right, *input) - value,
                   along_y = input_at(above, *input) - value;
            WaveRow *slopes = wave->slopes[input->slot];
            put_floats(&slopes[0], i, along_x);
            put_floats(&slopes[1], i, along_y);
        }
    }
}

void interpolate_inputs(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = wave->state;
    const bool is_plain = state->program->is_plain && !state->avoids_fast_paths;
    if (state->program->window_axes & 3)
        set_window_positions(tile);
    Lanes lanes = {0};
    for (const Piece *piece = wave->pieces; piece < wave->pieces + wave->piece_count; piece++) {
        lanes = (Lanes){lanes.end, piece->end_lane};
        choose_packet(tile, piece->packet);
        if (!is_plain)
            interpolate(tile, lanes, false);
        else if (!piece->is_one_primitive)
            interpolate(tile, lanes, true);
        else if (piece->packet->shading & SHADE_PERSPECTIVE)
            interpolate_in_one_primitive(tile, lanes, true);
        else
            interpolate_in_one_primitive(tile, lanes, false);
        if (piece->packet->shape == SHAPE_IMAGE)
            take_image(tile, lanes);
        if (wave->is_loose && state->needs_quads)
            find_slopes(tile, lanes);
    }
}
