/* --system-gl: runs a GLUT program on the system's libraries, in a real window. */
#ifndef SYSTEM_GL_H
#define SYSTEM_GL_H

#include "manifest.h"
#include "sandbox.h"

/* What system_capture.c reads. */
#define SYSTEM_PICTURE_VARIABLE "CHALKGL_SYSTEM_PICTURE"
#define SYSTEM_FRAMES_VARIABLE "CHALKGL_SYSTEM_FRAMES"
#define SYSTEM_SIZE_VARIABLE "CHALKGL_SYSTEM_SIZE"

bool have_display(void);

/* The environment in which the program saves `picture`. With no display this starts an Xvfb, as
 * a child that ends with the worker's other processes. */
bool system_gl_prepare(const Entry *entry, const char *picture, StringList *environment,
                       Problem *problem);

/* The graphics card, and the key to the display. */
void system_gl_allow(const Sandbox *sandbox);

#endif
