#include "pixels/elements.h"

#include "pixels/fields.h"

static bool has_same_values(const PixelFormat *from, const PixelFormat *to)
{
    if (to->kind != PIXELS_COLOR || from->type != to->type || from->packed != to->packed ||
        from->swap_bytes || to->swap_bytes)
        return false;
    Field field = field_of(to, 0);
    bool is_unorm = !field.is_float && !field.is_signed && to->packed <= PACKED_INTEGERS;
    return to->is_integer || to->keeps_range || is_unorm;
}

static int element_with(const PixelFormat *format, int channel)
{
    for (int e = 0; e < format->count && channel <= ALPHA; e++) {
        int held = format->elements[e].channel;
        if (held == channel || (held == LUMINANCE && channel != ALPHA))
            return e;
    }
    return -1;
}

bool element_copy_between(const PixelFormat *from, const PixelFormat *to, ElementCopy *copy)
{
    if (!has_same_values(from, to))
        return false;
    if (to->packed) {
        *copy = (ElementCopy){.to_count = 1, .type_size = to->type_size, .is_copy = true};
        return from->count == to->count &&
               memcmp(from->elements, to->elements, to->count * sizeof *to->elements) == 0;
    }
    *copy = (ElementCopy){.from_count = from->count,
                          .to_count = to->count,
                          .type_size = to->type_size,
                          .is_copy = from->count == to->count};
    uint32_t one = to->is_integer ? 1 : field_from_real(field_of(to, 0), 1);
    for (int e = 0; e < to->count; e++) {
        int channel = to->elements[e].channel;
        if (channel == LUMINANCE)
            return false;
        copy->take[e] = (int8_t)element_with(from, channel);
        copy->set[e] = channel == ALPHA || channel == PADDING_ONE ? one : 0;
        copy->is_copy &= copy->take[e] == e;
    }
    return true;
}

ALWAYS_INLINE void move_elements(const ElementCopy *copy, const uint8_t *from, uint8_t *to,
                                 size_t count, const int size)
{
    const PixelFormat type = {.type_size = size};
    size_t from_step = (size_t)copy->from_count * size, to_step = (size_t)copy->to_count * size;
    for (int e = 0; e < copy->to_count; e++, to += size) {
        uint32_t set = copy->set[e];
        int take = copy->take[e];
        for (size_t i = 0; take < 0 && i < count; i++)
            store_raw(&type, to + i * to_step, set);
        for (size_t i = 0; take >= 0 && i < count; i++)
            memcpy(to + i * to_step, from + i * from_step + (size_t)take * size, size);
    }
}

void element_copy_row(const ElementCopy *copy, const uint8_t *from, uint8_t *to, size_t count)
{
    if (copy->is_copy)
        memmove(to, from, count * copy->to_count * copy->type_size);
    else if (copy->type_size == 1)
        move_elements(copy, from, to, count, 1);
    else if (copy->type_size == 2)
        move_elements(copy, from, to, count, 2);
    else
        move_elements(copy, from, to, count, 4);
}
