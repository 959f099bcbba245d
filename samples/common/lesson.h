/* The window that the samples share: a title, panels, notes and a line of keys. */
#ifndef LESSON_H
#define LESSON_H

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "camera.h"

enum { TITLE_HEIGHT = 36, NOTES_HEIGHT = 86, HEADING_HEIGHT = 20, MARGIN = 5, ESCAPE = 27 };
enum { TICK_MILLISECONDS = 33 };

/* Only the title, the keys and `draw` are needed. */
typedef struct {
    const char *title;
    const char *keys; /* "key: what it does|key: what it does" */
    void (*set_up)(void);
    void (*draw)(void);
    void (*key)(int key);
    void (*tick)(void);                        /* a fixed step of animation */
    void (*mouse)(int x, int y, bool pressed); /* left button, pressed or dragged; y is up */
    Orbit *orbit;                              /* turned by dragging and by the arrow keys */
} Lesson;

static Lesson lesson;
static int notes_written;

/* Writes at a pixel of the window, whatever the camera is. */
static inline void window_text(int x, int y, void *font, const char *text)
{
    glPushAttrib(GL_VIEWPORT_BIT | GL_SCISSOR_BIT | GL_TRANSFORM_BIT);
    glDisable(GL_SCISSOR_TEST);
    glViewport(0, 0, 2, 2);
    glMatrixMode(GL_PROJECTION);
    glPushMatrix();
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glPushMatrix();
    glLoadIdentity();
    write_text(vec(0, 0, 0), x - 1, y - 1, font, text);
    glPopMatrix();
    glMatrixMode(GL_PROJECTION);
    glPopMatrix();
    glPopAttrib();
}

/* Adds a line, of three at most, to the explanation under the picture. */
static inline void note(const char *format, ...)
{
    FORMAT_TEXT(text, format);
    colour(notes_written ? GREY : WHITE);
    window_text(10, NOTES_HEIGHT - 16 - 17 * notes_written++, GLUT_BITMAP_8_BY_13, text);
}

/* Writes a line of text, counted from the top, in the current panel. */
static inline void panel_text(int row, const char *format, ...)
{
    FORMAT_TEXT(text, format);
    Area area = viewport();
    window_text(area.x + 10, area.y + area.height - 20 - 17 * row, GLUT_BITMAP_8_BY_13, text);
}

static inline void panel_matrix(const double m[16])
{
    colour(YELLOW);
    for (int row = 0; row < 4; row++)
        panel_text(row, "%6.2f %6.2f %6.2f %6.2f", m[row], m[4 + row], m[8 + row], m[12 + row]);
}

/* Starts a cleared panel. Its edges are fractions of the space between title and notes. */
static inline void panel_at(double left, double right, double bottom, double top,
                            const char *heading)
{
    int width = glutGet(GLUT_WINDOW_WIDTH) - 2 * MARGIN;
    int height = glutGet(GLUT_WINDOW_HEIGHT) - TITLE_HEIGHT - NOTES_HEIGHT;
    int x = 2 * MARGIN + (int)(left * width), y = NOTES_HEIGHT + MARGIN + (int)(bottom * height);
    width = (int)fmax(1, (right - left) * width - 2 * MARGIN);
    height = (int)fmax(1, (top - bottom) * height - MARGIN - HEADING_HEIGHT);
    colour(GREY);
    window_text(x, y + height + 6, GLUT_BITMAP_HELVETICA_12, heading);
    glViewport(x, y, width, height);
    glScissor(x, y, width, height);
    glEnable(GL_SCISSOR_TEST);
    clear_to(BOARD);
}

/* Starts one panel of a grid, numbered as a page is read. */
static inline void panel(int index, int columns, int rows, const char *heading)
{
    double column = index % columns, row = rows - 1 - floor((double)index / columns);
    panel_at(column / columns, (column + 1) / columns, row / rows, (row + 1) / rows, heading);
}

/* A letter lowers the value, and its capital raises it. */
static inline void adjust(int key, int letter, double *value, double step, double low, double high)
{
    if (tolower(key) != letter)
        return;
    *value = clamp(*value + (key == letter ? -step : step), low, high);
    *value = lround(*value * 1000) / 1000.0; /* so that steps of 0.1 come back to exactly 0 */
}

