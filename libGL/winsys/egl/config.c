/* Configurations, and choosing among them by table 3.4 of EGL 1.5. */
#include "winsys/egl/egl.h"

#include "winsys/choice.h"
#include "winsys/present.h"

#include <string.h>

enum { CONFIGS_A_GROUP = 6, TRANSLUCENT_DEPTH = 32 };

static void add_configs(EglDisplay *display, bool has_alpha, const Visual *visual)
{
    for (int i = 0; i < CONFIGS_A_GROUP; i++, display->config_count++)
        display->configs[display->config_count] = (EglConfig){
            .format = format_granted(&(ChalkglFormat){.double_buffered = true,
                                                      .alpha_bits = has_alpha,
                                                      .depth_bits = i % 3 > 0,
                                                      .stencil_bits = i % 3 > 1,
                                                      .samples = i / 3}),
            .id = display->config_count + 1,
            .visual_id = visual ? visual->visualid : 0,
        };
}

void egl_create_configs(EglDisplay *display)
{
    Display *x = egl_x_display(display);
    Visual *usual = NULL, *translucent = NULL;
    if (x) {
        Screen *screen =
            ScreenOfDisplay(x, display->screen < 0 ? DefaultScreen(x) : display->screen);
        usual = x_true_color_visual(screen, x_preferred_depth(screen));
        translucent = x_true_color_visual(screen, TRANSLUCENT_DEPTH);
    }
    display->config_count = 0;
    add_configs(display, true, usual);
    add_configs(display, false, usual);
    if (translucent && translucent != usual)
        add_configs(display, true, translucent);
}

const EglConfig *egl_config(const EglDisplay *display, EGLConfig name)
{
    for (int i = 0; display && i < display->config_count; i++)
        if (name == &display->configs[i])
            return name;
    return display ? egl_fail_null(EGL_BAD_CONFIG) : NULL;
}

static bool get_attribute(const EglConfig *config, EGLint attribute, EGLint *value)
{
    const ChalkglFormat *format = &config->format;
    switch (attribute) {
    case EGL_CONFIG_ID: *value = config->id; break;
    case EGL_BUFFER_SIZE: *value = 3 * 8 + format->alpha_bits; break;
    case EGL_RED_SIZE:
    case EGL_GREEN_SIZE:
    case EGL_BLUE_SIZE: *value = 8; break;
    case EGL_ALPHA_SIZE: *value = format->alpha_bits; break;
    case EGL_DEPTH_SIZE: *value = format->depth_bits; break;
    case EGL_STENCIL_SIZE: *value = format->stencil_bits; break;
    case EGL_SAMPLE_BUFFERS: *value = format->samples > 0; break;
    case EGL_SAMPLES: *value = format->samples; break;
    case EGL_COLOR_BUFFER_TYPE: *value = EGL_RGB_BUFFER; break;
    case EGL_CONFORMANT:
    case EGL_RENDERABLE_TYPE: *value = EGL_OPENGL_BIT; break;
    case EGL_SURFACE_TYPE:
        *value = EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT |
                 (config->visual_id ? EGL_WINDOW_BIT | EGL_PIXMAP_BIT : 0);
        break;
    case EGL_NATIVE_RENDERABLE: *value = config->visual_id != 0; break;
    case EGL_NATIVE_VISUAL_ID: *value = config->visual_id; break;
    case EGL_NATIVE_VISUAL_TYPE: *value = config->visual_id ? TrueColor : EGL_NONE; break;
    case EGL_MAX_PBUFFER_WIDTH:
    case EGL_MAX_PBUFFER_HEIGHT: *value = MAX_SURFACE_SIZE; break;
    case EGL_MAX_PBUFFER_PIXELS: *value = MAX_SURFACE_SIZE * MAX_SURFACE_SIZE; break;
    case EGL_MAX_SWAP_INTERVAL: *value = MAX_SWAP_INTERVAL; break;
    case EGL_CONFIG_CAVEAT:
    case EGL_TRANSPARENT_TYPE: *value = EGL_NONE; break;
    case EGL_MIN_SWAP_INTERVAL:
    case EGL_LEVEL:
    case EGL_LUMINANCE_SIZE:
    case EGL_ALPHA_MASK_SIZE:
    case EGL_BIND_TO_TEXTURE_RGB:
    case EGL_BIND_TO_TEXTURE_RGBA:
    case EGL_TRANSPARENT_RED_VALUE:
    case EGL_TRANSPARENT_GREEN_VALUE:
    case EGL_TRANSPARENT_BLUE_VALUE: *value = 0; break;
    default: return false;
    }
    return true;
}

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig name, EGLint attribute, EGLint *value)
{
    const EglConfig *config = egl_config(egl_initialized_display(display), name);
    if (!config)
        return EGL_FALSE;
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    return get_attribute(config, attribute, value) || egl_fail(EGL_BAD_ATTRIBUTE);
}

