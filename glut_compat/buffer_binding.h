/* Fonts and shapes hand GL plain pointers, which a bound buffer object would turn into offsets. */
#ifndef BUFFER_BINDING_H
#define BUFFER_BINDING_H

#include "core.h"

#include <GL/glext.h>

/* Call it after glPushClientAttrib, whose pop brings the binding back. glBindBuffer is looked up,
 * because many programs define a function pointer of that name, which would be linked instead. */
static inline void unbind_buffer(GLenum target, GLenum binding)
{
    if (gl_integer(binding) != 0)
        ((PFNGLBINDBUFFERPROC)glutGetProcAddress("glBindBuffer"))(target, 0);
}

#endif
