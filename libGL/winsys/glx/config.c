/* The configurations of a screen, their visuals and their attributes. */
#include "winsys/glx/glx.h"

#include "support/memory.h"

enum {
    DEPTH_STENCIL_CHOICES = 3,
    BASIC_CONFIGS = DEPTH_STENCIL_CHOICES * 2 * 2, /* by double buffering and stereo */
    RGBA_CONFIGS = BASIC_CONFIGS * 2 * 2,          /* by accumulation and samples */
    MAX_CONFIGS = 3 * RGBA_CONFIGS + BASIC_CONFIGS,
    TRANSLUCENT_DEPTH = 32,
};

/* Number 0, which the default visual gets, is what most programs want. */
static ChalkglFormat numbered_format(int number, bool indexed, bool has_alpha)
{
    int depth_stencil = number % DEPTH_STENCIL_CHOICES, flags = number / DEPTH_STENCIL_CHOICES;
    return format_granted(&(ChalkglFormat){.indexed = indexed,
                                           .alpha_bits = has_alpha,
                                           .depth_bits = depth_stencil < 2,
                                           .stencil_bits = depth_stencil < 1,
                                           .double_buffered = !(flags & 1),
                                           .stereo = flags & 2,
                                           .accum_bits = flags & 4,
                                           .samples = flags & 8});
}

static void add_configs(GlxScreen *screen, int number, int depth, bool indexed, bool has_alpha)
{
    for (int i = 0; i < (indexed ? BASIC_CONFIGS : RGBA_CONFIGS); i++, screen->count++)
        screen->configs[screen->count] = (GlxConfig){
            .format = numbered_format(i, indexed, has_alpha),
            .id = number * MAX_CONFIGS + screen->count + 1,
            .screen = number,
            .depth = depth,
        };
}

/* Each gets a visual of its own as far as they go, since a visual is all that GLX 1.2 passes on. */
static void deal_visuals(Screen *x_screen, GlxConfig *configs, int count)
{
    Visual *visuals[MAX_CONFIGS];
    int available = x_true_color_visuals(x_screen, configs->depth, visuals, MAX_CONFIGS);
    for (int i = 0; i < count; i++)
        configs[i].visual_id = visuals[i % available]->visualid;
}

static GlxScreen *create_screen(Screen *x_screen, int number)
{
    GlxScreen *screen = memory_zeroed(sizeof *screen + MAX_CONFIGS * sizeof(GlxConfig));
    if (!screen)
        memory_tell_of_shortage("describe the screen");
    int depth = x_preferred_depth(x_screen);
    if (!screen || !depth)
        return screen;
    add_configs(screen, number, depth, false, true);
    add_configs(screen, number, depth, false, false);
    add_configs(screen, number, depth, true, false);
    deal_visuals(x_screen, screen->configs, screen->count);
    if (depth != TRANSLUCENT_DEPTH && x_true_color_visual(x_screen, TRANSLUCENT_DEPTH)) {
        add_configs(screen, number, TRANSLUCENT_DEPTH, false, true);
        deal_visuals(x_screen, screen->configs + screen->count - RGBA_CONFIGS, RGBA_CONFIGS);
    }
    return screen;
}

GlxScreen *glx_screen(Display *display, int number)
{
    GlxDisplay *glx = glx_display(display);
    if (!glx || number < 0 || number >= ScreenCount(display))
        return NULL;
    winsys_lock();
    if (!glx->screens[number])
        glx->screens[number] = create_screen(ScreenOfDisplay(display, number), number);
    GlxScreen *screen = glx->screens[number];
    winsys_unlock();
    return screen;
}

static bool screen_holds(const GlxScreen *screen, const void *config)
{
    uintptr_t offset = (uintptr_t)config - (uintptr_t)screen->configs;
    return offset < screen->count * sizeof(GlxConfig) && offset % sizeof(GlxConfig) == 0;
}

GlxConfig *glx_config(GLXFBConfig config)
{
    bool exists = false;
    winsys_lock();
    for (GlxDisplay *glx = glx_displays(); glx; glx = glx->next)
        for (int i = 0; i < glx->screen_count; i++)
            exists |= glx->screens[i] && screen_holds(glx->screens[i], config);
    winsys_unlock();
    return exists ? (GlxConfig *)config : NULL;
}

/* Programs copy an XVisualInfo or look it up again, and then mean the one they chose last. */
static uint64_t likelihood(const GlxConfig *config, const XVisualInfo *info)
{
    if (config->visual_id != info->visualid)
        return config->depth == info->depth;
    return config->last_info == info ? UINT64_MAX : 2 + (uint64_t)config->last_chosen;
}

GlxConfig *glx_config_of_visual(Display *display, const XVisualInfo *info)
{
    GlxScreen *screen = info ? glx_screen(display, info->screen) : NULL;
    if (!screen || !screen->count || info->class != TrueColor)
        return NULL;
    GlxConfig *best = screen->configs;
    winsys_lock();
    for (GlxConfig *config = best; config < screen->configs + screen->count; config++)
        if (likelihood(config, info) > likelihood(best, info))
            best = config;
    winsys_unlock();
    return best;
}

