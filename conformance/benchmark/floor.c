/* The presentation floor: prints the milliseconds that it takes only to show a new picture, with
 * one MIT-SHM image being filled while the X server copies the other.
 *
 * usage: floor WIDTH HEIGHT */
#include <X11/Xlib.h>
#include <X11/extensions/XShm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>
#include <time.h>

enum { FRAMES = 300 };

static XImage *create_image(Display *display, XShmSegmentInfo *segment, int width, int height)
{
    XImage *image = XShmCreateImage(display, DefaultVisual(display, 0), DefaultDepth(display, 0),
                                    ZPixmap, NULL, segment, width, height);
    segment->shmid = shmget(IPC_PRIVATE, (size_t)image->bytes_per_line * height, IPC_CREAT | 0600);
    segment->shmaddr = image->data = shmat(segment->shmid, NULL, 0);
    shmctl(segment->shmid, IPC_RMID, NULL);
    XShmAttach(display, segment);
    return image;
}

int main(int argc, char **argv)
{
    Display *display = XOpenDisplay(NULL);
    if (argc != 3 || !display || !XShmQueryExtension(display)) {
        fputs("usage: floor WIDTH HEIGHT, on a display with MIT-SHM\n", stderr);
        return EXIT_FAILURE;
    }
    int width = atoi(argv[1]), height = atoi(argv[2]);
    Window window =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, width, height, 0, 0, 0);
    XMapWindow(display, window);
    XShmSegmentInfo segments[2] = {0};
    XImage *images[] = {create_image(display, &segments[0], width, height),
                        create_image(display, &segments[1], width, height)};
    struct timespec start, end;
    for (int frame = -2; frame < FRAMES; frame++) {
        XImage *image = images[frame & 1];
        if (frame == 0)
            clock_gettime(CLOCK_MONOTONIC, &start);
        memset(image->data, frame, (size_t)image->bytes_per_line * height);
        XSync(display, False);
        XShmPutImage(display, window, DefaultGC(display, 0), image, 0, 0, 0, 0, width, height,
                     False);
        XFlush(display);
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%.4f\n",
           ((end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6) / FRAMES);
    return EXIT_SUCCESS;
}
