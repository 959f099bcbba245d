#include "explain/inspector/recording.h"

#include "pipeline/recorder.h"
#include "state/window_system.h"

#include <string.h>

enum { VERTEX_WORDS = 13, STREAM_COUNT = 7 };

#define STREAMS(recording)                                                                         \
    {                                                                                              \
        &(recording)->steps, &(recording)->changes, &(recording)->views, &(recording)->vertices,   \
            &(recording)->primitives, &(recording)->fragments, &(recording)->patches               \
    }

size_t recording_size(const Recording *recording)
{
    size_t size = 0;
    const Bytes *streams[STREAM_COUNT] = STREAMS(recording);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        size += streams[i]->size;
    return size;
}

bool recording_is_whole(const Recording *recording)
{
    const Bytes *streams[STREAM_COUNT] = STREAMS(recording);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        if (streams[i]->has_failed)
            return false;
    return true;
}

void recording_free(Recording *recording)
{
    Bytes *streams[STREAM_COUNT] = STREAMS(recording);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        bytes_free(streams[i]);
    *recording = (Recording){0};
}

/* Colour indices are recorded as the colours that they stand for now. */
static uint32_t shown_color(const Context *ctx, uint32_t stored)
{
    const uint32_t *colors = ctx->format.indexed ? window_traits(ctx).colors : NULL;
    return colors ? colors[stored & INDEX_MAX] | 0xff000000 : stored;
}

static void add_runs(Bytes *out, const Context *ctx, Plane plane, Rect area, bool is_color)
{
    uint32_t previous = 0, run = 0, length = 0;
    image_prepare_read(plane.image, area);
    bool averages =
        is_color && ctx->pipeline->batch.target.multisampled && plane.image->layers == SAMPLE_COUNT;
    for (int y = area.bottom; y < area.top; y++) {
        const uint32_t *row = image_row(plane.image, plane.layer, y);
        for (int x = area.left; x < area.right; x++) {
            uint32_t value = row[x];
            if (averages)
                image_average_samples(plane.image, x, y, 1, &value);
            if (is_color)
                value = shown_color(ctx, value);
            if (length && value != run) {
                bytes_add_count(out, length);
                bytes_add_difference(out, run, previous);
                previous = run;
                length = 0;
            }
            run = value;
            length++;
        }
    }
    bytes_add_count(out, length);
    bytes_add_difference(out, run, previous);
}

void recording_add_patch(Recording *recording, const Context *ctx, const Target *target, Rect area,
                         unsigned contents)
{
    Bytes *out = &recording->patches;
    contents &=
        (target->color_count ? PATCH_HAS_COLORS : 0) | (target->depth.image ? PATCH_HAS_DEPTHS : 0);
    if (rect_is_empty(area))
        contents = 0;
    const int header[] = {area.left, area.bottom, area.right - area.left, area.top - area.bottom};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        bytes_add_count(out, header[i]);
    bytes_add_count(out, contents);
    if (contents & PATCH_HAS_COLORS)
        add_runs(out, ctx, target->colors[0], area, true);
    if (contents & PATCH_HAS_DEPTHS)
        add_runs(out, ctx, target->depth, area, false);
}

void recording_add_view(Recording *recording, const Context *ctx)
{
    const ViewportGroup *view = &ctx->viewport;
    const float window[] = {view->x,      view->y,          view->width,
                            view->height, view->depth_near, view->depth_far};
    bytes_add_words(&recording->views, matrix_stack_top(&ctx->modelview), 16);
    bytes_add_words(&recording->views, matrix_stack_top(&ctx->projection), 16);
    bytes_add_words(&recording->views, window, COUNT_OF(window));
}

static void add_vertex(Bytes *out, const Context *ctx, const ObservedVertex *vertex)
{
    uint32_t index = (uint32_t)clamp_float(vertex->color[0], 0, INDEX_MAX);
    uint32_t color = ctx->format.indexed ? shown_color(ctx, index) : pack_color(vertex->color);
    bytes_add_words(out, &vertex->object, 4);
    bytes_add_words(out, &vertex->clip, 4);
    bytes_add_words(out, &vertex->window, 3);
    bytes_add_words(out, (uint32_t[]){color, vertex->outcode}, 2);
}

/* Vertices keep the program's order, less those that no primitive uses. */
void recording_add_geometry(Recording *recording, const Context *ctx, const Survey *survey)
{
    static uint32_t numbers[MAX_DRAW_VERTICES]; /* in the step, plus one */
    const Step *step = recording_step(recording, recording_step_count(recording) - 1);
    uint32_t count = (recording->vertices.size - step->vertices) / (VERTEX_WORDS * sizeof count);
    int end = 0;
    EACH_CORNER (survey, vertex) {
        numbers[vertex - survey->vertices] = 1;
        end = max_int(end, (int)(vertex - survey->vertices) + 1);
    }
    for (int i = 0; i < end; i++)
        if (numbers[i]) {
            add_vertex(&recording->vertices, ctx, &survey->vertices[i]);
            numbers[i] = ++count;
        }
    for (int i = 0; i < survey->primitive_count; i++) {
        const SurveyedPrimitive *primitive = &survey->primitives[i];
        uint32_t words[4] = {[3] = survey->corner_count | primitive->fate << 8};
        for (int corner = 0; corner < survey->corner_count; corner++)
            words[corner] = numbers[primitive->corners[corner]] - 1;
        bytes_add_words(&recording->primitives, words, COUNT_OF(words));
    }
    memset(numbers, 0, end * sizeof *numbers);
}

void recording_add_fragment(Recording *recording, const Context *ctx, const FragmentState *state,
                            ObservedFragment fragment, ObservedFragment *previous)
{
    Bytes *out = &recording->fragments;
    int width = ctx->pipeline->batch.target.width;
    fragment.color = shown_color(ctx, fragment.color);
    uint32_t result = shown_color(ctx, fragment.color_after);
    bool is_written = fragment.fate == FRAGMENT_PASSED && state->write != WRITE_NOTHING;
    unsigned flags = (fragment.color != previous->color ? FRAGMENT_HAS_COLOR : 0) |
                     (is_written && (result ^ fragment.color) << 8 ? FRAGMENT_HAS_RESULT : 0) |
                     (state->tests_stencil ? FRAGMENT_HAS_STENCIL : 0);
    bytes_add_count(out, fragment.fate | flags);
    bytes_add_difference(out, fragment.y * width + fragment.x, previous->y * width + previous->x);
    bytes_add_difference(out, fragment.depth, previous->depth);
    if (flags & FRAGMENT_HAS_COLOR)
        bytes_add_difference(out, fragment.color, previous->color);
    if (flags & FRAGMENT_HAS_RESULT)
        bytes_add_count(out, result & 0xffffff);
    if (flags & FRAGMENT_HAS_STENCIL)
        bytes_add_count(out, fragment.stored_stencil);
    *previous = fragment;
}
