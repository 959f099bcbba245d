/* Mistakes that get a warning. */
#include "cases.h"

#include <math.h>

static void bad_enum(void)
{
    glEnable(wrong ? GL_SMOOTH : GL_BLEND);
    triangle();
}

static void bad_value(void)
{
    glLineWidth(wrong ? -2 : 2);
    triangle();
}

static void bad_mode(void)
{
    glBegin(wrong ? GL_LINE : GL_LINES);
    glVertex2f(0, 0);
    glVertex2f(1, 1);
    glEnd();
}

static void before_window(void)
{
    glClearColor(0, 0, 1, 1);
}

static void missing_end(void)
{
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    if (!wrong)
        glEnd();
}

static void call_inside_begin(void)
{
    glBegin(GL_POINTS);
    if (wrong)
        glPointSize(4);
    glVertex2f(0, 0);
    glEnd();
}

static void missing_begin(void)
{
    if (!wrong)
        glBegin(GL_POINTS);
    glVertex2f(0, 0);
    if (!wrong)
        glEnd();
}

static void missing_end_list(void)
{
    glNewList(7, GL_COMPILE);
    triangle();
    if (!wrong)
        glEndList();
    glCallList(7);
}

static void stack_overflow(void)
{
    for (int i = 0; i < 40; i++) {
        glPushMatrix();
        triangle();
        if (!wrong)
            glPopMatrix();
    }
}

static void stack_underflow(void)
{
    if (!wrong)
        glPushMatrix();
    triangle();
    glPopMatrix();
}

static void near_zero(void)
{
    perspective(wrong ? 0 : 1, 10);
    glTranslatef(0, 0, -3);
    triangle();
}

static void integer_aspect(void)
{
    int width = 300, height = 400, quotient = width / height;
    gluPerspective(60, wrong ? quotient : 0.75, 1, 10);
    glTranslatef(0, 0, -3);
    triangle();
}

static void up_along_view(void)
{
    perspective(1, 10);
    gluLookAt(0, 0, 3, 0, 0, 0, 0, !wrong, wrong);
    triangle();
}

static void frustum_near(void)
{
    glFrustum(-1, 1, -1, 1, wrong ? -1 : 1, 10);
    glTranslatef(0, 0, -3);
    triangle();
}

static void flat_ortho(void)
{
    glOrtho(-1, 1, -1, 1, wrong ? 0 : -1, wrong ? 0 : 1);
    triangle();
}

static void behind_camera(void)
{
    perspective(1, 10);
    glTranslatef(0, 0, wrong ? 3 : -3);
    triangle();
}

static void spinning_behind_camera(void)
{
    perspective(1, 10);
    glTranslatef(0, 0, wrong ? 3 : -3);
    glRotatef((float)frame, 0, 1, 0);
    glutWireCube(1);
}

static void before_near(void)
{
    perspective(1, 10);
    glTranslatef(0, 0, wrong ? -0.5f : -3);
    triangle();
}

static void beyond_far(void)
{
    perspective(1, 10);
    glTranslatef(0, 0, wrong ? -20 : -5);
    glutSolidSphere(1, 8, 8);
}

static void no_projection(void)
{
    if (!wrong)
        gluOrtho2D(0, 640, 0, 480);
    glRecti(100, 100, 200, 200);
}

static void list_out_of_view(void)
{
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 20; i++)
        triangle();
    glEndList();
    glTranslatef(0, wrong ? -4 : 0, 0);
    glCallList(1);
}

static void clip_plane(void)
{
    glClipPlane(GL_CLIP_PLANE2, (const double[]){1, 0, 0, wrong ? -2 : 2});
    glEnable(GL_CLIP_PLANE2);
    triangle();
}

static void not_a_number(void)
{
    glTranslatef(wrong ? NAN : 0, 0, 0);
    triangle();
}

static void too_small(void)
{
    float scale = wrong ? 0.001f : 1;
    glScalef(scale, scale, scale);
    triangle();
}

static void all_culled(void)
{
    glEnable(GL_CULL_FACE);
    glScalef(wrong ? -1 : 1, 1, 1);
    triangle();
}

static void depth_never_cleared(void)
{
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | (wrong ? 0 : GL_DEPTH_BUFFER_BIT));
    triangle();
}

static void depth_cleared_once(void)
{
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | (wrong && frame ? 0 : GL_DEPTH_BUFFER_BIT));
    triangle();
}

static void depth_function(void)
{
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(wrong ? GL_GREATER : GL_LESS);
    triangle();
}

static void alpha_test(void)
{
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    glColor4f(1, 1, 1, wrong ? 0.2f : 1);
    triangle();
}

static void stencil_test(void)
{
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, wrong, 255);
    triangle();
}

static void background_color(void)
{
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    if (!wrong)
        glColor3f(1, 0, 0);
    triangle();
}

static void integer_color(void)
{
    if (wrong)
        glColor3i(255, 0, 0);
    else
        glColor3ub(255, 0, 0);
    triangle();
}

static void transparent(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(1, 0, 0, !wrong);
    triangle();
}

static void color_mask(void)
{
    glColorMask(!wrong, !wrong, !wrong, !wrong);
    triangle();
}

static void empty_viewport(void)
{
    glViewport(0, 0, SIZE, wrong ? 0 : SIZE);
    triangle();
}

static void empty_scissor(void)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, wrong ? 0 : SIZE, SIZE);
    triangle();
}

static void scissor_elsewhere(void)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, wrong ? 4 : SIZE, SIZE);
    triangle();
}

