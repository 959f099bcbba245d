/* Fills a wave's input rows from the planes of its packets, a piece at a time. Each step is a short
 * loop over the piece's lanes. It may write up to a vector past them, where the next piece begins.
 */
#include "fragment/stage.h"

typedef struct {
    FragmentWave *wave;
    const Packet *packet;
    int first, end;
    size_t column; /* if all lanes have the same */
} Lanes;

/* A row of a packet, from which each lane takes its primitive's number. */
typedef struct {
    Ints values;
} Coefficient;

ALWAYS_INLINE Coefficient coefficient(Lanes lanes, int row, const bool is_one_primitive)
{
    const PacketRow *values = &lanes.packet->rows[row];
    return (Coefficient){is_one_primitive ? splat_int(values->int_at[lanes.column]) : values->ints};
}

ALWAYS_INLINE Floats for_lanes(Coefficient c, Ints columns, const bool is_one_primitive)
{
    return (Floats)(is_one_primitive ? c.values : pick_lanes(&c.values, columns));
}

ALWAYS_INLINE Floats load_lanes(const WaveRow *row, ptrdiff_t first)
{
    return (Floats)load_ints(&row->ints[first]);
}

ALWAYS_INLINE void store_lanes(WaveRow *row, ptrdiff_t first, Floats value)
{
    store_ints(&row->ints[first], (Ints)value);
}

ALWAYS_INLINE void find_offsets(const Tile *tile, Lanes lanes, const bool is_one)
{
    FragmentWave *wave = lanes.wave;
    Coefficient x = coefficient(lanes, ROW_ORIGIN_X, is_one),
                y = coefficient(lanes, ROW_ORIGIN_Y, is_one);
    x.values = (Ints)((Floats)x.values - (float)tile->area.left);
    y.values = (Ints)((Floats)y.values - (float)tile->area.bottom);
    for (int i = lanes.first; i < lanes.end; i += LANES) {
        Ints positions = load_ints(&wave->positions.ints[i]);
        Ints columns = lanes_of_places(positions);
        if (!is_one)
            store_ints(&wave->columns.ints[i], columns);
        store_lanes(&wave->offsets[0], i,
                    to_floats(positions & 255) - for_lanes(x, columns, is_one));
        store_lanes(&wave->offsets[1], i,
                    to_floats(positions >> PLACE_Y_SHIFT & 255) - for_lanes(y, columns, is_one));
    }
}

/* The offsets over q: see rows.h. */
ALWAYS_INLINE const WaveRow *correct_offsets(Lanes lanes, const bool is_one)
{
    FragmentWave *wave = lanes.wave;
    if (!(lanes.packet->shading & SHADE_PERSPECTIVE))
        return wave->offsets;
    Coefficient x = coefficient(lanes, ROW_Q_X, is_one), y = coefficient(lanes, ROW_Q_Y, is_one);
    for (int i = lanes.first; i < lanes.end; i += LANES) {
        Ints columns = load_ints(&wave->columns.ints[i]);
        Floats dx = load_lanes(&wave->offsets[0], i), dy = load_lanes(&wave->offsets[1], i);
        Floats perspective =
            perspective_from(dx, dy, for_lanes(x, columns, is_one), for_lanes(y, columns, is_one));
        store_lanes(&wave->corrected[0], i, dx * perspective);
        store_lanes(&wave->corrected[1], i, dy * perspective);
    }
    return wave->corrected;
}

