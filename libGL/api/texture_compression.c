/* Compressed texture images (section 3.8.3). Only the generic formats are offered, and these
 * commands do not take those, so each can only fail. */
#include "api/lists/record.h"
#include "api/textures.h"
#include "generated/dispatch.h"

/* Their arguments are not looked at, since every format is refused. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

static const char no_formats[] = "there are no specific compressed formats";

#define DEFINE_REFUSAL(name, ...)                                                                  \
    void api_##name(Context *ctx, GLenum target, GLint level, __VA_ARGS__, GLsizei size,           \
                    const void *data)                                                              \
    {                                                                                              \
        raise_error(ctx, GL_INVALID_ENUM, "%s", no_formats);                                       \
    }                                                                                              \
    void save_##name(Context *ctx, GLenum target, GLint level, __VA_ARGS__, GLsizei size,          \
                     const void *data)                                                             \
    {                                                                                              \
        list_append_error(ctx, GL_INVALID_ENUM, no_formats);                                       \
    }

DEFINE_REFUSAL(CompressedTexImage1D, GLenum format, GLsizei width, GLint border)
DEFINE_REFUSAL(CompressedTexImage2D, GLenum format, GLsizei width, GLsizei height, GLint border)
DEFINE_REFUSAL(CompressedTexImage3D, GLenum format, GLsizei width, GLsizei height, GLsizei depth,
               GLint border)
DEFINE_REFUSAL(CompressedTexSubImage1D, GLint x, GLsizei width, GLenum format)
DEFINE_REFUSAL(CompressedTexSubImage2D, GLint x, GLint y, GLsizei width, GLsizei height,
               GLenum format)
DEFINE_REFUSAL(CompressedTexSubImage3D, GLint x, GLint y, GLint z, GLsizei width, GLsizei height,
               GLsizei depth, GLenum format)

void api_GetCompressedTexImage(Context *ctx, GLenum target, GLint level, void *img)
{
    LevelChoice choice;
    if (require_level(ctx, target, level, 0, false, &choice))
        raise_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
}