XVisualInfo *glXGetVisualFromFBConfig(Display *display, GLXFBConfig name)
{
    GlxConfig *config = glx_config(name);
    GlxScreen *screen = config ? glx_screen(display, config->screen) : NULL;
    if (!screen)
        return NULL;
    int count;
    XVisualInfo wanted = {.visualid = config->visual_id, .screen = config->screen};
    XVisualInfo *info = XGetVisualInfo(display, VisualIDMask | VisualScreenMask, &wanted, &count);
    GlxDisplay *glx = glx_display(display);
    winsys_lock();
    for (int i = 0; i < screen->count; i++)
        if (screen->configs[i].last_info == info)
            screen->configs[i].last_info = NULL;
    config->last_info = info;
    config->last_chosen = ++glx->clock;
    winsys_unlock();
    return info;
}

GLXFBConfig glXGetFBConfigFromVisualSGIX(Display *display, XVisualInfo *info)
{
    return (GLXFBConfig)glx_config_of_visual(display, info);
}

bool glx_config_attribute(const GlxConfig *config, int attribute, int *value)
{
    const ChalkglFormat *format = &config->format;
    switch (attribute) {
    case GLX_FBCONFIG_ID: *value = config->id; break;
    case GLX_VISUAL_ID: *value = config->visual_id; break;
    case GLX_SCREEN: *value = config->screen; break;
    case GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB:
    case GLX_RGBA: *value = !format->indexed; break;
    case GLX_RENDER_TYPE: *value = format->indexed ? GLX_COLOR_INDEX_BIT : GLX_RGBA_BIT; break;
    case GLX_BUFFER_SIZE: *value = format->indexed ? 8 : 3 * 8 + format->alpha_bits; break;
    case GLX_DOUBLEBUFFER: *value = format->double_buffered; break;
    case GLX_STEREO: *value = format->stereo; break;
    case GLX_RED_SIZE:
    case GLX_GREEN_SIZE:
    case GLX_BLUE_SIZE: *value = format->indexed ? 0 : 8; break;
    case GLX_ALPHA_SIZE: *value = format->alpha_bits; break;
    case GLX_DEPTH_SIZE: *value = format->depth_bits; break;
    case GLX_STENCIL_SIZE: *value = format->stencil_bits; break;
    case GLX_ACCUM_RED_SIZE:
    case GLX_ACCUM_GREEN_SIZE:
    case GLX_ACCUM_BLUE_SIZE:
    case GLX_ACCUM_ALPHA_SIZE: *value = format->accum_bits; break;
    case GLX_SAMPLE_BUFFERS: *value = format->samples > 0; break;
    case GLX_SAMPLES: *value = format->samples; break;
    case GLX_DRAWABLE_TYPE: *value = GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT; break;
    case GLX_X_VISUAL_TYPE: *value = GLX_TRUE_COLOR; break;
    case GLX_MAX_PBUFFER_WIDTH:
    case GLX_MAX_PBUFFER_HEIGHT: *value = MAX_SURFACE_SIZE; break;
    case GLX_MAX_PBUFFER_PIXELS: *value = MAX_SURFACE_SIZE * MAX_SURFACE_SIZE; break;
    case GLX_SWAP_METHOD_OML:
        *value = format->double_buffered ? GLX_SWAP_COPY_OML : GLX_SWAP_UNDEFINED_OML;
        break;
    case GLX_CONFIG_CAVEAT:
    case GLX_TRANSPARENT_TYPE: *value = GLX_NONE; break;
    case GLX_USE_GL:
    case GLX_X_RENDERABLE: *value = True; break;
    case GLX_LEVEL:
    case GLX_AUX_BUFFERS:
    case GLX_TRANSPARENT_INDEX_VALUE:
    case GLX_TRANSPARENT_RED_VALUE:
    case GLX_TRANSPARENT_GREEN_VALUE:
    case GLX_TRANSPARENT_BLUE_VALUE:
    case GLX_TRANSPARENT_ALPHA_VALUE:
    case GLX_OPTIMAL_PBUFFER_WIDTH_SGIX:
    case GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX: *value = 0; break;
    default: return false;
    }
    return true;
}

int glXGetFBConfigAttrib(Display *display, GLXFBConfig name, int attribute, int *value)
{
    (void)display;
    const GlxConfig *config = glx_config(name);
    if (!config)
        return GLX_BAD_VISUAL;
    if (!value)
        return GLX_BAD_VALUE;
    return glx_config_attribute(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
}

int glXGetConfig(Display *display, XVisualInfo *info, int attribute, int *value)
{
    if (!info || !value)
        return info ? GLX_BAD_VALUE : GLX_BAD_VISUAL;
    if (!glx_screen(display, info->screen))
        return GLX_BAD_SCREEN;
    GlxConfig *config = glx_config_of_visual(display, info);
    if (attribute == GLX_USE_GL)
        *value = config != NULL;
    else if (attribute == GLX_VISUAL_ID && config)
        *value = info->visualid;
    else
        return glXGetFBConfigAttrib(display, (GLXFBConfig)config, attribute, value);
    return Success;
}

GLX_ALIAS(glXGetFBConfigAttribSGIX, glXGetFBConfigAttrib);
GLX_ALIAS(glXGetVisualFromFBConfigSGIX, glXGetVisualFromFBConfig);
