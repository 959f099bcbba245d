/* Win32's keys and cursor, from GLUT's events, so that input scripts move them too. The linker's
 * --wrap puts these callbacks between GLUT and the program's own. */
#include "windows_types.h"

#include <GL/freeglut.h>
#include <ctype.h>
#include <string.h>

enum { WINDOW_LIMIT = 256, KEY_COUNT = 256, DOWN = -0x8000 };

/* Virtual-key codes. */
enum { VK_SHIFT = 16, VK_CONTROL, VK_ALT, VK_DELETE = 46, VK_F1 = 112, VK_LEFT_SHIFT = 160 };

typedef void Keyboard(unsigned char key, int x, int y);
typedef void Special(int key, int x, int y);
typedef void Mouse(int button, int state, int x, int y);
typedef void Motion(int x, int y);

typedef struct {
    Keyboard *Keyboard, *KeyboardUp;
    Special *Special, *SpecialUp;
    Mouse *Mouse;
    Motion *Motion, *PassiveMotion;
} Callbacks;

static Callbacks of_window[WINDOW_LIMIT];
static struct {
    char down, toggled, pressed_since_asked;
} keys[KEY_COUNT];
static chalkgl_point cursor; /* in the window */
static int cursor_count;     /* it shows while this is not negative */

static int has_window(void)
{
    return glutGet(GLUT_INIT_STATE) && glutGetWindow();
}

static Callbacks *own(void)
{
    return &of_window[glutGetWindow() % WINDOW_LIMIT];
}

static void set_key(int key, int down)
{
    if (!key)
        return;
    keys[key].toggled ^= down && !keys[key].down;
    keys[key].pressed_since_asked |= down != 0;
    keys[key].down = down != 0;
}

/* As on an American keyboard. */
static int key_of_character(unsigned char character)
{
    static const char digits[] = ")!@#$%^&*(", first_row[] = ";=,-./`:+<_>?~",
                      last_row[] = "[\\]'{|}\"";
    const char *found;
    if (character && (found = strchr(digits, character)))
        return '0' + (int)(found - digits);
    if (character && (found = strchr(first_row, character)))
        return 186 + (int)(found - first_row) % 7;
    if (character && (found = strchr(last_row, character)))
        return 219 + (int)(found - last_row) % 4;
    if (character < ' ' && !strchr("\b\t\r\033", character))
        return character + '@'; /* with Ctrl */
    return character == 127 ? VK_DELETE : character < 127 ? toupper(character) : 0;
}

static int key_of_special(int special)
{
    static const unsigned char from_left[] = {37,  38, 39, 40,  33,  34,  36,  35,  45,
                                              144, 12, 46, 160, 161, 162, 163, 164, 165};
    if (special >= GLUT_KEY_F1 && special <= GLUT_KEY_F12)
        return VK_F1 + special - GLUT_KEY_F1;
    unsigned index = (unsigned)(special - GLUT_KEY_LEFT);
    return index < sizeof from_left ? from_left[index] : 0;
}

static void note_key(int key, int down, int x, int y)
{
    static const int bits[] = {GLUT_ACTIVE_SHIFT, GLUT_ACTIVE_CTRL, GLUT_ACTIVE_ALT};
    cursor = (chalkgl_point){x, y};
    set_key(key, down);
    for (int i = 0; i < 3; i++) {
        int left = VK_LEFT_SHIFT + 2 * i, is_this = key == left || key == left + 1;
        set_key(VK_SHIFT + i, keys[left].down || keys[left + 1].down ||
                                  (down && !is_this && glutGetModifiers() & bits[i]));
    }
}

#define KEY_CALLBACK(name, Code, key_of, down)                                                     \
    static void on_##name(Code code, int x, int y)                                                 \
    {                                                                                              \
        note_key(key_of(code), down, x, y);                                                        \
        if (own()->name)                                                                           \
            own()->name(code, x, y);                                                               \
    }

KEY_CALLBACK(Keyboard, unsigned char, key_of_character, 1)
KEY_CALLBACK(KeyboardUp, unsigned char, key_of_character, 0)
KEY_CALLBACK(Special, int, key_of_special, 1)
KEY_CALLBACK(SpecialUp, int, key_of_special, 0)

static void on_Mouse(int button, int state, int x, int y)
{
    static const int buttons[] = {
        [GLUT_LEFT_BUTTON] = 1, [GLUT_RIGHT_BUTTON] = 2, [GLUT_MIDDLE_BUTTON] = 4};
    note_key(button >= 0 && button < 3 ? buttons[button] : 0, state == GLUT_DOWN, x, y);
    if (own()->Mouse)
        own()->Mouse(button, state, x, y);
}

