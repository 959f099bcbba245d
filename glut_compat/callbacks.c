/* Registering the program's callbacks, and calling them. */
#include "core.h"

#include <stdarg.h>

enum { MOST_ARGUMENTS = 5 };

/* Calls with the given types and arguments, and with the callback's data if it takes any. */
#define SPREAD(...) __VA_ARGS__
#define CALL(callback, types, ...)                                                                 \
    ((callback).takes_data                                                                         \
         ? ((void (*)(SPREAD types, void *))(callback).function)(__VA_ARGS__, (callback).data)     \
         : ((void (*)(SPREAD types))(callback).function)(__VA_ARGS__))

static void enter_callback(void)
{
    if (toolkit.backend && toolkit.backend->release_devices)
        toolkit.backend->release_devices();
    if (toolkit.capture)
        toolkit.capture->before_callback();
    toolkit.dispatch_depth++;
}

void callback_call(Callback callback, int count, const int *arguments)
{
    if (!callback.function)
        return;
    const int *a = arguments;
    enter_callback();
    switch (count) {
    case 1: CALL(callback, (int), a[0]); break;
    case 2: CALL(callback, (int, int), a[0], a[1]); break;
    case 3: CALL(callback, (int, int, int), a[0], a[1], a[2]); break;
    case 4: CALL(callback, (int, int, int, int), a[0], a[1], a[2], a[3]); break;
    case 5: CALL(callback, (int, int, int, int, int), a[0], a[1], a[2], a[3], a[4]); break;
    default:
        if (callback.takes_data)
            ((void (*)(void *))callback.function)(callback.data);
        else
            callback.function();
    }
    toolkit.dispatch_depth--;
}

/* False when the window has no such callback. */
bool window_call(GlutWindow *window, WindowCallback which, int count, ...)
{
    Callback callback = window->callbacks[which];
    if (!callback.function || (window->doomed && which != ON_CLOSE))
        return false;
    int a[MOST_ARGUMENTS] = {0};
    va_list arguments;
    va_start(arguments, count);
    for (int i = 0; i < count; i++)
        a[i] = va_arg(arguments, int);
    va_end(arguments);

    if (toolkit.current != window)
        window_select(window);
    if (which == ON_KEYBOARD || which == ON_KEYBOARD_UP) {
        enter_callback();
        CALL(callback, (unsigned char, int, int), (unsigned char)a[0], a[1], a[2]);
        toolkit.dispatch_depth--;
    } else {
        callback_call(callback, count, a);
    }
    return true;
}

static void set_callback(const char *function, WindowCallback which, Callback callback)
{
    GlutWindow *window = window_in_use(function);
    if (!window)
        return;
    if (which == ON_VISIBILITY || which == ON_WINDOW_STATUS)
        window->callbacks[ON_VISIBILITY].function = window->callbacks[ON_WINDOW_STATUS].function =
            NULL;
    window->callbacks[which] = callback;
}

#define WINDOW_SETTERS(name, which, types, types_with_data)                                        \
    void name(void(*callback) types)                                                               \
    {                                                                                              \
        set_callback(__func__, which, PLAIN_CALLBACK(callback));                                   \
    }                                                                                              \
    void name##Ucall(void(*callback) types_with_data, void *user_data)                             \
    {                                                                                              \
        set_callback(__func__, which, DATA_CALLBACK(callback, user_data));                         \
    }
#define SETTERS_OF_NOTHING(name, which) WINDOW_SETTERS(name, which, (void), (void *))
#define SETTERS(name, which, ...) WINDOW_SETTERS(name, which, (__VA_ARGS__), (__VA_ARGS__, void *))

SETTERS_OF_NOTHING(glutDisplayFunc, ON_DISPLAY)
SETTERS_OF_NOTHING(glutOverlayDisplayFunc, ON_OVERLAY_DISPLAY)
SETTERS_OF_NOTHING(glutInitContextFunc, ON_INIT_CONTEXT)
SETTERS_OF_NOTHING(glutCloseFunc, ON_CLOSE)
SETTERS_OF_NOTHING(glutWMCloseFunc, ON_CLOSE)
SETTERS(glutReshapeFunc, ON_RESHAPE, int, int)
SETTERS(glutPositionFunc, ON_POSITION, int, int)
SETTERS(glutVisibilityFunc, ON_VISIBILITY, int)
SETTERS(glutWindowStatusFunc, ON_WINDOW_STATUS, int)
SETTERS(glutKeyboardFunc, ON_KEYBOARD, unsigned char, int, int)
SETTERS(glutKeyboardUpFunc, ON_KEYBOARD_UP, unsigned char, int, int)
SETTERS(glutSpecialFunc, ON_SPECIAL, int, int, int)
SETTERS(glutSpecialUpFunc, ON_SPECIAL_UP, int, int, int)
SETTERS(glutMouseFunc, ON_MOUSE, int, int, int, int)
SETTERS(glutMouseWheelFunc, ON_WHEEL, int, int, int, int)
SETTERS(glutMotionFunc, ON_MOTION, int, int)
SETTERS(glutPassiveMotionFunc, ON_PASSIVE_MOTION, int, int)
SETTERS(glutEntryFunc, ON_ENTRY, int)
SETTERS(glutMultiEntryFunc, ON_MULTI_ENTRY, int, int)
SETTERS(glutMultiButtonFunc, ON_MULTI_BUTTON, int, int, int, int, int)
SETTERS(glutMultiMotionFunc, ON_MULTI_MOTION, int, int, int)
SETTERS(glutMultiPassiveFunc, ON_MULTI_PASSIVE, int, int, int)
SETTERS(glutAppStatusFunc, ON_NEVER, int)
SETTERS(glutSpaceballMotionFunc, ON_NEVER, int, int, int)
SETTERS(glutSpaceballRotateFunc, ON_NEVER, int, int, int)
SETTERS(glutSpaceballButtonFunc, ON_NEVER, int, int)
SETTERS(glutButtonBoxFunc, ON_NEVER, int, int)
SETTERS(glutDialsFunc, ON_NEVER, int, int)
SETTERS(glutTabletMotionFunc, ON_NEVER, int, int)
SETTERS(glutTabletButtonFunc, ON_NEVER, int, int, int, int)

#define GLOBAL_SETTERS(name, member, types, types_with_data)                                       \
    void name(void(*callback) types)                                                               \
    {                                                                                              \
        toolkit.member = PLAIN_CALLBACK(callback);                                                 \
    }                                                                                              \
    void name##Ucall(void(*callback) types_with_data, void *user_data)                             \
    {                                                                                              \
        toolkit.member = DATA_CALLBACK(callback, user_data);                                       \
    }

GLOBAL_SETTERS(glutIdleFunc, idle, (void), (void *))
GLOBAL_SETTERS(glutMenuStatusFunc, menu_status, (int, int, int), (int, int, int, void *))
GLOBAL_SETTERS(glutInitErrorFunc, error, (const char *, va_list), (const char *, va_list, void *))
GLOBAL_SETTERS(glutInitWarningFunc, warning, (const char *, va_list),
               (const char *, va_list, void *))

void glutMenuStateFunc(void (*callback)(int))
{
    toolkit.menu_state = PLAIN_CALLBACK(callback);
}
