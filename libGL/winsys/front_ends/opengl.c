/* libOpenGL.so.0, whose functions are libGL's. */
#include "generated/front_ends.h"
#include "winsys/front_ends/forward.h"

OPENGL_EXPORTS(FORWARD)
