/* The glyphs of GLUT's fonts, for drawing with GL or in software. */
#ifndef FONTS_H
#define FONTS_H

#include <stddef.h>
#include <stdint.h>

enum { BITMAP_GLYPHS = 256, STROKE_GLYPHS = 128, TALLEST_GLYPH = 32 };

/* The smallest box that holds a character's ink, placed relative to the pen on the baseline. */
typedef struct {
    uint16_t offset; /* into the font's bits */
    uint8_t width, height;
    int8_t left, bottom; /* y is up */
    uint8_t advance;
} BitmapGlyph;

typedef struct {
    int height;                /* from one baseline to the next */
    int descent;               /* how much of that lies below the baseline */
    const BitmapGlyph *glyphs; /* ISO 8859-1 */
    /* Each glyph's rows, bottom first, in whole bytes with the leftmost pixel in the top bit.
     * Three spare bytes at the end let any row be read as four. */
    const uint8_t *bits;
} BitmapFont;

/* A run of the font's polylines, whose points follow one another. */
typedef struct {
    float advance;
    uint16_t first_point, first_line, line_count;
} StrokeGlyph;

typedef struct {
    float height;
    const StrokeGlyph *glyphs; /* ASCII */
    const uint8_t *line_sizes;
    const float (*points)[2];
} StrokeFont;

extern const BitmapFont font_fixed_8x13, font_fixed_9x15, font_helvetica_10, font_helvetica_12,
    font_helvetica_18, font_times_roman_10, font_times_roman_24;
extern const StrokeFont font_roman, font_mono_roman;

/* The font behind a handle such as GLUT_BITMAP_9_BY_15, or NULL. */
const BitmapFont *bitmap_font_of(const void *handle);
const StrokeFont *stroke_font_of(const void *handle);

/* Whether the pixel `x` from the left and `y` from the bottom of the glyph's box is inked. */
static inline int glyph_has_ink(const BitmapFont *font, const BitmapGlyph *glyph, int x, int y)
{
    return font->bits[glyph->offset + y * ((glyph->width + 7) / 8) + x / 8] >> (7 - x % 8) & 1;
}

#endif
