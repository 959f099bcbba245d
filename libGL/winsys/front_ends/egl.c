/* libEGL.so.1, whose functions are libGL's. */
#include "winsys/exports.h"
#include "winsys/front_ends/forward.h"

EGL_FUNCTIONS(FORWARD)
