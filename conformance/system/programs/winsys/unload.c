/* Loads a plug-in that draws, unloads it with its context current, and does it all again. Each
 * round has a thread of its own, whose end calls into libGL to release that context. */
#include <dlfcn.h>
#include <pthread.h>
#include <stddef.h>

/* Gives NULL if all went well. */
static void *use_plug_in(void *path)
{
    void *plug_in = dlopen(path, RTLD_NOW);
    int (*show_flag)(void) = NULL;
    if (plug_in)
        *(void **)&show_flag = dlsym(plug_in, "show_flag");
    return show_flag && show_flag() == 0 && dlclose(plug_in) == 0 ? NULL : path;
}

int main(int argc, char **argv)
{
    for (int round = 0; round < 3 && argc == 2; round++) {
        pthread_t thread;
        void *failure;
        if (pthread_create(&thread, NULL, use_plug_in, argv[1]) != 0 ||
            pthread_join(thread, &failure) != 0 || failure)
            return 1;
    }
    return 0;
}
