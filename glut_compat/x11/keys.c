/* From X key events to GLUT's characters and special keys. */
#include "special_keys.h"
#include "x11.h"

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
