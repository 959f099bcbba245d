/* Any bytes as S3TC and RGTC blocks. Decoded texels, encoded again, must keep their holes and stay
 * within the range that each channel had. */
#include "pixels/compression.h"

#include <stdlib.h>
#include <string.h>

static int channel_of(const Format *format, uint32_t texel, int channel)
{
    uint8_t byte = (uint8_t)(texel >> layout_fields[LAYOUT_8888][channel].shift);
    return format->number == NUMBER_SNORM ? (int8_t)byte : byte;
}

static void check_range(const Format *format, const uint32_t *before, const uint32_t *after,
                        int channel)
{
    enum { HALF_A_STEP_OF_FIVE_BITS = 5 };
    int least = 255, most = -128;
    for (int i = 0; i < COMPRESSED_TEXELS; i++) {
        least = min_int(least, channel_of(format, before[i], channel));
        most = max_int(most, channel_of(format, before[i], channel));
    }
    int slack =
        format->compression == COMPRESSION_RGTC || channel == 3 ? 0 : HALF_A_STEP_OF_FIVE_BITS;
    for (int i = 0; i < COMPRESSED_TEXELS; i++) {
        int value = channel_of(format, after[i], channel);
        if (value < least - slack || value > most + slack)
            abort();
    }
}

static void check_block(const Format *format, const uint8_t *block)
{
    uint32_t before[COMPRESSED_TEXELS], after[COMPRESSED_TEXELS];
    uint8_t *again = malloc(compressed_block_size(format));
    if (!again)
        return;
    compressed_decode(format, block, before, COMPRESSED_EDGE);
    compressed_encode(format, before, again);
    compressed_decode(format, again, after, COMPRESSED_EDGE);
    free(again);
    for (int channel = 0; channel < 4; channel++)
        check_range(format, before, after, channel);
    for (int i = 0; i < COMPRESSED_TEXELS; i++)
        if (format->compression < COMPRESSION_DXT5 && before[i] >> 24 != after[i] >> 24)
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    for (GLenum i = 0; i < 8; i++) {
        const Format *format = format_find(i < 4 ? GL_COMPRESSED_RGB_S3TC_DXT1_EXT + i
                                                 : GL_COMPRESSED_RED_RGTC1 + i - 4);
        size_t length = compressed_block_size(format);
        for (size_t end = size; end >= length; end -= length)
            check_block(format, bytes + end - length);
    }
    return 0;
}
