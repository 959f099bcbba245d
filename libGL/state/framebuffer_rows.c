/* The framebuffer rows of the table behind glGet. */
#include "pixels/format.h"
#include "state/error.h"
#include "state/state_table.h"

static Values framebuffer_binding(Context *ctx, GLenum pname)
{
    const PixelState *pixel = &ctx->pixel;
    const FramebufferObject *draw = pixel->draw_framebuffer, *read = pixel->read_framebuffer;
    switch (pname) {
    case GL_READ_BUFFER:
        return values_one(read ? read->read_buffer : pixel->transfer.mode.read_buffer);
    case GL_DRAW_FRAMEBUFFER_BINDING: return values_one(draw ? draw->name : 0);
    case GL_READ_FRAMEBUFFER_BINDING: return values_one(read ? read->name : 0);
    default: return values_one(pixel->renderbuffer ? pixel->renderbuffer->name : 0);
    }
}

static Values draw_buffer(Context *ctx, GLenum pname)
{
    return values_one(
        framebuffer_draw_buffers(ctx)[pname == GL_DRAW_BUFFER ? 0 : pname - GL_DRAW_BUFFER0]);
}

/* Of draw buffer 0, or else of the first colour buffer that there is; NULL if there is none. */
static const Format *color_format(Context *ctx, const Framebuffer *buffers)
{
    GLenum name = framebuffer_draw_buffers(ctx)[0];
    const Image *image =
        is_color_attachment(name) ? buffers->colors[name - GL_COLOR_ATTACHMENT0].image : NULL;
    for (int index = 0; index < MAX_COLOR_BUFFERS && !image; index++)
        image = buffers->colors[index].image;
    return image && !buffers->indexed ? image->format : NULL;
}

/* A luminance buffer is drawn to through red. */
static int color_bits(const Format *format, unsigned channel)
{
    return format->channels >> channel & 1 ? layout_fields[format->layout][channel].bits : 0;
}

static Values signed_components(Context *ctx, GLenum pname)
{
    (void)pname;
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.draw_framebuffer);
    Target target;
    framebuffer_draw_target(ctx, &target);
    Values values = {.count = 4};
    const Format *format = target.colors[0].image ? target.colors[0].image->format : NULL;
    if (!format || format->number == NUMBER_UNORM || format->number == NUMBER_UINT ||
        format->layout == LAYOUT_11_11_10)
        return values;
    uint8_t swizzle[4];
    format_swizzle(format->base, swizzle);
    for (int c = RED; c <= ALPHA; c++)
        values.at[c] = swizzle[c] < SWIZZLE_ZERO;
    return values;
}

static bool has_color_buffer_of_mode(const Framebuffer *buffers, GLenum mode)
{
    for (int index = 0; index < MAX_COLOR_BUFFERS; index++) {
        const Image *image = buffers->colors[index].image;
        if (image && (mode == GL_RGBA_FLOAT_MODE_ARB ? image->format->number == NUMBER_FLOAT
                                                     : format_is_integer(image->format)))
            return true;
    }
    return false;
}

static Values color_property(Context *ctx, GLenum pname)
{
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.draw_framebuffer);
    Framebuffer buffers;
    framebuffer_resolve(ctx, FOR_DRAWING, &buffers);
    const Format *format = color_format(ctx, &buffers);
    if (!format)
        return values_one(0);
    switch (pname) {
    case GL_RGBA_FLOAT_MODE_ARB:
    case GL_RGBA_INTEGER_MODE_EXT: return values_one(has_color_buffer_of_mode(&buffers, pname));
    case GL_FRAMEBUFFER_SRGB_CAPABLE_EXT: return values_one(format->is_srgb);
    default: return values_one(color_bits(format, pname - GL_RED_BITS));
    }
}

static Values preferred_read(Context *ctx, GLenum pname)
{
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.read_framebuffer);
    Framebuffer buffers;
    framebuffer_resolve(ctx, FOR_READING, &buffers);
    int index = framebuffer_read_index(ctx, &buffers);
    REQUIRE_STATE(index >= 0 && !buffers.indexed, "there is no colour buffer to read from",
                  NO_VALUES);
    GLenum format, type;
    pixel_format_preferred(buffers.colors[index].image->format, &format, &type);
    return values_one(pname == GL_IMPLEMENTATION_COLOR_READ_FORMAT ? format : type);
}

