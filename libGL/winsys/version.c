#include "winsys/version.h"

#include <stdio.h>

void gl_version_report_refusal(const char *kind, int major, int minor)
{
    /* Toolkits try one version after another, and one line is enough. */
    static atomic_flag has_explained = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&has_explained))
        fprintf(stderr,
                "chalkgl: cannot create an %s %d.%d context: ChalkGL offers fixed-function "
                "OpenGL 1.5, without shaders or a core profile\n",
                kind, major, minor);
}

bool gl_version_exists(int major, int minor)
{
    static const int last_minor[] = {-1, 5, 1, 3, 6};
    return major >= 1 && major < (int)COUNT_OF(last_minor) && minor >= 0 &&
           minor <= last_minor[major];
}

bool gl_version_is_offered(int major, int minor)
{
    return major == 1 && gl_version_exists(major, minor);
}
