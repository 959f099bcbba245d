#include "geometry/fetch.h"

static const char *address_of(const Source *source, const VertexGroup *group, int lane)
{
    return source->data + (size_t)(uint32_t)group->ids[lane] * source->stride;
}

static void fetch_byte_colors(const Source *source, const VertexGroup *group, Vectors *value)
{
    uint32_t packed[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const uint8_t *bytes = (const uint8_t *)address_of(source, group, lane);
        uint32_t alpha = source->size == 4 ? bytes[3] : 255;
        packed[lane] = bytes[0] | bytes[1] << 8 | bytes[2] << 16 | alpha << 24;
    }
    UNROLLED_FOR (int i = 0; i < 4; i++)
        value->c[i] = to_floats(load_ints(packed) >> 8 * i & 255) / 255.0f;
}

void fetch_converted(const Source *source, const VertexGroup *group, Vectors *value)
{
    if (source->type == GL_UNSIGNED_BYTE &&
        (source->reading & ~READ_SYMMETRIC) == READ_NORMALIZED && source->size >= 3) {
        fetch_byte_colors(source, group, value);
        return;
    }
    Vec4 values[LANES];
    for (int lane = 0; lane < LANES; lane++)
        values[lane] = lane > 0 && group->ids[lane] == group->ids[lane - 1]
                           ? values[lane - 1]
                           : source_read(source, (uint32_t)group->ids[lane]);
    *value = load_vectors(values, sizeof *values);
}
