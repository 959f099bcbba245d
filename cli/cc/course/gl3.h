/* All of OpenGL, as macOS declares it, and the question that loaders answer. */
#ifndef CHALKGL_GL3_H
#define CHALKGL_GL3_H
#pragma GCC system_header

#ifndef GL_GLEXT_PROTOTYPES
#define GL_GLEXT_PROTOTYPES 1
#endif
#include <GL/gl.h>
#include <string.h>

/* <GL/gl.h> may have come earlier, without its prototypes. */
const GLubyte *chalkgl_gl_string(GLenum name, GLuint index) __asm__("glGetStringi");

static __inline__ int chalkgl_gl_has(const char *name, size_t length)
{
    const char *version = (const char *)glGetString(GL_VERSION);
    const char *next;
    GLint count = 0, i;
    if (version && length == 14 && strncmp(name, "GL_VERSION_", 11) == 0)
        return version[0] != name[11] ? version[0] > name[11] : version[2] >= name[13];
    if (version && version[0] >= '3') { /* a core profile has them only one by one */
        glGetIntegerv(GL_NUM_EXTENSIONS, &count);
        for (i = 0; i < count; i++) {
            next = (const char *)chalkgl_gl_string(GL_EXTENSIONS, (GLuint)i);
            if (next && strlen(next) == length && strncmp(next, name, length) == 0)
                return 1;
        }
        return 0;
    }
    for (next = (const char *)glGetString(GL_EXTENSIONS); next && *next;
         next += strspn(next, " ")) {
        if (strcspn(next, " ") == length && strncmp(next, name, length) == 0)
            return 1;
        next += strcspn(next, " ");
    }
    return 0;
}

static __inline__ GLboolean chalkgl_gl_supports(const char *names)
{
    while (*(names += strspn(names, " "))) {
        if (!chalkgl_gl_has(names, strcspn(names, " ")))
            return GL_FALSE;
        names += strcspn(names, " ");
    }
    return GL_TRUE;
}

#endif
