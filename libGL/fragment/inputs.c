/* Fills a wave's input rows from the planes of its packets. */
#include "fragment/stage.h"

/* A vector of a wave's lanes. They come from one packet, and mostly from one of its columns. */
typedef struct {
    const Packet *packet;
    Ints columns;
    size_t column;
    WaveRow *rows;
    int first;
} Lanes;

ALWAYS_INLINE Floats row_in(Lanes lanes, int row, const bool is_one_column)
{
    const PacketRow *values = &lanes.packet->rows[row];
    return (Floats)(is_one_column ? splat_int(values->int_at[lanes.column])
                                  : pick_lanes(values, lanes.columns));
}

ALWAYS_INLINE Floats plane_in(Lanes lanes, int row, Floats dx, Floats dy, const bool is_one_column)
{
    return dx * row_in(lanes, row + PLANE_ALONG_X, is_one_column) +
           dy * row_in(lanes, row + PLANE_ALONG_Y, is_one_column) +
           row_in(lanes, row + PLANE_BASE, is_one_column);
}

ALWAYS_INLINE void set_input(Lanes lanes, int slot, Floats value)
{
    store_ints(&lanes.rows[slot].ints[lanes.first], (Ints)value);
}

ALWAYS_INLINE void interpolate_kind(Lanes lanes, const FragmentProgram *program, InputKind kind,
                                    Floats dx, Floats dy, const bool is_one_column)
{
    const ShaderInput *input = program->inputs + (kind ? program->input_ends[kind - 1] : 0);
    const ShaderInput *end = program->inputs + program->input_ends[kind];
    if (input == end)
        return;
    if ((kind == INPUT_PERSPECTIVE || kind == INPUT_CENTROID_PERSPECTIVE) &&
        lanes.packet->shading & SHADE_PERSPECTIVE) {
        Floats q = dx * row_in(lanes, ROW_Q_X, is_one_column) +
                   dy * row_in(lanes, ROW_Q_Y, is_one_column) + 1;
        Floats perspective = 1 / maximum(q, splat(0x1p-32f));
        dx *= perspective;
        dy *= perspective;
    }
    for (; input < end; input++)
        set_input(lanes, input->slot,
                  kind == INPUT_FLAT ? row_in(lanes, input->row, is_one_column)
                                     : plane_in(lanes, input->row, dx, dy, is_one_column));
}

__attribute__((noinline)) static void
interpolate_centroids(const Lanes *lanes, const Floats *offsets, const Ints *positions)
{
    const FragmentProgram *program = lanes->packet->state->program;
    Floats at[2] = {offsets[0], offsets[1]};
    for (int s = 0; s < SAMPLE_COUNT; s++)
        for (int axis = 0; axis < 2; axis++)
            at[axis] = choose(equal_int(*positions >> 24, splat_int(s + 1)),
                              offsets[axis] + (float)sample_offsets[s][axis] / 256, at[axis]);
    interpolate_kind(*lanes, program, INPUT_CENTROID_PERSPECTIVE, at[0], at[1], false);
    interpolate_kind(*lanes, program, INPUT_CENTROID_LINEAR, at[0], at[1], false);
}

ALWAYS_INLINE void interpolate_vector(const Tile *tile, Lanes lanes, Ints positions,
                                      const bool is_one_column)
{
    const FragmentState *state = lanes.packet->state;
    const FragmentProgram *program = state->program;
    const float left = (float)tile->area.left, bottom = (float)tile->area.bottom;
    Floats x = to_floats(positions & 255), y = to_floats(positions >> PLACE_Y_SHIFT & 255);
    Floats dx = x - (row_in(lanes, ROW_ORIGIN_X, is_one_column) - left);
    Floats dy = y - (row_in(lanes, ROW_ORIGIN_Y, is_one_column) - bottom);
    interpolate_kind(lanes, program, INPUT_PERSPECTIVE, dx, dy, is_one_column);
    if (LIKELY(program->is_plain))
        return;
    interpolate_kind(lanes, program, INPUT_LINEAR, dx, dy, is_one_column);
    interpolate_kind(lanes, program, INPUT_FLAT, dx, dy, is_one_column);
    if (program->has_centroids) {
        Lanes copy = lanes;
        interpolate_centroids(&copy, (Floats[]){dx, dy}, (Ints[]){positions});
    }
    if (program->window_axes & 3) {
        set_input(lanes, 0, x + (left + program->x_offset));
        set_input(lanes, 1, (y + bottom) * program->y_scale + program->y_offset);
    }
    if (program->window_axes & 4)
        set_input(lanes, 2,
                  clamp(plane_in(lanes, ROW_DEPTH, dx, dy, is_one_column), state->depth_low,
                        state->depth_high) /
                      state->depth_scale);
}

/* glDrawPixels gives each fragment its own colour and depth. Helpers take the nearest pixel's. */
static void take_image(Tile *tile, const Packet *packet, int first, int end)
{
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = packet->state;
    const PixelRectangle *image = packet->rectangles;
    for (int lane = first; lane < end; lane++) {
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

void interpolate_inputs(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    int start = 0;
    for (const Piece *piece = wave->pieces; piece < wave->pieces + wave->piece_count; piece++) {
        const int end = piece->end_lane;
        for (int first = start; first < end; first += LANES) {
            Ints positions = load_ints(&wave->positions.ints[first]);
            Lanes lanes = {piece->packet, positions >> PLACE_LANE_SHIFT & (LANES - 1),
                           place_lane(wave->positions.ints[first]), wave->inputs, first};
            if (first_lanes(end - first) &
                ~lanes_of(equal_int(lanes.columns, splat_int((int32_t)lanes.column))))
                interpolate_vector(tile, lanes, positions, false);
            else
                interpolate_vector(tile, lanes, positions, true);
        }
        if (UNLIKELY(piece->packet->shape == SHAPE_IMAGE))
            take_image(tile, piece->packet, start, end);
        start = end;
    }
}
