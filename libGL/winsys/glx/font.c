/* glXUseXFont: a display list of one glBitmap for each glyph of an X font. */
#include "winsys/glx/glx.h"

#include "state/error.h"
#include "support/memory.h"

#include <stdlib.h>

void glBindBuffer(GLenum target, GLuint buffer);

static const struct {
    GLenum name;
    GLint value;
} bitmap_layout[] = {
    {GL_UNPACK_LSB_FIRST, GL_FALSE}, {GL_UNPACK_ROW_LENGTH, 0}, {GL_UNPACK_SKIP_ROWS, 0},
    {GL_UNPACK_SKIP_PIXELS, 0},      {GL_UNPACK_ALIGNMENT, 1},
};

typedef struct {
    Context *ctx;
    Display *display;
    XFontStruct *font;
    Pixmap canvas;
    GC gc;
} Typesetter;

/* NULL if the font has no such glyph. */
static const XCharStruct *glyph_metrics(const XFontStruct *font, int code)
{
    unsigned row = (unsigned)code >> 8, column = code & 0xff;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->max_bounds;
    unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    const XCharStruct *glyph =
        &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
    bool exists =
        glyph->width || glyph->lbearing || glyph->rbearing || glyph->ascent || glyph->descent;
    return exists ? glyph : NULL;
}

/* In glBitmap's layout. NULL if it is empty or memory runs out. */
static GLubyte *glyph_bits(const Typesetter *setter, int code, const XCharStruct *glyph, int width,
                           int height)
{
    if (width <= 0 || height <= 0)
        return NULL;
    Display *display = setter->display;
    XSetForeground(display, setter->gc, 0);
    XFillRectangle(display, setter->canvas, setter->gc, 0, 0, width, height);
    XSetForeground(display, setter->gc, 1);
    XDrawString16(display, setter->canvas, setter->gc, -glyph->lbearing, glyph->ascent,
                  &(XChar2b){code >> 8, code & 0xff}, 1);
    XImage *image = XGetImage(display, setter->canvas, 0, 0, width, height, 1, XYPixmap);
    size_t stride = (width + 7) / 8;
    GLubyte *bits = image ? memory_zeroed(stride * height) : NULL;
    if (!bits)
        raise_out_of_memory(setter->ctx);
    for (int y = 0; bits && y < height; y++)
        for (int x = 0; x < width; x++)
            if (XGetPixel(image, x, height - 1 - y))
                bits[y * stride + x / 8] |= 0x80 >> x % 8;
    if (image)
        XDestroyImage(image);
    return bits;
}

static void define_glyph(const Typesetter *setter, int code, GLuint list)
{
    const XCharStruct *glyph = glyph_metrics(setter->font, code);
    glNewList(list, GL_COMPILE);
    if (glyph) {
        int width = glyph->rbearing - glyph->lbearing, height = glyph->ascent + glyph->descent;
        GLubyte *bits = glyph_bits(setter, code, glyph, width, height);
        glBitmap(bits ? width : 0, bits ? height : 0, -glyph->lbearing, glyph->descent,
                 glyph->width, 0, bits);
        free(bits);
    }
    glEndList();
}

static void define_glyphs(const Typesetter *setter, int first, int count, GLuint first_list)
{
    GLint saved[COUNT_OF(bitmap_layout)], saved_buffer = 0;
    for (size_t i = 0; i < COUNT_OF(bitmap_layout); i++) {
        glGetIntegerv(bitmap_layout[i].name, &saved[i]);
        glPixelStorei(bitmap_layout[i].name, bitmap_layout[i].value);
    }
    glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &saved_buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    for (int i = 0; i < count; i++)
        define_glyph(setter, (int)((unsigned)first + i), first_list + i);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, saved_buffer);
    for (size_t i = 0; i < COUNT_OF(bitmap_layout); i++)
        glPixelStorei(bitmap_layout[i].name, saved[i]);
}

void glXUseXFont(Font font, int first, int count, int first_list)
{
    const GlxContext *context = handle_current(OWNER_GLX);
    if (!context || !x_connection_if_known(context->current_display))
        return;
    Display *display = context->current_display;
    if (context->handle.gl->divert & (DIVERT_COMPILING | DIVERT_INSIDE_BEGIN)) {
        glx_error(display, REQUEST_USE_X_FONT, BAD_GLX_CONTEXT_STATE, None);
        return;
    }
    Typesetter setter = {
        .ctx = context->handle.gl, .display = display, .font = XQueryFont(display, font)};
    if (!setter.font) {
        glx_error(display, REQUEST_USE_X_FONT, BadFont, font);
        return;
    }
    const XCharStruct *least = &setter.font->min_bounds, *most = &setter.font->max_bounds;
    setter.canvas = XCreatePixmap(display, DefaultRootWindow(display),
                                  max_int(most->rbearing - least->lbearing, 1),
                                  max_int(most->ascent + most->descent, 1), 1);
    setter.gc = XCreateGC(display, setter.canvas, GCFont, &(XGCValues){.font = font});
    if (setter.gc) {
        define_glyphs(&setter, first, count, first_list);
        XFreeGC(display, setter.gc);
    }
    XFreePixmap(display, setter.canvas);
    XFreeFontInfo(NULL, setter.font, 1);
}
