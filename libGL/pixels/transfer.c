#include "pixels/transfer.h"

#include "pixels/lanes.h"
#include "pixels/spans.h"

/* In the order that they are applied. */
enum {
    STAGE_SCALE_BIAS = 1 << 0,
    STAGE_MAPS = 1 << 1,
    STAGE_TABLE = 1 << 2, /* shifted left by the table's number */
    STAGE_CONVOLUTION = STAGE_TABLE << TABLE_COUNT,
    STAGE_MATRIX = STAGE_CONVOLUTION << 1,
};

static bool changes_colors(const ScaleBias *by)
{
    SignedWords differs = (by->scale != 1) | (by->bias != 0);
    return differs[0] | differs[1] | differs[2] | differs[3];
}

static int enabled_filter(const PixelModeGroup *mode, int dimensions)
{
    if (dimensions == 1 && mode->filters[FILTER_1D].enabled)
        return FILTER_1D;
    if (dimensions == 2 && mode->filters[FILTER_2D].enabled)
        return FILTER_2D;
    if (dimensions == 2 && mode->filters[FILTER_SEPARABLE].enabled)
        return FILTER_SEPARABLE;
    return -1;
}

Transfer transfer_in_force(TransferState *state, const Matrix *color_matrix, int dimensions)
{
    const PixelModeGroup *mode = &state->mode;
    unsigned stages = mode->map_color ? STAGE_MAPS : 0;
    if (changes_colors(&mode->color))
        stages |= STAGE_SCALE_BIAS;
    for (int table = 0; table < TABLE_COUNT; table++)
        if (mode->tables[table].enabled && state->tables[table].shape.width > 0)
            stages |= STAGE_TABLE << table;
    int filter = enabled_filter(mode, dimensions);
    if (filter >= 0 && state->filters[filter].shape.width && state->filters[filter].shape.height)
        stages |= STAGE_CONVOLUTION;
    if (changes_colors(&mode->post_matrix) || !matrix_is_identity(color_matrix))
        stages |= STAGE_MATRIX;
    return (Transfer){state, color_matrix, stages, filter};
}

static bool maps_indices(const PixelModeGroup *mode, PixelKind kind)
{
    return kind == PIXELS_STENCIL ? mode->map_stencil : mode->map_color;
}

bool transfer_is_identity(const Transfer *transfer, PixelKind kind)
{
    if (!transfer->state || kind == PIXELS_COLOR)
        return transfer->color_stages == 0;
    const PixelModeGroup *mode = &transfer->state->mode;
    if (kind == PIXELS_DEPTH)
        return mode->depth_scale == 1 && mode->depth_bias == 0;
    return mode->index_shift == 0 && mode->index_offset == 0 && !maps_indices(mode, kind);
}

Extent transfer_result_size(const Transfer *transfer, PixelKind result, Extent size)
{
    if (result != PIXELS_COLOR || !(transfer->color_stages & STAGE_CONVOLUTION) ||
        transfer->state->mode.filters[transfer->filter].border_mode != GL_REDUCE)
        return size;
    const TableShape *filter = &transfer->state->filters[transfer->filter].shape;
    return (Extent){max_int(size.width - filter->width + 1, 0),
                    max_int(size.height - filter->height + 1, 0), size.depth};
}

void transfer_depths(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                     double *depths)
{
    span_read_depths(source, x, y, count, depths);
    if (transfer_is_identity(transfer, PIXELS_DEPTH))
        return;
    const PixelModeGroup *mode = &transfer->state->mode;
    for (int i = 0; i < count; i++)
        depths[i] = depths[i] * mode->depth_scale + mode->depth_bias;
}

static void shift_and_offset(const PixelModeGroup *mode, int count, uint32_t *indices)
{
    int shift = clamp_int(mode->index_shift, -32, 32);
    if (shift == 0 && mode->index_offset == 0)
        return;
    for (int i = 0; i < count; i++) {
        uint64_t index = indices[i];
        indices[i] = (shift > 0 ? index << shift : index >> -shift) + (uint32_t)mode->index_offset;
    }
}

static inline float look_up_index(const PixelMap *map, uint32_t index)
{
    return map->values[index & (map->size - 1)];
}

void transfer_indices(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                      uint32_t *indices)
{
    span_read_indices(source, x, y, count, indices);
    const TransferState *state = transfer->state;
    if (!state)
        return;
    shift_and_offset(&state->mode, count, indices);
    PixelKind kind = source->format.kind;
    if (!maps_indices(&state->mode, kind))
        return;
    const PixelMap *map = &state->maps[kind == PIXELS_STENCIL ? MAP_S_TO_S : MAP_I_TO_I];
    for (int i = 0; i < count; i++)
        indices[i] = index_from_float(look_up_index(map, indices[i]) + 0.5f);
}

static void colors_from_indices(const TransferState *state, const PixelBlock *source, int x, int y,
                                int count, Vec4 *colors)
{
    uint32_t indices[SPAN];
    span_read_indices(source, x, y, count, indices);
    shift_and_offset(&state->mode, count, indices);
    const PixelMap *maps = &state->maps[MAP_I_TO_R];
    for (int i = 0; i < count; i++)
        colors[i] =
            (Vec4){look_up_index(&maps[RED], indices[i]), look_up_index(&maps[GREEN], indices[i]),
                   look_up_index(&maps[BLUE], indices[i]), look_up_index(&maps[ALPHA], indices[i])};
}

