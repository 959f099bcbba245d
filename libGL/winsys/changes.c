#include "winsys/changes.h"

static bool rect_holds(Rect outer, Rect inner)
{
    return outer.left <= inner.left && outer.right >= inner.right && outer.bottom <= inner.bottom &&
           outer.top >= inner.top;
}

void changes_add(Changes *changes, Rect area)
{
    if (rect_is_empty(area))
        return;
    changes->bounds = rect_union(changes->bounds, area);
    if (changes->count == MOST_CHANGED_PARTS || rect_holds(area, changes->bounds)) {
        changes->parts[0] = changes->bounds;
        changes->count = 1;
        return;
    }
    for (Rect *part = changes->parts; part < changes->parts + changes->count; part++) {
        if (part->left == area.left && part->right == area.right && part->top == area.bottom)
            part->top = area.top;
        if (rect_holds(*part, area))
            return;
    }
    changes->parts[changes->count++] = area;
}

void changes_add_swap(Changes *changes, const Image *front, const Image *back)
{
    Rect whole = {0, 0, front->width, front->height};
    for (int y = 0; y < whole.top; y += TILE_HEIGHT) {
        Rect run = {0};
        for (int x = 0; x < whole.right; x += TILE_WIDTH) {
            if (image_swap_kept_tile(front, back, x / TILE_WIDTH, y / TILE_HEIGHT)) {
                changes_add(changes, run);
                run = (Rect){0};
            } else {
                run = rect_union(run,
                                 rect_intersection(rect_at(x, y, TILE_WIDTH, TILE_HEIGHT), whole));
            }
        }
        changes_add(changes, run);
    }
}
