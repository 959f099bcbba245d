/* Programs for the pipeline's tests, in GLSL 3.30's compatibility profile. */
#ifndef PROGRAMS_H
#define PROGRAMS_H

#define GL_GLEXT_PROTOTYPES
#include "canvas.h"
#include "shaders.h"

/* Draws into a new texture of the canvas's size from here on; it is layered if `layers` is not 0.
 */
void draw_into_texture(GLenum format, int layers);

void read_floats(int x, int y, float color[4]);

#endif
