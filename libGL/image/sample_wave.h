/* The kernel that reads a texture for a wave of shader invocations. */
#ifndef IMAGE_SAMPLE_WAVE_H
#define IMAGE_SAMPLE_WAVE_H

#include "image/sampling.h"
#include "simd/vector.h"

/* Writes the request's lanes of each wanted result, and nothing else. Integer textures give
 * integers, the rest floats. A comparison gives its outcome as the depth mode spreads it, so in
 * results[0] unless that is GL_ALPHA. It uses up to 32 KB of stack. */
void sample_wave(const Sampler *sampler, const SampleRequest *request) KERNEL(sample_wave);

#endif
