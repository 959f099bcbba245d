/* Lights, materials and the lighting model. */
#include "scene.h"

#define TOPIC "lighting"

static void shiny(float shininess)
{
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, FLOATS(0.7f, 0.3f, 0.15f, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0.8f, 0.8f, 0.8f, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, shininess);
}

static void lit_view(void)
{
    view_object();
    light_on();
}

static void ball(void)
{
    glutSolidSphere(1, 20, 14);
}

/* A wall across the whole view at z = -1, fine enough to show a pool of light. */
static void wall(void)
{
    glNormal3f(0, 0, 1);
    for (int y = -16; y < 16; y++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int x = -16; x <= 16; x++) {
            glVertex3f(x / 16.0f, (y + 1) / 16.0f, -1);
            glVertex3f(x / 16.0f, y / 16.0f, -1);
        }
        glEnd();
    }
}

static void lamp_before_wall(void)
{
    view_frustum(0.5, 2);
    light_on();
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(-0.3f, 0.2f, -0.5f, 1));
}

SCENE(defaults)
{
    view_object();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    ball();
}

SCENE(flat)
{
    lit_view();
    glShadeModel(GL_FLAT);
    shiny(10);
    ball();
}

SCENE(shininess)
{
    static const float exponents[] = {0, 3, 27.5f, 128};
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        lit_view();
        shiny(exponents[i]);
        ball();
    }
}

SCENE(ambient_and_emission)
{
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        lit_view();
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(i & 1, 0.1f, 0.1f, 1));
        glLightfv(GL_LIGHT0, GL_AMBIENT, FLOATS(0, i == 2, 0.3f, 1));
        glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(0, 0, i == 3 ? 0.6f : 0, 1));
        ball();
    }
}

SCENE(attenuation)
{
    lamp_before_wall();
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0.3f);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.5f);
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 1.2f);
    wall();
}

SCENE(spotlight)
{
    lamp_before_wall();
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, FLOATS(0.8f, -0.5f, -2));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 41);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 3.5f);
    wall();
}

SCENE(local_viewer)
{
    for (int i = 0; i < 2; i++) {
        enter_viewport(3 * i, 2);
        lamp_before_wall();
        glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, i);
        shiny(30);
        wall();
    }
}

SCENE(eight_lights)
{
    lit_view();
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(1, 1, 1, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    for (int i = 0; i < 8; i++) {
        const GLubyte *rgb = palette(i);
        const GLfloat colour[] = {rgb[0] / 700.0f, rgb[1] / 700.0f, rgb[2] / 700.0f, 1};
        glPushMatrix();
        glRotatef(45 * i, 0.4f, 0.45f, 0.8f);
        glLightfv(GL_LIGHT0 + i, GL_POSITION, FLOATS(3, -1, 0.5f, i & 1));
        glPopMatrix();
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, colour);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, colour);
        glEnable(GL_LIGHT0 + i);
    }
    ball();
}

SCENE(two_sides)
{
    lit_view();
    shiny(20);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, FLOATS(0.1f, 0.6f, 0.9f, 1));
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){0, -1, -0.4, 0.3});
    glEnable(GL_CLIP_PLANE0);
    ball();
}

static void four_coloured_balls(void (*colour)(GLenum property, const GLfloat *rgba))
{
    static const GLenum properties[] = {GL_AMBIENT_AND_DIFFUSE, GL_AMBIENT, GL_SPECULAR,
                                        GL_EMISSION};
    for (int i = 0; i < COUNT(properties); i++) {
        enter_viewport(i, 2);
        glPushAttrib(GL_LIGHTING_BIT);
        lit_view();
        shiny(8);
        colour(properties[i], FLOATS(0.1f, 0.5f, 0.8f, 1));
        ball();
        glPopAttrib();
    }
}

static void set_material(GLenum property, const GLfloat *rgba)
{
    glMaterialfv(GL_FRONT, property, rgba);
}

static void track_colour(GLenum property, const GLfloat *rgba)
{
    glColorMaterial(GL_FRONT, property);
    glEnable(GL_COLOR_MATERIAL);
    glColor4fv(rgba);
}

/* Mesa loses the colour of the second and third ball. */
static void balls_by_material(void)
{
    four_coloured_balls(set_material);
}

SCENE(colour_material, .equivalent = balls_by_material)
{
    four_coloured_balls(track_colour);
}

SCENE(material_at_each_vertex)
{
    light_on();
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(i == 0, i == 1, i == 2, 1));
        glVertex2i(i == 1 ? 120 : 8 + 20 * i, 8 + 28 * i * i);
    }
    glEnd();
}

SCENE(scaled_normals)
{
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        lit_view();
        (i == 1 ? glEnable : glDisable)(GL_RESCALE_NORMAL);
        (i >= 2 ? glEnable : glDisable)(GL_NORMALIZE);
        glScalef(2, i == 3 ? 0.8f : 2, 2);
        glutSolidSphere(0.5, 16, 12);
    }
}

SCENE(separate_specular)
{
    use_test_texture(8, 8, GL_LINEAR);
    for (int i = 0; i < 2; i++) {
        enter_viewport(3 * i, 2);
        lit_view();
        shiny(12);
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                      i ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
        glutSolidTeapot(0.7);
    }
}

SCENE(secondary_colour)
{
    glEnable(GL_COLOR_SUM);
    glSecondaryColor3f(0.1f, 0.5f, 0.3f);
    rgb_triangle(FLOATS(5, 9, 0), FLOATS(122, 30, 0), FLOATS(40, 121, 0));
}

SCENE(diffuse_alpha)
{
    stripes();
    lit_view();
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 1, 1, 0.6f));
    ball();
}
