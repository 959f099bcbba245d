/* How a pixel is stored: in a program's memory, by its format and type, or in one of our images.
 * One description serves both, so that every transfer is a conversion from one to another. */
#ifndef PIXELS_FORMAT_H
#define PIXELS_FORMAT_H

#include "image/format.h"

typedef enum {
    PIXELS_COLOR,
    PIXELS_INDEX,
    PIXELS_STENCIL,
    PIXELS_DEPTH,
    PIXELS_DEPTH_STENCIL, /* converted as its two halves: see pixel_format_half */
} PixelKind;

/* Luminance is read into red, green and blue, and written as their sum. The two sorts of padding
 * are ignored when read. */
typedef enum { RED, GREEN, BLUE, ALPHA, LUMINANCE, PADDING_ZERO, PADDING_ONE } Channel;

typedef enum { NOT_PACKED, PACKED_INTEGERS, PACKED_FLOATS, PACKED_SHARED_EXPONENT } Packing;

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
    uint8_t packed;           /* a Packing */
    bool swap_bytes, lsb_first;
    bool is_integer;   /* colours that are not normalised; no transfer operation applies */
    bool keeps_range;  /* writing clamps to what the type can hold, and not to [0, 1] */
    bool is_symmetric; /* signed values follow equation 2.3, in which 0 is exact, and not 2.2 */
    bool is_srgb;      /* bytes are converted to linear colours and back */
    bool shares_word;  /* writing keeps the other bits of the packed word */
} PixelFormat;

/* GL_NO_ERROR, or the error that the pair deserves. */
GLenum pixel_format_describe(GLenum format, GLenum type, PixelFormat *described);
bool pixel_format_is_known(GLenum format);
bool pixel_format_is_integer(GLenum format);

/* The depths or the stencil values of GL_DEPTH_STENCIL pixels. Write the depths first. */
PixelFormat pixel_format_half(PixelFormat format, PixelKind kind);

/* The words of an Image. An sRGB format's are taken as they are. */
PixelFormat pixel_format_of_image(const Format *stored);

/* What a texture's images hold between them. */
static inline PixelKind pixel_kind_of_texture(const Format *stored)
{
    return stored->channels                   ? PIXELS_COLOR
           : stored->base == GL_DEPTH_STENCIL ? PIXELS_DEPTH_STENCIL
                                              : PIXELS_DEPTH;
}

/* Queries of textures and tables give red as the luminance, not a sum. */
void pixel_format_take_luminance_from_red(PixelFormat *format);

/* The pair that holds a colour format's pixels exactly, and is quick to read them into. */
void pixel_format_preferred(const Format *stored, GLenum *format, GLenum *type);

#endif
