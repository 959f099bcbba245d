/* The picture of a whole program: its top-level windows side by side, in the order they were made,
 * each with its subwindows and any open menu. It never depends on a window manager. */
#include "core.h"
#include "menus/menus.h"

#include <stdlib.h>
#include <string.h>

static const uint32_t BACKGROUND = 0xff000000;

typedef struct {
    uint32_t *pixels;
    int stride;
} Canvas;

static bool is_shown_child(const GlutWindow *window, const GlutWindow *parent)
{
    return window->parent == parent && window->mapped && !window->doomed;
}

bool picture_size(int *width, int *height)
{
    *width = *height = 0;
    for (const GlutWindow *window = toolkit.windows; window; window = window->next) {
        if (is_shown_child(window, NULL)) {
            *width = clamp_int(*width + window->area.width, 0, WINDOW_SIDE_LIMIT);
            *height = window->area.height > *height ? window->area.height : *height;
        }
    }
    return *width > 0;
}

static Rect intersect(Rect a, Rect b)
{
    int left = clamp_int(a.x, b.x, b.x + b.width), top = clamp_int(a.y, b.y, b.y + b.height);
    int right = clamp_int(a.x + a.width, left, b.x + b.width);
    int bottom = clamp_int(a.y + a.height, top, b.y + b.height);
    return (Rect){left, top, right - left, bottom - top};
}

static uint32_t *pixel_at(Canvas canvas, int x, int y)
{
    return canvas.pixels + (size_t)y * canvas.stride + x;
}

static void paste(Canvas canvas, uint32_t *pixels, Rect area, Rect clip)
{
    Rect part = intersect(area, clip);
    Canvas source = {pixels, area.width};
    for (int y = part.y; y < part.y + part.height && part.width > 0; y++)
        memcpy(pixel_at(canvas, part.x, y), pixel_at(source, part.x - area.x, y - area.y),
               part.width * sizeof *pixels);
}

static void read_window(Canvas canvas, const GlutWindow *window, Rect area, Rect part)
{
    if (part.x == area.x && part.y == area.y) {
        toolkit.chalk->read_shown(window->surface, pixel_at(canvas, part.x, part.y), part.width,
                                  part.height, canvas.stride);
        return;
    }
    uint32_t *whole = allocate_or_die((size_t)area.width * area.height * sizeof *whole);
    toolkit.chalk->read_shown(window->surface, whole, area.width, area.height, area.width);
    paste(canvas, whole, area, part);
    free(whole);
}

static const GlutWindow *child_above(const GlutWindow *parent, const GlutWindow *below)
{
    const GlutWindow *lowest = NULL;
    for (const GlutWindow *child = parent->next; child; child = child->next)
        if (is_shown_child(child, parent) && (!below || child->stacking > below->stacking) &&
            (!lowest || child->stacking < lowest->stacking))
            lowest = child;
    return lowest;
}

static void compose(Canvas canvas, const GlutWindow *window, int x, int y, Rect clip)
{
    Rect area = {x, y, window->area.width, window->area.height}, part = intersect(area, clip);
    if (part.width == 0 || part.height == 0)
        return;
    read_window(canvas, window, area, part);
    for (const GlutWindow *child = NULL; (child = child_above(window, child));)
        compose(canvas, child, x + child->area.x, y + child->area.y, part);
}

void picture_read(uint32_t *pixels, int width, int height)
{
    Canvas canvas = {pixels, width};
    int left = 0;
    for (const GlutWindow *window = toolkit.windows; window && left < width;
         window = window->next) {
        if (!is_shown_child(window, NULL))
            continue;
        Rect column =
            intersect((Rect){left, 0, window->area.width, height}, (Rect){0, 0, width, height});
        for (int y = window->area.height; y < height; y++)
            for (int x = left; x < left + column.width; x++)
                *pixel_at(canvas, x, y) = BACKGROUND;
        compose(canvas, window, left, 0, column);

        const Panel *panel;
        for (int level = 0; (panel = popup_panel(window, level)); level++) {
            Rect area = panel->area;
            area.x += left;
            paste(canvas, panel->pixels, area, column);
        }
        left += column.width;
    }
}
