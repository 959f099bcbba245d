/* The first set: the kinds of work that textbook programs do. */
#include "scene.h"

#include <string.h>

static int row_of(int index, int columns)
{
    return index / columns;
}

static void cube_frame(void)
{
    orbit_camera(5);
    draw_box(true);
}

static void gasket(const float corner[4][3], int level)
{
    if (level == 0) {
        for (int f = 0; f < 4; f++) {
            glColor3f(f == 0 || f == 3, f == 1 || f == 3, f == 2);
            for (int i = 0; i < 3; i++)
                glVertex3fv(corner[(f + i) % 4]);
        }
        return;
    }
    for (int k = 0; k < 4; k++) {
        float half[4][3];
        for (int i = 0; i < 12; i++)
            half[i / 3][i % 3] = (corner[k][i % 3] + corner[i / 3][i % 3]) / 2;
        gasket((const float(*)[3])half, level - 1);
    }
}

static void gasket_frame(void)
{
    static const float corner[4][3] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    orbit_camera(3.6f);
    glBegin(GL_TRIANGLES);
    gasket(corner, 6);
    glEnd();
}

static void plot_frame(void)
{
    pixel_camera();
    for (int r = 3; r < 240; r += 6) {
        glColor3f(r / 240.0f, 1 - r / 240.0f, 1);
        for (int x = 0, y = r, d = 1 - r; x <= y; x++, d += d < 0 ? 2 * x + 1 : 2 * (x - --y) + 1)
            for (int o = 0; o < 8; o++) {
                int a = o & 4 ? x : y, b = o & 4 ? y : x;
                glBegin(GL_POINTS);
                glVertex2f(250.5f + frame % 8 + (o & 1 ? a : -a), 250.5f + (o & 2 ? b : -b));
                glEnd();
            }
    }
}

static void floodfill_frame(void)
{
    pixel_camera();
    glColor3f(1, 0.5f, 0);
    for (int i = 0; i < 400; i++) {
        GLfloat rgb[3];
        int x = 200 + i % 20 + frame % 8, y = 200 + i / 20;
        glReadPixels(x, y, 1, 1, GL_RGB, GL_FLOAT, rgb);
        if (rgb[0] == 0) {
            glBegin(GL_POINTS);
            glVertex2f(x + 0.5f, y + 0.5f);
            glEnd();
            glFlush();
        }
    }
}

static void hierarchy_frame(void)
{
    orbit_camera(22);
    for (int i = 0; i < 400; i++) {
        glPushMatrix();
        glTranslatef(i % 20 - 9.5f, 0, row_of(i, 20) - 9.5f);
        for (int joint = 0; joint < 4; joint++) {
            glRotatef((i * 7 + frame) % 40 - 20, 0, 0, 1);
            glTranslatef(0, 0.6f, 0);
            glPushMatrix();
            glScalef(0.2f, 0.3f, 0.2f);
            glColor3f(0.3f + joint * 0.2f, i % 20 / 20.0f, 0.4f);
            draw_box(false);
            glPopMatrix();
        }
        glPopMatrix();
    }
}

static void teapots_frame(void)
{
    orbit_camera(9);
    for (int i = 0; i < 16; i++) {
        glPushMatrix();
        glTranslatef(i % 4 * 2.2f - 3.3f, 0, row_of(i, 4) * 2.2f - 3.3f);
        glColor3f(0.9f, i / 16.0f, 0.2f);
        glutSolidTeapot(0.7);
        glPopMatrix();
    }
}

static void set_up_list(void)
{
    use_lights();
    glEnable(GL_CULL_FACE);
    compile_torus(1, 200);
}

static void list_frame(void)
{
    orbit_camera(3.2f);
    glRotatef(20, 1, 0, 0);
    glColor3f(0.8f, 0.5f, 0.2f);
    glCallList(1);
}

enum { GRID = 700 };
static GLuint indices[GRID * GRID][6];

static void set_up_arrays(void)
{
    static float points[(GRID + 1) * (GRID + 1)][6];
    for (int k = 0; k < (GRID + 1) * (GRID + 1); k++)
        torus_vertex(k % (GRID + 1), k / (GRID + 1), GRID, points[k]);
    for (int k = 0; k < GRID * GRID; k++) {
        GLuint a = k + k / GRID, b = a + GRID + 1, quad[6] = {a, a + 1, b + 1, a, b + 1, b};
        memcpy(indices[k], quad, sizeof quad);
    }
    glInterleavedArrays(GL_N3F_V3F, 0, points);
    use_lights();
    glEnable(GL_CULL_FACE);
}

static void arrays_frame(void)
{
    orbit_camera(3.2f);
    glRotatef(20, 1, 0, 0);
    glColor3f(0.3f, 0.7f, 0.4f);
    glDrawElements(GL_TRIANGLES, GRID * GRID * 6, GL_UNSIGNED_INT, indices);
}

static void set_up_hidden_line(void)
{
    use_depth();
    use_fog(2, 5);
    glPolygonOffset(1, 1);
    compile_torus(1, 64);
}

