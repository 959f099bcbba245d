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
                          .is_copy = from->count == to->count,
                          .is_in_order = true};
    uint32_t one = to->is_integer ? 1 : field_from_real(field_of(to, 0), 1);
    for (int e = 0; e < to->count; e++) {
        int channel = to->elements[e].channel;
        if (channel == LUMINANCE)
            return false;
        copy->take[e] = element_with(from, channel);
        copy->set[e] = channel == ALPHA || channel == PADDING_ONE ? one : 0;
        bool is_taken = copy->take[e] >= 0;
        copy->is_copy &= copy->take[e] == e;
        copy->is_in_order &= copy->take[e] == e || !is_taken;
        store_raw(to, (uint8_t *)&copy->keep + e * to->type_size, is_taken ? UINT32_MAX : 0);
        store_raw(to, (uint8_t *)&copy->fill + e * to->type_size, is_taken ? 0 : copy->set[e]);
    }
    return true;
}

bool element_copy_as_swizzle(const ElementCopy *copy, Swizzle *swizzle)
{
    int size = copy->type_size, from_size = copy->from_count * size,
        to_size = copy->to_count * size;
    if (copy->is_copy || max_int(from_size, to_size) > 4)
        return false;
    *swizzle = (Swizzle){.from_size = from_size, .to_size = to_size};
    for (int byte = 0; byte < 4 * to_size; byte++) {
        int pixel = byte / to_size, within = byte % to_size, take = copy->take[within / size];
        swizzle->take[byte] = take < 0 ? NO_BYTE : pixel * from_size + take * size + within % size;
        swizzle->set[byte] = ((const uint8_t *)&copy->fill)[within];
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

/* Returns how many pixels it did: those whose 16 bytes lie within both rows. */
static size_t mask_pixels(const ElementCopy *copy, const uint8_t *from, uint8_t *to, size_t count)
{
    int from_step = copy->from_count * copy->type_size, to_step = copy->to_count * copy->type_size;
    size_t reach = (sizeof(Words) - 1) / min_int(from_step, to_step);
    size_t done = count > reach ? count - reach : 0;
    const Words keep = copy->keep, fill = copy->fill;
#pragma GCC unroll 4
    for (size_t i = 0; i < done; i++, from += from_step, to += to_step)
        words_store(to, (words_load(from, WORD_LANES) & keep) | fill, WORD_LANES);
    return done;
}

void element_copy_row(const ElementCopy *copy, const uint8_t *from, uint8_t *to, size_t count)
{
    size_t size = copy->type_size;
    if (copy->is_copy) {
        memmove(to, from, count * copy->to_count * size);
        return;
    }
    size_t done = copy->is_in_order ? mask_pixels(copy, from, to, count) : 0;
    from += done * copy->from_count * size;
    to += done * copy->to_count * size;
    if (size == 1)
        move_elements(copy, from, to, count - done, 1);
    else if (size == 2)
        move_elements(copy, from, to, count - done, 2);
    else
        move_elements(copy, from, to, count - done, 4);
}
