/* The pointer's shape and place. */
#include "x11.h"

#include <X11/cursorfont.h>

static const unsigned char shapes[] = {
    [GLUT_CURSOR_RIGHT_ARROW] = XC_right_ptr,
    [GLUT_CURSOR_LEFT_ARROW] = XC_left_ptr,
    [GLUT_CURSOR_INFO] = XC_hand1,
    [GLUT_CURSOR_DESTROY] = XC_pirate,
    [GLUT_CURSOR_HELP] = XC_question_arrow,
    [GLUT_CURSOR_CYCLE] = XC_exchange,
    [GLUT_CURSOR_SPRAY] = XC_spraycan,
    [GLUT_CURSOR_WAIT] = XC_watch,
    [GLUT_CURSOR_TEXT] = XC_xterm,
    [GLUT_CURSOR_CROSSHAIR] = XC_crosshair,
    [GLUT_CURSOR_UP_DOWN] = XC_sb_v_double_arrow,
    [GLUT_CURSOR_LEFT_RIGHT] = XC_sb_h_double_arrow,
    [GLUT_CURSOR_TOP_SIDE] = XC_top_side,
    [GLUT_CURSOR_BOTTOM_SIDE] = XC_bottom_side,
    [GLUT_CURSOR_LEFT_SIDE] = XC_left_side,
    [GLUT_CURSOR_RIGHT_SIDE] = XC_right_side,
    [GLUT_CURSOR_TOP_LEFT_CORNER] = XC_top_left_corner,
    [GLUT_CURSOR_TOP_RIGHT_CORNER] = XC_top_right_corner,
    [GLUT_CURSOR_BOTTOM_RIGHT_CORNER] = XC_bottom_right_corner,
    [GLUT_CURSOR_BOTTOM_LEFT_CORNER] = XC_bottom_left_corner,
};

static Cursor create_invisible_cursor(void)
{
    Pixmap empty = XCreateBitmapFromData(server.display, server.root, "", 1, 1);
    XColor black = {0};
    Cursor cursor = XCreatePixmapCursor(server.display, empty, empty, &black, &black, 0, 0);
    XFreePixmap(server.display, empty);
    return cursor;
}

void x11_update_cursor(GlutWindow *window)
{
    int name =
        window->cursor == GLUT_CURSOR_FULL_CROSSHAIR ? GLUT_CURSOR_CROSSHAIR : window->cursor;
    Cursor cursor = None; /* which inherits */
    if (name == GLUT_CURSOR_NONE)
        cursor = create_invisible_cursor();
    else if ((unsigned)name < COUNT_OF(shapes))
        cursor = XCreateFontCursor(server.display, shapes[name]);
    XDefineCursor(server.display, xid_of(window), cursor);
    if (cursor)
        XFreeCursor(server.display, cursor);
    XFlush(server.display);
}

void x11_warp_pointer(GlutWindow *window, int x, int y)
{
    XWarpPointer(server.display, None, xid_of(window), 0, 0, 0, 0, x, y);
    if (toolkit.capture)
        XSync(server.display, False);
    else
        XFlush(server.display);
}
