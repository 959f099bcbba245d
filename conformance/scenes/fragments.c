/* What happens between a fragment and the colour buffer. */
#include "scene.h"

#define TOPIC "fragments"

/* A band across the stripes, whose alpha grows from left to right. */
static void band(int row, int rows)
{
    int height = SIZE / rows;
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glColor4f(0.8f, 0.4f, 0.2f, i & 1);
        glVertex2i(i & 1 ? SIZE : 0, row * height + (i & 2 ? height - 1 : 0));
    }
    glEnd();
}

SCENE(blend_factors)
{
    static const GLenum factors[] = {
        GL_ZERO,           GL_ONE,
        GL_SRC_COLOR,      GL_ONE_MINUS_SRC_COLOR,
        GL_DST_COLOR,      GL_ONE_MINUS_DST_COLOR,
        GL_SRC_ALPHA,      GL_ONE_MINUS_SRC_ALPHA,
        GL_DST_ALPHA,      GL_ONE_MINUS_DST_ALPHA,
        GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
        GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA,
    };
    stripes();
    glColorMask(0, 0, 0, 1);
    glClearColor(0, 0, 0, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT);
    glColorMask(1, 1, 1, 1);
    glEnable(GL_BLEND);
    glBlendColor(0.2f, 0.9f, 0.5f, 0.7f);
    for (int i = 0; i < COUNT(factors); i++) {
        glBlendFunc(factors[i], factors[(i + 1) % COUNT(factors)]);
        band(i, 16);
    }
    glBlendFunc(GL_SRC_ALPHA_SATURATE, GL_ZERO);
    band(15, 16);
}

SCENE(blend_equations)
{
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN, GL_MAX};
    stripes();
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    for (int i = 0; i < COUNT(equations); i++) {
        glBlendEquation(equations[i]);
        band(i, 5);
    }
}

SCENE(layers_in_order)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 60; i++) {
        glColor4ub(palette(i)[0], palette(i)[1], palette(i)[2], 160);
        for (int corner = 3 * i; corner < 3 * i + 3; corner++)
            glVertex2i(corner * corner * 7 % 127, corner * 53 % 125);
    }
    glEnd();
}

SCENE(alpha_test)
{
    glEnable(GL_ALPHA_TEST);
    for (int row = 0; row < 8; row++) {
        glAlphaFunc(GL_NEVER + row, 0.4f);
        for (int i = 0; i < 3; i++) {
            glColor4f(1, 0.2f * i, 0.2f, 0.2f * (i + 1));
            glRecti(5 + 40 * i, 16 * row + 2, 41 + 40 * i, 16 * row + 14);
        }
    }
}

SCENE(logic_operations)
{
    stripes();
    glEnable(GL_COLOR_LOGIC_OP);
    glColor3ub(0xcc, 0x5a, 0x0f);
    for (int i = 0; i < 16; i++) {
        glLogicOp(GL_CLEAR + i);
        glRecti(0, 8 * i, SIZE, 8 * i + 7);
    }
}

SCENE(colour_masks)
{
    stripes();
    glEnable(GL_SCISSOR_TEST);
    glClearColor(0.4f, 0.6f, 0.8f, 1);
    glColor3ub(255, 0, 130);
    for (int i = 0; i < 16; i++) {
        glColorMask(i & 1, i >> 1 & 1, i >> 2 & 1, 1);
        glScissor(3, 8 * i, 121, 7);
        if (i & 8)
            glClear(GL_COLOR_BUFFER_BIT);
        else
            glRecti(0, 0, SIZE, SIZE);
    }
}

SCENE(scissor)
{
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 6; i++) {
        glScissor(-9 + 23 * i, 110 - 25 * i, 37, 61);
        use_colour(i);
        triangle(5, 9, 122, 30, 40, 121);
    }
}

/* Paints each stencil value from 0 to 7, ignoring higher bits, in its own colour. */
static void show_stencil(void)
{
    glLoadIdentity();
    glDisable(GL_DEPTH_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    for (int value = 0; value < 8; value++) {
        glStencilFunc(GL_EQUAL, value, 7);
        use_colour(value);
        glRecti(0, 0, SIZE, SIZE);
    }
}

/* The columns fail the stencil test, fail the depth test, and pass. */
SCENE(stencil_operations)
{
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_SCISSOR_TEST);
    glScissor(64, 0, 64, SIZE);
    glClearStencil(255);
    glClear(GL_STENCIL_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    for (int row = 0; row < 8; row++) {
        glStencilOp(operations[row], operations[(row + 1) % 8], operations[(row + 2) % 8]);
        for (int i = 0; i < 6; i++) {
            glStencilFunc(i % 3 == 0 ? GL_NEVER : GL_ALWAYS, 3, 255);
            glDepthFunc(i % 3 == 1 ? GL_NEVER : GL_ALWAYS);
            glRecti(3 + 21 * i, 16 * row + 1, 20 + 21 * i, 16 * row + 15);
        }
    }
    show_stencil();
}

SCENE(stencil_depth_complexity)
{
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    view_object();
    glutSolidTeapot(0.7);
    view_pixels();
    show_stencil();
}

static void moving_triangle(int step)
{
    triangle(5 + 9 * step, 9, 95 + 9 * step, 30, 20 + 20 * step, 121);
}

/* Mesa's GL_RETURN encodes the colours as sRGB. */
static void added_motion(void)
{
    const float grey = 0.05f * 1.8f, weight = 0.25f * 0.5f * 1.8f / 255;
    glClearColor(grey, grey, grey, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < 4; i++) {
        glColor3f(palette(i)[0] * weight, palette(i)[1] * weight, palette(i)[2] * weight);
        moving_triangle(i);
    }
}

SCENE(accumulated_motion, .mode = GLUT_DOUBLE | GLUT_ACCUM, .equivalent = added_motion)
{
    for (int i = 0; i < 4; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        use_colour(i);
        moving_triangle(i);
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.25f);
    }
    glAccum(GL_MULT, 0.5f);
    glAccum(GL_ADD, 0.05f);
    glAccum(GL_RETURN, 1.8f);
}

SCENE(single_buffer, .mode = GLUT_SINGLE | GLUT_DEPTH)
{
    for (int i = 0; i < 8; i++) {
        use_colour(i);
        glRecti(4 + 12 * i, 4 + 9 * i, 36 + 12 * i, 56 + 9 * i);
        glFlush();
    }
}
