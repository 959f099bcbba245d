#include "explain/inspector/recording.h"

#include "explain/inspector/shading.h"
#include "pipeline/recorder.h"
#include "state/window_system.h"

#include <string.h>

enum { VERTEX_WORDS = 15, STREAM_COUNT = 13, MOST_LAYERED_PIXELS = 8 << 20, MOST_ROWS = 16384 };

#define STREAMS(r)                                                                                 \
    {                                                                                              \
        &(r)->steps, &(r)->changes, &(r)->views, &(r)->vertices, &(r)->primitives,                 \
            &(r)->fragments, &(r)->patches, &(r)->shadings, &(r)->codes, &(r)->held_codes,         \
            &(r)->inputs, &(r)->constants.bytes, &(r)->texels.bytes                                \
    }

int canvas_layers(const Target *target)
{
    int rows = min_int(MOST_ROWS, MOST_LAYERED_PIXELS / max_int(target->width, 1));
    return max_int(min_int(target->layer_count, rows / max_int(target->height, 1)), 1);
}

size_t recording_size(const Recording *recording)
{
    size_t size = 0;
    const Bytes *streams[STREAM_COUNT] = STREAMS(recording);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        size += streams[i]->size;
    return size - recording->texels.bytes.size;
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
    shader_codes_release(recording);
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

/* As the observer sees it. */
static uint32_t shown_pixel(const Context *ctx, const Image *image, int layer, int x, int y)
{
    const Format *format = image->format;
    const uint32_t *pixel = image_pixel(image, layer, x, y);
    uint32_t value = *pixel;
    if (format_is_depth(format))
        return format->number == NUMBER_FLOAT ? observed_float_depth(value) : value;
    if (format->channels && !format_is_unorm8(format))
        return observed_wide_color(format, pixel);
    if (image->samples > 1)
        average_samples(pixel, image->layer_stride, 1, &value);
    return shown_color(ctx, value);
}

static void add_runs(Bytes *out, const Context *ctx, Plane plane, Rect area, int layers)
{
    uint32_t previous = 0, run = 0, length = 0;
    image_prepare_read(plane.image, area);
    const int height = area.top - area.bottom;
    for (int row = 0; row < height * layers; row++) {
        int layer = plane.layer + row / height * plane.image->samples;
        for (int x = area.left; x < area.right; x++) {
            uint32_t value = shown_pixel(ctx, plane.image, layer, x, area.bottom + row % height);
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
    contents &= (target->color_count && target->colors[0].image ? PATCH_HAS_COLORS : 0) |
                (target->depth.image ? PATCH_HAS_DEPTHS : 0);
    if (rect_is_empty(area))
        contents = 0;
    const int header[] = {area.left, area.bottom, area.right - area.left, area.top - area.bottom};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        bytes_add_count(out, header[i]);
    bytes_add_count(out, contents);
    if (contents & PATCH_HAS_COLORS)
        add_runs(out, ctx, target->colors[0], area, canvas_layers(target));
    if (contents & PATCH_HAS_DEPTHS)
        add_runs(out, ctx, target->depth, area, canvas_layers(target));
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
void recording_add_geometry(Recording *recording, const Context *ctx, const Survey *survey,
                            const VertexOrigins *origins)
{
    static uint32_t numbers[MAX_DRAW_VERTICES]; /* in the step, plus one */
    const Step *step = recording_step(recording, recording_step_count(recording) - 1);
    uint32_t count = (recording->vertices.size - step->vertices) / (VERTEX_WORDS * sizeof count);
    uint32_t inputs[WAVE_SIZE]; /* of each geometry shader's invocation */
    int end = 0;
    memset(inputs, 0xff, sizeof inputs);
    EACH_CORNER (survey, vertex) {
        numbers[vertex - survey->vertices] = 1;
        end = max_int(end, (int)(vertex - survey->vertices) + 1);
    }
    for (int i = 0; i < end; i++)
        if (numbers[i]) {
            add_vertex(&recording->vertices, ctx, &survey->vertices[i]);
            int lane = origins->invocations ? i % origins->invocations : 0;
            if (!origins->invocations || inputs[lane] == UINT32_MAX)
                inputs[lane] = shading_add_vertex(recording, ctx, survey->draw, origins, i);
            uint32_t emitted = origins->invocations ? i / origins->invocations : 0;
            bytes_add_words(&recording->vertices, (uint32_t[]){inputs[lane], emitted}, 2);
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

static void add_fragment(Recording *recording, const Context *ctx, const FragmentState *state,
                         ObservedFragment fragment, uint32_t planes)
{
    ObservedFragment *previous = &recording->last_fragment;
    Bytes *out = &recording->fragments;
    int width = ctx->pipeline->batch.target.width;
    fragment.y += fragment.layer * ctx->pipeline->batch.target.height;
    fragment.color = shown_color(ctx, fragment.color);
    uint32_t result = shown_color(ctx, fragment.color_after);
    bool is_written = fragment.fate == FRAGMENT_PASSED && state->writes[0].method != WRITE_NOTHING;
    unsigned flags = (fragment.color != previous->color ? FRAGMENT_HAS_COLOR : 0) |
                     (is_written && (result ^ fragment.color) << 8 ? FRAGMENT_HAS_RESULT : 0) |
                     (state->tests_stencil ? FRAGMENT_HAS_STENCIL : 0) |
                     (planes != recording->last_planes ? FRAGMENT_HAS_PLANES : 0) |
                     (fragment.is_shaded ? 0 : FRAGMENT_IS_UNSHADED);
    bytes_add_count(out, fragment.fate | flags);
    bytes_add_difference(out, fragment.y * width + fragment.x, previous->y * width + previous->x);
    bytes_add_difference(out, fragment.depth, previous->depth);
    if (flags & FRAGMENT_HAS_COLOR)
        bytes_add_difference(out, fragment.color, previous->color);
    if (flags & FRAGMENT_HAS_RESULT)
        bytes_add_count(out, result & 0xffffff);
    if (flags & FRAGMENT_HAS_STENCIL)
        bytes_add_count(out, fragment.stored_stencil);
    if (flags & FRAGMENT_HAS_PLANES)
        bytes_add_difference(out, planes, recording->last_planes);
    *previous = fragment;
    recording->last_planes = planes;
}

void recording_add_fragments(Recording *recording, const Context *ctx, const Survey *survey,
                             const ObservedFragment *fragments, int count)
{
    if (count == 0 || fragments->layer >= canvas_layers(&ctx->pipeline->batch.target))
        return;
    bool has_planes = survey->draw && survey->state->program && shading_code(ctx, STAGE_FRAGMENT);
    uint32_t planes =
        has_planes ? shading_add_planes(recording, survey->state, fragments->planes) : 0;
    for (int i = 0; i < count; i++)
        add_fragment(recording, ctx, survey->state, fragments[i], planes);
}