static void follow(Motion *callback, int x, int y)
{
    cursor = (chalkgl_point){x, y};
    if (callback)
        callback(x, y);
}

static void on_Motion(int x, int y)
{
    follow(own()->Motion, x, y);
}

static void on_PassiveMotion(int x, int y)
{
    follow(own()->PassiveMotion, x, y);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): Type is a type */
#define WRAP(name, Type)                                                                           \
    void __real_glut##name##Func(Type *callback);                                                  \
    void __wrap_glut##name##Func(Type *callback)                                                   \
    {                                                                                              \
        own()->name = callback;                                                                    \
        __real_glut##name##Func(on_##name);                                                        \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

WRAP(Keyboard, Keyboard)
WRAP(KeyboardUp, Keyboard)
WRAP(Special, Special)
WRAP(SpecialUp, Special)
WRAP(Mouse, Mouse)
WRAP(Motion, Motion)
WRAP(PassiveMotion, Motion)

static int watch_window(int window)
{
    __wrap_glutKeyboardFunc(NULL);
    __wrap_glutKeyboardUpFunc(NULL);
    __wrap_glutSpecialFunc(NULL);
    __wrap_glutSpecialUpFunc(NULL);
    __wrap_glutMouseFunc(NULL);
    __wrap_glutMotionFunc(NULL);
    __wrap_glutPassiveMotionFunc(NULL);
    if (cursor_count < 0)
        glutSetCursor(GLUT_CURSOR_NONE);
    return window;
}

int __real_glutCreateWindow(const char *title);
int __real_glutEnterGameMode(void);

int __wrap_glutCreateWindow(const char *title)
{
    return watch_window(__real_glutCreateWindow(title));
}

int __wrap_glutEnterGameMode(void)
{
    return watch_window(__real_glutEnterGameMode());
}

short chalkgl_input_key_now(int key)
{
    key &= KEY_COUNT - 1;
    int state = (keys[key].down ? DOWN : 0) | keys[key].pressed_since_asked;
    keys[key].pressed_since_asked = 0;
    return (short)state;
}

short chalkgl_input_key(int key)
{
    key &= KEY_COUNT - 1;
    return (short)((keys[key].down ? -0x80 : 0) | keys[key].toggled);
}

int chalkgl_input_keyboard(unsigned char *states)
{
    for (int key = 0; key < KEY_COUNT; key++)
        states[key] = (unsigned char)chalkgl_input_key(key);
    return 1;
}

int chalkgl_input_window_area(void *window, chalkgl_rect *area)
{
    *area = (chalkgl_rect){0, 0, CHALKGL_SCREEN_WIDTH, CHALKGL_SCREEN_HEIGHT};
    if ((uintptr_t)window != CHALKGL_DESKTOP && has_window()) {
        int x = glutGet(GLUT_WINDOW_X), y = glutGet(GLUT_WINDOW_Y);
        *area =
            (chalkgl_rect){x, y, x + glutGet(GLUT_WINDOW_WIDTH), y + glutGet(GLUT_WINDOW_HEIGHT)};
    }
    return 1;
}

int chalkgl_input_client_area(void *window, chalkgl_rect *area)
{
    chalkgl_input_window_area(window, area);
    *area = (chalkgl_rect){0, 0, area->right - area->left, area->bottom - area->top};
    return 1;
}

static int shift_by_window(void *window, chalkgl_point *point, int sign)
{
    chalkgl_rect area;
    chalkgl_input_window_area(window, &area);
    point->x += sign * area.left;
    point->y += sign * area.top;
    return 1;
}

int chalkgl_input_to_screen(void *window, chalkgl_point *point)
{
    return shift_by_window(window, point, 1);
}

int chalkgl_input_to_window(void *window, chalkgl_point *point)
{
    return shift_by_window(window, point, -1);
}

int chalkgl_input_cursor(chalkgl_point *point)
{
    *point = cursor;
    return chalkgl_input_to_screen(NULL, point);
}

int chalkgl_input_move_cursor(int x, int y)
{
    cursor = (chalkgl_point){x, y};
    chalkgl_input_to_window(NULL, &cursor);
    if (has_window())
        glutWarpPointer(cursor.x, cursor.y);
    return 1;
}

int chalkgl_input_show_cursor(int show)
{
    cursor_count += show ? 1 : -1;
    if (has_window())
        glutSetCursor(cursor_count < 0 ? GLUT_CURSOR_NONE : GLUT_CURSOR_INHERIT);
    return cursor_count;
}

int chalkgl_input_set_title(void *window, const char *title)
{
    (void)window;
    if (has_window())
        glutSetWindowTitle(title);
    return 1;
}
