/* Small GLUT programs, chosen by the first argument. Windows are 64x48 unless they say otherwise.
 */
#include <GL/freeglut.h>
#include <dirent.h>
#include <limits.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static int frames;

static int open_window(unsigned mode, void (*display)(void))
{
    glutInitDisplayMode(mode);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(64, 48);
    int window = glutCreateWindow("case");
    glutDisplayFunc(display);
    return window;
}

static void fill(int red, int green, int blue)
{
    glClearColor(red / 255.0F, green / 255.0F, blue / 255.0F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
}

static void show_red(void)
{
    fill(255, 0, 0);
}

static void show_green(void)
{
    fill(0, 255, 0);
}

static void show_blue(void)
{
    fill(0, 0, 255);
}

/* Red counts the frames. */
static void show_count(void)
{
    int time = glutGet(GLUT_ELAPSED_TIME);
    fill(++frames % 256, 0, 0);
    glutSwapBuffers();
    printf("%d at %d\n", frames, time);
}

static void animate(void)
{
    open_window(GLUT_DOUBLE, show_count);
    glutIdleFunc(glutPostRedisplay);
}

static void tick(int left)
{
    glutPostRedisplay();
    if (left > 1)
        glutTimerFunc(1000, tick, left - 1);
}

static void minute(void)
{
    open_window(GLUT_DOUBLE, show_count);
    glutTimerFunc(1000, tick, 60);
}

static void quick_tick(int unused)
{
    glutPostRedisplay();
    glutTimerFunc(25, quick_tick, unused);
}

static void fortieths(void)
{
    open_window(GLUT_DOUBLE, show_count);
    glutTimerFunc(25, quick_tick, 0);
}

static void draw_from_idle(void)
{
    open_window(GLUT_SINGLE, show_count);
    glutIdleFunc(show_green);
}

static void nothing(void)
{
}

static void barren(void)
{
    open_window(GLUT_SINGLE, show_red);
    glutIdleFunc(nothing);
}

static void clocks(void)
{
    struct timeval start, end;
    struct timespec before, after;
    time_t first = time(NULL);
    gettimeofday(&start, NULL);
    clock_gettime(CLOCK_MONOTONIC, &before);
    sleep(100);
    usleep(500000);
    nanosleep(&(struct timespec){20, 0}, NULL);
    gettimeofday(&end, NULL);
    clock_gettime(CLOCK_MONOTONIC, &after);
    for (clock_t until = clock() + CLOCKS_PER_SEC / 2; clock() < until;)
        continue;
    printf("%ld %ld.%06ld %ld %ld\n", first, end.tv_sec - start.tv_sec, end.tv_usec - start.tv_usec,
           after.tv_sec - before.tv_sec, time(NULL) - first);
    open_window(GLUT_SINGLE, show_red);
}

static void show_asked_colour(void)
{
    char line[32];
    show_red();
    if (fgets(line, sizeof line, stdin))
        fill(0, 0, (int)strtol(line, NULL, 10));
}

static void ask(void)
{
    open_window(GLUT_SINGLE, show_asked_colour);
}

static void spin(void)
{
    puts("spinning");
    show_red();
    for (volatile int turns = 0;; turns = !turns)
        continue;
}

static void stuck(void)
{
    open_window(GLUT_SINGLE, spin);
}

static void swap_for_ever(void)
{
    for (;;)
        show_count();
}

static void own_loop(void)
{
    open_window(GLUT_DOUBLE, swap_for_ever);
}

static void deaf(void)
{
    sigset_t all;
    sigfillset(&all);
    open_window(GLUT_DOUBLE, NULL);
    show_count();
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    spin();
}

static void crash_later(void)
{
    if (frames == 3)
        raise(SIGSEGV);
    show_count();
    glutPostRedisplay();
}

static void crash(void)
{
    open_window(GLUT_DOUBLE, crash_later);
}

static void no_loop(void)
{
    open_window(GLUT_SINGLE, NULL);
    show_green();
    exit(9);
}

static void careless(void)
{
    glutPostRedisplay();
    glutKeyboardFunc(NULL);
    glutAddMenuEntry("before any menu", 1);
    glutInit(NULL, NULL);
    glutInit(NULL, NULL);
    glutTimerFunc(1, NULL, 0);
    glutCreateMenu(NULL);
    glutAddMenuEntry(NULL, 1);
    glutAddSubMenu("itself", glutGetMenu());
    glutRemoveMenuItem(9);
    glutDestroyWindow(99);
    glutCreateWindow(NULL);
    glutDisplayFunc(NULL);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutAttachMenu(-5);
    show_green();
}

static void game(void)
{
    glutGameModeString("123x45:7@500");
    glutEnterGameMode();
    glutDisplayFunc(show_red);
    printf("%d %d %d\n", glutGameModeGet(GLUT_GAME_MODE_ACTIVE),
           glutGet(GLUT_WINDOW_WIDTH) == glutGet(GLUT_SCREEN_WIDTH),
           glutGameModeGet(GLUT_GAME_MODE_DISPLAY_CHANGED));
    fflush(stdout);
}

static void show_index_one(void)
{
    glClearIndex(1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
    puts("display");
}

static void recolour(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    glutSetColor(1, 0, key == 'g', 1);
}

static void indexed(void)
{
    open_window(GLUT_INDEX, show_index_one);
    glutSetColor(1, 1, 0, 2);
    glutKeyboardFunc(recolour);
    printf("%d %g %g\n", glutGet(GLUT_WINDOW_COLORMAP_SIZE), glutGetColor(1, GLUT_BLUE),
           glutGetColor(999, GLUT_RED));
}

static void show_overlay(void)
{
    glClearIndex((float)glutLayerGet(GLUT_TRANSPARENT_INDEX));
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(1);
    glRectf(-1, -1, 0, 1);
    glFlush();
}

static void change_overlay(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    (key == 'h' ? glutHideOverlay : key == 's' ? glutShowOverlay : glutRemoveOverlay)();
}

/* Blue, with a yellow overlay on the left half. */
static void overlay(void)
{
    open_window(GLUT_RGB, show_blue);
    glutInitDisplayMode(GLUT_INDEX);
    if (!glutLayerGet(GLUT_OVERLAY_POSSIBLE))
        exit(1);
    glutEstablishOverlay();
    glutSetColor(1, 1, 1, 0);
    glutOverlayDisplayFunc(show_overlay);
    glutKeyboardFunc(change_overlay);
}

static void pop_first_child(unsigned char key, int x, int y)
{
    (void)key, (void)x, (void)y;
    glutSetWindow(2);
    glutPopWindow();
}

/* Red, with overlapping green and blue subwindows that stick out of it; then a second window. */
static void several(void)
{
    open_window(GLUT_RGB, show_red);
    glutKeyboardFunc(pop_first_child);
    glutCreateSubWindow(1, 10, 10, 30, 30);
    glutDisplayFunc(show_green);
    glutCreateSubWindow(1, 30, 30, 100, 100);
    glutDisplayFunc(show_blue);
    glutInitWindowSize(20, 10);
    glutCreateWindow("second");
    glutDisplayFunc(show_green);
}

static void start_again(unsigned char key, int x, int y)
{
    (void)key, (void)x, (void)y;
    glutDestroyWindow(glutGetWindow());
    open_window(GLUT_RGB, show_green);
    glutMainLoop();
}

static void nested(void)
{
    open_window(GLUT_RGB, show_red);
    glutKeyboardFunc(start_again);
}

static void polling(void)
{
    open_window(GLUT_RGB, show_green);
    for (;;)
        glutMainLoopEvent();
}

static long count_entries(const char *path)
{
    long count = 0;
    DIR *folder = opendir(path);
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count;
}

static long count_mappings(void)
{
    long count = 0;
    FILE *maps = fopen("/proc/self/maps", "r");
    for (int byte; maps && (byte = fgetc(maps)) != EOF;)
        count += byte == '\n';
    if (maps)
        fclose(maps);
    return count;
}

/* Prints the heap's bytes, mappings, threads and descriptors after 100 and 1,000 windows. */
static void churn(void)
{
    for (int count = 1; count <= 1000; count++) {
        int window = open_window(GLUT_DOUBLE | GLUT_DEPTH, glutSwapBuffers);
        int menu = glutCreateMenu(NULL);
        glutAddMenuEntry("entry", 1);
        glutCreateSubWindow(window, 1, 1, 8, 8);
        glutDisplayFunc(glutSwapBuffers);
        glutMainLoopEvent();
        glutDestroyMenu(menu);
        glutDestroyWindow(window);
        if (count % 450 == 100)
            printf("%zu %ld %ld %ld\n", mallinfo2().uordblks, count_mappings(),
                   count_entries("/proc/self/task"), count_entries("/proc/self/fd"));
    }
    exit(0);
}

static void queries(void)
{
    glutInitDisplayString("rgb double depth>=16 stencil=0 acc~8");
    glutCreateWindow("queries");
    printf("%d %d %d %d\n", glutGet(GLUT_WINDOW_DOUBLEBUFFER),
           glutGet(GLUT_WINDOW_DEPTH_SIZE) >= 16, glutGet(GLUT_WINDOW_ACCUM_RED_SIZE) >= 8,
           glutGet(GLUT_INIT_DISPLAY_MODE) & GLUT_STENCIL);
    printf("%d %d %d %d %d\n", glutDeviceGet(GLUT_HAS_MOUSE), glutDeviceGet(GLUT_HAS_JOYSTICK),
           glutDeviceGet(GLUT_HAS_SPACEBALL), glutDeviceGet(GLUT_HAS_TABLET),
           glutDeviceGet(GLUT_HAS_DIAL_AND_BUTTON_BOX));
    printf("%d %d %d\n", glutExtensionSupported("GL_ARB_multitexture"),
           glutExtensionSupported("GL_ARB_multi"),
           glutGetProcAddress("glutGet") && glutGetProcAddress("glBegin"));
    glutExit();
    int initialised = glutGet(GLUT_INIT_STATE);
    printf("%d %d\n", initialised, glutCreateWindow("again"));
    exit(0);
}

static void print_size(void)
{
    printf("%d %d\n", glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT));
}

static void oversized(void)
{
    glutInitWindowSize(100000, 16385);
    int window = glutCreateWindow("oversized");
    print_size();
    glutReshapeWindow(INT_MAX, INT_MAX);
    for (int turn = 0; turn < 2; turn++)
        glutMainLoopEvent();
    print_size();
    glutCreateSubWindow(window, 0, 0, 20, INT_MAX);
    print_size();
    glutSolidSphere(1, 100000, 50000);
    glutSolidTorus(1, 2, 4000, 4000);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
    glutInitWindowSize(8192, 8192);
    glutCreateWindow("within the limit, but not within the memory");
    exit(0);
}

static void show_and_exit(void)
{
    puts("display");
    exit(0);
}

static void exit_on_next_close(unsigned char key, int x, int y)
{
    (void)key, (void)x, (void)y;
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_EXIT);
    glutDisplayFunc(show_and_exit);
    glutTimerFunc(100, tick, 1);
}

/* Goes on when the first window is closed, and asks later to exit when the second is. */
static void two_closings(void)
{
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_CONTINUE_EXECUTION);
    open_window(GLUT_RGB, show_red);
    open_window(GLUT_RGB, show_green);
    glutKeyboardFunc(exit_on_next_close);
}

#define CASE(name)                                                                                 \
    {                                                                                              \
#name, name                                                                                \
    }

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*set_up)(void);
    } cases[] = {CASE(animate),   CASE(minute),       CASE(draw_from_idle), CASE(barren),
                 CASE(clocks),    CASE(ask),          CASE(stuck),          CASE(own_loop),
                 CASE(deaf),      CASE(crash),        CASE(no_loop),        CASE(careless),
                 CASE(game),      CASE(indexed),      CASE(overlay),        CASE(several),
                 CASE(churn),     CASE(nested),       CASE(polling),        CASE(queries),
                 CASE(oversized), CASE(two_closings), CASE(fortieths)};
    /* None but one calls glutInit, as old programs did not. */
    for (size_t i = 0; argc > 1 && i < sizeof cases / sizeof *cases; i++) {
        if (strcmp(argv[1], cases[i].name) == 0) {
            cases[i].set_up();
            glutMainLoop();
        }
    }
    return 2;
}