static int buffer_property(const Framebuffer *buffers, bool is_window, GLenum pname)
{
    switch (pname) {
    case GL_INDEX_BITS: return buffers->indexed ? 8 : 0;
    case GL_DEPTH_BITS:
        return buffers->depth.image ? format_bits(buffers->depth.image->format, GL_DEPTH_COMPONENT)
                                    : 0;
    case GL_STENCIL_BITS: return buffers->stencil.image ? 8 : 0;
    case GL_DOUBLEBUFFER: return is_window && buffers->colors[BACK_LEFT].image;
    case GL_STEREO: return is_window && buffers->colors[FRONT_RIGHT].image;
    case GL_SAMPLE_BUFFERS: return buffers->multisampled;
    case GL_SAMPLES: return buffers->multisampled ? SAMPLE_COUNT : 0;
    default: return buffers->has_accum ? ACCUM_BITS : 0;
    }
}

static Values other_property(Context *ctx, GLenum pname)
{
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.draw_framebuffer);
    Framebuffer buffers;
    framebuffer_resolve(ctx, FOR_DRAWING, &buffers);
    return values_one(buffer_property(&buffers, !ctx->pixel.draw_framebuffer, pname));
}

const StateRow framebuffer_state_rows[] = {
    STATE_COMPUTED(GL_DRAW_BUFFER, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER0, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER1, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER2, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER3, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER4, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER5, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER6, draw_buffer),
    STATE_COMPUTED(GL_DRAW_BUFFER7, draw_buffer),
    STATE_COMPUTED(GL_READ_BUFFER, framebuffer_binding),
    STATE_COMPUTED(GL_DRAW_FRAMEBUFFER_BINDING, framebuffer_binding),
    STATE_COMPUTED(GL_READ_FRAMEBUFFER_BINDING, framebuffer_binding),
    STATE_COMPUTED(GL_RENDERBUFFER_BINDING, framebuffer_binding),
    STATE_COMPUTED(GL_RED_BITS, color_property),
    STATE_COMPUTED(GL_GREEN_BITS, color_property),
    STATE_COMPUTED(GL_BLUE_BITS, color_property),
    STATE_COMPUTED(GL_ALPHA_BITS, color_property),
    STATE_COMPUTED(GL_INDEX_BITS, other_property),
    STATE_COMPUTED(GL_DEPTH_BITS, other_property),
    STATE_COMPUTED(GL_STENCIL_BITS, other_property),
    STATE_COMPUTED(GL_ACCUM_RED_BITS, other_property),
    STATE_COMPUTED(GL_ACCUM_GREEN_BITS, other_property),
    STATE_COMPUTED(GL_ACCUM_BLUE_BITS, other_property),
    STATE_COMPUTED(GL_ACCUM_ALPHA_BITS, other_property),
    STATE_COMPUTED(GL_DOUBLEBUFFER, other_property),
    STATE_COMPUTED(GL_STEREO, other_property),
    STATE_COMPUTED(GL_SAMPLE_BUFFERS, other_property),
    STATE_COMPUTED(GL_SAMPLES, other_property),
    STATE_COMPUTED(GL_RGBA_FLOAT_MODE_ARB, color_property),
    STATE_COMPUTED(GL_RGBA_INTEGER_MODE_EXT, color_property),
    STATE_COMPUTED(GL_RGBA_SIGNED_COMPONENTS_EXT, signed_components),
    STATE_COMPUTED(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, color_property),
    STATE_COMPUTED(GL_IMPLEMENTATION_COLOR_READ_FORMAT, preferred_read),
    STATE_COMPUTED(GL_IMPLEMENTATION_COLOR_READ_TYPE, preferred_read),
    STATE_CONSTANT(GL_MAX_DRAW_BUFFERS, MAX_DRAW_BUFFERS),
    STATE_CONSTANT(GL_MAX_COLOR_TEXTURE_SAMPLES, SAMPLE_COUNT),
    STATE_CONSTANT(GL_MAX_DEPTH_TEXTURE_SAMPLES, SAMPLE_COUNT),
    STATE_CONSTANT(GL_MAX_INTEGER_SAMPLES, SAMPLE_COUNT),
    STATE_CONSTANT(GL_AUX_BUFFERS, 0),
    STATE_CONSTANT(GL_MAX_COLOR_ATTACHMENTS, MAX_COLOR_BUFFERS),
    STATE_CONSTANT(GL_MAX_RENDERBUFFER_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_SAMPLES, SAMPLE_COUNT),
    STATE_END,
};
