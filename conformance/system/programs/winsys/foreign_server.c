/* Preloaded, it makes the server behave as one in another container does: it finds no segment
 * under the client's number or, with STRANGER defined, somebody else's. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <X11/Xlib.h>
#include <X11/extensions/XShm.h>
#include <dlfcn.h>
#include <sys/shm.h>

Bool XShmAttach(Display *display, XShmSegmentInfo *segment)
{
    __typeof__(XShmAttach) *attach;
    *(void **)&attach = dlsym(RTLD_NEXT, "XShmAttach");
    int own = segment->shmid;
    segment->shmid = shmget(IPC_PRIVATE, 1 << 22, IPC_CREAT | 0600);
#ifdef STRANGER
    void *keeps_it_alive = shmat(segment->shmid, NULL, 0);
#endif
    shmctl(segment->shmid, IPC_RMID, NULL);
    Bool result = attach(display, segment);
    XSync(display, False);
#ifdef STRANGER
    shmdt(keeps_it_alive);
#endif
    segment->shmid = own;
    return result;
}
