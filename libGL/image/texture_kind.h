/* The targets that a texture can be bound to. */
#ifndef IMAGE_TEXTURE_KIND_H
#define IMAGE_TEXTURE_KIND_H

typedef enum {
    /* The fixed pipeline's, in rising order of priority. */
    TEXTURE_1D,
    TEXTURE_2D,
    TEXTURE_RECTANGLE,
    TEXTURE_3D,
    TEXTURE_CUBE,

    TEXTURE_1D_ARRAY,
    TEXTURE_2D_ARRAY,
    TEXTURE_BUFFER,
    TEXTURE_2D_MULTISAMPLE,
    TEXTURE_2D_MULTISAMPLE_ARRAY,
    TEXTURE_KIND_COUNT
} TextureKind;

enum { FIXED_TEXTURE_KINDS = TEXTURE_CUBE + 1, CUBE_FACES = 6 };

#endif
