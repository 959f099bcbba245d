/* Starts a GLUT program that has WinMain in place of main. */
#include <stddef.h>

enum { SHOW_NORMALLY = 1 };

int chalkgl_entry_point(void *self, void *previous, char *line, int show);

__attribute__((weak)) int main(int argc, char **argv)
{
    return chalkgl_entry_point(NULL, NULL, argc > 1 ? argv[1] : "", SHOW_NORMALLY);
}
