/* From X key events to GLUT's characters and special keys. */
#include "x11.h"

#include <X11/keysym.h>

static const struct {
    KeySym symbol, on_keypad;
    int code;
} special_keys[] = {
    {XK_Left, XK_KP_Left, GLUT_KEY_LEFT},          {XK_Up, XK_KP_Up, GLUT_KEY_UP},
    {XK_Right, XK_KP_Right, GLUT_KEY_RIGHT},       {XK_Down, XK_KP_Down, GLUT_KEY_DOWN},
    {XK_Prior, XK_KP_Prior, GLUT_KEY_PAGE_UP},     {XK_Next, XK_KP_Next, GLUT_KEY_PAGE_DOWN},
    {XK_Home, XK_KP_Home, GLUT_KEY_HOME},          {XK_End, XK_KP_End, GLUT_KEY_END},
    {XK_Insert, XK_KP_Insert, GLUT_KEY_INSERT},    {XK_Begin, XK_KP_Begin, GLUT_KEY_BEGIN},
    {XK_Delete, XK_KP_Delete, GLUT_KEY_DELETE},    {XK_Num_Lock, XK_Num_Lock, GLUT_KEY_NUM_LOCK},
    {XK_Shift_L, XK_Shift_L, GLUT_KEY_SHIFT_L},    {XK_Shift_R, XK_Shift_R, GLUT_KEY_SHIFT_R},
    {XK_Control_L, XK_Control_L, GLUT_KEY_CTRL_L}, {XK_Control_R, XK_Control_R, GLUT_KEY_CTRL_R},
    {XK_Alt_L, XK_Alt_L, GLUT_KEY_ALT_L},          {XK_Alt_R, XK_Alt_R, GLUT_KEY_ALT_R},
    {XK_Super_L, XK_Super_L, GLUT_KEY_SUPER_L},    {XK_Super_R, XK_Super_R, GLUT_KEY_SUPER_R},
};

static int special_code(KeySym symbol)
{
    if (symbol >= XK_F1 && symbol <= XK_F12)
        return GLUT_KEY_F1 + (int)(symbol - XK_F1);
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        if (special_keys[i].symbol == symbol || special_keys[i].on_keypad == symbol)
            return special_keys[i].code;
    return 0;
}

/* GLUT counts Caps Lock as Shift. */
int x11_modifiers(unsigned state)
{
    return (state & (ShiftMask | LockMask) ? GLUT_ACTIVE_SHIFT : 0) |
           (state & ControlMask ? GLUT_ACTIVE_CTRL : 0) | (state & Mod1Mask ? GLUT_ACTIVE_ALT : 0) |
           (state & Mod4Mask ? GLUT_ACTIVE_SUPER : 0);
}

/* A held key repeats as a release and a press at the same instant. Takes the press, if so. */
static bool take_repeat(const XKeyEvent *release)
{
    XEvent next;
    if (!XQLength(server.display))
        XSync(server.display, False); /* the press may still be on its way */
    if (!XQLength(server.display))
        return false;
    XPeekEvent(server.display, &next);
    if (next.type != KeyPress || next.xkey.keycode != release->keycode ||
        next.xkey.time != release->time)
        return false;
    XNextEvent(server.display, &next);
    return true;
}

void x11_handle_key(GlutWindow *window, XKeyEvent *key)
{
    bool ignores_repeat =
        window->ignores_key_repeat || toolkit.options.key_repeat == GLUT_KEY_REPEAT_OFF;
    if (key->type == KeyRelease && ignores_repeat && take_repeat(key))
        return;

    char text[8];
    KeySym symbol = NoSymbol;
    int length = XLookupString(key, text, sizeof text, &symbol, NULL);
    InputEvent event = {.kind = INPUT_KEY,
                        .down = key->type == KeyPress,
                        .modifiers = x11_modifiers(key->state),
                        .x = key->x,
                        .y = key->y};
    if (length == 1) {
        event.code = (unsigned char)text[0];
    } else if (symbol >= XK_nobreakspace && symbol <= XK_ydiaeresis) {
        event.code = (int)symbol; /* Latin-1, whatever the locale */
    } else {
        event.kind = INPUT_SPECIAL;
        event.code = special_code(symbol);
        if (!event.code)
            return;
    }
    event_input(window, &event, false);
}
