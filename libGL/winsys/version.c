#include "winsys/version.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void gl_version_report_refusal(const char *kind, int major, int minor)
{
    /* Toolkits try one version after another, and one line is enough. */
    static atomic_flag has_explained = ATOMIC_FLAG_INIT;
    const char *level = getenv("CHALKGL_EXPLAIN");
    bool is_quiet = level && strcmp(level, "0") == 0;
    if (!is_quiet && !atomic_flag_test_and_set(&has_explained))
        fprintf(stderr,
                "chalkgl: cannot create an %s %d.%d context: ChalkGL offers desktop OpenGL up to "
                "3.3%s\n",
                kind, major, minor,
                major == 4 ? ". `chalkgl run`, or CHALKGL_LENIENT=1, grants a later version to a "
                             "program that uses no more"
                           : "");
}
