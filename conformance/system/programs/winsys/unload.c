/* Loads a plug-in that draws, unloads it with its context current, and does it all again. */
#include <dlfcn.h>
#include <stddef.h>

int main(int argc, char **argv)
{
    for (int round = 0; round < 3 && argc == 2; round++) {
        void *plug_in = dlopen(argv[1], RTLD_NOW);
        int (*show_flag)(void) = NULL;
        if (plug_in)
            *(void **)&show_flag = dlsym(plug_in, "show_flag");
        if (!show_flag || show_flag() != 0 || dlclose(plug_in) != 0)
            return 1;
    }
    return 0;
}
