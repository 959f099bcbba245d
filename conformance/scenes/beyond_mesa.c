/* Colour index, overlays, stereo and the imaging subset. Mesa has none of them, so each scene has
 * an equivalent that gets the same picture from RGBA drawing and arithmetic. */
#include "scene.h"

#include <string.h>

#define TOPIC "beyond_mesa"

enum { INDEXED = GLUT_DOUBLE | GLUT_INDEX | GLUT_DEPTH, IMAGE = 32 };

/* Index 0 is black, and 1 to 8 are the usual palette. */
static void set_palette(void)
{
    glutSetColor(0, 0, 0, 0);
    for (int i = 0; i < 8; i++)
        glutSetColor(i + 1, palette(i)[0] / 255.0f, palette(i)[1] / 255.0f, palette(i)[2] / 255.0f);
}

static void use_index(int colour)
{
    glIndexi(colour + 1);
}

static void figures(void (*choose)(int))
{
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 6; i++) {
        choose(i);
        glLoadIdentity();
        glTranslatef(13 * i, 11 * i, i & 1 ? 0.5f : -0.1f * i);
        triangle(4, 5, 58, 17, 15, 64);
    }
    glLoadIdentity();
    choose(7);
    glRasterPos2i(70, 10);
    glutBitmapCharacter(GLUT_BITMAP_TIMES_ROMAN_24, 'Q');
}

static void figures_in_rgba(void)
{
    figures(use_colour);
}

SCENE(index_figures, .mode = INDEXED, .open = set_palette, .equivalent = figures_in_rgba)
{
    figures(use_index);
}

/* The index runs from 0.5 to 8.5 across the window, so each rounds to a band of 16 pixels. */
SCENE(index_interpolation, .mode = INDEXED, .open = set_palette, .equivalent = stripes)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glIndexf(i & 1 ? 8.5f : 0.5f);
        glVertex2i(i & 1 ? SIZE : 0, i & 2 ? SIZE : 0);
    }
    glEnd();
}

static void planes_in_rgba(void)
{
    for (int cell = 0; cell < 64; cell++) {
        int index = (cell % 8 ^ cell / 8) & 5;
        index |= cell % 8 & 2;
        enter_cell(cell, 8);
        use_colour(index + 7);
        if (index)
            glRecti(0, 0, 16, 16);
    }
}

SCENE(index_mask_and_xor, .mode = INDEXED, .open = set_palette, .equivalent = planes_in_rgba)
{
    for (int i = 0; i < 8; i++) {
        glIndexi(i);
        glRecti(16 * i, 0, 16 * i + 16, SIZE);
    }
    glEnable(GL_INDEX_LOGIC_OP);
    glLogicOp(GL_XOR);
    glIndexMask(5);
    for (int i = 0; i < 8; i++) {
        glIndexi(i);
        glRecti(0, 16 * i, SIZE, 16 * i + 16);
    }
}

static void paint_overlay(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    view_pixels();
    use_index(7);
    triangle(5, 9, 122, 30, 40, 121);
    glIndexi(glutLayerGet(GLUT_TRANSPARENT_INDEX));
    glRecti(40, 40, 60, 60);
    glFlush();
}

static void open_overlay(void)
{
    glutInitDisplayMode(GLUT_SINGLE | GLUT_INDEX);
    glutEstablishOverlay();
    glutOverlayDisplayFunc(paint_overlay);
    set_palette();
    paint_overlay();
    glutUseLayer(GLUT_NORMAL);
}

static void overlay_in_rgba(void)
{
    stripes();
    use_colour(7);
    triangle(5, 9, 122, 30, 40, 121);
    glEnable(GL_SCISSOR_TEST);
    glScissor(40, 40, 20, 20);
    stripes();
}

SCENE(overlay, .open = open_overlay, .equivalent = overlay_in_rgba)
{
    stripes();
}

/* Grey, so that any way of showing two equal eyes gives the same picture. */
static void draw_eye(int eye)
{
    glColor3ub(250 - 100 * eye, 250 - 100 * eye, 250 - 100 * eye);
    triangle(4 + 9 * eye, 9, 60, 30, 30 - 14 * eye, 121);
}

static void eyes_side_by_side(void)
{
    draw_eye(0);
    enter_cell(1, 2);
    draw_eye(1);
}

SCENE(stereo, .mode = GLUT_DOUBLE | GLUT_STEREO, .equivalent = eyes_side_by_side)
{
    static GLubyte eyes[2][SIZE / 2 * SIZE * 4];
    for (int eye = 0; eye < 2; eye++) {
        glDrawBuffer(eye ? GL_BACK_RIGHT : GL_BACK_LEFT);
        draw_eye(eye);
    }
    for (int eye = 0; eye < 2; eye++) {
        glReadBuffer(eye ? GL_BACK_RIGHT : GL_BACK_LEFT);
        glReadPixels(0, 0, SIZE / 2, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, eyes[eye]);
    }
    glDrawBuffer(GL_BACK);
    for (int eye = 0; eye < 2; eye++) {
        glWindowPos2i(eye * SIZE / 2, 0);
        glDrawPixels(SIZE / 2, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, eyes[eye]);
    }
}

