/* Selection and feedback (sections 5.2 and 5.3). */
#include "api/checks.h"
#include "pipeline/pipeline.h"

#include <math.h>

/* What does not fit is cut off. */
static void write_words(ResultBuffer *buffer, const void *words, int count)
{
    int fitting = min_int(count, buffer->size - buffer->used);
    if (fitting > 0)
        memcpy((uint32_t *)buffer->words + buffer->used, words, fitting * sizeof(uint32_t));
    buffer->used += fitting;
    buffer->overflowed |= fitting < count;
}

static void write_float(ResultBuffer *buffer, float value)
{
    write_words(buffer, &value, 1);
}

static ResultBuffer result_buffer(void *words, int size)
{
    return (ResultBuffer){.words = words, .size = words ? size : 0, .is_set = true};
}

void api_SelectBuffer(Context *ctx, GLsizei size, GLuint *buffer)
{
    REQUIRE_NOT_NEGATIVE(size);
    REQUIRE_STATE(ctx->render_mode != GL_SELECT, "selection has already begun");
    ctx->selection.buffer = result_buffer(buffer, size);
}

void api_FeedbackBuffer(Context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    REQUIRE_STATE(ctx->render_mode != GL_FEEDBACK, "feedback has already begun");
    REQUIRE_NOT_NEGATIVE(size);
    REQUIRE_ENUM(type, type >= GL_2D && type <= GL_4D_COLOR_TEXTURE);
    ctx->feedback = (Feedback){result_buffer(buffer, size), type};
}

static void write_hit_record(Selection *selection)
{
    if (!selection->hit)
        return;
    const GLuint head[] = {selection->depth, llrint((double)selection->nearest * UINT32_MAX),
                           llrint((double)selection->farthest * UINT32_MAX)};
    write_words(&selection->buffer, head, COUNT_OF(head));
    write_words(&selection->buffer, selection->names, selection->depth);
    selection->hit_count += !selection->buffer.overflowed;
    selection->hit = false;
}

void api_InitNames(Context *ctx)
{
    write_hit_record(&ctx->selection);
    ctx->selection.depth = 0;
}

void api_LoadName(Context *ctx, GLuint name)
{
    Selection *selection = &ctx->selection;
    if (ctx->render_mode != GL_SELECT)
        return;
    REQUIRE_STATE(selection->depth > 0, "the name stack is empty: call glPushName first");
    write_hit_record(selection);
    selection->names[selection->depth - 1] = name;
}

void api_PushName(Context *ctx, GLuint name)
{
    Selection *selection = &ctx->selection;
    if (ctx->render_mode != GL_SELECT)
        return;
    REQUIRE_OR(selection->depth < MAX_NAME_DEPTH,
               raise_error(ctx, GL_STACK_OVERFLOW, "the name stack already holds %d names",
                           MAX_NAME_DEPTH));
    write_hit_record(selection);
    selection->names[selection->depth++] = name;
}

void api_PopName(Context *ctx)
{
    if (ctx->render_mode != GL_SELECT)
        return;
    REQUIRE_OR(ctx->selection.depth > 0,
               raise_error(ctx, GL_STACK_UNDERFLOW, "the name stack is empty"));
    write_hit_record(&ctx->selection);
    ctx->selection.depth--;
}

void api_PassThrough(Context *ctx, GLfloat token)
{
    if (ctx->render_mode == GL_FEEDBACK)
        write_words(&ctx->feedback.buffer, (const float[]){GL_PASS_THROUGH_TOKEN, token}, 2);
}

static GLint rewind_buffer(ResultBuffer *buffer, int result)
{
    if (buffer->overflowed)
        result = -1;
    buffer->used = 0;
    buffer->overflowed = false;
    return result;
}

GLint api_RenderMode(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode == GL_RENDER || mode == GL_SELECT || mode == GL_FEEDBACK, 0);
    REQUIRE_STATE(mode != GL_SELECT || ctx->selection.buffer.is_set,
                  "glSelectBuffer has not been called", 0);
    REQUIRE_STATE(mode != GL_FEEDBACK || ctx->feedback.buffer.is_set,
                  "glFeedbackBuffer has not been called", 0);
    GLint result = 0;
    if (ctx->render_mode == GL_SELECT) {
        api_InitNames(ctx);
        result = rewind_buffer(&ctx->selection.buffer, ctx->selection.hit_count);
        ctx->selection.hit_count = 0;
    } else if (ctx->render_mode == GL_FEEDBACK) {
        result = rewind_buffer(&ctx->feedback.buffer, ctx->feedback.buffer.used);
    }
    SET_STATE(render_mode, mode, DIRTY_ALL);
    return result;
}

static void select_vertex(Selection *selection, const WindowVertex *vertex)
{
    float depth = clamp_float(vertex->window[2], 0, 1);
    if (!selection->hit || depth < selection->nearest)
        selection->nearest = depth;
    if (!selection->hit || depth > selection->farthest)
        selection->farthest = depth;
    selection->hit = true;
}

static void feed_back_vertex(Context *ctx, const WindowVertex *vertex)
{
    ResultBuffer *buffer = &ctx->feedback.buffer;
    GLenum type = ctx->feedback.type;
    write_words(buffer, &vertex->window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR)
        write_words(buffer, &vertex->color, ctx->format.indexed ? 1 : 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        write_words(buffer, &vertex->texcoords[0], 4);
}

void feedback_primitive(Context *ctx, GLenum token, const WindowVertex *vertices, int count)
{
    if (ctx->render_mode == GL_FEEDBACK) {
        write_float(&ctx->feedback.buffer, token);
        if (token == GL_POLYGON_TOKEN)
            write_float(&ctx->feedback.buffer, count);
        for (int i = 0; i < count; i++)
            feed_back_vertex(ctx, &vertices[i]);
        return;
    }
    /* Bitmaps and pixel rectangles make no hits (appendix B). */
    bool is_pixels = token >= GL_BITMAP_TOKEN && token <= GL_COPY_PIXEL_TOKEN;
    for (int i = 0; i < count && !is_pixels; i++)
        select_vertex(&ctx->selection, &vertices[i]);
}
