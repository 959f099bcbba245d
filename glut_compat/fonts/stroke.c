/* The glutStroke functions. */
#include "core.h"
#include "fonts.h"

static const StrokeFont *find_font(const void *handle, const char *caller)
{
    const StrokeFont *font = stroke_font_of(handle);
    if (!font)
        report_warning("%s: the font is not one of the GLUT_STROKE_ fonts", caller);
    return font;
}

/* Characters that the font lacks have no lines and no advance, like its first. */
static const StrokeGlyph *glyph_of(const StrokeFont *font, int character)
{
    return &font->glyphs[character > 0 && character < STROKE_GLYPHS ? character : 0];
}

static void draw_points(GLenum mode, const float (*points)[2], int count)
{
    glBegin(mode);
    for (int i = 0; i < count; i++)
        glVertex2f(points[i][0], points[i][1]);
    glEnd();
}

static void draw_glyph(const StrokeFont *font, const StrokeGlyph *glyph, int join_dots)
{
    const float(*points)[2] = font->points + glyph->first_point;
    for (int line = 0; line < glyph->line_count; line++) {
        int count = font->line_sizes[glyph->first_line + line];
        draw_points(GL_LINE_STRIP, points, count);
        if (join_dots)
            draw_points(GL_POINTS, points, count);
        points += count;
    }
    if (glyph->advance != 0)
        glTranslatef(glyph->advance, 0, 0);
}

static float longest_line(const StrokeFont *font, const unsigned char *string)
{
    float longest = 0;
    for (float line = 0; font && string && *string; string++) {
        line = *string == '\n' ? 0 : line + glyph_of(font, *string)->advance;
        longest = line > longest ? line : longest;
    }
    return longest;
}

void glutStrokeCharacter(void *handle, int character)
{
    const StrokeFont *font = find_font(handle, __func__);
    if (font)
        draw_glyph(font, glyph_of(font, character), glutGet(GLUT_STROKE_FONT_DRAW_JOIN_DOTS));
}

void glutStrokeString(void *handle, const unsigned char *string)
{
    const StrokeFont *font = find_font(handle, __func__);
    for (float line = 0; font && string && *string; string++) {
        if (*string == '\n') {
            glTranslatef(-line, -font->height, 0);
            line = 0;
        } else {
            const StrokeGlyph *glyph = glyph_of(font, *string);
            draw_glyph(font, glyph, 0);
            line += glyph->advance;
        }
    }
}

GLfloat glutStrokeWidthf(void *handle, int character)
{
    const StrokeFont *font = find_font(handle, __func__);
    return font ? glyph_of(font, character)->advance : 0;
}

int glutStrokeWidth(void *handle, int character)
{
    return (int)(glutStrokeWidthf(handle, character) + 0.5f);
}

GLfloat glutStrokeLengthf(void *handle, const unsigned char *string)
{
    return longest_line(find_font(handle, __func__), string);
}

int glutStrokeLength(void *handle, const unsigned char *string)
{
    return (int)(longest_line(find_font(handle, __func__), string) + 0.5f);
}

GLfloat glutStrokeHeight(void *handle)
{
    const StrokeFont *font = find_font(handle, __func__);
    return font ? font->height : 0;
}
