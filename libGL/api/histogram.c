/* The histogram and the minmax table (sections 3.6.3, 6.1.9 and 6.1.10). */
#include "api/getters.h"
#include "api/imaging.h"
#include "generated/dispatch.h"
#include "pixels/spans.h"
#include "pixels/statistics.h"
#include "state/error.h"

static GLenum require_statistics_format(Context *ctx, GLenum internalformat)
{
    REQUIRE_ENUM(internalformat, internalformat < GL_INTENSITY || internalformat > GL_INTENSITY16,
                 0);
    return require_table_format(ctx, internalformat);
}

void api_ResetHistogram(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target == GL_HISTOGRAM);
    memset(ctx->pixel.transfer.histogram.counts, 0, sizeof ctx->pixel.transfer.histogram.counts);
}

void api_Histogram(Context *ctx, GLenum target, GLsizei width, GLenum internalformat,
                   GLboolean sink)
{
    REQUIRE_ENUM(target, target == GL_HISTOGRAM || target == GL_PROXY_HISTOGRAM);
    REQUIRE_VALUE(width, width >= 0 && !(width & (width - 1)), "zero or a power of two");
    TableShape shape = {internalformat, require_statistics_format(ctx, internalformat), width, 1};
    if (!shape.base_format)
        return;
    Histogram *histogram = &ctx->pixel.transfer.histogram;
    bool fits = width <= MAX_PIXEL_TABLE;
    if (target == GL_PROXY_HISTOGRAM) {
        histogram->proxy = fits ? shape : (TableShape){0};
        histogram->proxy_sink = fits && sink;
        return;
    }
    REQUIRE_OR(fits, raise_error(ctx, GL_TABLE_TOO_LARGE, "a histogram has at most %d entries",
                                 MAX_PIXEL_TABLE));
    histogram->shape = shape;
    histogram->sink = sink;
    api_ResetHistogram(ctx, target);
}

/* 1 << Channel for the channels that a query returns. */
static unsigned returned_channels(const PixelFormat *format)
{
    unsigned channels = 0;
    for (int i = 0; i < format->count; i++)
        channels |= 1u << format->elements[i].channel;
    return channels;
}

void api_GetHistogram(Context *ctx, GLenum target, GLboolean reset, GLenum format, GLenum type,
                      void *values)
{
    REQUIRE_ENUM(target, target == GL_HISTOGRAM);
    Histogram *histogram = &ctx->pixel.transfer.histogram;
    PixelBlock block;
    if (!entries_open_query(ctx, histogram->shape.width, 1, format, type, values, &block))
        return;
    unsigned held = base_format_channels(histogram->shape.base_format);
    for (int i = 0; i < block.width; i++) {
        double counts[4];
        for (int c = RED; c <= ALPHA; c++)
            counts[c] = held >> c & 1 ? histogram->counts[i][c] : 0;
        span_write_unclamped(&block, i, 0, counts, true);
    }
    /* Every counter is reset, whether it was returned or not. */
    if (reset)
        api_ResetHistogram(ctx, target);
}

static Values histogram_parameter(Context *ctx, GLenum target, GLenum pname)
{
    REQUIRE_ENUM(target, target == GL_HISTOGRAM || target == GL_PROXY_HISTOGRAM, NO_VALUES);
    REQUIRE_ENUM(pname, pname >= GL_HISTOGRAM_WIDTH && pname <= GL_HISTOGRAM_SINK, NO_VALUES);
    const Histogram *histogram = &ctx->pixel.transfer.histogram;
    bool is_proxy = target == GL_PROXY_HISTOGRAM;
    const TableShape *shape = is_proxy ? &histogram->proxy : &histogram->shape;
    switch (pname) {
    case GL_HISTOGRAM_WIDTH: return values_one(shape->width);
    case GL_HISTOGRAM_FORMAT: return values_one(shape->internal_format);
    case GL_HISTOGRAM_SINK: return values_one(is_proxy ? histogram->proxy_sink : histogram->sink);
    default: return entries_bits(shape, pname - GL_HISTOGRAM_RED_SIZE);
    }
}

DEFINE_GETTERS(GetHistogramParameter, histogram_parameter)

void api_ResetMinmax(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target == GL_MINMAX);
    minmax_reset(&ctx->pixel.transfer.minmax);
}

void api_Minmax(Context *ctx, GLenum target, GLenum internalformat, GLboolean sink)
{
    REQUIRE_ENUM(target, target == GL_MINMAX);
    TableShape shape = {internalformat, require_statistics_format(ctx, internalformat), 2, 1};
    if (!shape.base_format)
        return;
    ctx->pixel.transfer.minmax.shape = shape;
    ctx->pixel.transfer.minmax.sink = sink;
    minmax_reset(&ctx->pixel.transfer.minmax);
}

void api_GetMinmax(Context *ctx, GLenum target, GLboolean reset, GLenum format, GLenum type,
                   void *values)
{
    REQUIRE_ENUM(target, target == GL_MINMAX);
    Minmax *minmax = &ctx->pixel.transfer.minmax, fresh;
    PixelBlock block;
    if (!entries_open_query(ctx, COUNT_OF(minmax->extremes), 1, format, type, values, &block))
        return;
    minmax_reset(&fresh);
    /* Unlike the histogram's, only the values that are returned are reset. */
    unsigned resets = reset ? returned_channels(&block.format) : 0;
    for (int i = 0; i < block.width; i++) {
        entries_write(&block, i, 0, minmax->extremes[i], minmax->shape.base_format);
        for (int c = RED; c <= ALPHA; c++)
            if (resets >> c & 1)
                minmax->extremes[i][c] = fresh.extremes[i][c];
    }
}

static Values minmax_parameter(Context *ctx, GLenum target, GLenum pname)
{
    REQUIRE_ENUM(target, target == GL_MINMAX, NO_VALUES);
    REQUIRE_ENUM(pname, pname == GL_MINMAX_FORMAT || pname == GL_MINMAX_SINK, NO_VALUES);
    const Minmax *minmax = &ctx->pixel.transfer.minmax;
    return values_one(pname == GL_MINMAX_SINK ? minmax->sink : minmax->shape.internal_format);
}

DEFINE_GETTERS(GetMinmaxParameter, minmax_parameter)