static void hidden_line_frame(void)
{
    orbit_camera(3.2f);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glColor3f(1, 1, 1);
    glCallList(1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glColor3f(0, 0, 0);
    glCallList(1);
    glDisable(GL_POLYGON_OFFSET_FILL);
}

static void overdraw_frame(void)
{
    orbit_camera(6);
    for (int i = 0; i < 40; i++) {
        glPushMatrix();
        glTranslatef(next_random() * 7 - 3.5f, next_random() * 4 - 2, next_random() * 7 - 3.5f);
        glRotatef(next_random() * 360, 1, 2, 3);
        draw_box(true);
        glPopMatrix();
    }
}

static void set_up_corridor(void)
{
    use_depth();
    use_fog(1, 40);
    use_texture(GL_LINEAR_MIPMAP_LINEAR);
}

static void corridor_frame(void)
{
    draw_corridor(1);
}

static void set_up_sprites(void)
{
    use_texture(GL_LINEAR);
    use_blending();
}

static void sprites_frame(void)
{
    draw_sprites(1000);
}

static void set_up_shadow(void)
{
    use_lights();
    compile_torus(1, 48);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void shadow_frame(void)
{
    static const GLfloat onto_floor[16] = {1, 0, 0, 0, 0.4f, 0,      0.3f, 0,
                                           0, 0, 1, 0, 0.4f, -0.99f, 0.3f, 1};
    orbit_camera(4);
    glClear(GL_STENCIL_BUFFER_BIT);
    glColor3f(0.6f, 0.6f, 0.5f);
    glNormal3f(0, 1, 0);
    glBegin(GL_QUADS);
    for (int k = 0; k < 4; k++)
        glVertex3f(k < 2 ? -6 : 6, -1, (k + 1) & 2 ? 6 : -6);
    glEnd();
    glColor3f(0.8f, 0.2f, 0.2f);
    glCallList(1);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glDisable(GL_LIGHTING);
    glEnable(GL_BLEND);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 255);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glColor4f(0, 0, 0, 0.6f);
    glMultMatrixf(onto_floor);
    glCallList(1);
    glPopAttrib();
}

static void text_frame(void)
{
    pixel_camera();
    for (int row = 0; row < 36; row++) {
        glColor3f(1, row / 36.0f, 0.5f);
        glRasterPos2i(8, 8 + row * 16);
        for (int i = 0; i < 84; i++)
            glutBitmapCharacter(GLUT_BITMAP_9_BY_15, 33 + (i + row + frame) % 94);
    }
}

static void set_up_pick(void)
{
    use_depth();
    compile_torus(1, 24);
}

static void pick_objects(int chosen)
{
    for (int i = 0; i < 100; i++) {
        glLoadName(i);
        glPushMatrix();
        glTranslatef(i % 10 * 3 - 15, 0, row_of(i, 10) * 3 - 15);
        glColor3f(1, i != chosen, i % 10 / 10.0f);
        glCallList(1);
        glPopMatrix();
    }
}

static void pick_frame(void)
{
    GLuint hits[400];
    GLint viewport[4];
    GLfloat projection[16];
    orbit_camera(30);
    glGetIntegerv(GL_VIEWPORT, viewport);
    glGetFloatv(GL_PROJECTION_MATRIX, projection);
    glSelectBuffer(400, hits);
    glRenderMode(GL_SELECT);
    glPushName(0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPickMatrix(400, 300, 9, 9, viewport);
    glMultMatrixf(projection);
    glMatrixMode(GL_MODELVIEW);
    pick_objects(-1);
    int chosen = glRenderMode(GL_RENDER) > 0 ? (int)hits[3] : -1;
    orbit_camera(30);
    pick_objects(chosen);
}

const Scene textbook_scenes[] = {
    {"cube", 500, 500, SOLID, use_depth, cube_frame},
    {"gasket", 800, 600, SOLID, use_depth, gasket_frame},
    {"plot", 500, 500, GLUT_SINGLE, NULL, plot_frame},
    {"floodfill", 500, 500, GLUT_SINGLE, NULL, floodfill_frame},
    {"hierarchy", 800, 600, SOLID, use_lights, hierarchy_frame},
    {"teapots", 800, 600, SOLID, use_lights, teapots_frame},
    {"list", 800, 600, SOLID, set_up_list, list_frame},
    {"arrays", 1280, 720, SOLID, set_up_arrays, arrays_frame},
    {"hidden-line", 800, 600, SOLID, set_up_hidden_line, hidden_line_frame},
    {"overdraw", 1920, 1080, SOLID, use_depth, overdraw_frame},
    {"corridor", 1280, 720, SOLID, set_up_corridor, corridor_frame},
    {"sprites", 800, 600, GLUT_DOUBLE, set_up_sprites, sprites_frame},
    {"shadow", 800, 600, SOLID | GLUT_STENCIL, set_up_shadow, shadow_frame},
    {"text", 800, 600, GLUT_DOUBLE, NULL, text_frame},
    {"pick", 800, 600, SOLID, set_up_pick, pick_frame},
    {0},
};
