/* X's symbols for GLUT's special keys. Scripts name keys as GLUT does, whatever the toolkit. */
#ifndef SPECIAL_KEYS_H
#define SPECIAL_KEYS_H

#include <GL/freeglut.h>
#include <X11/Xlib.h>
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
enum { SPECIAL_KEY_COUNT = sizeof special_keys / sizeof *special_keys };

/* 0 if it is not a special key. */
static inline int special_code(KeySym symbol)
{
    if (symbol >= XK_F1 && symbol <= XK_F12)
        return GLUT_KEY_F1 + (int)(symbol - XK_F1);
    for (size_t i = 0; i < SPECIAL_KEY_COUNT; i++)
        if (special_keys[i].symbol == symbol || special_keys[i].on_keypad == symbol)
            return special_keys[i].code;
    return 0;
}

static inline KeySym special_symbol(int code)
{
    for (size_t i = 0; i < SPECIAL_KEY_COUNT; i++)
        if (special_keys[i].code == code)
            return special_keys[i].symbol;
    return XK_F1 + (code - GLUT_KEY_F1);
}

#endif
