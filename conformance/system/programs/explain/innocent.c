/* Correct programs that are blank at first, or draw what is never shown. */
#include "cases.h"

static void fades_in(void)
{
    glColor3f((float)frame / 5000, 0, 0);
    triangle();
}

static void flies_in(void)
{
    glTranslatef(3 - 0.1f * (float)frame, 0, 0);
    triangle();
}

static void grows(void)
{
    float scale = 0.002f * (float)frame;
    glScalef(scale, scale, 1);
    triangle();
}

static void turns_over(void)
{
    glEnable(GL_CULL_FACE);
    glRotatef(180 - 8 * (float)frame, 0, 1, 0);
    triangle();
}

static void draws_after_input(void)
{
    if (keys_pressed)
        triangle();
}

static void moves_in_after_input(void)
{
    glTranslatef(keys_pressed ? 0 : 5, 0, 0);
    triangle();
}

static void empty_rubber_band(void)
{
    glRectf(0, 0, 0, 0);
    glBegin(GL_LINES);
    glVertex2f(0, 0);
    glVertex2f(0, 0);
    glEnd();
}

static void paints_background(void)
{
    glColor3f(0, 0, 0);
    glRectf(-1, -1, 1, 1);
}

static void picks_by_color(void)
{
    GLubyte picked[4];
    triangle();
    glReadPixels(SIZE / 2, SIZE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, picked);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void selects(void)
{
    static GLuint hits[16];
    glSelectBuffer(16, hits);
    glRenderMode(GL_SELECT);
    triangle();
    glRenderMode(GL_RENDER);
}

static void copies_to_texture(void)
{
    triangle();
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, SIZE, SIZE, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void renders_to_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    triangle();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void lays_depth_first(void)
{
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glColorMask(0, 0, 0, 0);
    triangle();
    glColorMask(1, 1, 1, 1);
    triangle();
}

static void draws_in_front(void)
{
    glDrawBuffer(GL_FRONT);
    triangle();
    glFlush();
}

static void swaps_when_idle(void)
{
    triangle();
    glutIdleFunc(glutSwapBuffers);
}

static void completes_texture_late(void)
{
    static const GLubyte texels[16] = {255, 255, 255, 255};
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glClear(GL_COLOR_BUFFER_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    triangle();
}

static void flushes_often(void)
{
    for (int i = 0; i < 300; i++) {
        triangle();
        glFlush();
    }
}

const Case innocent_cases[] = {
    CASE(flushes_often, 0),
    CASE(fades_in, ANIMATED),
    CASE(flies_in, ANIMATED),
    CASE(grows, ANIMATED),
    CASE(turns_over, ANIMATED),
    CASE(draws_after_input, 0),
    CASE(moves_in_after_input, 0),
    CASE(empty_rubber_band, 0),
    CASE(paints_background, 0),
    CASE(picks_by_color, 0),
    CASE(selects, 0),
    CASE(copies_to_texture, 0),
    CASE(renders_to_texture, 0),
    CASE(lays_depth_first, 0),
    CASE(draws_in_front, OWN_SWAP),
    CASE(swaps_when_idle, OWN_SWAP),
    CASE(completes_texture_late, 0),
    {0},
};
