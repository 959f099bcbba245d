/* Prints every callback as "WINDOW NAME ARGUMENTS". It is a single-buffered paint program: a blue
 * window of 320x240 in which a left click leaves a yellow square, with a green subwindow at
 * (220, 20) and a menu on the right button. */
#include <GL/freeglut.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void trace(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("%d ", glutGetWindow());
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
}

static void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    trace("display");
}

static void reshape(int width, int height)
{
    glViewport(0, 0, width, height);
    glLoadIdentity();
    glOrtho(0, width, height, 0, -1, 1);
    trace("reshape %d %d", width, height);
}

static void keyboard(unsigned char key, int x, int y)
{
    trace("key %d %d %d %d", key, x, y, glutGetModifiers());
    switch (key) {
    case 'f': glutFullScreenToggle(); break;
    case 'h': glutHideWindow(); break;
    case 'i': glutIgnoreKeyRepeat(1); break;
    case 'k': glutDestroyWindow(2); break;
    case 'l': glutLeaveMainLoop(); break;
    case 'r': glutReshapeWindow(400, 300); break;
    case 'w': glutWarpPointer(7, 9); break;
    case 'x': exit(7);
    default: break;
    }
}

static void keyboard_up(unsigned char key, int x, int y)
{
    trace("keyup %d %d %d", key, x, y);
}

static void special(int key, int x, int y)
{
    trace("special %d %d %d", key, x, y);
}

static void mouse(int button, int state, int x, int y)
{
    if (button == GLUT_LEFT_BUTTON && state == GLUT_DOWN) {
        glColor3f(1, 1, 0);
        glRecti(x - 5, y - 5, x + 5, y + 5);
        glFinish();
    }
    trace("mouse %d %d %d %d %d", button, state, x, y, glutGetModifiers());
}

static void wheel(int number, int direction, int x, int y)
{
    trace("wheel %d %d %d %d", number, direction, x, y);
}

static void motion(int x, int y)
{
    trace("motion %d %d", x, y);
}

static void passive(int x, int y)
{
    trace("passive %d %d", x, y);
}

static void entry(int state)
{
    trace("entry %d", state);
}

static void visibility(int state)
{
    trace("visibility %d", state);
}

static void closing(void *name)
{
    trace("close %s", (const char *)name);
}

static void chosen(int value)
{
    trace("menu %d %d", glutGetMenu(), value);
}

static void menu_status(int status, int x, int y)
{
    trace("status %d %d %d", status, x, y);
}

static void timer(int value)
{
    trace("timer %d", value);
}

static void listen(char *name)
{
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glutKeyboardUpFunc(keyboard_up);
    glutSpecialFunc(special);
    glutMouseFunc(mouse);
    glutMouseWheelFunc(wheel);
    glutMotionFunc(motion);
    glutPassiveMotionFunc(passive);
    glutEntryFunc(entry);
    glutVisibilityFunc(visibility);
    glutCloseFuncUcall(closing, name);
}

static void make_menus(void)
{
    int colours = glutCreateMenu(chosen);
    glutAddMenuEntry("Red", 11);
    glutAddMenuEntry("Caf\u00e9 au lait", 12);
    glutCreateMenu(chosen);
    glutAddMenuEntry("Clear", 1);
    glutAddSubMenu("Colours", colours);
    glutAddMenuEntry("Quit  (q)", 3);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMenuStatusFunc(menu_status);
}

int main(int argc, char **argv)
{
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(320, 240);
    glutInit(&argc, argv);
    if (argc > 1)
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB);
    glutCreateWindow("trace");
    glClearColor(0, 0, 1, 1);
    listen("main");
    glutCreateSubWindow(1, 220, 20, 80, 60);
    glClearColor(0, 1, 0, 1);
    listen("sub");
    glutSetWindow(1);
    make_menus();
    glutTimerFunc(0, timer, 5);
    glutMainLoop();
    printf("returned with %d argument(s)\n", argc - 1);
    return 0;
}
