/* Shapes and fonts draw the same whatever client state the program has set, and leave it alone. */
#define GL_GLEXT_PROTOTYPES
#include "suite.h"

#include <GL/freeglut.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 64 };

typedef struct {
    GLubyte red[SIZE * SIZE];
} Picture;

static int warnings;

static void count_warning(const char *format, va_list arguments)
{
    (void)format;
    (void)arguments;
    warnings++;
}

static void open_window(void)
{
    int argc = 1;
    setenv("CHALKGL_HEADLESS", "1", 1); /* a window would cover those of the X11 suite */
    glutInit(&argc, (char *[]){"shapes", NULL});
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(SIZE, SIZE);
    glutCreateWindow("shapes");
    glutInitWarningFunc(count_warning);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* Also clears the window for the next picture. */
static Picture take_picture(void)
{
    Picture picture;
    glReadPixels(0, 0, SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, picture.red);
    glClear(GL_COLOR_BUFFER_BIT);
    ck_assert_int_eq(glGetError(), GL_NO_ERROR);
    return picture;
}

static int lit_pixels(Picture picture)
{
    int count = 0;
    for (int i = 0; i < SIZE * SIZE; i++)
        count += picture.red[i] != 0;
    return count;
}

static void assert_drawn_again(const Picture *expected)
{
    Picture actual = take_picture();
    ck_assert_int_gt(lit_pixels(*expected), 20);
    ck_assert(memcmp(expected, &actual, sizeof actual) == 0);
}

static int integer(GLenum name)
{
    GLint value;
    glGetIntegerv(name, &value);
    return value;
}

static void bind_small_buffer(GLenum target, GLuint name)
{
    glBindBuffer(target, name);
    glBufferData(target, 4, "data", GL_STATIC_DRAW);
}

TEST(a_shape_ignores_and_keeps_the_programs_arrays)
{
    open_window();
    glutSolidTeapot(0.5);
    Picture expected = take_picture();

    static const GLfloat black[3];
    glColorPointer(3, GL_FLOAT, 0, black);
    glVertexPointer(2, GL_SHORT, 0, black);
    glEnableClientState(GL_COLOR_ARRAY);
    bind_small_buffer(GL_ARRAY_BUFFER, 1);
    bind_small_buffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glutSolidTeapot(0.5);

    assert_drawn_again(&expected);
    ck_assert(glIsEnabled(GL_COLOR_ARRAY));
    ck_assert(!glIsEnabled(GL_VERTEX_ARRAY) && !glIsEnabled(GL_TEXTURE_COORD_ARRAY));
    ck_assert_int_eq(integer(GL_VERTEX_ARRAY_TYPE), GL_SHORT);
    ck_assert_int_eq(integer(GL_ARRAY_BUFFER_BINDING), 1);
    ck_assert_int_eq(integer(GL_ELEMENT_ARRAY_BUFFER_BINDING), 2);
    ck_assert_int_eq(integer(GL_CLIENT_ATTRIB_STACK_DEPTH), 0);
}

TEST(a_shape_keeps_the_current_normal)
{
    open_window();
    glNormal3f(0.25f, 0.5f, 0.75f);
    glutSolidCube(1);
    GLfloat normal[3];
    glGetFloatv(GL_CURRENT_NORMAL, normal);
    ck_assert(normal[0] == 0.25f && normal[1] == 0.5f && normal[2] == 0.75f);
}

TEST(a_list_outlives_the_cached_mesh)
{
    open_window();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glutSolidTorus(0.2, 0.6, 8, 12);
    glEndList();
    Picture expected = take_picture();
    for (int i = 1; i < 200; i++)
        glutSolidCube(i / 200.0);
    take_picture();

    glCallList(1);
    assert_drawn_again(&expected);
    glutSolidTorus(0.2, 0.6, 8, 12);
    assert_drawn_again(&expected);
}

TEST(each_size_gets_its_own_mesh)
{
    open_window();
    for (int i = 0; i < 2 * SIZE; i += 2) {
        int pixels = i % SIZE;
        glutSolidCube(2.0 * pixels / SIZE);
        ck_assert_int_eq(lit_pixels(take_picture()), pixels * pixels);
    }
}

/* Every segment is shorter than a dash, so a stipple that restarted at each would leave no gap. */
TEST(a_stipple_runs_along_the_wires_of_a_list)
{
    open_window();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glutWireCylinder(0.9, 0, 64, 1);
    glEndList();
    int unbroken = lit_pixels(take_picture());

    glLineStipple(1, 0x00ff);
    glEnable(GL_LINE_STIPPLE);
    glutWireCylinder(0.9, 0, 64, 1);
    Picture dashed = take_picture();
    ck_assert_int_lt(lit_pixels(dashed), unbroken * 3 / 4);
    glCallList(1);
    assert_drawn_again(&dashed);
}

TEST(a_mesh_may_have_more_than_65536_vertices)
{
    open_window();
    glutSolidSphere(1, 300, 300);
    ck_assert_double_eq_tol(lit_pixels(take_picture()), M_PI * SIZE * SIZE / 4, 20);
}

TEST(wild_arguments_draw_nothing)
{
    open_window();
    glutSolidSphere(1, -4, 8);
    glutWireCone(1, 1, 8, INT_MIN);
    glutSolidTeapot(NAN);
    glutBitmapString(GLUT_BITMAP_8_BY_13, NULL);
    glutStrokeString(GLUT_STROKE_ROMAN, NULL);
    ck_assert_int_eq(warnings, 0);

    glutSolidSphere(1, INT_MAX, INT_MAX);
    glutWireCylinder(1, 1, 3, INT_MAX);
    glutSolidSierpinskiSponge(40, NULL, 1);
    glutBitmapCharacter(GLUT_STROKE_ROMAN, 'A');
    glutStrokeCharacter(&warnings, 'A');
    ck_assert_int_eq(warnings, 5);
    ck_assert_int_eq(lit_pixels(take_picture()), 0);
}

static void draw_text(void)
{
    glRasterPos2f(-1, 0);
    glutBitmapCharacter(GLUT_BITMAP_TIMES_ROMAN_24, 'W');
    glutBitmapString(GLUT_BITMAP_HELVETICA_12, (const unsigned char *)"i@m");
}

static const GLint unpack_settings[][2] = {
    {GL_UNPACK_ALIGNMENT, 1},   {GL_UNPACK_ALIGNMENT, 2},  {GL_UNPACK_ALIGNMENT, 8},
    {GL_UNPACK_ROW_LENGTH, 99}, {GL_UNPACK_SKIP_ROWS, 3},  {GL_UNPACK_SKIP_PIXELS, 5},
    {GL_UNPACK_LSB_FIRST, 1},   {GL_UNPACK_SWAP_BYTES, 1},
};

TEST_LOOP(text_ignores_and_keeps_the_unpack_state, sizeof unpack_settings / sizeof *unpack_settings)
{
    open_window();
    draw_text();
    Picture expected = take_picture();
    const GLint *setting = unpack_settings[iteration];
    glPixelStorei(setting[0], setting[1]);
    draw_text();
    assert_drawn_again(&expected);
    ck_assert_int_eq(integer(setting[0]), setting[1]);
}

TEST(text_ignores_and_keeps_an_unpack_buffer)
{
    open_window();
    draw_text();
    Picture expected = take_picture();
    bind_small_buffer(GL_PIXEL_UNPACK_BUFFER, 1);
    draw_text();
    assert_drawn_again(&expected);
    ck_assert_int_eq(integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 1);
}

TEST(the_font_numbers_of_windows_are_accepted)
{
    ck_assert_int_eq(glutBitmapWidth((void *)2, 'A'), 9);
    ck_assert_int_eq(glutBitmapWidth((void *)3, 'A'), 8);
    ck_assert_int_eq(glutStrokeWidth((void *)1, 'i'), 105);
}