/* Without offsets, the plane's base alone, bit for bit. */
ALWAYS_INLINE void evaluate(Lanes lanes, ShaderInput input, const WaveRow *offsets,
                            const bool is_one)
{
    Coefficient base = coefficient(lanes, input.row + PLANE_BASE, is_one);
    Coefficient x = coefficient(lanes, input.row + PLANE_ALONG_X, is_one);
    Coefficient y = coefficient(lanes, input.row + PLANE_ALONG_Y, is_one);
    WaveRow *row = &lanes.wave->inputs[input.slot];
    ptrdiff_t i = lanes.first;
    do {
        Ints columns = load_ints(&lanes.wave->columns.ints[i]);
        Floats value = for_lanes(base, columns, is_one);
        if (offsets)
            value = load_lanes(&offsets[0], i) * for_lanes(x, columns, is_one) +
                    load_lanes(&offsets[1], i) * for_lanes(y, columns, is_one) + value;
        store_lanes(row, i, value);
        i += LANES;
    } while (i < lanes.end);
}

ALWAYS_INLINE void interpolate_kind(Lanes lanes, const FragmentProgram *program, InputKind kind,
                                    const bool is_one)
{
    const ShaderInput *input = program->inputs + (kind ? program->input_ends[kind - 1] : 0);
    const ShaderInput *end = program->inputs + program->input_ends[kind];
    if (input == end)
        return;
    const WaveRow *offsets = kind == INPUT_FLAT ? NULL
                             : kind == INPUT_LINEAR || kind == INPUT_CENTROID_LINEAR
                                 ? lanes.wave->offsets
                                 : correct_offsets(lanes, is_one);
    for (; input < end; input++)
        evaluate(lanes, *input, offsets, is_one);
}

static void move_to_centroids(Lanes lanes)
{
    for (int i = lanes.first; i < lanes.end; i++) {
        int sample = (lanes.wave->positions.ints[i] >> 24) - 1;
        for (int axis = 0; axis < 2 && sample >= 0; axis++)
            lanes.wave->offsets[axis].floats[i] += (float)sample_offsets[sample][axis] / 256;
    }
}

static void set_window_positions(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    const FragmentProgram *program = wave->state->program;
    for (int i = 0, end = wave->lane_count; i < end; i += LANES) {
        Ints positions = load_ints(&wave->positions.ints[i]);
        Floats x = to_floats((positions & 255) + tile->area.left);
        Floats y = to_floats((positions >> PLACE_Y_SHIFT & 255) + tile->area.bottom);
        store_lanes(&wave->inputs[0], i, x + program->x_offset);
        store_lanes(&wave->inputs[1], i, y * program->y_scale + program->y_offset);
    }
}

