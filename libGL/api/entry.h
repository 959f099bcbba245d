/* What the generated entry points are made of. */
#ifndef API_ENTRY_H
#define API_ENTRY_H

#include "api/command.h"
#include "api/lists/record.h"
#include "pipeline/immediate.h"
#include "state/current.h"
#include "state/values.h"
#include "support/fpu.h"

#include <string.h>

/* The address of any exported gl function but those of GLX, or NULL. */
void *gl_proc_address(const char *name);

#define CALL_SITE ((CallSite){__func__, __builtin_return_address(0)})

enum { DIVERT_PER_VERTEX = DIVERT_NO_CONTEXT | DIVERT_COMPILING | DIVERT_CORE };

void attribute_diverted(Context *ctx, Attrib attrib, Vec4 value);
void texcoord_bad_target(GLenum target, CallSite site);

ALWAYS_INLINE void entry_vertex(Vec4 position)
{
    Context *ctx = current_context;
    if (UNLIKELY(ctx->divert & DIVERT_PER_VERTEX))
        attribute_diverted(ctx, ATTRIB_POSITION, position);
    else
        immediate_vertex(ctx, position);
}

ALWAYS_INLINE void entry_attribute(Attrib attrib, Vec4 value)
{
    Context *ctx = current_context;
    if (UNLIKELY(ctx->divert & DIVERT_PER_VERTEX))
        attribute_diverted(ctx, attrib, value);
    else
        ctx->current[attrib] = value;
}

ALWAYS_INLINE void entry_texcoord(GLenum target, Vec4 value)
{
    if (LIKELY(target - GL_TEXTURE0 < MAX_TEXTURE_UNITS))
        entry_attribute(ATTRIB_TEXCOORD0 + (target - GL_TEXTURE0), value);
    else
        texcoord_bad_target(target, (CallSite){"glMultiTexCoord", __builtin_return_address(0)});
}

void entry_generic(GLuint index, Vec4 value, CallSite site);

/* The arguments of the calls that take one word with 10, 10, 10 and 2 bits. */
typedef struct {
    GLuint word;
    GLenum type;
    int size;
    bool is_normalized;
} Packed;

void entry_packed_attribute(Attrib attrib, Packed packed, CallSite site);
void entry_packed_texcoord(GLenum target, Packed packed, CallSite site);
void entry_packed_generic(GLuint index, Packed packed, CallSite site);

/* Integer colours and normals (table 2.9). A missing fourth component is given as ONE_type. */
#define ONE_GLbyte INT8_MAX
#define ONE_GLubyte UINT8_MAX
#define ONE_GLshort INT16_MAX
#define ONE_GLushort UINT16_MAX
#define ONE_GLint INT32_MAX
#define ONE_GLuint UINT32_MAX

#define DEFINE_NORMALIZE(Type, formula)                                                            \
    ALWAYS_INLINE Vec4 normalize_##Type(Type x, Type y, Type z, Type w)                            \
    {                                                                                              \
        Vec4 c = {x, y, z, w};                                                                     \
        return formula;                                                                            \
    }

DEFINE_NORMALIZE(GLubyte, c / 255.0f)
DEFINE_NORMALIZE(GLushort, c / 65535.0f)
DEFINE_NORMALIZE(GLuint, c * 0x1p-32f)
DEFINE_NORMALIZE(GLbyte, (c + c + 1.0f) / 255.0f)
DEFINE_NORMALIZE(GLshort, (c + c + 1.0f) / 65535.0f)
DEFINE_NORMALIZE(GLint, (c + c + 1.0f) * 0x1p-32f)

/* How many values a pname takes, and whether integers among them are colours. */
typedef struct {
    int count;
    bool is_color;
} ParameterShape;

static inline GLenum scalar_pname(GLenum pname, ParameterShape shape)
{
    return shape.count == 1 ? pname : pname | PNAME_NEEDS_VECTOR;
}

static inline void parameters_from_GLint(ParameterShape shape, const GLint *from, float *to)
{
    for (int i = 0; i < shape.count; i++)
        to[i] = shape.is_color ? (2.0 * from[i] + 1) / UINT32_MAX : from[i];
}

static inline void parameters_from_GLdouble(ParameterShape shape, const GLdouble *from, float *to)
{
    for (int i = 0; i < shape.count; i++)
        to[i] = from[i];
}

#endif
