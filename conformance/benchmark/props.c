/* Cameras, state and shapes that several scenes use. */
#include "scene.h"

#include <string.h>

void orbit_camera(float distance)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(50, (double)scene->width / scene->height, 0.5, 100);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0, distance * 0.4, distance, 0, 0, 0, 0, 1, 0);
    glRotatef(25 + frame % 90 * 4, 0, 1, 0);
}

void pixel_camera(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(0, scene->width, 0, scene->height);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

void use_depth(void)
{
    glEnable(GL_DEPTH_TEST);
}

void use_lights(void)
{
    static const GLfloat key[] = {3, 5, 6, 1}, fill[] = {-1, 0.2f, 1, 0};
    static const GLfloat white[] = {1, 1, 1, 1}, blue[] = {0.2f, 0.3f, 0.6f, 1};
    use_depth();
    glLightfv(GL_LIGHT0, GL_POSITION, key);
    glLightfv(GL_LIGHT1, GL_POSITION, fill);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, blue);
    glMaterialfv(GL_FRONT, GL_SPECULAR, white);
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

void use_fog(float start, float end)
{
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, start);
    glFogf(GL_FOG_END, end);
    glEnable(GL_FOG);
}

void use_texture(GLenum min_filter)
{
    static GLubyte texels[256][256][4];
    for (int y = 0; y < 256; y++)
        for (int x = 0; x < 256; x++) {
            float r = hypotf(x - 128, y - 128) / 128;
            GLubyte texel[4] = {x, (x / 32 + y / 32) % 2 ? 220 : 90, y, r < 1 ? 200 * (1 - r) : 0};
            memcpy(texels[y][x], texel, 4);
        }
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, 256, 256, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min_filter);
    glEnable(GL_TEXTURE_2D);
}

void draw_box(bool is_colored)
{
    static const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    glBegin(GL_QUADS);
    for (int f = 0; f < 6; f++) {
        float n = f % 2 ? 1 : -1;
        glNormal3f(f / 2 == 0 ? n : 0, f / 2 == 1 ? n : 0, f / 2 == 2 ? n : 0);
        for (int i = 0; i < 4; i++) {
            int x = faces[f][i] & 1, y = faces[f][i] >> 1 & 1, z = faces[f][i] >> 2;
            if (is_colored)
                glColor3f(x, y, z);
            glVertex3f(2 * x - 1, 2 * y - 1, 2 * z - 1);
        }
    }
    glEnd();
}

void torus_vertex(int i, int j, int sides, float normal_and_position[6])
{
    float u = TAU * i / sides, v = TAU * j / sides, ring = 1 + 0.45f * cosf(v);
    float point[6] = {cosf(u) * cosf(v), sinf(v),         -sinf(u) * cosf(v),
                      ring * cosf(u),    0.45f * sinf(v), -ring * sinf(u)};
    memcpy(normal_and_position, point, sizeof point);
}

void compile_torus(GLuint list, int sides)
{
    glNewList(list, GL_COMPILE);
    for (int j = 0; j < sides; j++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (sides + 1); i++) {
            float p[6];
            torus_vertex(i / 2, j + 1 - i % 2, sides, p);
            glNormal3fv(p);
            glVertex3fv(p + 3);
        }
        glEnd();
    }
    glEndList();
}

void use_blending(void)
{
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
}

void draw_corridor(int units)
{
    orbit_camera(2);
    glBegin(GL_QUADS);
    for (int i = 0; i < 2 * 16 * 16 * 4; i++) {
        int cell = i / 4 % 256, column = cell % 16, row = cell / 16;
        int u = (i + 1) >> 1 & 1, v = i >> 1 & 1;
        glTexCoord2f(u, v);
        for (int unit = 1; unit < units; unit++)
            glMultiTexCoord2f(GL_TEXTURE0 + unit, (column + u) / 4.0f, (row + v) / 4.0f);
        glVertex3f((column + u - 8) * 5, i < 1024 ? -1 : 3, (row + v - 8) * 5);
    }
    glEnd();
}

void draw_sprites(int count)
{
    pixel_camera();
    glBegin(GL_QUADS);
    for (int i = 0; i < count; i++) {
        float x = next_random() * 740 + frame % 16, y = next_random() * 540,
              size = 24 + next_random() * 64;
        glColor4f(1, next_random(), 1, 0.8f);
        for (int k = 0; k < 4; k++) {
            int u = (k + 1) >> 1 & 1, v = k >> 1;
            glTexCoord2f(u, v);
            glVertex2f(x + u * size, y + v * size);
        }
    }
    glEnd();
}
