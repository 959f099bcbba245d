/* libGLX.so.0, whose functions are libGL's. */
#include "winsys/exports.h"
#include "winsys/front_ends/forward.h"

GLX_FUNCTIONS(FORWARD)
