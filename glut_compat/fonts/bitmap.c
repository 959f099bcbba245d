/* The glutBitmap functions. */
#include "buffer_binding.h"
#include "core.h"
#include "fonts.h"

#include <string.h>

enum { WIDEST_ALIGNMENT = 8 };

static const BitmapFont *find_font(const void *handle, const char *caller)
{
    const BitmapFont *font = bitmap_font_of(handle);
    if (!font)
        report_warning("%s: the font is not one of the GLUT_BITMAP_ fonts", caller);
    return font;
}

static int is_character(int character)
{
    return character > 0 && character < BITMAP_GLYPHS;
}

/* The unpack state that must be zero for glBitmap to read rows as they lie in memory. */
static const GLenum layout_state[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                                      GL_UNPACK_SKIP_PIXELS, GL_UNPACK_LSB_FIRST};

enum { LAYOUT_STATES = sizeof layout_state / sizeof *layout_state };

/* The unpack alignment, or 0 if more than that has been changed. */
static int plain_alignment(void)
{
    if (toolkit.chalk)
        return toolkit.chalk->plain_unpack_alignment();
    GLint changed = gl_integer(GL_PIXEL_UNPACK_BUFFER_BINDING);
    for (int i = 0; i < LAYOUT_STATES; i++)
        changed |= gl_integer(layout_state[i]);
    return changed ? 0 : gl_integer(GL_UNPACK_ALIGNMENT);
}

/* Spacing the rows to suit the program's alignment is cheaper than changing it and back. */
static void draw_aligned(const BitmapFont *font, const BitmapGlyph *glyph, int alignment)
{
    uint8_t rows[TALLEST_GLYPH * WIDEST_ALIGNMENT];
    int row_bytes = (glyph->width + 7) / 8, stride = (row_bytes + alignment - 1) & -alignment;
    for (int y = 0; y < glyph->height; y++)
        memcpy(rows + y * stride, font->bits + glyph->offset + y * row_bytes, 4);
    glBitmap(glyph->width, glyph->height, -glyph->left, -glyph->bottom, glyph->advance, 0, rows);
}

static void draw_glyph(const BitmapFont *font, const BitmapGlyph *glyph, int alignment)
{
    if (alignment) {
        draw_aligned(font, glyph, alignment);
        return;
    }
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    unbind_buffer(GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING);
    for (int i = 0; i < LAYOUT_STATES; i++)
        glPixelStorei(layout_state[i], 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    draw_aligned(font, glyph, 1);
    glPopClientAttrib();
}

void glutBitmapCharacter(void *handle, int character)
{
    const BitmapFont *font = find_font(handle, __func__);
    if (font && is_character(character))
        draw_glyph(font, &font->glyphs[character], plain_alignment());
}

void glutBitmapString(void *handle, const unsigned char *string)
{
    const BitmapFont *font = find_font(handle, __func__);
    if (!font || !string)
        return;
    int alignment = plain_alignment();
    for (float line = 0; *string; string++) {
        if (*string == '\n') {
            glBitmap(0, 0, 0, 0, -line, -font->height, NULL);
            line = 0;
        } else {
            draw_glyph(font, &font->glyphs[*string], alignment);
            line += font->glyphs[*string].advance;
        }
    }
}

int glutBitmapWidth(void *handle, int character)
{
    const BitmapFont *font = find_font(handle, __func__);
    return font && is_character(character) ? font->glyphs[character].advance : 0;
}

int glutBitmapLength(void *handle, const unsigned char *string)
{
    const BitmapFont *font = find_font(handle, __func__);
    unsigned longest = 0;
    for (unsigned line = 0; font && string && *string; string++) {
        line = *string == '\n' ? 0 : line + font->glyphs[*string].advance;
        longest = line > longest ? line : longest;
    }
    return (int)longest;
}

int glutBitmapHeight(void *handle)
{
    const BitmapFont *font = find_font(handle, __func__);
    return font ? font->height : 0;
}
