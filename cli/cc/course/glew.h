/* GLEW loads functions that ChalkGL simply exports, so only its questions are left. A program
 * that uses a name which is not here gets the real GLEW. */
#ifndef CHALKGL_GLEW_H
#define CHALKGL_GLEW_H
#pragma GCC system_header

#include "gl3.h"

#include <GL/glu.h>

enum { GLEW_OK = 0, GLEW_NO_ERROR = 0, GLEW_ERROR_NO_GL_VERSION = 1, GLEW_VERSION = 1 };

static GLboolean glewExperimental __attribute__((unused));

/* It is there when another file, compiled apart, needed the real GLEW. */
GLenum chalkgl_real_glew_init(void) __asm__("glewInit") __attribute__((weak));

#define glewInit chalkgl_glew_init
static __inline__ GLenum glewInit(void)
{
    if (chalkgl_real_glew_init)
        chalkgl_real_glew_init();
    return glGetString(GL_VERSION) ? GLEW_OK : GLEW_ERROR_NO_GL_VERSION;
}

static __inline__ const GLubyte *glewGetErrorString(GLenum error)
{
    return (const GLubyte *)(error == GLEW_OK ? "No error" : "There is no window yet");
}

static __inline__ const GLubyte *glewGetString(GLenum name)
{
    return (const GLubyte *)(name == GLEW_VERSION ? "none (chalkgl cc stands in for it)" : NULL);
}

#define glewIsSupported chalkgl_gl_supports
#define glewGetExtension glewIsSupported
#define GLEW_VERSION_1_1 glewIsSupported("GL_VERSION_1_1")
#define GLEW_VERSION_1_2 glewIsSupported("GL_VERSION_1_2")
#define GLEW_VERSION_1_3 glewIsSupported("GL_VERSION_1_3")
#define GLEW_VERSION_1_4 glewIsSupported("GL_VERSION_1_4")
#define GLEW_VERSION_1_5 glewIsSupported("GL_VERSION_1_5")
#define GLEW_VERSION_2_0 glewIsSupported("GL_VERSION_2_0")
#define GLEW_VERSION_2_1 glewIsSupported("GL_VERSION_2_1")
#define GLEW_VERSION_3_0 glewIsSupported("GL_VERSION_3_0")
#define GLEW_VERSION_3_1 glewIsSupported("GL_VERSION_3_1")
#define GLEW_VERSION_3_2 glewIsSupported("GL_VERSION_3_2")
#define GLEW_VERSION_3_3 glewIsSupported("GL_VERSION_3_3")
#define GLEW_ARB_multitexture glewIsSupported("GL_ARB_multitexture")
#define GLEW_ARB_vertex_buffer_object glewIsSupported("GL_ARB_vertex_buffer_object")
#define GLEW_ARB_vertex_shader glewIsSupported("GL_ARB_vertex_shader")
#define GLEW_ARB_fragment_shader glewIsSupported("GL_ARB_fragment_shader")
#define GLEW_ARB_framebuffer_object glewIsSupported("GL_ARB_framebuffer_object")
#define GLEW_EXT_framebuffer_object glewIsSupported("GL_EXT_framebuffer_object")

#endif
