/* How a pixel is stored: in a program's memory, by its format and type, or in one of our images.
 * One description serves both, so that every transfer is a conversion from one to another. */
#ifndef PIXELS_FORMAT_H
#define PIXELS_FORMAT_H

#include "support/base.h"

typedef enum {
    PIXELS_COLOR,
    PIXELS_INDEX,
    PIXELS_STENCIL,
    PIXELS_DEPTH,
    PIXELS_DEPTH_STENCIL, /* converted as its two halves: see pixel_format_half */
} PixelKind;

/* Luminance is read into red, green and blue, and written as their sum. Padding is ignored when
 * read and written as ones. */
typedef enum { RED, GREEN, BLUE, ALPHA, LUMINANCE, PADDING } Channel;

typedef struct {
    uint8_t channel;
    uint8_t shift, bits; /* in packed types */
} PixelElement;

typedef struct {
    PixelKind kind;
    GLenum type;              /* of an element, or of the unsigned word that a packed pixel is */
    uint8_t type_size, size;  /* bytes of that type and of a pixel; 0 for GL_BITMAP */
    uint8_t count;            /* of elements */
    PixelElement elements[4]; /* in the order of the format's name */
    bool packed, swap_bytes, lsb_first;
    bool shares_word; /* writing keeps the other bits of the packed word */
} PixelFormat;

/* GL_NO_ERROR, or the error that the pair deserves. */
GLenum pixel_format_describe(GLenum format, GLenum type, PixelFormat *described);
bool pixel_format_is_known(GLenum format);

/* The depths or the stencil values of GL_DEPTH_STENCIL pixels. Write the depths first. */
PixelFormat pixel_format_half(PixelFormat format, PixelKind kind);

/* The words of an Image that holds a base format, GL_COLOR_INDEX or GL_STENCIL_INDEX. */
PixelFormat pixel_format_of_image(GLenum base_format);

/* Queries of textures and tables give red as the luminance, not a sum. */
void pixel_format_take_luminance_from_red(PixelFormat *format);

/* The base format of a texture's internal format, or 0 if there is no such format. */
GLenum base_format_of(GLenum internal_format);
bool internal_format_is_compressed(GLenum internal_format);

/* 1 << Channel for the channels that hold a base format's components; luminance and intensity are
 * in red. */
unsigned base_format_channels(GLenum base_format);

/* The bits that an image of a base format, or of GL_STENCIL_INDEX, has for a component: GL_RED to
 * GL_ALPHA, GL_LUMINANCE, GL_INTENSITY, GL_DEPTH_COMPONENT or GL_STENCIL_INDEX. */
int base_format_bits(GLenum base_format, GLenum component);

/* The same for the nth of red, green, blue, alpha, depth and stencil. */
int base_format_buffer_bits(GLenum base_format, unsigned nth);

/* The same for the nth of red, green, blue, alpha, luminance and intensity. */
int base_format_color_bits(GLenum base_format, unsigned nth);

#endif
