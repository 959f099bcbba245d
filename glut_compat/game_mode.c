/* Game mode is a full-screen window. The video mode never changes, so every request is "possible"
 * and the queries describe the screen as it is. */
#include "core.h"

enum { PIXEL_DEPTH = 24, REFRESH_RATE = 60 };

void glutGameModeString(const char *string)
{
    (void)string;
}

int glutEnterGameMode(void)
{
    ensure_initialised();
    int before = toolkit.game_window;
    toolkit.game_window = window_create(NULL, full_screen_area(), toolkit.program_name, true);
    glutDestroyWindow(before);
    return toolkit.game_window;
}

void glutLeaveGameMode(void)
{
    glutDestroyWindow(toolkit.game_window);
}

int glutGameModeGet(GLenum query)
{
    ensure_initialised();
    switch (query) {
    case GLUT_GAME_MODE_ACTIVE: return window_by_id(toolkit.game_window) != NULL;
    case GLUT_GAME_MODE_POSSIBLE: return 1;
    case GLUT_GAME_MODE_WIDTH: return full_screen_area().width;
    case GLUT_GAME_MODE_HEIGHT: return full_screen_area().height;
    case GLUT_GAME_MODE_PIXEL_DEPTH: return PIXEL_DEPTH;
    case GLUT_GAME_MODE_REFRESH_RATE: return REFRESH_RATE;
    case GLUT_GAME_MODE_DISPLAY_CHANGED: return 0;
    default: report_warning("glutGameModeGet: %u is not a query", query); return -1;
    }
}
