/* Builds the levels of a texture from one image, and loads them. */
#include "image.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int dimensions;
    GLenum target;
    GLint internal_format;
    int size[3];
    GLenum format, type;
    const void *data;
} Request;

/* The request's image stands for level `given`, and levels `base` to `max` are loaded. */
typedef struct {
    int given, base, max;
} Levels;

static void load_level(const Request *request, GLenum target, int level, const int size[3],
                       const void *pixels)
{
    GLint internal = request->internal_format;
    GLenum format = request->format, type = request->type;
    if (request->dimensions == 1)
        glTexImage1D(target, level, internal, size[0], 0, format, type, pixels);
    else if (request->dimensions == 2)
        glTexImage2D(target, level, internal, size[0], size[1], 0, format, type, pixels);
    else
        glTexImage3D(target, level, internal, size[0], size[1], size[2], 0, format, type, pixels);
}

static void halve(int size[3])
{
    for (int axis = 0; axis < 3; axis++)
        size[axis] = size[axis] > 1 ? size[axis] / 2 : 1;
}

static int halvings_to_one_texel(const int size[3])
{
    return 31 - __builtin_clz(size[0] | size[1] | size[2]);
}

static int nearest_power_of_two(int value)
{
    int below = 1 << (31 - __builtin_clz(value));
    return below > 1 && below < 1 << 30 && value - below >= below / 2 ? 2 * below : below;
}

static bool gl_accepts(const Request *request, const int size[3])
{
    static const GLenum proxies[] = {GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_3D};
    bool is_face = request->target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
                   request->target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
    GLenum proxy = is_face ? GL_PROXY_TEXTURE_CUBE_MAP : proxies[request->dimensions - 1];
    GLint width = 0;
    load_level(request, proxy, 0, size, NULL);
    glGetTexLevelParameteriv(proxy, 0, GL_TEXTURE_WIDTH, &width);
    return width != 0;
}

static void choose_size(const Request *request, int size[3])
{
    for (int axis = 0; axis < 3; axis++)
        size[axis] = nearest_power_of_two(request->size[axis]);
    while (halvings_to_one_texel(size) > 0 && !gl_accepts(request, size))
        halve(size);
}

static GLint check_request(const Request *request, Image *image)
{
    if (request->format == GL_STENCIL_INDEX)
        return GLU_INVALID_ENUM;
    GLint error = image_set_format(image, request->format, request->type);
    if (!error &&
        (request->size[0] < 1 || request->size[1] < 1 || request->size[2] < 1 || !request->data))
        error = GLU_INVALID_VALUE;
    return error;
}

/* Replaces the image by one of another size. `owned` follows the memory that is ours to free. */
static bool resize(Image *image, const int size[3], void **owned)
{
    Image resized = *image;
    bool done = image_allocate(&resized, size) && image_resample(image, &resized, ENLARGE_BY_AREA);
    free(*owned);
    *owned = resized.pixels;
    *image = resized;
    return done;
}

static GLint build(const Request *request, Image *image, int size[3], Levels levels)
{
    PixelStore store = pixel_store_unpacking(request->dimensions);
    image_place(image, request->size, &store, request->data);
    void *owned = NULL;
    GLint error = 0;
    for (int level = levels.given; level <= levels.max; level++, halve(size)) {
        if (memcmp(size, image->size, sizeof image->size) != 0) {
            if (!owned)
                pixel_store_set_unpacking(&tight_store, request->dimensions);
            if (!resize(image, size, &owned)) {
                error = GLU_OUT_OF_MEMORY;
                break;
            }
        }
        if (level >= levels.base)
            load_level(request, request->target, level, size, owned ? owned : request->data);
    }
    pixel_store_set_unpacking(&store, request->dimensions);
    free(owned);
    return error;
}

static GLint build_all_levels(Request request)
{
    Image image;
    GLint error = check_request(&request, &image);
    if (error)
        return error;
    int size[3];
    choose_size(&request, size);
    return build(&request, &image, size, (Levels){0, 0, halvings_to_one_texel(size)});
}

static GLint build_some_levels(Request request, Levels levels)
{
    Image image;
    GLint error = check_request(&request, &image);
    if (error)
        return error;
    int size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = nearest_power_of_two(request.size[axis]);
    if (levels.base < 0 || levels.base < levels.given || levels.max < levels.base ||
        levels.max > (long long)levels.given + halvings_to_one_texel(size) || levels.max == INT_MAX)
        return GLU_INVALID_VALUE;
    return build(&request, &image, size, levels);
}

GLint gluBuild1DMipmaps(GLenum target, GLint internalFormat, GLsizei width, GLenum format,
                        GLenum type, const void *data)
{
    return build_all_levels(
        (Request){1, target, internalFormat, {width, 1, 1}, format, type, data});
}

GLint gluBuild2DMipmaps(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                        GLenum format, GLenum type, const void *data)
{
    return build_all_levels(
        (Request){2, target, internalFormat, {width, height, 1}, format, type, data});
}

GLint gluBuild3DMipmaps(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                        GLsizei depth, GLenum format, GLenum type, const void *data)
{
    return build_all_levels(
        (Request){3, target, internalFormat, {width, height, depth}, format, type, data});
}

GLint gluBuild1DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width, GLenum format,
                             GLenum type, GLint level, GLint base, GLint max, const void *data)
{
    Request request = {1, target, internalFormat, {width, 1, 1}, format, type, data};
    return build_some_levels(request, (Levels){level, base, max});
}

GLint gluBuild2DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                             GLenum format, GLenum type, GLint level, GLint base, GLint max,
                             const void *data)
{
    Request request = {2, target, internalFormat, {width, height, 1}, format, type, data};
    return build_some_levels(request, (Levels){level, base, max});
}

GLint gluBuild3DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                             GLsizei depth, GLenum format, GLenum type, GLint level, GLint base,
                             GLint max, const void *data)
{
    Request request = {3, target, internalFormat, {width, height, depth}, format, type, data};
    return build_some_levels(request, (Levels){level, base, max});
}
