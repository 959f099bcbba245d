/* The versions of OpenGL that a program may ask GLX, EGL or OSMesa for. */
#ifndef WINSYS_VERSION_H
#define WINSYS_VERSION_H

#include "support/base.h"

/* Says on standard error why a request for another kind of context cannot be met. */
void gl_version_report_refusal(const char *kind, int major, int minor);

/* Whether OpenGL ever had that version, and whether ChalkGL can stand in for it. */
bool gl_version_exists(int major, int minor);
bool gl_version_is_offered(int major, int minor);

#endif
