/* The fixed pipeline's sampler, on coordinates that are huge, infinite or not numbers. */
#include "settings.h"

/* A large texture is read in place, and a small one from a copy. */
enum { SMALL = 12, LARGE = 150 };

static GLenum define_texture(uint32_t *seed)
{
    static const GLenum targets[] = {GL_TEXTURE_2D,        GL_TEXTURE_2D, GL_TEXTURE_2D,
                                     GL_TEXTURE_RECTANGLE, GL_TEXTURE_1D, GL_TEXTURE_3D};
    static const GLenum formats[] = {GL_RGBA, GL_RGB, GL_LUMINANCE_ALPHA};
    static const GLenum wraps[] = {GL_CLAMP,  GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_REPEAT, GL_REPEAT,        GL_MIRRORED_REPEAT};
    static const GLenum filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_LINEAR};
    static uint32_t texels[LARGE * LARGE];
    for (int i = 0; i < COUNT_OF(texels); i++)
        texels[i] = random_bits(seed);
    GLenum target = PICK(seed, targets), format = PICK(seed, formats);
    int size = random_bits(seed) % 3 ? LARGE : SMALL;
    int choices = target == GL_TEXTURE_RECTANGLE ? 3 : 6; /* it has no repeats or mipmaps */
    new_texture(target, filters[random_bits(seed) % 2]);
    glTexParameteri(target, GL_GENERATE_MIPMAP, target != GL_TEXTURE_RECTANGLE);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filters[random_bits(seed) % choices]);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wraps[random_bits(seed) % choices]);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, wraps[random_bits(seed) % choices]);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, format, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, format, size, SMALL, SMALL, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else
        glTexImage2D(target, 0, format, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return target;
}

static uint32_t hash_case(int number)
{
    static const GLenum modes[] = {GL_TRIANGLES, GL_TRIANGLES, GL_LINES, GL_POINTS};
    uint32_t seed = (uint32_t)number;
    GLenum target = define_texture(&seed);
    glEnable(target);
    uint32_t hash = 0;
    for (int draw = 0; draw < 8; draw++) {
        bool has_perspective = random_bits(&seed) % 2, has_q = random_bits(&seed) % 8 == 0;
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(PICK(&seed, modes));
        for (int vertex = 0; vertex < 6; vertex++) {
            float texcoord[4] = {0, 0, 0, 1}, w = has_perspective ? random_between(&seed, 1, 3) : 1;
            for (int i = 0; i < 3 + has_q; i++)
                texcoord[i] =
                    random_bits(&seed) % 4 ? random_between(&seed, -2, 2) : wild_number(&seed);
            glTexCoord4fv(texcoord);
            float x = random_between(&seed, -w, w), y = random_between(&seed, -w, w);
            glVertex4f(x, y, 0, w);
        }
        glEnd();
        Picture picture = read_picture();
        hash = hash * 31 + hash_words(&picture, sizeof picture);
    }
    glDisable(target);
    ck_assert_uint_eq(glGetError(), GL_NO_ERROR);

    /* The others must only survive: their level of detail may be infinite or not a number. */
    GLint minifier, magnifier;
    glGetTexParameteriv(target, GL_TEXTURE_MIN_FILTER, &minifier);
    glGetTexParameteriv(target, GL_TEXTURE_MAG_FILTER, &magnifier);
    return minifier == magnifier ? hash : 0;
}

static void open_context_of_bytes(void)
{
    open_rgba();
}

TEST_LOOP(any_coordinates_give_the_same_bytes_at_every_setting, 4)
{
    expect_same_at_every_setting(iteration, open_context_of_bytes, hash_case);
}
