/* GLUT programs that show how it treats the desktop and the finer points of its specification,
 * chosen by the first argument. Each prints what it hears. */
#include <GL/freeglut.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *argument;
static int menu, menu_status;

static void paint_once(void)
{
    static int frames;
    if (frames++ == 0) {
        glClearColor(0, 0, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    glColor3f(0, 1, 0);
    glRectf(-1, 0.9F, -0.9F, 1);
    glFlush();
    puts("display");
}

static void on_key(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    if (key == 'f')
        glutFullScreenToggle();
    if (key == 'd')
        glutDestroyMenu(menu);
    if (key == 'w')
        glutDestroyWindow(1);
    printf("key %c, full screen %d\n", key, key == 'w' ? 0 : glutGet(GLUT_FULL_SCREEN));
}

static void on_reshape(int width, int height)
{
    glViewport(0, 0, width, height);
    printf("reshape %d %d\n", width, height);
}

static void on_entry(int state)
{
    printf("entry %d\n", state);
}

static void on_menu_status(int status)
{
    menu_status = status;
    printf("menu %d\n", status);
}

static void window(void)
{
    glutCreateWindow(argument);
    glutDisplayFunc(paint_once);
    glutKeyboardFunc(on_key);
    glutReshapeFunc(on_reshape);
    glutEntryFunc(on_entry);
    menu = glutCreateMenu(exit);
    glutAddMenuEntry("one", 1);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMenuStateFunc(on_menu_status);
}

static void block_under_menu(int turns_open)
{
    if (turns_open == 3) {
        puts("blocked");
        exit(getchar());
    }
    glutTimerFunc(20, block_under_menu, turns_open + menu_status);
}

static void blocking(void)
{
    window();
    block_under_menu(0);
}

static void on_status(int status)
{
    static const char *const names[] = {"hidden", "whole", "part", "covered"};
    printf("%d %s\n", glutGetWindow(), names[status]);
}

static void rearrange(int step)
{
    printf("step %d\n", step);
    if (step == 3)
        exit(0);
    glutSetWindow(step == 1 ? 4 : 1);
    if (step == 1)
        glutPushWindow();
    else
        glutHideWindow();
    glutTimerFunc(100, rearrange, step + 1);
}

/* 2 is hidden from the start, and 4 and 5 cover 3 between them. */
static void subwindows(void)
{
    static const int places[][2] = {{100, 20}, {10, 20}, {0, 20}, {20, 20}};
    glutCreateWindow("subwindows");
    for (int i = 0; i < 4; i++) {
        glutCreateSubWindow(1, places[i][0], 0, places[i][1], 20);
        if (i < 2)
            glutWindowStatusFunc(on_status);
        if (i == 0)
            glutHideWindow();
    }
    glutTimerFunc(100, rearrange, 1);
}

static void draw_overlay(void)
{
    static int frames;
    printf("overlay damaged %d\n", glutLayerGet(GLUT_OVERLAY_DAMAGED));
    if (frames++ == 0)
        glutPostOverlayRedisplay();
}

static void overlay(void)
{
    glutCreateWindow("overlay");
    glutInitDisplayMode(GLUT_INDEX);
    glutEstablishOverlay();
    glutOverlayDisplayFunc(draw_overlay);
    printf("overlay damaged %d\n", glutLayerGet(GLUT_OVERLAY_DAMAGED));
}

static void count_formats(void)
{
    int count = 0;
    for (char string[200]; count < 1000; count++) {
        snprintf(string, sizeof string, "%s num=%d", argument, count + 1);
        glutInitDisplayString(string);
        if (!glutGet(GLUT_DISPLAY_MODE_POSSIBLE))
            break;
    }
    printf("%d\n", count);
    exit(0);
}

static void animate(int unused)
{
    puts("timer");
    glutPostRedisplay();
    glutTimerFunc(1, animate, unused);
}

static void destroy_window(int id)
{
    glutDestroyWindow(id);
    glutTimerFunc(20, animate, 0);
}

static void last_window(void)
{
    glutTimerFunc(0, destroy_window, glutCreateWindow("last"));
}

static void renderer(void)
{
    glutCreateWindow("renderer");
    puts((const char *)glGetString(GL_RENDERER));
}

static _Thread_local volatile char scratch[2 << 20];

static void busy_frames(void)
{
    glutCreateWindow("threads");
    for (int frame = 0; frame < 20; frame++) {
        glutSolidSphere(1, 40, 40);
        glFinish();
    }
    int threads = scratch[0] - 2; /* for . and .. */
    DIR *tasks = opendir("/proc/self/task");
    while (tasks && readdir(tasks))
        threads++;
    printf("%d threads\n", threads);
    if (tasks)
        closedir(tasks);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*set_up)(void);
    } cases[] = {{"window", window},     {"blocking", blocking},     {"subwindows", subwindows},
                 {"overlay", overlay},   {"formats", count_formats}, {"last_window", last_window},
                 {"renderer", renderer}, {"threads", busy_frames}};
    setvbuf(stdout, NULL, _IOLBF, 0);
    glutInitWindowPosition(20, 20);
    glutInitWindowSize(200, 150);
    glutInit(&argc, argv);
    argument = argc > 2 ? argv[2] : "manners";
    for (size_t i = 0; argc > 1 && i < sizeof cases / sizeof *cases; i++)
        if (strcmp(argv[1], cases[i].name) == 0)
            cases[i].set_up();
    glutMainLoop();
}