static void set_window_depths(Lanes lanes)
{
    FragmentWave *wave = lanes.wave;
    const FragmentState *state = lanes.packet->state;
    evaluate(lanes, (ShaderInput){ROW_DEPTH, 2}, wave->offsets, false);
    for (int i = lanes.first; i < lanes.end; i += LANES)
        store_lanes(&wave->inputs[2], i,
                    clamp(load_lanes(&wave->inputs[2], i), state->depth_low, state->depth_high) /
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

__attribute__((noinline)) static void interpolate_anything(Tile *tile, Lanes lanes)
{
    const FragmentProgram *program = lanes.packet->state->program;
    find_offsets(tile, lanes, false);
    if (program->window_axes & 4)
        set_window_depths(lanes);
    for (InputKind kind = 0; kind < INPUT_KINDS; kind++) {
        if (kind == INPUT_CENTROID_PERSPECTIVE && program->has_centroids)
            move_to_centroids(lanes);
        interpolate_kind(lanes, program, kind, false);
    }
    if (lanes.packet->shape == SHAPE_IMAGE)
        take_image(tile, lanes.packet, lanes.first, lanes.end);
}

/* The two loops for plain inputs. Both give the bits that interpolate_anything would. */
ALWAYS_INLINE void interpolate_in_one_primitive(const Tile *tile, Lanes lanes,
                                                const bool has_perspective)
{
    FragmentWave *wave = lanes.wave;
    const FragmentProgram *program = wave->state->program;
    const PacketRow *rows = lanes.packet->rows;
    const float x = rows[ROW_ORIGIN_X].at[lanes.column] - (float)tile->area.left;
    const float y = rows[ROW_ORIGIN_Y].at[lanes.column] - (float)tile->area.bottom;
    const Floats q_x = splat(rows[ROW_Q_X].at[lanes.column]),
                 q_y = splat(rows[ROW_Q_Y].at[lanes.column]);
    for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES) {
        Ints positions = load_ints(&wave->positions.ints[i]);
        Floats dx = to_floats(positions & 255) - x, dy = to_floats(positions >> PLACE_Y_SHIFT) - y;
        Floats perspective = has_perspective ? perspective_from(dx, dy, q_x, q_y) : splat(1);
        store_lanes(&wave->corrected[0], i, dx * perspective);
        store_lanes(&wave->corrected[1], i, dy * perspective);
    }
    for (int i = 0; i < program->input_ends[INPUT_PERSPECTIVE]; i++)
        evaluate(lanes, program->inputs[i], wave->corrected, true);
    interpolate_kind(lanes, program, INPUT_FLAT, true);
}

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

ALWAYS_INLINE void interpolate_in_several(Tile *tile, Lanes lanes)
{
    FragmentWave *wave = lanes.wave;
    const FragmentProgram *program = wave->state->program;
    const ShaderInput *end = program->inputs + program->input_ends[INPUT_PERSPECTIVE];
    const ShaderInput *flat_end = program->inputs + program->input_ends[INPUT_FLAT];
    const bool has_perspective = lanes.packet->shading & SHADE_PERSPECTIVE;
    choose_packet(tile, lanes.packet);
    for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES) {
        Fragments at = loose_fragments_at(tile, lanes.packet, load_ints(&wave->positions.ints[i]));
        at = corrected_for_perspective(at, has_perspective);
        for (const ShaderInput *input = program->inputs; input < end; input++)
            store_lanes(&wave->inputs[input->slot], i, input_at(at, *input));
        for (const ShaderInput *input = end; input < flat_end; input++)
            store_lanes(&wave->inputs[input->slot], i, row_value(at, input->row + PLANE_BASE));
    }
}

/* What each loose pixel's quad would have found, from its corner and the two pixels beside that. */
static void find_slopes(Tile *tile, Lanes lanes)
{
    const Place up = 1 << PLACE_Y_SHIFT;
    FragmentWave *wave = lanes.wave;
    const FragmentProgram *program = wave->state->program;
    const ShaderInput *end = program->inputs + program->coordinate_count;
    const bool has_perspective = lanes.packet->shading & SHADE_PERSPECTIVE;
    choose_packet(tile, lanes.packet);
    for (ptrdiff_t i = lanes.first; i < lanes.end; i += LANES) {
        Ints corners = load_ints(&wave->positions.ints[i]) & ~(up | 1);
        Fragments corner = loose_fragments_at(tile, lanes.packet, corners), right = corner,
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
            store_lanes(&slopes[0], i, along_x);
            store_lanes(&slopes[1], i, along_y);
        }
    }
}

void interpolate_inputs(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    const FragmentProgram *program = wave->state->program;
    if (program->window_axes & 3)
        set_window_positions(tile);
    int first = 0;
    for (const Piece *piece = wave->pieces; piece < wave->pieces + wave->piece_count; piece++) {
        Lanes lanes = {wave, piece->packet, first, piece->end_lane,
                       place_lane(wave->positions.ints[first])};
        if (!program->is_plain || lanes.packet->shape == SHAPE_IMAGE ||
            wave->state->avoids_fast_paths)
            interpolate_anything(tile, lanes);
        else if (!piece->is_one_primitive)
            interpolate_in_several(tile, lanes);
        else if (lanes.packet->shading & SHADE_PERSPECTIVE)
            interpolate_in_one_primitive(tile, lanes, true);
        else
            interpolate_in_one_primitive(tile, lanes, false);
        if (wave->is_loose && wave->state->needs_quads)
            find_slopes(tile, lanes);
        first = lanes.end;
    }
}
