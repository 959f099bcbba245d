/* glutGet and glutSetOption, and questions about GL. */
#include "core.h"
#include "menus/menus.h"

#include <GL/glext.h>
#include <string.h>

enum { FREEGLUT_VERSION_MATCHED = 30400 };

/* From GL/glx.h, which would bring Xlib with it. */
extern void (*glXGetProcAddressARB(const GLubyte *name))(void);

static int *option_named(GLenum name)
{
    Options *options = &toolkit.options;
    switch (name) {
    case GLUT_INIT_WINDOW_X: return &options->x;
    case GLUT_INIT_WINDOW_Y: return &options->y;
    case GLUT_INIT_WINDOW_WIDTH: return &options->width;
    case GLUT_INIT_WINDOW_HEIGHT: return &options->height;
    case GLUT_INIT_DISPLAY_MODE: return &options->display_mode;
    case GLUT_INIT_MAJOR_VERSION: return &options->major_version;
    case GLUT_INIT_MINOR_VERSION: return &options->minor_version;
    case GLUT_INIT_FLAGS: return &options->context_flags;
    case GLUT_INIT_PROFILE: return &options->context_profile;
    case GLUT_ACTION_ON_WINDOW_CLOSE: return &options->action_on_close;
    case GLUT_RENDERING_CONTEXT: return &options->rendering_context;
    case GLUT_DIRECT_RENDERING: return &options->direct_rendering;
    case GLUT_AUX: return &options->aux_buffers;
    case GLUT_MULTISAMPLE: return &options->samples;
    case GLUT_SKIP_STALE_MOTION_EVENTS: return &options->skip_stale_motion;
    case GLUT_GEOMETRY_VISUALIZE_NORMALS: return &options->visualize_normals;
    case GLUT_STROKE_FONT_DRAW_JOIN_DOTS: return &options->stroke_join_dots;
    case GLUT_ALLOW_NEGATIVE_WINDOW_POSITION: return &options->allow_negative_position;
    default: return NULL;
    }
}

void glutSetOption(GLenum option_flag, int value)
{
    int *option = option_named(option_flag);
    if (option)
        *option = value;
    else if (option_flag == GLUT_WINDOW_CURSOR)
        glutSetCursor(value);
    else
        report_warning("glutSetOption: %u is not an option", option_flag);
}

/* The glGet that answers a query about the buffers, or 0. */
static GLenum gl_name_of(GLenum query)
{
    switch (query) {
    case GLUT_WINDOW_STENCIL_SIZE: return GL_STENCIL_BITS;
    case GLUT_WINDOW_DEPTH_SIZE: return GL_DEPTH_BITS;
    case GLUT_WINDOW_RED_SIZE: return GL_RED_BITS;
    case GLUT_WINDOW_GREEN_SIZE: return GL_GREEN_BITS;
    case GLUT_WINDOW_BLUE_SIZE: return GL_BLUE_BITS;
    case GLUT_WINDOW_ALPHA_SIZE: return GL_ALPHA_BITS;
    case GLUT_WINDOW_ACCUM_RED_SIZE: return GL_ACCUM_RED_BITS;
    case GLUT_WINDOW_ACCUM_GREEN_SIZE: return GL_ACCUM_GREEN_BITS;
    case GLUT_WINDOW_ACCUM_BLUE_SIZE: return GL_ACCUM_BLUE_BITS;
    case GLUT_WINDOW_ACCUM_ALPHA_SIZE: return GL_ACCUM_ALPHA_BITS;
    case GLUT_WINDOW_NUM_SAMPLES: return GL_SAMPLES;
    default: return 0;
    }
}

/* The core profile has no such glGet. */
static int buffer_size(const GlutWindow *window, GLenum name)
{
    if (!window->is_core || name == GL_SAMPLES)
        return gl_integer(name);
    const ChalkglFormat *format = &window->format;
    switch (name) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS: return 8;
    case GL_ALPHA_BITS: return format->alpha_bits ? 8 : 0;
    case GL_DEPTH_BITS: return format->depth_bits ? 24 : 0;
    case GL_STENCIL_BITS: return format->stencil_bits ? 8 : 0;
    default: return 0;
    }
}

static int count_children(const GlutWindow *window)
{
    int count = 0;
    for (const GlutWindow *other = window->next; other; other = other->next)
        count += other->parent == window && !other->doomed;
    return count;
}

static int window_place(const GlutWindow *window, bool vertical)
{
    int x = window->area.x, y = window->area.y;
    if (!window->parent)
        toolkit.backend->locate(window, &x, &y);
    return vertical ? y : x;
}

static int frame_size(const GlutWindow *window, bool of_header)
{
    int border = 0, header = 0;
    if (!window->parent && toolkit.backend->measure_frame)
        toolkit.backend->measure_frame(window, &border, &header);
    return of_header ? header : border;
}

