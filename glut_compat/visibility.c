/* Whether a window can be seen, and telling the program. */
#include "core.h"

static bool is_shown(const GlutWindow *window)
{
    for (; window; window = window->parent)
        if (!window->mapped)
            return false;
    return true;
}

/* Whether it, or an ancestor, is hidden or has asked to be. */
static bool is_being_hidden(const GlutWindow *window)
{
    for (; window; window = window->parent)
        if ((window->requests & REQUEST_HIDE) || (window->parent && !window->mapped))
            return true;
    return false;
}

static void report_status(GlutWindow *window, int status)
{
    window->visible = status == GLUT_FULLY_RETAINED || status == GLUT_PARTIALLY_RETAINED;
    /* A window that is hidden before the main loop has never been seen. */
    if (status == window->status || (status != GLUT_HIDDEN && is_being_hidden(window)) ||
        (status == GLUT_HIDDEN && window->status == NO_STATUS))
        return;
    window->status = status;
    window_call(window, ON_WINDOW_STATUS, 1, status);
    window_call(window, ON_VISIBILITY, 1, window->visible ? GLUT_VISIBLE : GLUT_NOT_VISIBLE);
}

void event_status(GlutWindow *window, int status)
{
    report_status(window, status);
    /* X says nothing to the descendants of a window that is unmapped. */
    for (GlutWindow *inner = window->next;
         status == GLUT_HIDDEN && inner && window_is_within(inner, window); inner = inner->next)
        report_status(inner, GLUT_HIDDEN);
}

static Rect area_in_top_level(const GlutWindow *window)
{
    Rect area = window->area;
    window_origin(window, &area.x, &area.y);
    return area;
}

static Rect overlap(Rect a, Rect b)
{
    int left = clamp_int(a.x, b.x, b.x + b.width), top = clamp_int(a.y, b.y, b.y + b.height);
    return (Rect){left, top, clamp_int(a.x + a.width, left, b.x + b.width) - left,
                  clamp_int(a.y + a.height, top, b.y + b.height) - top};
}

/* Whether `other` lies above the window or one of its ancestors, as their sibling. */
static bool is_in_front(const GlutWindow *other, const GlutWindow *window)
{
    while (window->parent && window->parent != other->parent)
        window = window->parent;
    return window->parent && other->mapped && !other->doomed && other->stacking > window->stacking;
}

/* The pixels of `part` that no window from `other` onwards covers. */
static long uncovered_pixels(const GlutWindow *window, Rect part, const GlutWindow *other)
{
    for (; other && part.width > 0 && part.height > 0; other = other->next) {
        Rect hole =
            is_in_front(other, window) ? overlap(area_in_top_level(other), part) : (Rect){0};
        if (hole.width == 0 || hole.height == 0)
            continue;
        int right = hole.x + hole.width, bottom = hole.y + hole.height;
        const Rect around[] = {{part.x, part.y, part.width, hole.y - part.y},
                               {part.x, bottom, part.width, part.y + part.height - bottom},
                               {part.x, hole.y, hole.x - part.x, hole.height},
                               {right, hole.y, part.x + part.width - right, hole.height}};
        long count = 0;
        for (size_t i = 0; i < COUNT_OF(around); i++)
            count += uncovered_pixels(window, around[i], other->next);
        return count;
    }
    return (long)part.width * part.height;
}

int status_in_tree(const GlutWindow *window)
{
    if (!is_shown(window))
        return GLUT_HIDDEN;
    Rect part = area_in_top_level(window);
    for (const GlutWindow *outer = window->parent; outer; outer = outer->parent)
        part = overlap(part, area_in_top_level(outer));
    long pixels = uncovered_pixels(window, part, toolkit.windows);
    return pixels == 0                                                ? GLUT_FULLY_COVERED
           : pixels == (long)window->area.width * window->area.height ? GLUT_FULLY_RETAINED
                                                                      : GLUT_PARTIALLY_RETAINED;
}

void statuses_update(void)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        report_status(window, status_in_tree(window));
}
