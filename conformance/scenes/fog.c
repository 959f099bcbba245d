/* Fog. GL lets it be worked out for each vertex, and from z in place of the true distance; these
 * scenes ask for GL_NICEST and expect it for each fragment, from z, as Mesa has it. */
#include "scene.h"

#define TOPIC "fog"

static void fog_on(GLenum mode)
{
    glClearColor(0.2f, 0.4f, 0.6f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_FOG);
    glHint(GL_FOG_HINT, GL_NICEST);
    glFogi(GL_FOG_MODE, mode);
    glFogfv(GL_FOG_COLOR, FLOATS(0.8f, 0.8f, 0.7f, 1));
    glFogf(GL_FOG_START, 1.5f);
    glFogf(GL_FOG_END, 6);
    glFogf(GL_FOG_DENSITY, 0.3f);
}

static void corridor(void)
{
    view_frustum(0.9, 40);
    for (int wall = 0; wall < 2; wall++) {
        use_colour(wall);
        floor_strip(0.25f);
        glRotatef(180, 0, 0, 1);
    }
}

SCENE(linear)
{
    fog_on(GL_LINEAR);
    corridor();
}

SCENE(exponential)
{
    fog_on(GL_EXP);
    corridor();
}

SCENE(exponential_squared)
{
    fog_on(GL_EXP2);
    corridor();
}

SCENE(after_texturing)
{
    fog_on(GL_EXP);
    use_test_texture(4, 4, GL_LINEAR);
    corridor();
}

SCENE(after_lighting)
{
    view_object();
    light_on();
    fog_on(GL_LINEAR);
    glFogf(GL_FOG_START, 3.2f);
    glFogf(GL_FOG_END, 5);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0.9f, 0.1f, 0.1f, 1));
    glutSolidTorus(0.25, 0.75, 10, 16);
}

SCENE(coordinates)
{
    fog_on(GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    use_colour(0);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glFogCoordf(4 * i);
        glVertex2i(i == 1 ? 120 : 8 + 20 * i, 8 + 28 * i * i);
    }
    glEnd();
}

SCENE(leaves_alpha_alone)
{
    stripes();
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, FLOATS(1, 1, 1, 0));
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(0, 0, 0, 0.7f);
    for (int i = 0; i < 8; i++) {
        glTranslatef(0, 0, -0.12f);
        glRecti(4, 16 * i + 2, 124, 16 * i + 14);
    }
}

SCENE(points_and_lines)
{
    fog_on(GL_LINEAR);
    glFogf(GL_FOG_START, 0);
    glFogf(GL_FOG_END, 1);
    use_colour(0);
    glPointSize(7);
    for (int i = 0; i < 8; i++) {
        float y = 8.5f + 15 * i, z = -i / 8.0f;
        glBegin(GL_POINTS);
        glVertex3f(10.5f, y, z);
        glEnd();
        glBegin(GL_LINES);
        glVertex3f(20.5f, y, 0);
        glVertex3f(100.5f, y, z);
        glEnd();
    }
}
