#include "winsys/picture.h"

#include "support/fpu.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SPAN = 128, PRIMARY_COLORS = 8 };

void palette_set(Palette *palette, int index, const float rgb[3])
{
    FpuMode callers = fpu_enter();
    float *components = palette->components[index];
    for (int i = 0; i < 3; i++)
        components[i] = clamp_float(rgb[i], 0, 1);
    palette->colors[index] = pack_color((Vec4){components[0], components[1], components[2], 1});
    fpu_leave(callers);
}

/* As on the workstations that had one: black, red, green, yellow, blue, magenta, cyan, white, and
 * then a ramp of greys. */
Palette *palette_create(void)
{
    Palette *palette = memory_allocate(sizeof *palette);
    FpuMode callers = fpu_enter();
    for (int i = 0; palette && i < CHALKGL_PALETTE_SIZE; i++) {
        float grey = (float)i / INDEX_MAX;
        palette_set(palette, i,
                    i < PRIMARY_COLORS ? (float[]){i & 1, i >> 1 & 1, i >> 2}
                                       : (float[]){grey, grey, grey});
    }
    fpu_leave(callers);
    return palette;
}

static bool is_side_by_side(const Surface *surface)
{
    const char *layout = surface->format.stereo ? getenv("CHALKGL_STEREO") : NULL;
    return layout && strcasecmp(layout, "side-by-side") == 0;
}

static Image *right_eye(const Surface *surface)
{
    return surface->framebuffer.colors[FRONT_RIGHT].image;
}

/* Each eye fills half of the width, so a change shows elsewhere in its rows. */
static Rect whole_rows(const Surface *surface, Rect area)
{
    return (Rect){0, area.bottom, surface->framebuffer.width, area.top};
}

Rect picture_take_changes(Surface *surface)
{
    Image *left = surface_front(surface), *right = right_eye(surface);
    Rect changes = rect_union(surface->stale, left->changed);
    surface->stale = left->changed = (Rect){0};
    if (right) {
        changes = rect_union(changes, right->changed);
        right->changed = (Rect){0};
        if (!rect_is_empty(changes) && is_side_by_side(surface))
            changes = whole_rows(surface, changes);
    }
    return rect_intersection(changes, surface_area(surface));
}

/* The colours are in `spare`, or in the image itself. */
static const uint32_t *eye_colors(const Surface *surface, const Image *eye, int x, int y, int count,
                                  uint32_t *spare)
{
    const uint32_t *stored = image_row(eye, 0, y) + x;
    if (surface->format.samples) {
        image_average_samples(eye, x, y, count, spare);
    } else if (surface->format.indexed) {
        for (int i = 0; i < count; i++)
            spare[i] = surface->palette->colors[stored[i] & INDEX_MAX];
    } else {
        return stored;
    }
    return spare;
}

static void compose_anaglyph(const Surface *surface, int x, int y, int count, uint32_t *out)
{
    uint32_t spare[SPAN];
    const uint32_t *left = eye_colors(surface, surface_front(surface), x, y, count, out);
    const uint32_t *right = eye_colors(surface, right_eye(surface), x, y, count, spare);
    for (int i = 0; i < count; i++)
        out[i] = (left[i] & 0xffff0000) | (right[i] & 0x0000ffff);
}

static void compose_side_by_side(const Surface *surface, int x, int y, int count, uint32_t *out)
{
    int width = surface->framebuffer.width, half = (width + 1) / 2;
    for (int i = 0; i < count; i++) {
        bool is_left = x + i < half;
        int source = 2 * (is_left ? x + i : x + i - half), pair_size = min_int(2, width - source);
        uint32_t spare[2];
        const uint32_t *pair =
            eye_colors(surface, is_left ? surface_front(surface) : right_eye(surface), source, y,
                       pair_size, spare);
        uint32_t a = pair[0], b = pair[pair_size - 1];
        out[i] = (a | b) - ((a ^ b) >> 1 & 0x7f7f7f7f); /* the mean of each byte */
    }
}

/* The two share their top left corner, as windows do. */
static int overlay_row(const Surface *surface, int y)
{
    return y + surface->overlay->framebuffer.height - surface->framebuffer.height;
}

static void apply_overlay(const Surface *surface, int x, int y, int count, uint32_t *colors)
{
    const Surface *overlay = surface->overlay;
    int row = overlay_row(surface, y);
    if (row < 0)
        return;
    const uint32_t *indices = image_row(surface_front(overlay), 0, row);
    for (int i = 0; i < min_int(count, overlay->framebuffer.width - x); i++)
        if (indices[x + i] & INDEX_MAX)
            colors[i] = overlay->palette->colors[indices[x + i] & INDEX_MAX];
}

static void prepare_sources(const Surface *surface, Rect area, bool side_by_side)
{
    Rect drawn = side_by_side ? whole_rows(surface, area) : area;
    image_prepare_read(surface_front(surface), drawn);
    if (right_eye(surface))
        image_prepare_read(right_eye(surface), drawn);
    if (surface->overlay)
        image_prepare_read(surface_front(surface->overlay),
                           (Rect){area.left, overlay_row(surface, area.bottom), area.right,
                                  overlay_row(surface, area.top)});
}

void picture_compose(Surface *surface, Rect area, SpanWriter *write, void *destination)
{
    bool side_by_side = is_side_by_side(surface);
    prepare_sources(surface, area, side_by_side);
    uint32_t span[SPAN];
    for (int y = area.top - 1; y >= area.bottom; y--)
        for (int x = area.left; x < area.right; x += SPAN) {
            int count = min_int(SPAN, area.right - x);
            const uint32_t *colors = span;
            if (side_by_side)
                compose_side_by_side(surface, x, y, count, span);
            else if (surface->format.stereo)
                compose_anaglyph(surface, x, y, count, span);
            else
                colors = eye_colors(surface, surface_front(surface), x, y, count, span);
            if (surface->overlay) {
                colors = memmove(span, colors, count * sizeof *span);
                apply_overlay(surface, x, y, count, span);
            }
            write(destination, x, y, count, colors);
        }
}