static void drawn_then_cleared(void)
{
    triangle();
    if (wrong)
        glClear(GL_COLOR_BUFFER_BIT);
}

static void never_swapped(void)
{
    triangle();
    if (wrong)
        glFlush();
    else
        glutSwapBuffers();
}

static void no_mipmaps(void)
{
    static const GLubyte texels[16] = {255, 255, 255, 255};
    glBindTexture(GL_TEXTURE_2D, 5);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    if (!wrong)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    triangle();
}

static void missing_cube_face(void)
{
    static const GLubyte texel[4] = {255, 255, 255, 255};
    for (int face = 0; face < (wrong ? 5 : 6); face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 1, 1, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texel);
    glEnable(GL_TEXTURE_CUBE_MAP);
    triangle();
}

static void no_vertex_array(void)
{
    static const float corners[] = {0, 0, 1, 0, 0, 1};
    glVertexPointer(2, GL_FLOAT, 0, corners);
    if (!wrong)
        glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void short_buffer(void)
{
    static const float corners[] = {0, 0, 1, 0, 0, 1};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, wrong ? 6 : sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void scaled_normals(void)
{
    light();
    if (!wrong)
        glEnable(GL_NORMALIZE);
    glScalef(2, 2, 2);
    triangle();
}

static void solid_without_depth_buffer(void)
{
    glEnable(GL_DEPTH_TEST);
    glRotatef(30, 1, 0, 0);
    triangle();
}

/* The twin's rows are padded, as a BMP file's are. */
static void skewed_image(void)
{
    static GLubyte stripes[32 * 32 * 3];
    for (int i = 0; i < 30 * 30; i++)
        stripes[i / 30 * (wrong ? 90 : 92) + i % 30 * 3 + (i % 30 < 15 ? 0 : 2)] = 255;
    glDrawPixels(30, 30, GL_RGB, GL_UNSIGNED_BYTE, stripes);
}

static void padded_screenshot(void)
{
    static GLubyte shot[32 * 32 * 3];
    glViewport(0, 0, 30, 30);
    triangle();
    if (!wrong)
        glPixelStorei(GL_PACK_ALIGNMENT, 4);
    if (frame == 3)
        glReadPixels(0, 0, 30, 30, GL_RGB, GL_UNSIGNED_BYTE, shot);
}

static void texture_off(void)
{
    glBindTexture(GL_TEXTURE_2D, 4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (float[]){1, 0, 0});
    if (!wrong)
        glEnable(GL_TEXTURE_2D);
    glBegin(GL_TRIANGLES);
    for (int i = 2; i >= 0; i--) {
        glTexCoord2i(i & 1, i >> 1);
        glVertex2i(i & 1, i >> 1);
    }
    glEnd();
}

static void listed_inside_begin(void)
{
    glNewList(1, GL_COMPILE);
    if (wrong)
        glShadeModel(GL_FLAT);
    glVertex2f(0, 0);
    glEndList();
    glBegin(GL_POINTS);
    glCallList(1);
    glEnd();
}

static void tick(int value)
{
    glutPostRedisplay();
    glutTimerFunc(1, tick, value);
}

static void timer_chains(void)
{
    triangle();
    for (int i = 0; i < (wrong ? 2 : !frame); i++)
        glutTimerFunc(0, tick, 0);
}

const Case warning_cases[] = {
    CASE(scaled_normals, 0),
    CASE(solid_without_depth_buffer, NO_DEPTH_IF_WRONG),
    CASE(skewed_image, 0),
    CASE(padded_screenshot, ANIMATED),
    CASE(texture_off, 0),
    CASE(listed_inside_begin, 0),
    CASE(timer_chains, 0),
    CASE(bad_enum, 0),
    CASE(bad_value, 0),
    CASE(bad_mode, 0),
    CASE(before_window, EARLY_IF_WRONG),
    CASE(missing_end, 0),
    CASE(call_inside_begin, 0),
    CASE(missing_begin, 0),
    CASE(missing_end_list, 0),
    CASE(stack_overflow, 0),
    CASE(stack_underflow, 0),
    CASE(near_zero, 0),
    CASE(integer_aspect, 0),
    CASE(up_along_view, 0),
    CASE(frustum_near, 0),
    CASE(flat_ortho, 0),
    CASE(behind_camera, 0),
    CASE(spinning_behind_camera, ANIMATED),
    CASE(before_near, 0),
    CASE(beyond_far, 0),
    CASE(no_projection, 0),
    CASE(list_out_of_view, 0),
    CASE(clip_plane, 0),
    CASE(not_a_number, 0),
    CASE(too_small, 0),
    CASE(all_culled, 0),
    CASE(depth_never_cleared, OWN_CLEAR),
    CASE(depth_cleared_once, OWN_CLEAR | ANIMATED),
    CASE(depth_function, 0),
    CASE(alpha_test, 0),
    CASE(stencil_test, 0),
    CASE(background_color, OWN_CLEAR),
    CASE(integer_color, 0),
    CASE(transparent, 0),
    CASE(color_mask, 0),
    CASE(empty_viewport, 0),
    CASE(empty_scissor, 0),
    CASE(scissor_elsewhere, 0),
    CASE(drawn_then_cleared, 0),
    CASE(never_swapped, OWN_SWAP),
    CASE(no_mipmaps, 0),
    CASE(missing_cube_face, 0),
    CASE(no_vertex_array, 0),
    CASE(short_buffer, 0),
    {0},
};
