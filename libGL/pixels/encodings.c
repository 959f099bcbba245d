#include "pixels/encodings.h"

#include "image/small_floats.h"
#include "image/srgb.h"
#include "pixels/lanes.h"

#include <math.h>
#include <pthread.h>

/* Each converts as many whole groups as the CPU has an instruction for, and says how many values.
 */
#if defined(__x86_64__)
#include <immintrin.h>

enum { GROUP = 8 };

#define WITH_F16C __attribute__((target("avx2,f16c")))

/* Every CPU with AVX2 has F16C, which not every compiler can ask about. */
#define has_half_instructions() __builtin_cpu_supports("avx2")

WITH_F16C static inline __m256 with_one_nan(__m256 values)
{
    return _mm256_blendv_ps(values, _mm256_set1_ps(NAN),
                            _mm256_cmp_ps(values, values, _CMP_UNORD_Q));
}

WITH_F16C static int widen_groups(const uint8_t *halves, int count, float *floats)
{
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) {
        __m128i group = _mm_loadu_si128((const __m128i *)(halves + i * sizeof(uint16_t)));
        _mm256_storeu_ps(floats + i, with_one_nan(_mm256_cvtph_ps(group)));
    }
    return i;
}

WITH_F16C static int narrow_groups(const float *floats, int count, uint8_t *halves)
{
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) {
        __m256 group = with_one_nan(_mm256_loadu_ps(floats + i));
        _mm_storeu_si128((__m128i *)(halves + i * sizeof(uint16_t)),
                         _mm256_cvtps_ph(group, _MM_FROUND_TO_NEAREST_INT));
    }
    return i;
}
#else
#define has_half_instructions() false
#define widen_groups(halves, count, floats) 0
#define narrow_groups(floats, count, halves) 0
#endif

void floats_from_halves(const void *halves, int count, float *floats)
{
    const uint8_t *bytes = halves;
    for (int i = has_half_instructions() ? widen_groups(bytes, count, floats) : 0; i < count; i++) {
        uint16_t half;
        memcpy(&half, bytes + i * sizeof half, sizeof half);
        float value = float_from_half(half);
        floats[i] = isnan(value) ? NAN : value;
    }
}

void halves_from_floats(const float *floats, int count, void *halves)
{
    uint8_t *bytes = halves;
    for (int i = has_half_instructions() ? narrow_groups(floats, count, bytes) : 0; i < count;
         i++) {
        uint16_t half = half_from_float(isnan(floats[i]) ? NAN : floats[i]);
        memcpy(bytes + i * sizeof half, &half, sizeof half);
    }
}

void colors_from_srgb(const uint32_t *words, int count, Vec4 *colors)
{
    for (int i = 0; i < count; i++) {
        uint32_t word = words[i];
        colors[i] = (Vec4){srgb_to_linear[word >> 16 & 255], srgb_to_linear[word >> 8 & 255],
                           srgb_to_linear[word & 255], (float)(int)(word >> 24) * (1.0f / 255)};
    }
}

/* The curve rises by less than one byte across each of this many steps, so the byte at a step's
 * start is at most one too low. */
enum { SRGB_STEPS = 4096 };
static uint8_t srgb_at_step[SRGB_STEPS + 1];

static void fill_steps(void)
{
    for (int step = 0, byte = 0; step <= SRGB_STEPS; step++) {
        byte += (float)step / SRGB_STEPS >= srgb_thresholds[byte];
        srgb_at_step[step] = byte;
    }
}

void srgb_from_colors(const Vec4 *colors, int count, uint32_t *words)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_steps);
    for (int i = 0; i < count; i++) {
        Vec4 color = lanes_clamp_unit(colors[i]);
        SignedWords steps = __builtin_convertvector(color * SRGB_STEPS, SignedWords);
        uint32_t word = vec4_to_fixed(color, 255)[3];
#pragma GCC unroll 3
        for (int c = 0; c < 3; c++) {
            uint32_t byte = srgb_at_step[steps[c]];
            word = word << 8 | (byte + (color[c] >= srgb_thresholds[byte]));
        }
        words[i] = word;
    }
}
