/* What GLUT programs ask of WGL: the addresses of functions, and fonts as display lists. */
#include "windows_types.h"

#include <GL/freeglut.h>
#include <stdlib.h>
#include <string.h>

enum { SYSTEM_FONT_HEIGHT = 16, LAST_LATIN_1 = 255 };

static uintptr_t selected_font = CHALKGL_FIRST_FONT + SYSTEM_FONT_HEIGHT;

extern chalkgl_procedure glXGetProcAddressARB(const GLubyte *name);

/* Programs call wglSwapIntervalEXT without asking whether it is there. */
static int keep_swap_interval(int interval)
{
    (void)interval;
    return 1;
}

chalkgl_procedure chalkgl_wgl_address(const char *name)
{
    if (strcmp(name, "wglSwapIntervalEXT") == 0)
        return (chalkgl_procedure)keep_swap_interval;
    return strncmp(name, "gl", 2) == 0 ? glXGetProcAddressARB((const GLubyte *)name) : NULL;
}

int chalkgl_wgl_swap(void)
{
    glutSwapBuffers();
    return 1;
}

uintptr_t chalkgl_wgl_create_font(int height, ...)
{
    uintptr_t font = CHALKGL_FIRST_FONT + (uintptr_t)labs(height ? height : SYSTEM_FONT_HEIGHT);
    return font < CHALKGL_LAST_HANDLE ? font : CHALKGL_LAST_HANDLE;
}

uintptr_t chalkgl_wgl_select(void *device, uintptr_t object)
{
    (void)device;
    uintptr_t before = selected_font;
    if (object >= CHALKGL_FIRST_FONT && object <= CHALKGL_LAST_HANDLE)
        selected_font = object;
    return before;
}

static void *nearest_font(uintptr_t height)
{
    if (height <= 11)
        return GLUT_BITMAP_HELVETICA_10;
    if (height <= 16)
        return GLUT_BITMAP_HELVETICA_12;
    return height <= 23 ? GLUT_BITMAP_HELVETICA_18 : GLUT_BITMAP_TIMES_ROMAN_24;
}

int chalkgl_wgl_font_lists(void *device, unsigned first, unsigned count, unsigned lists)
{
    (void)device;
    void *font = nearest_font(selected_font - CHALKGL_FIRST_FONT);
    for (unsigned i = 0; i < count; i++) {
        glNewList(lists + i, GL_COMPILE);
        glutBitmapCharacter(font, first + i <= LAST_LATIN_1 ? (int)(first + i) : '?');
        glEndList();
    }
    return 1;
}
