/* A font's handle is the address of one of these variables. Executables hold copy relocations for
 * them, so only their addresses mean anything, and each must stay the size of a pointer. */
#include "fonts.h"

#include <GL/freeglut.h>

void *glutStrokeRoman, *glutStrokeMonoRoman;
void *glutBitmap9By15, *glutBitmap8By13, *glutBitmapTimesRoman10, *glutBitmapTimesRoman24;
void *glutBitmapHelvetica10, *glutBitmapHelvetica12, *glutBitmapHelvetica18;

/* On Windows a handle is its position in this table, and code from there sometimes spells it so. */
static const struct {
    const void *handle;
    const BitmapFont *bitmap;
    const StrokeFont *stroke;
} fonts[] = {
    {GLUT_STROKE_ROMAN, NULL, &font_roman},
    {GLUT_STROKE_MONO_ROMAN, NULL, &font_mono_roman},
    {GLUT_BITMAP_9_BY_15, &font_fixed_9x15, NULL},
    {GLUT_BITMAP_8_BY_13, &font_fixed_8x13, NULL},
    {GLUT_BITMAP_TIMES_ROMAN_10, &font_times_roman_10, NULL},
    {GLUT_BITMAP_TIMES_ROMAN_24, &font_times_roman_24, NULL},
    {GLUT_BITMAP_HELVETICA_10, &font_helvetica_10, NULL},
    {GLUT_BITMAP_HELVETICA_12, &font_helvetica_12, NULL},
    {GLUT_BITMAP_HELVETICA_18, &font_helvetica_18, NULL},
};

enum { FONT_COUNT = sizeof fonts / sizeof *fonts };

static size_t position_of(const void *handle)
{
    for (size_t i = 0; i < FONT_COUNT; i++)
        if (fonts[i].handle == handle)
            return i;
    return (uintptr_t)handle;
}

const BitmapFont *bitmap_font_of(const void *handle)
{
    size_t position = position_of(handle);
    return position < FONT_COUNT ? fonts[position].bitmap : NULL;
}

const StrokeFont *stroke_font_of(const void *handle)
{
    size_t position = position_of(handle);
    return position < FONT_COUNT ? fonts[position].stroke : NULL;
}
