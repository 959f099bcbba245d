/* Preloaded under a GLUT program with no display: prints a checksum of its first frame, and exits.
 */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <GL/chalkgl.h>
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>

static void (*programs_display)(void);

static void display_once(void)
{
    programs_display();
    glFinish();
    const ChalkglApi *chalk = chalkgl_find_api();
    int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    uint32_t *pixels = calloc((size_t)width * height, sizeof *pixels);
    if (!pixels)
        exit(EXIT_FAILURE);
    chalk->read_shown(chalk->current_surface(), pixels, width, height, width);
    uint64_t checksum = 0;
    for (int i = 0; i < width * height; i++)
        checksum = (checksum ^ checksum >> 31 ^ pixels[i]) * 0x100000001b3u;
    printf("%016llx\n", (unsigned long long)checksum);
    free(pixels);
    exit(EXIT_SUCCESS);
}

void glutDisplayFunc(void (*display)(void))
{
    void (*next)(void (*)(void));
    *(void **)&next = dlsym(RTLD_NEXT, "glutDisplayFunc");
    programs_display = display;
    next(display_once);
}
