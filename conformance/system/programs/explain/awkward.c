/* A mistake whose line is hard to find: signals keep arriving, and the executable has been deleted,
 * as a rebuild does. */
#include <GL/glut.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

static void ignore_signal(int number)
{
    (void)number;
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutCreateWindow("awkward");
    unlink(argv[0]);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore_signal}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
    glEnable(GL_SMOOTH);
    return 0;
}
