/* The versions of OpenGL that a program may ask GLX, EGL or OSMesa for. */
#ifndef WINSYS_VERSION_H
#define WINSYS_VERSION_H

#include "context/version.h"

/* Says on standard error why a request for another kind of context cannot be met. */
void gl_version_report_refusal(const char *kind, int major, int minor);

#endif