static void scale_and_bias(ScaleBias by, int count, Vec4 *colors)
{
    for (int i = 0; i < count; i++)
        colors[i] = colors[i] * by.scale + by.bias;
}

static void apply_maps(const PixelMap maps[4], int count, Vec4 *colors)
{
    Vec4 last = (Vec4){maps[0].size, maps[1].size, maps[2].size, maps[3].size} - 1;
    for (int i = 0; i < count; i++) {
        SignedWords at = nearest_entries(colors[i], last);
        colors[i] = (Vec4){maps[0].values[at[0]], maps[1].values[at[1]], maps[2].values[at[2]],
                           maps[3].values[at[3]]};
    }
}

/* The channels that a table or a filter acts on (tables 3.13 and 3.14). */
static SignedWords affected_channels(GLenum base_format)
{
    int rgb = -(base_format != GL_ALPHA);
    return (SignedWords){rgb, rgb, rgb, -(base_format != GL_LUMINANCE && base_format != GL_RGB)};
}

static void apply_table(const Transfer *transfer, int number, int count, Vec4 *colors)
{
    if (!(transfer->color_stages & STAGE_TABLE << number))
        return;
    const ColorTable *table = &transfer->state->tables[number];
    const Vec4 *entries = table->entries, last = (Vec4){0} + (float)(table->shape.width - 1);
    SignedWords affected = affected_channels(table->shape.base_format);
    for (int i = 0; i < count; i++) {
        SignedWords at = nearest_entries(colors[i], last);
        Vec4 found = {entries[at[0]][0], entries[at[1]][1], entries[at[2]][2], entries[at[3]][3]};
        colors[i] = vec4_select(affected, found, colors[i]);
    }
}

static void colors_before_convolution(const Transfer *transfer, const PixelBlock *source, int x,
                                      int y, int count, Vec4 *colors)
{
    const TransferState *state = transfer->state;
    if (source->format.kind == PIXELS_INDEX) {
        colors_from_indices(state, source, x, y, count, colors);
    } else {
        span_read_colors(source, x, y, count, colors);
        if (transfer->color_stages & STAGE_SCALE_BIAS)
            scale_and_bias(state->mode.color, count, colors);
        if (transfer->color_stages & STAGE_MAPS)
            apply_maps(&state->maps[MAP_R_TO_R], count, colors);
    }
    apply_table(transfer, TABLE_FIRST, count, colors);
}

/* The same for a span that may stick out of the source, though never wholly to one side. */
static void colors_with_border(const Transfer *transfer, const PixelBlock *source, int x, int y,
                               int count, Vec4 *colors)
{
    const FilterMode *mode = &transfer->state->mode.filters[transfer->filter];
    bool is_constant = mode->border_mode == GL_CONSTANT_BORDER;
    int row = clamp_int(y, 0, source->height - 1);
    int first = max_int(-x, 0),
        end = (int64_t)x + count > source->width ? source->width - x : count;
    if (is_constant && row != y)
        first = end = 0;
    else
        colors_before_convolution(transfer, source, x + first, row, end - first, colors + first);
    for (int i = 0; i < first; i++)
        colors[i] = is_constant ? mode->border_color : colors[first];
    for (int i = end; i < count; i++)
        colors[i] = is_constant ? mode->border_color : colors[end - 1];
}

enum { CONVOLVED_SPAN = SPAN / 2 };

static void convolve(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                     Vec4 *colors)
{
    const Filter *filter = &transfer->state->filters[transfer->filter];
    int width = filter->shape.width, height = filter->shape.height;
    if (transfer->state->mode.filters[transfer->filter].border_mode != GL_REDUCE) {
        x -= width / 2;
        y -= height / 2;
    }
    SignedWords affected = affected_channels(filter->shape.base_format);
    memset(colors, 0, count * sizeof *colors);
    for (int m = 0; m < height; m++) {
        Vec4 row[CONVOLVED_SPAN + MAX_FILTER_SIZE + WORD_LANES];
        colors_with_border(transfer, source, x, y + m, count + width - 1, row);
        for (int n = 0; n < width; n++) {
            Vec4 weight = transfer->filter == FILTER_SEPARABLE
                              ? filter->weights[0][n] * filter->weights[1][m]
                              : filter->weights[m][n];
            /* Channels that the filter lacks pass through from under its centre. */
            weight = vec4_select(affected, weight,
                                 (Vec4){0} + (float)(m == height / 2 && n == width / 2));
            for (int i = 0; i < count; i++)
                colors[i] += row[i + n] * weight;
        }
    }
    scale_and_bias(transfer->state->mode.post_convolution, count, colors);
}

void transfer_colors(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                     Vec4 *colors)
{
    if (transfer->color_stages & STAGE_CONVOLUTION)
        for (int i = 0; i < count; i += CONVOLVED_SPAN)
            convolve(transfer, source, x + i, y, min_int(count - i, CONVOLVED_SPAN), colors + i);
    else
        colors_before_convolution(transfer, source, x, y, count, colors);
    apply_table(transfer, TABLE_POST_CONVOLUTION, count, colors);
    if (transfer->color_stages & STAGE_MATRIX) {
        for (int i = 0; i < count; i++)
            colors[i] = matrix_apply(transfer->color_matrix, colors[i]);
        scale_and_bias(transfer->state->mode.post_matrix, count, colors);
    }
    apply_table(transfer, TABLE_POST_MATRIX, count, colors);
}
