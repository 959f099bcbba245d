#include "gif.h"

#include "palette.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

/* Delays are in hundredths of a second. Browsers slow down any that is under two. */
enum { NS_PER_TICK = 10000000, SHORTEST_DELAY = 2, LONGEST_DELAY = 65535 };

/* So quicker frames make it fall behind. Past this many ticks, one is left out to catch up. */
enum { MOST_LATENESS = 4 };

struct Gif {
    GifFileType *file;
    Image written, waiting; /* a frame waits for the next, which tells how long it lasts */
    int64_t first_time, ticks_written;
    int delay;
    bool has_written, failed;
};

typedef struct {
    int left, top, right, bottom;
} Bounds;

static int write_bytes(GifFileType *file, const GifByteType *bytes, int size)
{
    fwrite(bytes, 1, size, file->UserData);
    return size;
}

Gif *gif_start(FILE *stream)
{
    Gif *gif = must_allocate(1, sizeof *gif);
    int error;
    gif->file = must_have(EGifOpen(stream, write_bytes, &error));
    gif->delay = SHORTEST_DELAY;
    return gif;
}

static Image blank_image(int width, int height)
{
    uint32_t *pixels = must_allocate((size_t)width * height, sizeof *pixels);
    return (Image){.width = width, .height = height, .pixels = pixels};
}

static void write_header(Gif *gif, int width, int height)
{
    static const char application[] = "NETSCAPE2.0";
    static const GifByteType loop_for_ever[] = {1, 0, 0};
    gif->written = blank_image(width, height);
    gif->waiting = blank_image(width, height);
    EGifSetGifVersion(gif->file, true);
    gif->failed = !EGifPutScreenDesc(gif->file, width, height, 8, 0, NULL) ||
                  !EGifPutExtensionLeader(gif->file, APPLICATION_EXT_FUNC_CODE) ||
                  !EGifPutExtensionBlock(gif->file, sizeof application - 1, application) ||
                  !EGifPutExtensionBlock(gif->file, sizeof loop_for_ever, loop_for_ever) ||
                  !EGifPutExtensionTrailer(gif->file);
}

/* A frame must have at least one pixel. */
static Bounds changed_bounds(const Gif *gif)
{
    int width = gif->waiting.width, height = gif->waiting.height;
    if (!gif->has_written)
        return (Bounds){0, 0, width, height};
    Bounds changed = {width, height, 0, 0};
    for (int y = 0; y < height; y++) {
        const uint32_t *old = gif->written.pixels + (size_t)y * width;
        const uint32_t *new = gif->waiting.pixels + (size_t)y *width;
        for (int x = 0; x < width; x++) {
            if (old[x] == new[x])
                continue;
            changed.left = x < changed.left ? x : changed.left;
            changed.right = x >= changed.right ? x + 1 : changed.right;
            changed.top = y < changed.top ? y : changed.top;
            changed.bottom = y + 1;
        }
    }
    return changed.bottom ? changed : (Bounds){0, 0, 1, 1};
}

static ColorMapObject *colour_map(const uint32_t *palette, int colours)
{
    ColorMapObject *map = must_have(GifMakeMapObject(1 << GifBitSize(colours), NULL));
    for (int i = 0; i < colours; i++)
        map->Colors[i] = (GifColorType){palette[i] >> 16, palette[i] >> 8, palette[i]};
    return map;
}

static void write_waiting(Gif *gif)
{
    Bounds part = changed_bounds(gif);
    int width = part.right - part.left, height = part.bottom - part.top;
    size_t count = (size_t)width * height;
    uint32_t *pixels = must_allocate(count, sizeof *pixels), palette[PALETTE_LIMIT];
    uint8_t *indices = must_allocate(count, 1);
    for (int y = 0; y < height; y++)
        memcpy(pixels + (size_t)y * width,
               gif->waiting.pixels + (size_t)(part.top + y) * gif->waiting.width + part.left,
               width * sizeof *pixels);
    ColorMapObject *map =
        colour_map(palette, palette_reduce(pixels, width, height, palette, indices));

    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, gif->delay, NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    int size = (int)EGifGCBToExtension(&control, extension);
    gif->failed |= !EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, size, extension) ||
                   !EGifPutImageDesc(gif->file, part.left, part.top, width, height, false, map) ||
                   !EGifPutLine(gif->file, indices, (int)count);
    GifFreeMapObject(map);
    free(indices);
    free(pixels);

    Image spare = gif->written;
    gif->written = gif->waiting;
    gif->waiting = spare;
    gif->has_written = true;
}

void gif_add(Gif *gif, const Image *frame, int64_t time)
{
    if (gif->waiting.pixels) {
        int64_t ticks =
            (time - gif->first_time + NS_PER_TICK / 2) / NS_PER_TICK - gif->ticks_written;
        if (SHORTEST_DELAY - ticks <= MOST_LATENESS) {
            gif->delay = ticks < SHORTEST_DELAY  ? SHORTEST_DELAY
                         : ticks > LONGEST_DELAY ? LONGEST_DELAY
                                                 : (int)ticks;
            gif->ticks_written += ticks < SHORTEST_DELAY ? SHORTEST_DELAY : ticks;
            write_waiting(gif);
        }
    } else {
        write_header(gif, frame->width, frame->height);
        gif->first_time = time;
    }
    Image *canvas = &gif->waiting;
    int width = frame->width < canvas->width ? frame->width : canvas->width;
    memset(canvas->pixels, 0, (size_t)canvas->width * canvas->height * sizeof(uint32_t));
    for (int y = 0; y < frame->height && y < canvas->height; y++)
        memcpy(canvas->pixels + (size_t)y * canvas->width, frame->pixels + (size_t)y * frame->width,
               width * sizeof(uint32_t));
}

bool gif_finish(Gif *gif)
{
    if (gif->waiting.pixels)
        write_waiting(gif);
    int error;
    bool encoded = EGifCloseFile(gif->file, &error) && !gif->failed;
    image_free(&gif->written);
    image_free(&gif->waiting);
    free(gif);
    return encoded;
}
