/* The parameters that textures and sampler objects both have (sections 3.8.2 and 3.8.8). */
#ifndef API_SAMPLING_PARAMETERS_H
#define API_SAMPLING_PARAMETERS_H

#include "state/error.h"
#include "state/values.h"

/* How many values a pname of either takes. */
static inline int texture_parameter_length(GLenum pname)
{
    return pname == GL_TEXTURE_BORDER_COLOR || pname == GL_TEXTURE_SWIZZLE_RGBA ? 4 : 1;
}

/* The values of glTexParameterI and its kin as floats; a border colour keeps their bits. */
RawColor parameter_from_integers(GLenum pname, const void *values, bool is_signed);

/* Each raises the error for a pname that is not among them. */
void sampling_set(Context *ctx, SamplingParameters *sampling, bool is_rectangle, GLenum pname,
                  const float *values);
Values sampling_get(Context *ctx, const SamplingParameters *sampling, GLenum pname);

/* Stores the answer to glGetTexParameterI or its kin, given that to the ordinary query. */
void parameter_store_integers(const Values *values, const SamplingParameters *sampling,
                              GLenum pname, void *out);

#endif