static int window_query(const GlutWindow *window, GLenum query)
{
    const ChalkglFormat *format =
        window->overlay.in_use ? &window->overlay.format : &window->format;
    switch (query) {
    case GLUT_WINDOW_X:
    case GLUT_WINDOW_Y: return window_place(window, query == GLUT_WINDOW_Y);
    case GLUT_WINDOW_WIDTH: return window->area.width;
    case GLUT_WINDOW_HEIGHT: return window->area.height;
    case GLUT_WINDOW_BORDER_WIDTH:
    case GLUT_WINDOW_HEADER_HEIGHT: return frame_size(window, query == GLUT_WINDOW_HEADER_HEIGHT);
    case GLUT_WINDOW_BUFFER_SIZE:
        return format->indexed
                   ? gl_integer(GL_INDEX_BITS)
                   : buffer_size(window, GL_RED_BITS) + buffer_size(window, GL_GREEN_BITS) +
                         buffer_size(window, GL_BLUE_BITS) + buffer_size(window, GL_ALPHA_BITS);
    case GLUT_WINDOW_DOUBLEBUFFER: return format->double_buffered;
    case GLUT_WINDOW_SRGB:
    case GLUT_WINDOW_RGBA: return !format->indexed;
    case GLUT_WINDOW_STEREO: return format->stereo;
    case GLUT_WINDOW_COLORMAP_SIZE: return format->indexed ? CHALKGL_PALETTE_SIZE : 0;
    case GLUT_WINDOW_PARENT: return window->parent ? window->parent->id : 0;
    case GLUT_WINDOW_NUM_CHILDREN: return count_children(window);
    case GLUT_WINDOW_CURSOR: return window->cursor;
    case GLUT_WINDOW_FORMAT_ID: return window->format_id;
    case GLUT_FULL_SCREEN: return window->full_screen;
    default: return gl_name_of(query) ? buffer_size(window, gl_name_of(query)) : 0;
    }
}

static bool is_about_window(GLenum query)
{
    return (query >= GLUT_WINDOW_X && query <= GLUT_WINDOW_SRGB) || query == GLUT_FULL_SCREEN ||
           query == GLUT_WINDOW_BORDER_WIDTH || query == GLUT_WINDOW_HEADER_HEIGHT;
}

static int display_query(GLenum query)
{
    ensure_initialised();
    ChalkglFormat format;
    switch (query) {
    case GLUT_SCREEN_WIDTH: return toolkit.screen_width;
    case GLUT_SCREEN_HEIGHT: return toolkit.screen_height;
    case GLUT_SCREEN_WIDTH_MM: return toolkit.screen_width_mm;
    case GLUT_SCREEN_HEIGHT_MM: return toolkit.screen_height_mm;
    case GLUT_DISPLAY_MODE_POSSIBLE: return format_asked_for(&format);
    default: report_warning("glutGet: %u is not a query", query); return -1;
    }
}

int glutGet(GLenum query)
{
    const int *option = option_named(query);
    if (option)
        return *option;
    switch (query) {
    case GLUT_ELAPSED_TIME: return elapsed_milliseconds();
    case GLUT_INIT_STATE: return toolkit.backend != NULL;
    case GLUT_VERSION: return FREEGLUT_VERSION_MATCHED;
    case GLUT_MENU_NUM_ITEMS: return menu_current_count();
    default: break;
    }
    if (is_about_window(query))
        return toolkit.current ? window_query(toolkit.current, query) : 0;
    return display_query(query);
}

static bool is_in_core_list(const char *extension)
{
    PFNGLGETSTRINGIPROC get_name =
        (PFNGLGETSTRINGIPROC)glXGetProcAddressARB((const GLubyte *)"glGetStringi");
    for (int i = gl_integer(GL_NUM_EXTENSIONS) - 1; i >= 0; i--)
        if (strcmp((const char *)get_name(GL_EXTENSIONS, i), extension) == 0)
            return true;
    return false;
}

int glutExtensionSupported(const char *extension)
{
    if (toolkit.current && toolkit.current->is_core)
        return extension && is_in_core_list(extension);
    const char *all = window_in_use(__func__) ? (const char *)glGetString(GL_EXTENSIONS) : NULL;
    if (!all || !extension || !*extension || strchr(extension, ' '))
        return 0;
    size_t length = strlen(extension);
    for (const char *at = all; (at = strstr(at, extension)); at += length)
        if ((at == all || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return 1;
    return 0;
}

void glutReportErrors(void)
{
    static const char *const names[] = {"invalid enumerant",
                                        "invalid value",
                                        "invalid operation",
                                        "stack overflow",
                                        "stack underflow",
                                        "out of memory",
                                        "invalid framebuffer operation"};
    /* Between glBegin and glEnd, asking is itself an error, so the queue never empties. */
    for (size_t i = 0; toolkit.current && i < COUNT_OF(names); i++) {
        GLenum error = glGetError(), index = error - GL_INVALID_ENUM;
        if (error == GL_NO_ERROR)
            break;
        report_warning("GL error: %s", index < COUNT_OF(names) ? names[index] : "unknown");
    }
}

GLUTproc glutGetProcAddress(const char *procName)
{
    if (!procName)
        return NULL;
    if (strncmp(procName, "glut", strlen("glut")) != 0)
        return glXGetProcAddressARB((const GLubyte *)procName);
    GLUTproc function;
    *(void **)&function = dlsym(RTLD_DEFAULT, procName);
    return function;
}
