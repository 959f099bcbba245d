/* The one table of internal formats, which textures, renderbuffers, sampling, blending and pixel
 * transfer all go by. A pixel is 1, 2 or 4 interleaved 32-bit words. A format is a layout of
 * fields in those words, the sort of number in each field, and the channels that it has.
 *
 * Field c always holds channel c of red, green, blue and alpha. Luminance, intensity and depth are
 * in red. A field for which the format has no channel holds 0, or the format's 1 for alpha, and
 * every writer keeps it so: see format_filler. Only memory that was never written is all zeros, so
 * sampling goes by format_swizzle and ignores such fields. */
#ifndef IMAGE_FORMAT_H
#define IMAGE_FORMAT_H

#include "support/base.h"

typedef enum {
    LAYOUT_8888,       /* 0xAARRGGBB, for every sort of number */
    LAYOUT_10_10_10_2, /* red in the low bits, as in all below */
    LAYOUT_11_11_10,   /* unsigned floats, each with five bits of exponent */
    LAYOUT_9_9_9_5,    /* mantissas, and their shared exponent in the top bits; never drawn to */
    LAYOUT_16X2,       /* red | green << 16 */
    LAYOUT_16X4,       /* then blue | alpha << 16 */
    LAYOUT_32X1,       /* also float depth: from 0 to 1 and never -0, so it compares as integers */
    LAYOUT_32X2,
    LAYOUT_32X4,
    LAYOUT_24, /* fixed-point depth in the low bits, with zeros above */
    LAYOUT_8,  /* a stencil value or a colour index, likewise */
    LAYOUT_COUNT
} WordLayout;

typedef enum { NUMBER_UNORM, NUMBER_SNORM, NUMBER_FLOAT, NUMBER_INT, NUMBER_UINT } NumberKind;

/* A compressed texture's image holds its decoded pixels, so only uploads and queries look here. */
typedef enum {
    COMPRESSION_NONE,
    COMPRESSION_DXT1,
    COMPRESSION_DXT3,
    COMPRESSION_DXT5,
    COMPRESSION_RGTC,
} Compression;

enum { HAS_RED = 1, HAS_GREEN = 2, HAS_BLUE = 4, HAS_ALPHA = 8, HAS_RGB = 7, HAS_RGBA = 15 };

/* Rows are constant and unique, so pointers to them may be compared. A row of GL_DEPTH_STENCIL
 * describes the image of depths; the stencil values have an image of their own. */
typedef struct Format {
    uint16_t name; /* sized, or a specific compressed format */
    uint16_t base; /* GL_RGBA and so on, for integers too; or GL_STENCIL_INDEX or GL_COLOR_INDEX */
    uint8_t layout, number, compression;
    uint8_t words;    /* a pixel */
    uint8_t channels; /* HAS_ bits, of the fields that hold colour; 0 if it is not a colour */
    bool is_srgb;     /* always LAYOUT_8888 and NUMBER_UNORM; alpha stays linear */
} Format;

typedef struct {
    uint8_t word, shift, bits; /* no bits if the layout has no such field */
} LayoutField;

extern const LayoutField layout_fields[LAYOUT_COUNT][4];

/* The rows that are needed by name. */
enum {
    FORMAT_RGBA8,
    FORMAT_RGB8,
    FORMAT_SRGB8_ALPHA8,
    FORMAT_SRGB8,
    FORMAT_RGBA32F,
    FORMAT_DEPTH24,
    FORMAT_STENCIL8,
    FORMAT_INDEX8,
};
extern const Format formats[];

/* How any internal format is stored, sized or not; NULL if there is no such format. */
const Format *format_find(GLenum internal_format);

/* Whether a name says how many bits it wants, or is a specific compressed format. */
bool internal_format_is_sized(GLenum internal_format);
bool internal_format_is_generic_compressed(GLenum internal_format);

/* Alpha, luminance and intensity, and the numbers 1 to 4, which the core profile lacks. */
bool internal_format_is_classic(GLenum internal_format);

/* Whether it can be a framebuffer's colour attachment. */
static inline bool format_is_color_renderable(const Format *format)
{
    return format->channels && !format->compression && format->layout != LAYOUT_9_9_9_5;
}

static inline bool format_is_integer(const Format *format)
{
    return format->channels && format->number >= NUMBER_INT;
}

static inline bool format_is_depth(const Format *format)
{
    return format->base == GL_DEPTH_COMPONENT || format->base == GL_DEPTH_STENCIL;
}

/* 0xAARRGGBB of unsigned normalised bytes, which may be sRGB. */
static inline bool format_is_unorm8(const Format *format)
{
    return format->layout == LAYOUT_8888 && format->number == NUMBER_UNORM;
}

/* HAS_ bits, of the fields that hold a base format's components. */
unsigned base_format_channels(GLenum base);

/* What the size queries give for GL_RED to GL_ALPHA, GL_LUMINANCE, GL_INTENSITY, GL_DEPTH_COMPONENT
 * or GL_STENCIL_INDEX. NULL has no bits. */
int format_bits(const Format *format, GLenum component);

/* The same for the nth of red, green, blue, alpha, depth and stencil. */
int format_buffer_bits(const Format *format, unsigned nth);

/* The same for the nth of red, green, blue, alpha, luminance and intensity. */
int format_color_bits(const Format *format, unsigned nth);

/* GL_UNSIGNED_NORMALIZED, GL_FLOAT and so on. */
GLenum format_component_type(const Format *format);

/* Table 3.20: the field that sampling takes for each of red, green, blue and alpha. `base` is a
 * base format for colours, or a depth texture's mode. */
enum { SWIZZLE_ZERO = 4, SWIZZLE_ONE };
void format_swizzle(GLenum base, uint8_t swizzle[4]);

/* Red, green, blue and alpha: integers for an integer format, else floats. */
typedef union {
    Vec4 floats;
    int32_t ints[4];
    uint32_t uints[4];
} RawColor;

/* One pixel; the words past Format.words are zero. */
typedef struct {
    uint32_t words[4];
} PixelWords;

/* Rounds to nearest, and clamps to what the fields can hold. A depth comes from red and is clamped
 * to [0, 1]; a stencil value or index is red's integer, masked. No sRGB conversion is made: see
 * image/srgb.h. The filler is included. */
PixelWords format_pack(const Format *format, RawColor color);

/* The reverse. Channels that the format lacks give 0, or 1 for alpha; nothing is swizzled. */
RawColor format_unpack(const Format *format, const uint32_t *pixel);

/* The bits of those of `channels` that the format has, and what the bits of the channels that it
 * lacks hold. So a write is new & mask | old & ~mask | filler. */
PixelWords format_mask(const Format *format, unsigned channels);
PixelWords format_filler(const Format *format);

/* A buffer texture's texels are not padded to words: each has just the format's channels, in order.
 * The second function gives what format_unpack would. */
int format_element_size(const Format *format);
RawColor format_unpack_element(const Format *format, const uint8_t *element);

#endif
