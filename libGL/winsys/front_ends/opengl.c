#include "generated/front_ends.h"
#include "winsys/front_ends/forward.h"

OPENGL_EXPORTS(FORWARD)
