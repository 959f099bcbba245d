/* From display modes to the buffers of a window. */
#include "core.h"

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
    toolkit.options.display_string.count = 0;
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