/* A key moves to the next of `count` choices, and its capital (Backspace for Space) goes back. */
static inline void cycle(int key, int letter, int *choice, int count)
{
    if (key == letter)
        *choice = (*choice + 1) % count;
    else if (key == (letter == ' ' ? '\b' : toupper(letter)))
        *choice = (*choice + count - 1) % count;
}

static inline void toggle(int key, int letter, bool *setting)
{
    if (tolower(key) == letter)
        *setting = !*setting;
}

static inline void write_keys(const char *keys)
{
    int x = 10;
    while (*keys) {
        char words[80];
        int count = (int)strcspn(keys, ":|");
        bool is_key = keys[count] == ':';
        snprintf(words, sizeof words, "%.*s", count, keys);
        colour(is_key ? YELLOW : GREY);
        window_text(x, 11, GLUT_BITMAP_HELVETICA_12, words);
        x += glutBitmapLength(GLUT_BITMAP_HELVETICA_12, (unsigned char *)words) + (is_key ? 1 : 16);
        keys += count + (keys[count] != 0);
    }
}

static inline void lesson_display(void)
{
    clear_to(FRAME);
    notes_written = 0;
    glPushAttrib(GL_ENABLE_BIT);
    lesson.draw();
    glPopAttrib();
    colour(WHITE);
    window_text(10, glutGet(GLUT_WINDOW_HEIGHT) - 26, GLUT_BITMAP_HELVETICA_18, lesson.title);
    char keys[300];
    snprintf(keys, sizeof keys, "%s%s|Esc: quit", lesson.keys, lesson.orbit ? "|drag: orbit" : "");
    write_keys(keys);
    glutSwapBuffers();
}

static inline void lesson_keyboard(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    if (key == ESCAPE)
        exit(EXIT_SUCCESS);
    if (lesson.key)
        lesson.key(key);
    glutPostRedisplay();
}

static inline void lesson_arrows(int key, int x, int y)
{
    (void)x, (void)y;
    turn_orbit(lesson.orbit, 10 * ((key == GLUT_KEY_RIGHT) - (key == GLUT_KEY_LEFT)),
               10 * ((key == GLUT_KEY_UP) - (key == GLUT_KEY_DOWN)));
    glutPostRedisplay();
}

static inline void lesson_pointer(int x, int y, bool pressed)
{
    static int last_x, last_y;
    if (lesson.orbit && !pressed)
        turn_orbit(lesson.orbit, (last_x - x) / 2.0, (y - last_y) / 2.0);
    if (lesson.mouse)
        lesson.mouse(x, glutGet(GLUT_WINDOW_HEIGHT) - 1 - y, pressed);
    last_x = x;
    last_y = y;
    glutPostRedisplay();
}

static inline void lesson_motion(int x, int y)
{
    lesson_pointer(x, y, false);
}

static inline void lesson_mouse(int button, int state, int x, int y)
{
    if (button != GLUT_LEFT_BUTTON)
        return;
    glutMotionFunc(state == GLUT_DOWN ? lesson_motion : NULL);
    if (state == GLUT_DOWN)
        lesson_pointer(x, y, true);
}

static inline void lesson_timer(int value)
{
    lesson.tick();
    glutPostRedisplay();
    glutTimerFunc(TICK_MILLISECONDS, lesson_timer, value);
}

static inline int run_lesson(int argc, char **argv, Lesson description)
{
    lesson = description;
    glutInitWindowSize(800, 600);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutCreateWindow(lesson.title);
    glutDisplayFunc(lesson_display);
    glutKeyboardFunc(lesson_keyboard);
    glutMouseFunc(lesson_mouse);
    if (lesson.orbit)
        glutSpecialFunc(lesson_arrows);
    if (lesson.tick)
        glutTimerFunc(TICK_MILLISECONDS, lesson_timer, 0);
    if (lesson.set_up)
        lesson.set_up();
    glutMainLoop();
    return EXIT_SUCCESS;
}

#endif
