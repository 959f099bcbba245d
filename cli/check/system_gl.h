/* --system-gl: runs a program on the system's libraries, in a real window. */
#ifndef SYSTEM_GL_H
#define SYSTEM_GL_H

#include "manifest.h"
#include "sandbox.h"

/* What system_capture.c reads. */
#define SYSTEM_PICTURE_VARIABLE "CHALKGL_SYSTEM_PICTURE"
#define SYSTEM_FRAMES_VARIABLE "CHALKGL_SYSTEM_FRAMES"
#define SYSTEM_SIZE_VARIABLE "CHALKGL_SYSTEM_SIZE"

/* The environment in which the program saves `picture`. With no display this starts an Xvfb, as
 * a child that ends with the worker's other processes. */
bool system_gl_prepare(const Entry *entry, const char *picture, StringList *environment,
                       Problem *problem);

/* The graphics card, the display and its key. */
void system_gl_allow(Sandbox *sandbox);

#endif
