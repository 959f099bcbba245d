/* usage: scenes                 lists each scene's set, name and size
 *        scenes NAME [SECONDS]  draws for that long and prints the milliseconds a frame;
 *                               with 0, draws one frame */
#include "scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WARM_UP_FRAMES = 3 };

const Scene *scene;
int frame;
static unsigned seed;
static double seconds = 1;

float next_random(void)
{
    seed = seed * 1664525u + 1013904223u;
    return (float)(seed >> 8) / 16777216.0f;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void display(void)
{
    static double start;
    seed = 1;
    glClear(GL_COLOR_BUFFER_BIT | (scene->mode & GLUT_DEPTH ? GL_DEPTH_BUFFER_BIT : 0));
    scene->draw();
    if (scene->mode & GLUT_DOUBLE)
        glutSwapBuffers();
    else
        glFlush();
    frame++;
    bool is_over = seconds == 0 || (frame > WARM_UP_FRAMES && now() - start >= seconds);
    if (is_over || frame == WARM_UP_FRAMES)
        glFinish();
    if (frame == WARM_UP_FRAMES)
        start = now();
    if (is_over && seconds > 0)
        printf("%.4f\n", (now() - start) * 1000 / (frame - WARM_UP_FRAMES));
    if (is_over)
        exit(glGetError() != GL_NO_ERROR);
}

static void find_or_list(const char *set, const Scene *scenes, const char *wanted)
{
    for (; scenes->name; scenes++)
        if (!wanted)
            printf("%s %s %d %d\n", set, scenes->name, scenes->width, scenes->height);
        else if (strcmp(wanted, scenes->name) == 0)
            scene = scenes;
}

int main(int argc, char **argv)
{
    find_or_list("textbook", textbook_scenes, argv[1]);
    find_or_list("variety", variety_scenes, argv[1]);
    bool is_classic = scene;
    find_or_list("shaders", shader_scenes, argv[1]);
    find_or_list("effects", effect_scenes, argv[1]);
    find_or_list("growth", growth_scenes, argv[1]);
    if (!scene) {
        if (argc > 1)
            fprintf(stderr, "There is no scene '%s'.\n", argv[1]);
        return argc > 1;
    }
    if (argc > 2)
        seconds = atof(argv[2]);
    glutInit(&argc, argv);
    if (!is_classic) {
        glutInitContextVersion(3, 3);
        glutInitContextProfile(GLUT_CORE_PROFILE);
    }
    glutInitDisplayMode(GLUT_RGB | scene->mode);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(scene->width, scene->height);
    glutCreateWindow(scene->name);
    if (scene->set_up)
        scene->set_up();
    glutDisplayFunc(display);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
