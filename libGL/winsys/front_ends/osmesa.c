/* libOSMesa.so.8, whose functions are libGL's. */
#include "generated/front_ends.h"
#include "winsys/exports.h"
#include "winsys/front_ends/forward.h"

#define FORWARD_OSMESA(name) FORWARD(OSMesa##name)

OSMESA_FUNCTIONS(FORWARD_OSMESA)
OSMESA_GL_EXPORTS(FORWARD)
