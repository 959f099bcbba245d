/* Prints the primitives of every GLUT shape and stroke glyph as GL feeds them back, and the pixels
 * and metrics of every bitmap glyph, so that two GLUTs can be compared number by number. */
#include <GL/freeglut.h>
#include <stdio.h>

enum { FLOATS_PER_VERTEX = 11, CELL = 48 };

static GLfloat feedback[1 << 20];

/* With texture coordinates generated from the normals, feedback shows those too. */
static void begin_feedback(const char *name, int show_normals)
{
    printf("# %s %s\n", name, show_normals ? "normals" : "texcoords");
    for (int axis = 0; axis < 3; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        (show_normals ? glEnable : glDisable)(GL_TEXTURE_GEN_S + axis);
    }
    glFeedbackBuffer(sizeof feedback / sizeof *feedback, GL_3D_COLOR_TEXTURE, feedback);
    glRenderMode(GL_FEEDBACK);
}

static void end_feedback(void)
{
    const GLfloat *end = feedback + glRenderMode(GL_RENDER);
    for (const GLfloat *at = feedback; at < end;) {
        int token = (int)*at++;
        int count = token == GL_POLYGON_TOKEN ? (int)*at++ : token == GL_POINT_TOKEN ? 1 : 2;
        for (int i = 0; i < count; i++, at += FLOATS_PER_VERTEX)
            printf("%g %g %g %g %g %g ", at[0], at[1], at[2], at[7], at[8], at[9]);
        printf("\n");
    }
    glLoadIdentity();
}

#define SHOW(call)                                                                                 \
    for (int normals = 0; normals < 2; normals++) {                                                \
        begin_feedback(#call, normals);                                                            \
        call;                                                                                      \
        end_feedback();                                                                            \
    }

#define SHOW_BOTH(shape)                                                                           \
    SHOW(glutSolid##shape)                                                                         \
    SHOW(glutWire##shape)

static void view(double half_size)
{
    glViewport(0, 0, 8, 8);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-half_size, half_size, -half_size, half_size, -half_size, half_size);
    glMatrixMode(GL_MODELVIEW);
}

static void show_shapes(void)
{
    double offset[3] = {0.5, -0.25, 1};
    view(4);
    SHOW_BOTH(Sphere(2, 7, 5))
    SHOW_BOTH(Sphere(-1, 3, 2))
    SHOW_BOTH(Sphere(1, 8, 1))
    SHOW_BOTH(Cone(2, 3, 7, 3))
    SHOW_BOTH(Cone(1, -2, 3, 1))
    SHOW_BOTH(Cone(1, 2, 5, 0))
    SHOW_BOTH(Cylinder(2, 3, 7, 3))
    SHOW_BOTH(Cylinder(1, 1, 0, 3))
    SHOW_BOTH(Torus(0.5, 2, 5, 7))
    SHOW_BOTH(Torus(0.5, 2, 1, 7))
    SHOW_BOTH(Cube(3))
    SHOW_BOTH(Dodecahedron())
    SHOW_BOTH(Icosahedron())
    SHOW_BOTH(Octahedron())
    SHOW_BOTH(RhombicDodecahedron())
    SHOW_BOTH(Tetrahedron())
    SHOW_BOTH(SierpinskiSponge(2, offset, 2))
    SHOW_BOTH(SierpinskiSponge(-1, offset, 2))
    SHOW_BOTH(Teapot(1.5))
    SHOW_BOTH(Teacup(3))
    SHOW_BOTH(Teaspoon(3))
}

static const unsigned char sentence[] = "Two lines,\n\tone caf\xe9!";

static void show_stroke_font(void *font)
{
    view(1200);
    for (int character = -1; character <= 128; character++) {
        begin_feedback("glutStrokeCharacter", 0);
        glutStrokeCharacter(font, character);
        glutStrokeCharacter(font, '-');
        end_feedback();
        printf("# width\n%d %g\n", glutStrokeWidth(font, character),
               glutStrokeWidthf(font, character));
    }
    SHOW(glutStrokeString(font, sentence))
    glutSetOption(GLUT_STROKE_FONT_DRAW_JOIN_DOTS, 1);
    SHOW(glutStrokeCharacter(font, 'R'))
    glutSetOption(GLUT_STROKE_FONT_DRAW_JOIN_DOTS, 0);
    printf("# metrics\n%d %g %g\n", glutStrokeLength(font, sentence),
           glutStrokeLengthf(font, sentence), glutStrokeHeight(font));
}

static void show_raster_position(void)
{
    GLint position[4];
    glGetIntegerv(GL_CURRENT_RASTER_POSITION, position);
    printf("# raster position\n%d %d\n", position[0], position[1]);
}

static void show_bitmap_font(void *font)
{
    view(1);
    for (int character = -1; character <= 256; character++) {
        GLubyte pixels[CELL * CELL];
        glClear(GL_COLOR_BUFFER_BIT);
        glRasterPos2i(0, 0);
        glBitmap(0, 0, 0, 0, 4, 8, NULL);
        glutBitmapCharacter(font, character);
        glReadPixels(0, 0, CELL, CELL, GL_RED, GL_UNSIGNED_BYTE, pixels);
        printf("# glutBitmapCharacter %d\n%d", character, glutBitmapWidth(font, character));
        for (int i = 0; i < CELL * CELL; i++)
            if (pixels[i])
                printf(" %d", i);
        printf("\n");
        show_raster_position();
    }
    glutBitmapString(font, sentence);
    show_raster_position();
    printf("# metrics\n%d %d\n", glutBitmapLength(font, sentence), glutBitmapHeight(font));
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(CELL, CELL);
    glutCreateWindow("shapes");

    show_bitmap_font(GLUT_BITMAP_8_BY_13);
    show_bitmap_font(GLUT_BITMAP_9_BY_15);
    show_bitmap_font(GLUT_BITMAP_HELVETICA_10);
    show_bitmap_font(GLUT_BITMAP_HELVETICA_12);
    show_bitmap_font(GLUT_BITMAP_HELVETICA_18);
    show_bitmap_font(GLUT_BITMAP_TIMES_ROMAN_10);
    show_bitmap_font(GLUT_BITMAP_TIMES_ROMAN_24);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "rgb");
    glEnable(GL_TEXTURE_2D);
    show_shapes();
    show_stroke_font(GLUT_STROKE_ROMAN);
    show_stroke_font(GLUT_STROKE_MONO_ROMAN);
    return glGetError() != GL_NO_ERROR;
}