static const Criterion criteria[] = {
    {EGL_CONFIG_ID, DONT_CARE, MATCH_EXACT},
    {EGL_BUFFER_SIZE, 0, MATCH_AT_LEAST},
    {EGL_RED_SIZE, 0, MATCH_AT_LEAST},
    {EGL_GREEN_SIZE, 0, MATCH_AT_LEAST},
    {EGL_BLUE_SIZE, 0, MATCH_AT_LEAST},
    {EGL_LUMINANCE_SIZE, 0, MATCH_AT_LEAST},
    {EGL_ALPHA_SIZE, 0, MATCH_AT_LEAST},
    {EGL_ALPHA_MASK_SIZE, 0, MATCH_AT_LEAST},
    {EGL_BIND_TO_TEXTURE_RGB, DONT_CARE, MATCH_EXACT},
    {EGL_BIND_TO_TEXTURE_RGBA, DONT_CARE, MATCH_EXACT},
    {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER, MATCH_EXACT},
    {EGL_CONFIG_CAVEAT, DONT_CARE, MATCH_EXACT},
    {EGL_CONFORMANT, 0, MATCH_MASK},
    {EGL_DEPTH_SIZE, 0, MATCH_AT_LEAST},
    {EGL_LEVEL, 0, MATCH_EXACT},
    {EGL_MAX_SWAP_INTERVAL, DONT_CARE, MATCH_EXACT},
    {EGL_MIN_SWAP_INTERVAL, DONT_CARE, MATCH_EXACT},
    {EGL_NATIVE_RENDERABLE, DONT_CARE, MATCH_EXACT},
    {EGL_NATIVE_VISUAL_TYPE, DONT_CARE, MATCH_EXACT},
    /* The default is OpenGL ES, but programs that leave it mean any: Mesa's can all do both. */
    {EGL_RENDERABLE_TYPE, 0, MATCH_MASK},
    {EGL_SAMPLE_BUFFERS, 0, MATCH_AT_LEAST},
    {EGL_SAMPLES, 0, MATCH_AT_LEAST},
    {EGL_STENCIL_SIZE, 0, MATCH_AT_LEAST},
    {EGL_SURFACE_TYPE, EGL_WINDOW_BIT, MATCH_MASK},
    {EGL_TRANSPARENT_TYPE, EGL_NONE, MATCH_EXACT},
    {EGL_TRANSPARENT_RED_VALUE, DONT_CARE, MATCH_ANYTHING},
    {EGL_TRANSPARENT_GREEN_VALUE, DONT_CARE, MATCH_ANYTHING},
    {EGL_TRANSPARENT_BLUE_VALUE, DONT_CARE, MATCH_ANYTHING},
    {EGL_MATCH_NATIVE_PIXMAP, DONT_CARE, MATCH_ANYTHING}, /* any configuration fits any pixmap */
    {EGL_MAX_PBUFFER_WIDTH, DONT_CARE, MATCH_ANYTHING},
    {EGL_MAX_PBUFFER_HEIGHT, DONT_CARE, MATCH_ANYTHING},
    {EGL_MAX_PBUFFER_PIXELS, DONT_CARE, MATCH_ANYTHING},
    {EGL_NATIVE_VISUAL_ID, DONT_CARE, MATCH_ANYTHING},
};
_Static_assert(COUNT_OF(criteria) <= MAX_CRITERIA, "a Choice has no room for them");

static int attribute_of(const void *config, int attribute)
{
    EGLint value = 0;
    get_attribute(config, attribute, &value);
    return value;
}

/* The keys that are the same for all of ours are left out. */
static void sort_keys(const Choice *choice, const void *config, int keys[MAX_SORT_KEYS])
{
    static const int colors[] = {EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE};
    static const int smaller_first[] = {EGL_BUFFER_SIZE, EGL_SAMPLES, EGL_DEPTH_SIZE,
                                        EGL_STENCIL_SIZE};
    keys[0] = -choice_asked_bits(choice, config, colors, COUNT_OF(colors));
    for (size_t i = 0; i < COUNT_OF(smaller_first); i++)
        keys[i + 1] = attribute_of(config, smaller_first[i]);
}

static const ChoiceRules rules = {criteria, COUNT_OF(criteria), EGL_CONFIG_ID, attribute_of,
                                  sort_keys};

/* Lists all of them if there is no choice. */
static EGLBoolean list_configs(EglDisplay *display, const Choice *choice, EGLConfig *configs,
                               EGLint most, EGLint *count)
{
    if (!count)
        return egl_fail(EGL_BAD_PARAMETER);
    void *list[MAX_EGL_CONFIGS];
    for (int i = 0; i < display->config_count; i++)
        list[i] = &display->configs[i];
    *count = choice ? choice_make(choice, list, display->config_count) : display->config_count;
    if (configs) {
        *count = clamp_int(most, 0, *count);
        memcpy(configs, list, *count * sizeof *list);
    }
    return EGL_TRUE;
}

EGLBoolean eglGetConfigs(EGLDisplay name, EGLConfig *configs, EGLint most, EGLint *count)
{
    EglDisplay *display = egl_initialized_display(name);
    return display && list_configs(display, NULL, configs, most, count);
}

EGLBoolean eglChooseConfig(EGLDisplay name, const EGLint *attributes, EGLConfig *configs,
                           EGLint most, EGLint *count)
{
    EglDisplay *display = egl_initialized_display(name);
    if (!display)
        return EGL_FALSE;
    Choice choice = choice_begin(&rules);
    for (; attributes && *attributes != EGL_NONE; attributes += 2) {
        EGLint attribute = attributes[0], value = attributes[1];
        /* Some programs spell out the default, OpenGL ES 1, and then bind desktop OpenGL. */
        if (attribute == EGL_RENDERABLE_TYPE && value != EGL_DONT_CARE)
            value &= ~EGL_OPENGL_ES_BIT;
        if (!choice_ask(&choice, attribute, value) ||
            (value < 0 && (value != EGL_DONT_CARE || attribute == EGL_LEVEL)))
            return egl_fail(EGL_BAD_ATTRIBUTE);
    }
    return list_configs(display, &choice, configs, most, count);
}
