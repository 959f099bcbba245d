#include "pixels/swizzle.h"

#include <string.h>

#if defined(__x86_64__)
#include <tmmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

static bool has_byte_channels(const PixelFormat *format)
{
    return format->kind == PIXELS_COLOR && !format->is_integer &&
           (format->packed ? format->elements[0].bits == 8 : format->type == GL_UNSIGNED_BYTE);
}

static int byte_of_element(const PixelFormat *format, int element)
{
    if (!format->packed)
        return element;
    bool low_first = (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) != format->swap_bytes;
    int byte = format->elements[element].shift / 8;
    return low_first ? byte : 3 - byte;
}

bool swizzle_between(const PixelFormat *from, const PixelFormat *to, Swizzle *swizzle)
{
    if (!has_byte_channels(from) || !has_byte_channels(to))
        return false;
    uint8_t byte_of[PADDING_ONE + 1];
    memset(byte_of, NO_BYTE, sizeof byte_of);
    for (int i = 0; i < from->count; i++)
        byte_of[from->elements[i].channel] = byte_of_element(from, i);
    if (byte_of[LUMINANCE] != NO_BYTE)
        byte_of[RED] = byte_of[GREEN] = byte_of[BLUE] = byte_of[LUMINANCE];
    byte_of[PADDING_ZERO] = byte_of[PADDING_ONE] = NO_BYTE;

    *swizzle =
        (Swizzle){.from_size = from->size, .to_size = to->size, .is_copy = from->size == to->size};
    for (int i = 0; i < to->count; i++) {
        int channel = to->elements[i].channel, byte = byte_of_element(to, i);
        if (channel == LUMINANCE)
            return false;
        int source = byte_of[channel];
        swizzle->is_copy &= source == byte;
        for (int pixel = 0; pixel < 4; pixel++) {
            swizzle->take[pixel * to->size + byte] = source + pixel * from->size;
            swizzle->set[pixel * to->size + byte] =
                source == NO_BYTE && (channel == ALPHA || channel == PADDING_ONE) ? 255 : 0;
        }
    }
    return true;
}

/* Shuffles `groups` of four pixels, reading and writing 16 bytes for each. False if it cannot. */
#if defined(__x86_64__)
__attribute__((target("ssse3"))) static void
shuffle_ssse3(const Swizzle *swizzle, const uint8_t *from, uint8_t *to, size_t groups)
{
    __m128i take = _mm_load_si128((const __m128i *)swizzle->take);
    __m128i set = _mm_load_si128((const __m128i *)swizzle->set);
    size_t from_step = 4 * swizzle->from_size, to_step = 4 * swizzle->to_size;
#pragma GCC unroll 4
    for (; groups > 0; groups--, from += from_step, to += to_step) {
        __m128i bytes = _mm_shuffle_epi8(_mm_loadu_si128((const __m128i *)from), take);
        _mm_storeu_si128((__m128i *)to, _mm_or_si128(bytes, set));
    }
}

static bool shuffle(const Swizzle *swizzle, const uint8_t *from, uint8_t *to, size_t groups)
{
    if (!__builtin_cpu_supports("ssse3"))
        return false;
    shuffle_ssse3(swizzle, from, to, groups);
    return true;
}
#elif defined(__aarch64__)
static bool shuffle(const Swizzle *swizzle, const uint8_t *from, uint8_t *to, size_t groups)
{
    uint8x16_t take = vld1q_u8(swizzle->take), set = vld1q_u8(swizzle->set);
    size_t from_step = 4 * swizzle->from_size, to_step = 4 * swizzle->to_size;
    for (; groups > 0; groups--, from += from_step, to += to_step)
        vst1q_u8(to, vorrq_u8(vqtbl1q_u8(vld1q_u8(from), take), set));
    return true;
}
#else
#define shuffle(swizzle, from, to, groups) false
#endif

void swizzle_row(const Swizzle *swizzle, const void *from, void *to, size_t count)
{
    size_t from_size = swizzle->from_size, to_size = swizzle->to_size, done = 0;
    if (swizzle->is_copy) {
        memmove(to, from, count * to_size);
        return;
    }
    /* The pixels that 16 bytes reach into, so that no access goes past the end of either row. */
    static const uint8_t reaches[] = {0, 16, 8, 6, 4};
    size_t reach = reaches[from_size < to_size ? from_size : to_size];
    size_t groups = count >= reach ? (count - reach) / 4 + 1 : 0;
    if (groups > 0 && shuffle(swizzle, from, to, groups))
        done = 4 * groups;
    for (; done < count; done++) {
        const uint8_t *in = (const uint8_t *)from + done * from_size;
        uint8_t *out = (uint8_t *)to + done * to_size;
        for (size_t i = 0; i < to_size; i++)
            out[i] = swizzle->take[i] == NO_BYTE ? swizzle->set[i] : in[swizzle->take[i]];
    }
}
