/* The OSMesa interface, version 11.2: OpenGL drawn into the program's own memory. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

#define OSMESA_MAJOR_VERSION 11
#define OSMESA_MINOR_VERSION 2
#define OSMESA_PATCH_VERSION 0

/* The order of a pixel's channels in memory. */
#define OSMESA_RGBA GL_RGBA
#define OSMESA_RGB GL_RGB
#define OSMESA_COLOR_INDEX GL_COLOR_INDEX
#define OSMESA_BGRA 1
#define OSMESA_ARGB 2
#define OSMESA_BGR 4
#define OSMESA_RGB_565 5

/* To set, and to ask for. */
#define OSMESA_ROW_LENGTH 0x10
#define OSMESA_Y_UP 0x11

/* To ask for. The format is also an attribute. */
#define OSMESA_WIDTH 0x20
#define OSMESA_HEIGHT 0x21
#define OSMESA_FORMAT 0x22
#define OSMESA_TYPE 0x23
#define OSMESA_MAX_WIDTH 0x24
#define OSMESA_MAX_HEIGHT 0x25

/* A context's attributes, and the two profiles. */
#define OSMESA_DEPTH_BITS 0x30
#define OSMESA_STENCIL_BITS 0x31
#define OSMESA_ACCUM_BITS 0x32
#define OSMESA_PROFILE 0x33
#define OSMESA_CORE_PROFILE 0x34
#define OSMESA_COMPAT_PROFILE 0x35
#define OSMESA_CONTEXT_MAJOR_VERSION 0x36
#define OSMESA_CONTEXT_MINOR_VERSION 0x37

typedef struct osmesa_context *OSMesaContext;
typedef void (*OSMESAproc)(void);

/* `share` may be NULL. `attributes` are pairs of a name and a value, ended by 0. */
GLAPI OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share);
GLAPI OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                           GLint accum_bits, OSMesaContext share);
GLAPI OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share);
GLAPI void OSMesaDestroyContext(OSMesaContext context);

/* glFlush and glFinish write to `pixels`. */
GLAPI GLboolean OSMesaMakeCurrent(OSMesaContext context, void *pixels, GLenum type, GLsizei width,
                                  GLsizei height);
GLAPI OSMesaContext OSMesaGetCurrentContext(void);
GLAPI void OSMesaPixelStore(GLint name, GLint value);
GLAPI void OSMesaGetIntegerv(GLint name, GLint *value);
GLAPI GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height,
                                     GLint *format, void **buffer);
GLAPI GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                                     GLint *value_size, void **buffer);
GLAPI OSMESAproc OSMesaGetProcAddress(const char *name);

/* These have no effect. */
GLAPI void OSMesaColorClamp(GLboolean enable);
GLAPI void OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable_value);

#ifdef __cplusplus
}
#endif

#endif
