#include "common/image.h"

#include "common/files.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNATURE_SIZE = 8, PNG_FILE_LIMIT = 1 << 30 };

typedef struct {
    const unsigned char *next;
    size_t left;
} Unread;

bool image_create(Image *image, int width, int height)
{
    *image = (Image){.width = width, .height = height};
    image->pixels = reallocarray(NULL, (size_t)width * height, sizeof(uint32_t));
    return image->pixels != NULL;
}

void image_free(Image *image)
{
    free(image->pixels);
    *image = (Image){0};
}

static void on_error(png_structp png, const char *message)
{
    problem_set(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

/* libpng warns of chunks that have no bearing on the pixels. */
static void on_warning(png_structp png, const char *message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    Unread *unread = png_get_io_ptr(png);
    if (size > unread->left)
        png_error(png, "the file is cut short");
    memcpy(bytes, unread->next, size);
    unread->next += size;
    unread->left -= size;
}

/* Makes libpng's bytes line up with a native 0xAARRGGBB. */
static void use_native_order(png_structp png)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    png_set_bgr(png);
    png_set_filler(png, 0xff, PNG_FILLER_AFTER);
#else
    png_set_swap_alpha(png);
    png_set_filler(png, 0xff, PNG_FILLER_BEFORE);
#endif
}

static void read_pixels(png_structp png, png_infop info, Image *image)
{
    png_read_info(png, info);
    uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (width > IMAGE_SIDE_LIMIT || height > IMAGE_SIDE_LIMIT)
        png_error(png, "a side is over 16384 pixels");
    bool has_alpha = (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA) ||
                     png_get_valid(png, info, PNG_INFO_tRNS);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    use_native_order(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (!image_create(image, (int)width, (int)height))
        png_error(png, "out of memory");
    image->has_alpha = has_alpha;
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < height; y++)
            png_read_row(png, (png_bytep)(image->pixels + y * width), NULL);
}

bool image_decode(const void *bytes, size_t size, Image *image, Problem *problem)
{
    *image = (Image){0};
    if (size < SIGNATURE_SIZE || png_sig_cmp(bytes, 0, SIGNATURE_SIZE) != 0)
        return problem_set(problem, "it is not a PNG file");
    png_structp png =
        must_have(png_create_read_struct(PNG_LIBPNG_VER_STRING, problem, on_error, on_warning));
    png_infop info = must_have(png_create_info_struct(png));
    Unread unread = {bytes, size};
    png_set_read_fn(png, &unread, read_bytes);
    if (setjmp(png_jmpbuf(png)) == 0)
        read_pixels(png, info, image);
    else
        image_free(image);
    png_destroy_read_struct(&png, &info, NULL);
    return image->pixels != NULL;
}

bool image_read(const char *path, Image *image, Problem *problem)
{
    *image = (Image){0};
    size_t size;
    char *bytes = file_read(path, PNG_FILE_LIMIT, &size, problem);
    if (!bytes)
        return false;
    bool decoded = image_decode(bytes, size, image, problem);
    free(bytes);
    return decoded || problem_set(problem, "cannot read %s: %s", path, problem->text);
}

static void write_pixels(png_structp png, png_infop info, const Image *image)
{
    png_set_IHDR(png, info, (uint32_t)image->width, (uint32_t)image->height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Trying all five filters on each row takes longer than drawing the picture. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(png, 4);
    png_write_info(png, info);
    use_native_order(png);
    for (int y = 0; y < image->height; y++)
        png_write_row(png, (png_const_bytep)(image->pixels + (size_t)y * image->width));
    png_write_end(png, NULL);
}

static bool image_encode(const Image *image, FILE *stream, Problem *problem)
{
    png_structp png =
        must_have(png_create_write_struct(PNG_LIBPNG_VER_STRING, problem, on_error, on_warning));
    png_infop info = must_have(png_create_info_struct(png));
    png_init_io(png, stream);
    volatile bool encoded = false;
    if (setjmp(png_jmpbuf(png)) == 0) {
        write_pixels(png, info, image);
        encoded = true;
    }
    png_destroy_write_struct(&png, &info);
    return encoded;
}

bool image_write(const char *path, const Image *image, Problem *problem)
{
    OutputFile output;
    if (!output_open(&output, path, problem))
        return false;
    /* When the stream itself failed, output_commit names the system's reason. */
    if (image_encode(image, output.stream, problem) || ferror(output.stream))
        return output_commit(&output, problem);
    output_abandon(&output);
    return problem_set(problem, "cannot write %s: %s", path, problem->text);
}
