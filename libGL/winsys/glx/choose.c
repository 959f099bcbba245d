/* Selecting and sorting configurations, by table 3.4 of GLX 1.4. */
#include "winsys/glx/glx.h"

#include "support/memory.h"
#include "winsys/choice.h"

#include <stdlib.h>

static const Criterion criteria[] = {
    {GLX_FBCONFIG_ID, DONT_CARE, MATCH_EXACT},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, MATCH_MASK},
    {GLX_DOUBLEBUFFER, DONT_CARE, MATCH_EXACT},
    {GLX_STEREO, False, MATCH_EXACT},
    {GLX_BUFFER_SIZE, 0, MATCH_AT_LEAST},
    {GLX_LEVEL, 0, MATCH_EXACT},
    {GLX_AUX_BUFFERS, 0, MATCH_AT_LEAST},
    {GLX_RED_SIZE, 0, MATCH_AT_LEAST},
    {GLX_GREEN_SIZE, 0, MATCH_AT_LEAST},
    {GLX_BLUE_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ALPHA_SIZE, 0, MATCH_AT_LEAST},
    {GLX_DEPTH_SIZE, 0, MATCH_AT_LEAST},
    {GLX_STENCIL_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_RED_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_GREEN_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_BLUE_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_ALPHA_SIZE, 0, MATCH_AT_LEAST},
    {GLX_SAMPLE_BUFFERS, 0, MATCH_AT_LEAST},
    {GLX_SAMPLES, 0, MATCH_AT_LEAST},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, MATCH_MASK},
    {GLX_X_RENDERABLE, DONT_CARE, MATCH_EXACT},
    {GLX_X_VISUAL_TYPE, DONT_CARE, MATCH_EXACT},
    {GLX_CONFIG_CAVEAT, DONT_CARE, MATCH_EXACT},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, MATCH_EXACT},
    {GLX_SWAP_METHOD_OML, DONT_CARE, MATCH_EXACT},
    {GLX_TRANSPARENT_INDEX_VALUE, DONT_CARE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_RED_VALUE, DONT_CARE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_GREEN_VALUE, DONT_CARE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_BLUE_VALUE, DONT_CARE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_ALPHA_VALUE, DONT_CARE, MATCH_ANYTHING},
    {GLX_MAX_PBUFFER_WIDTH, DONT_CARE, MATCH_ANYTHING},
    {GLX_MAX_PBUFFER_HEIGHT, DONT_CARE, MATCH_ANYTHING},
    {GLX_MAX_PBUFFER_PIXELS, DONT_CARE, MATCH_ANYTHING},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, False, MATCH_AT_LEAST},
    {GLX_VISUAL_ID, DONT_CARE, MATCH_ANYTHING},
};
_Static_assert(COUNT_OF(criteria) <= MAX_CRITERIA, "a Choice has no room for them");

static int attribute_of(const void *config, int attribute)
{
    int value = 0;
    glx_config_attribute(config, attribute, &value);
    return value;
}

/* The keys that are the same for all of ours are left out. */
static void sort_keys(const Choice *choice, const void *config, int keys[MAX_SORT_KEYS])
{
    static const int colors[] = {GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE, GLX_ALPHA_SIZE};
    static const int accum[] = {GLX_ACCUM_RED_SIZE, GLX_ACCUM_GREEN_SIZE, GLX_ACCUM_BLUE_SIZE,
                                GLX_ACCUM_ALPHA_SIZE};
    const ChalkglFormat *format = &((const GlxConfig *)config)->format;
    *keys++ = -choice_asked_bits(choice, config, colors, COUNT_OF(colors));
    *keys++ = format->indexed;
    *keys++ = attribute_of(config, GLX_BUFFER_SIZE);
    *keys++ = format->double_buffered;
    *keys++ = format->samples;
    *keys++ = format->depth_bits; /* there is one size, and none is preferred if none is asked */
    *keys++ = format->stencil_bits;
    *keys = -choice_asked_bits(choice, config, accum, COUNT_OF(accum));
}

static const ChoiceRules rules = {criteria, COUNT_OF(criteria), GLX_FBCONFIG_ID, attribute_of,
                                  sort_keys};

/* Toolkits name attributes of extensions that we lack, mostly to say that they can do without. */
static bool ask(Choice *choice, int attribute, int value)
{
    return choice_ask(choice, attribute, value) || value == 0 || value == DONT_CARE;
}

/* GLX allows no colour-index window on a TrueColor visual, and programs that walk through every
 * configuration rely on that. So those are only listed for a choice. */
static GLXFBConfig *list_configs(Display *display, int screen_number, const Choice *choice,
                                 int *count)
{
    GlxScreen *screen = glx_screen(display, screen_number);
    void **list = screen ? memory_allocate(screen->count * sizeof *list) : NULL;
    if (screen && !list)
        memory_tell_of_shortage("list GLX's configurations");
    int listed = 0;
    for (int i = 0; list && i < screen->count; i++)
        if (choice || !screen->configs[i].format.indexed)
            list[listed++] = &screen->configs[i];
    if (choice)
        listed = choice_make(choice, list, listed);
    if (count)
        *count = listed;
    if (listed)
        return (GLXFBConfig *)list;
    free(list);
    return NULL;
}

GLXFBConfig *glXGetFBConfigs(Display *display, int screen, int *count)
{
    return list_configs(display, screen, NULL, count);
}

GLXFBConfig *glXChooseFBConfig(Display *display, int screen, const int *attributes, int *count)
{
    if (!attributes)
        return glXGetFBConfigs(display, screen, count);
    if (count)
        *count = 0;
    Choice choice = choice_begin(&rules);
    for (; *attributes != None; attributes += 2)
        if (attributes[0] != GLX_RGBA && attributes[0] != GLX_USE_GL &&
            !ask(&choice, attributes[0], attributes[1]))
            return NULL;
    return list_configs(display, screen, &choice, count);
}

GLXFBConfig *glXChooseFBConfigSGIX(Display *display, int screen, int *attributes, int *count)
{
    return glXChooseFBConfig(display, screen, attributes, count);
}

/* In this list the Boolean attributes have no value after them. */
XVisualInfo *glXChooseVisual(Display *display, int screen, int *attributes)
{
    Choice choice = choice_begin(&rules);
    choice_ask(&choice, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    choice_ask(&choice, GLX_DOUBLEBUFFER, False);
    while (attributes && *attributes != None) {
        int attribute = *attributes++;
        if (attribute == GLX_RGBA)
            choice_ask(&choice, GLX_RENDER_TYPE, GLX_RGBA_BIT);
        else if (attribute == GLX_DOUBLEBUFFER || attribute == GLX_STEREO)
            choice_ask(&choice, attribute, True);
        else if (attribute != GLX_USE_GL && !ask(&choice, attribute, *attributes++))
            return NULL;
    }
    GLXFBConfig *list = list_configs(display, screen, &choice, NULL);
    XVisualInfo *info = list ? glXGetVisualFromFBConfig(display, list[0]) : NULL;
    free(list);
    return info;
}
