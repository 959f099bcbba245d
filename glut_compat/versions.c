/* The version and profile of OpenGL that a window gets. */
#include "core.h"

#include <GL/glext.h>
#include <stdlib.h>

enum { FALLBACK_MAJOR = 3, FALLBACK_MINOR = 3 };

/* A program that asks for a late OpenGL often uses much less, so it may go on. One that names no
 * profile gets the compatibility one, in which the classic calls work too. */
void *context_of_best_version(const ChalkglFormat *format,
                              void *(*create)(const ChalkglVersion *version, void *data),
                              void *data)
{
    const Options *options = &toolkit.options;
    ChalkglVersion version = {
        .major = options->major_version,
        .minor = options->minor_version,
        .core = options->context_profile == GLUT_CORE_PROFILE,
        .forward_compatible =
            options->major_version >= 3 && (options->context_flags & GLUT_FORWARD_COMPATIBLE),
        .debug = (options->context_flags & GLUT_DEBUG) != 0,
    };
    void *context = NULL;
    if (!format->indexed && (version.major >= 3 || version.debug))
        context = create(&version, data);
    if (!format->indexed && !context && version.major >= 3) {
        version.major = FALLBACK_MAJOR;
        version.minor = FALLBACK_MINOR;
        context = create(&version, data);
    }
    return context ? context : create(NULL, data);
}

void window_note_version(GlutWindow *window)
{
    const Options *options = &toolkit.options;
    const char *text = (const char *)glGetString(GL_VERSION);
    if (!text)
        return;
    char *rest;
    long major = strtol(text, &rest, 10), minor = *rest ? strtol(rest + 1, NULL, 10) : 0;
    if (major < options->major_version ||
        (major == options->major_version && minor < options->minor_version))
        report_warning("the program asks for OpenGL %d.%d, but this is OpenGL %s",
                       options->major_version, options->minor_version, text);
    window->is_core =
        (major >= 3 && (gl_integer(GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)) ||
        (major * 10 + minor >= 32 &&
         (gl_integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT));
}
