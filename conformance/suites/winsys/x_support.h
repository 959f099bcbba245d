/* Windows for the tests that need an X server. */
#ifndef X_SUPPORT_H
#define X_SUPPORT_H

#include "drawing.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>

enum { WIDTH = 150, HEIGHT = 50, NO_ERROR = -1 };

/* Opened by the first call, with an error handler that counts. */
Display *x_display(void);
void close_x_display(void);

/* The code of the one X error since the last call, or NO_ERROR. */
int take_x_error(void);

/* The X error code of GLX's error with that number. */
int glx_error_code(int number);

/* The best match. The lists end with None. */
#define CHOOSE_CONFIG(...) choose_config((int[]){__VA_ARGS__, None})
GLXFBConfig choose_config(const int *attributes);
int config_value(GLXFBConfig config, int attribute);

/* Mapped, on top, at the screen's corner. */
Window create_window(VisualID visual);

typedef struct {
    Window window;
    GLXContext context;
} GlWindow;

/* By way of glXChooseVisual; its context is current. */
#define OPEN_WINDOW(...) open_window((int[]){__VA_ARGS__, None})
GlWindow open_window(int *attributes);

/* The same with a window whose Expose events the program has asked for, and has had one of. */
#define OPEN_WATCHED_WINDOW(...) open_watched_window((int[]){__VA_ARGS__, None})
GlWindow open_watched_window(int *attributes);

/* As another client, blackens 5 by 5 pixels at the top right, with or without an Expose event. */
void spoil_corner(Window window, bool exposes);

/* The colour that the server holds, with y upwards. It asks on a connection of its own. */
uint32_t server_pixel(Drawable drawable, int x, int y);

/* The same, waiting up to five seconds for it to be `expected`, and calling no GL function. */
uint32_t server_pixel_awaiting(Drawable drawable, int x, int y, uint32_t expected);

#define ck_assert_shows(drawable, x, y, expected)                                                  \
    ck_assert_color(server_pixel_awaiting(drawable, x, y, expected), expected)

/* The flag is a red rectangle of 10 by 5 pixels in the bottom left corner. */
void draw_flag(uint32_t background);
void assert_shows_flag(Drawable drawable, int width, int height, uint32_t background);

/* Flushes each pixel: far more flushes than are sent at once, so that the last ones are late. */
void plot_a_row(int y, uint32_t color);

#endif
