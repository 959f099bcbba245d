/* GLEW loads functions that ChalkGL simply exports, so only its questions are left. */
#ifndef CHALKGL_GLEW_H
#define CHALKGL_GLEW_H
#pragma GCC system_header

#ifndef GL_GLEXT_PROTOTYPES
#define GL_GLEXT_PROTOTYPES 1
#endif
#include <GL/gl.h>
#include <GL/glu.h>
#include <string.h>

enum { GLEW_OK = 0, GLEW_NO_ERROR = 0, GLEW_ERROR_NO_GL_VERSION = 1, GLEW_VERSION = 1 };

static GLboolean glewExperimental __attribute__((unused));

static __inline__ GLenum glewInit(void)
{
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

static __inline__ int chalkgl_gl_has(const char *name, size_t length)
{
    const char *version = (const char *)glGetString(GL_VERSION);
    const char *next = (const char *)glGetString(GL_EXTENSIONS);
    if (version && length == 14 && strncmp(name, "GL_VERSION_", 11) == 0)
        return version[0] != name[11] ? version[0] > name[11] : version[2] >= name[13];
    for (; next && *next; next += strspn(next, " ")) {
        if (strcspn(next, " ") == length && strncmp(next, name, length) == 0)
            return 1;
        next += strcspn(next, " ");
    }
    return 0;
}

static __inline__ GLboolean glewIsSupported(const char *names)
{
    while (*(names += strspn(names, " "))) {
        if (!chalkgl_gl_has(names, strcspn(names, " ")))
            return GL_FALSE;
        names += strcspn(names, " ");
    }
    return GL_TRUE;
}

#define glewGetExtension glewIsSupported
#define GLEW_VERSION_1_1 glewIsSupported("GL_VERSION_1_1")
#define GLEW_VERSION_1_2 glewIsSupported("GL_VERSION_1_2")
#define GLEW_VERSION_1_3 glewIsSupported("GL_VERSION_1_3")
#define GLEW_VERSION_1_4 glewIsSupported("GL_VERSION_1_4")
#define GLEW_VERSION_1_5 glewIsSupported("GL_VERSION_1_5")
#define GLEW_VERSION_2_0 glewIsSupported("GL_VERSION_2_0")
#define GLEW_VERSION_2_1 glewIsSupported("GL_VERSION_2_1")
#define GLEW_VERSION_3_0 glewIsSupported("GL_VERSION_3_0")
#define GLEW_VERSION_3_3 glewIsSupported("GL_VERSION_3_3")
#define GLEW_ARB_multitexture glewIsSupported("GL_ARB_multitexture")
#define GLEW_ARB_vertex_buffer_object glewIsSupported("GL_ARB_vertex_buffer_object")
#define GLEW_ARB_vertex_shader glewIsSupported("GL_ARB_vertex_shader")
#define GLEW_ARB_fragment_shader glewIsSupported("GL_ARB_fragment_shader")
#define GLEW_ARB_framebuffer_object glewIsSupported("GL_ARB_framebuffer_object")
#define GLEW_EXT_framebuffer_object glewIsSupported("GL_EXT_framebuffer_object")

#endif
