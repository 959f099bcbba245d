/* From display modes and display strings to the buffers of a window. */
#include "core.h"

#include <stdlib.h>
#include <string.h>

ChalkglFormat format_of_mode(int mode)
{
    return (ChalkglFormat){
        .indexed = (mode & GLUT_INDEX) != 0,
        .double_buffered = (mode & GLUT_DOUBLE) != 0,
        .stereo = (mode & GLUT_STEREO) != 0,
        .alpha_bits = (mode & (GLUT_ALPHA | GLUT_INDEX)) == GLUT_ALPHA,
        .depth_bits = (mode & GLUT_DEPTH) != 0,
        .stencil_bits = (mode & GLUT_STENCIL) != 0,
        .accum_bits = (mode & (GLUT_ACCUM | GLUT_INDEX)) == GLUT_ACCUM,
        .samples = (mode & (GLUT_MULTISAMPLE | GLUT_INDEX)) == GLUT_MULTISAMPLE
                       ? clamp_int(toolkit.options.samples, 0, 4)
                       : 0,
    };
}

/* Gives up what a program can do without, until the window system has such a format. */
bool format_settle(ChalkglFormat *format)
{
    int *extras[] = {&format->samples, &format->stereo};
    for (size_t i = 0; i < COUNT_OF(extras); i++) {
        if (!*extras[i])
            continue;
        if (toolkit.backend->format_possible(format))
            return true;
        *extras[i] = 0;
    }
    return toolkit.backend->format_possible(format);
}

void glutInitDisplayMode(unsigned int displayMode)
{
    toolkit.options.display_mode = (int)displayMode;
}

static const struct {
    const char *name;
    int bits;
} capabilities[] = {
    {"alpha", GLUT_ALPHA},
    {"acca", GLUT_ACCUM | GLUT_ALPHA},
    {"acc", GLUT_ACCUM},
    {"aux", GLUT_AUX},
    {"auxbufs", GLUT_AUX},
    {"borderless", GLUT_BORDERLESS},
    {"depth", GLUT_DEPTH},
    {"double", GLUT_DOUBLE},
    {"index", GLUT_INDEX},
    {"luminance", GLUT_LUMINANCE},
    {"samples", GLUT_MULTISAMPLE},
    {"stencil", GLUT_STENCIL},
    {"stereo", GLUT_STEREO},
    /* Every window satisfies these. */
    {"blue", 0},
    {"buffer", 0},
    {"conformant", 0},
    {"green", 0},
    {"num", 0},
    {"red", 0},
    {"rgb", 0},
    {"rgba", 0},
    {"single", 0},
    {"slow", 0},
    {"win32pdf", 0},
    {"win32pfd", 0},
    {"xvisual", 0},
    {"xtruecolor", 0},
    {"xtruecolour", 0},
};

/* Whether a comparison such as ">=16", "~2" or "=0" asks for the buffer to be there. */
static bool comparison_wants_buffer(const char *comparison)
{
    size_t length = strspn(comparison, "=<>!~");
    if (length == 0 || strtol(comparison + length, NULL, 10) > 0)
        return true;
    return *comparison == '>' || *comparison == '!';
}

void glutInitDisplayString(const char *displayMode)
{
    if (!displayMode)
        return;
    int mode = 0;
    for (const char *word = displayMode; *(word += strspn(word, " \t"));
         word += strcspn(word, " \t")) {
        size_t length = strcspn(word, " \t=<>!~"), i = 0;
        while (i < COUNT_OF(capabilities) && (strlen(capabilities[i].name) != length ||
                                              strncmp(capabilities[i].name, word, length) != 0))
            i++;
        if (i == COUNT_OF(capabilities))
            report_warning("glutInitDisplayString ignores \"%.*s\"", (int)length, word);
        else if (comparison_wants_buffer(word + length))
            mode |= capabilities[i].bits;
    }
    toolkit.options.display_mode = mode;
}

int *glutGetModeValues(GLenum mode, int *size)
{
    if (!size)
        return NULL;
    *size = 0;
    ensure_initialised();
    ChalkglFormat format = format_of_mode(toolkit.options.display_mode);
    format.samples = 4;
    if (mode != GLUT_MULTISAMPLE || !toolkit.backend->format_possible(&format))
        return NULL;
    int *values = allocate_or_die(sizeof *values);
    values[0] = format.samples;
    *size = 1;
    return values;
}
