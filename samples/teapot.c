/* A lit, textured teapot on a table: modelling, viewing, lighting and texturing together. */
#include "common/lesson.h"

enum { TEXTURE_SIZE = 128, WOOD = 0, CHINA = 1 };

static Orbit observer = {28, 22, 9.5, {0, -0.15, 0}};
static GLuint textures[2];
static double light_bearing = 120;
static bool lit = true, textured = true, smooth = true;

static Vec wood(double s, double t)
{
    double ring =
        0.5 + 0.5 * sin(2 * PI * (7 * t + 0.35 * sin(2 * PI * s) + 0.5 * sin(4 * PI * t)));
    return mix(vec(0.80, 0.56, 0.32), vec(0.62, 0.39, 0.20), ring * ring);
}

static Vec china(double s, double t)
{
    double pattern = cos(4 * PI * s) + cos(4 * PI * t);
    return mix(vec(0.97, 0.97, 0.94), vec(0.15, 0.3, 0.75), clamp(4 * (pattern - 0.7), 0, 1));
}

static void make_texture(GLuint name, Vec (*pattern)(double s, double t))
{
    static GLubyte texels[TEXTURE_SIZE][TEXTURE_SIZE][3];
    for (int t = 0; t < TEXTURE_SIZE; t++)
        for (int s = 0; s < TEXTURE_SIZE; s++) {
            Vec rgb = times(pattern((s + 0.5) / TEXTURE_SIZE, (t + 0.5) / TEXTURE_SIZE), 255);
            memcpy(texels[t][s], (GLubyte[]){(GLubyte)rgb.x, (GLubyte)rgb.y, (GLubyte)rgb.z}, 3);
        }
    glBindTexture(GL_TEXTURE_2D, name);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, TEXTURE_SIZE, TEXTURE_SIZE, GL_RGB, GL_UNSIGNED_BYTE,
                      texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

static void set_up(void)
{
    glGenTextures(2, textures);
    make_texture(textures[WOOD], wood);
    make_texture(textures[CHINA], china);
    /* The cubes have no texture coordinates, so they are made from each vertex's position. */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, (GLfloat[]){1, 0.3f, 0, 0});
    glTexGenfv(GL_T, GL_OBJECT_PLANE, (GLfloat[]){0.1f, 0.1f, 1.5f, 0});
}

static void draw_block(Vec centre, Vec size)
{
    glPushMatrix();
    glTranslated(centre.x, centre.y, centre.z);
    glScaled(size.x, size.y, size.z);
    glutSolidCube(1);
    glPopMatrix();
}

static void draw_table(void)
{
    glBindTexture(GL_TEXTURE_2D, textures[WOOD]);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0, 0, 0, 1});
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    draw_block(vec(0, -0.08, 0), vec(4.2, 0.16, 2.8));
    for (int leg = 0; leg < 4; leg++)
        draw_block(vec(leg & 1 ? 1.8 : -1.8, -0.91, leg & 2 ? 1.1 : -1.1), vec(0.2, 1.5, 0.2));
    glDisable(GL_TEXTURE_GEN_S);
    glDisable(GL_TEXTURE_GEN_T);
}

static void draw_teapot(void)
{
    const double size = 0.95;
    glBindTexture(GL_TEXTURE_2D, textures[CHINA]);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.7f, 0.7f, 0.7f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    glTranslated(0, 0.78 * size, 0);
    glutSolidTeapot(size);
}

static void draw(void)
{
    panel(0, 1, 1, "Five scaled cubes, a teapot, a light and two computed textures");
    orbit_view(&observer);
    Vec around = polar(4, light_bearing);
    if (lit)
        lights_on();
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){around.x, 5, around.y, 1});
    if (textured)
        glEnable(GL_TEXTURE_2D);
    glShadeModel(smooth ? GL_SMOOTH : GL_FLAT);
    glColor3d(1, 1, 1);
    draw_table();
    draw_teapot();
    glDisable(GL_TEXTURE_2D);
    note("Lighting is %s, texturing is %s, and shading is %s.", lit ? "on" : "off",
         textured ? "on" : "off", smooth ? "smooth" : "flat");
    note("Light is worked out at the vertices, interpolated, and multiplied by the texture.");
}

static void key(int pressed)
{
    toggle(pressed, 'l', &lit);
    toggle(pressed, 't', &textured);
    toggle(pressed, 's', &smooth);
    adjust(pressed, 'm', &light_bearing, 20, -720, 720);
}

int main(int argc, char **argv)
{
    const char *keys = "l: lighting|t: textures|s: shading|m M: move the light";
    return run_lesson(argc, argv,
                      (Lesson){"A teapot on a table", keys, .set_up = set_up, .draw = draw,
                               .key = key, .orbit = &observer});
}