static void show_image(int size, GLenum type, const void *pixels)
{
    glWindowPos2i(0, 0);
    glPixelZoom(4, 4);
    glDrawPixels(size, size, GL_RGBA, type, pixels);
}

static void show_test_image(void)
{
    show_image(IMAGE, GL_UNSIGNED_BYTE, test_image(IMAGE, IMAGE));
}

/* Shows what `filter` makes of each component. It gets that component's pixel in the test image. */
static void show_computed(int size, float (*filter)(const GLubyte *pixel, int channel))
{
    static GLfloat result[IMAGE * IMAGE * 4];
    const GLubyte *image = test_image(IMAGE, IMAGE);
    for (int i = 0; i < size * size * 4; i++)
        result[i] = filter(image + (i / 4 / size * IMAGE + i / 4 % size) * 4, i % 4) / 255;
    show_image(size, GL_FLOAT, result);
}

static const GLfloat sepia[16] = {0.39f, 0.35f, 0.27f, 0, 0.57f, 0.49f, 0.33f, 0,
                                  0.19f, 0.17f, 0.13f, 0, 0,     0,     0,     1};

static float times_sepia(const GLubyte *pixel, int channel)
{
    float sum = 0;
    for (int i = 0; i < 4; i++)
        sum += sepia[4 * i + channel] * pixel[i];
    return sum;
}

static void computed_sepia(void)
{
    show_computed(IMAGE, times_sepia);
}

SCENE(colour_matrix, .equivalent = computed_sepia)
{
    glMatrixMode(GL_COLOR);
    glLoadMatrixf(sepia);
    show_test_image();
}

static float looked_up(const GLubyte *pixel, int channel)
{
    int entry = (pixel[channel] * 7 + 127) / 255;
    return channel < 3 ? palette(entry)[channel] : pixel[channel];
}

static void computed_table(void)
{
    show_computed(IMAGE, looked_up);
}

SCENE(colour_table, .equivalent = computed_table)
{
    GLubyte table[8][3];
    for (int i = 0; i < 8; i++)
        memcpy(table[i], palette(i), 3);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 8, GL_RGB, GL_UNSIGNED_BYTE, table);
    glEnable(GL_COLOR_TABLE);
    show_test_image();
}

/* The product of a row and a column, with no symmetry. */
static const GLfloat filter_row[3] = {-0.5f, 1.25f, 0.25f},
                     filter_column[3] = {0.5f, 0.125f, 0.375f};

static float convolved(const GLubyte *pixel, int channel)
{
    float sum = 0;
    for (int y = 0; y < 3; y++)
        for (int x = 0; x < 3; x++)
            sum += filter_row[x] * filter_column[y] * pixel[(y * IMAGE + x) * 4 + channel];
    return sum;
}

static void computed_convolution(void)
{
    show_computed(IMAGE - 2, convolved);
}

SCENE(convolution, .equivalent = computed_convolution)
{
    GLfloat kernel[9];
    for (int i = 0; i < 9; i++)
        kernel[i] = filter_row[i % 3] * filter_column[i / 3];
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 3, GL_LUMINANCE, GL_FLOAT, kernel);
    glEnable(GL_CONVOLUTION_2D);
    show_test_image();
}

SCENE(separable_convolution, .equivalent = computed_convolution)
{
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_LUMINANCE, 3, 3, GL_LUMINANCE, GL_FLOAT, filter_row,
                        filter_column);
    glEnable(GL_SEPARABLE_2D);
    show_test_image();
}

static void plot_histogram(GLuint counts[8][3])
{
    for (int i = 0; i < 24; i++) {
        use_colour(i % 3);
        glRecti(4 + 5 * i, 0, 8 + 5 * i, 1 + (int)counts[i / 3][i % 3] / 5);
    }
}

static void computed_histogram(void)
{
    GLuint counts[8][3] = {{0}};
    const GLubyte *image = test_image(IMAGE, IMAGE);
    for (int i = 0; i < IMAGE * IMAGE * 3; i++)
        counts[(image[i / 3 * 4 + i % 3] * 7 + 127) / 255][i % 3]++;
    plot_histogram(counts);
}

SCENE(histogram, .equivalent = computed_histogram)
{
    GLuint counts[8][3];
    glHistogram(GL_HISTOGRAM, 8, GL_RGB, GL_TRUE);
    glEnable(GL_HISTOGRAM);
    show_test_image();
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGB, GL_UNSIGNED_INT, counts);
    plot_histogram(counts);
}
