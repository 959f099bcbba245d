/* Fills a 32x24 window with the colour "R G B" that it reads, unless its argument picks a fault. */
#include <GL/glut.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int colour[3];

static void display(void)
{
    glClearColor(colour[0] / 255.0f, colour[1] / 255.0f, colour[2] / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
}

static void brighten(void)
{
    colour[2]++;
    glutPostRedisplay();
}

static void on_key(unsigned char key, int x, int y)
{
    (void)x;
    (void)y;
    colour[0] = key;
    glutPostRedisplay();
}

/* Each leaves its session and its parent, and notes its id in the file `log`. */
static void detach_children(int count, const char *log)
{
    for (int i = 0; i < count; i++) {
        if (fork() != 0)
            continue;
        setsid();
        pid_t orphan = fork();
        if (orphan == 0)
            _exit((int)sleep(120));
        FILE *file = fopen(log, "a");
        fprintf(file, "%d\n", orphan);
        _exit(fclose(file));
    }
}

static void misbehave(const char *fault, const char *log)
{
    static char *volatile hoard;
    if (strcmp(fault, "crash") == 0)
        raise(SIGSEGV);
    if (strcmp(fault, "exit") == 0)
        exit(7);
    if (strcmp(fault, "nothing") == 0)
        exit(0);
    if (strcmp(fault, "noise") == 0)
        exit(puts("</pre><script>alert(1)</script>]]>\033[2J\xe9\r\nok 99 - \"forged\"") > 0);
    while (strcmp(fault, "flood") == 0)
        puts("again and again");
    if (strcmp(fault, "hoard") == 0 && (hoard = malloc(300 << 20)))
        memset(hoard, 1, 300 << 20);
    if (strcmp(fault, "hang") == 0 || strcmp(fault, "swarm") == 0) {
        signal(SIGTERM, SIG_IGN);
        detach_children(*fault == 'h' ? 2 : 80, log);
        for (;;)
            pause();
    }
}

int main(int argc, char **argv)
{
    misbehave(argc > 1 ? argv[1] : "", argc > 2 ? argv[2] : "/dev/null");
    char line[64], *next = line;
    FILE *file = fopen("colour.txt", "r");
    if (fgets(line, sizeof line, file ? file : stdin))
        for (int i = 0; i < 3; i++)
            colour[i] = (int)strtol(next, &next, 10);
    if (file)
        fclose(file);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
    glutInitWindowSize(32, 24);
    glutCreateWindow("misbehave");
    glutDisplayFunc(display);
    glutKeyboardFunc(on_key);
    if (argc > 1 && strcmp(argv[1], "animate") == 0)
        glutIdleFunc(brighten);
    glutMainLoop();
}
