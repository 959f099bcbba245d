#include "recorder.h"

#include <GL/chalkgl.h>
#include <stdio.h>

Recording recording;

static int failing_allocation;
static GLenum primitive;
static int first_vertex, proxy_width;
static int stores[GL_PACK_ALIGNMENT + 1 - GL_UNPACK_SWAP_BYTES] = {
    [GL_UNPACK_ALIGNMENT - GL_UNPACK_SWAP_BYTES] = 4,
    [GL_PACK_ALIGNMENT - GL_UNPACK_SWAP_BYTES] = 4};
static int image_height, skip_images;

void fail_allocation(int nth)
{
    failing_allocation = nth;
}

bool allocation_has_failed(void)
{
    bool failed = failing_allocation == 0;
    failing_allocation = 0;
    return failed;
}

static bool allocation_fails(void)
{
    return failing_allocation > 0 && --failing_allocation == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_reallocarray(void *old, size_t count, size_t size);

void *__wrap_malloc(size_t size)
{
    return allocation_fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocation_fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_reallocarray(void *old, size_t count, size_t size)
{
    return allocation_fails() ? NULL : __real_reallocarray(old, count, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void record_warning(const char *id, const char *message)
{
    snprintf(recording.warning_id, sizeof recording.warning_id, "%s", id);
    snprintf(recording.warning, sizeof recording.warning, "%s", message);
}

const ChalkglApi *chalkglGetApi(void)
{
    static const ChalkglApi api = {.size = sizeof api, .warn = record_warning};
    return &api;
}

void start_recording(void)
{
    recording.vertex_count = recording.primitive_count = recording.error_count = 0;
    recording.triangle_count = recording.line_count = 0;
    recording.warning_id[0] = 0;
    memset(recording.levels, 0, sizeof recording.levels);
    for (int i = 0; i < 16; i++)
        recording.matrix[i] = i % 5 == 0;
}

void record_error(GLenum error)
{
    ck_assert_ptr_nonnull(gluErrorString(error));
    ck_assert_int_lt(recording.error_count, COUNT(recording.errors));
    recording.errors[recording.error_count++] = error;
}

void expect_errors(const GLenum *expected)
{
    for (int i = 0; i < recording.error_count; i++)
        ck_assert_uint_eq(recording.errors[i], expected[i]);
    ck_assert_uint_eq(expected[recording.error_count], 0);
    recording.error_count = 0;
}

double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

void triangle_normal(int triangle, double normal[3])
{
    const int *corner = recording.triangles[triangle];
    const double *a = recording.vertices[corner[0]].at, *b = recording.vertices[corner[1]].at;
    const double *c = recording.vertices[corner[2]].at;
    for (int k = 0; k < 3; k++) {
        int i = (k + 1) % 3, j = (k + 2) % 3;
        normal[k] = (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
    }
}

double recorded_area(void)
{
    double area = 0, normal[3];
    for (int i = 0; i < recording.triangle_count; i++) {
        triangle_normal(i, normal);
        area += sqrt(dot(normal, normal)) / 2;
    }
    return area;
}

double recorded_length(void)
{
    double length = 0;
    for (int i = 0; i < recording.line_count; i++) {
        const double *a = recording.vertices[recording.lines[i][0]].at;
        const double *b = recording.vertices[recording.lines[i][1]].at;
        length += hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
    }
    return length;
}

void glBegin(GLenum mode)
{
    primitive = mode;
    first_vertex = recording.vertex_count;
    recording.primitive_count++;
}

void glEnd(void)
{
    int first = first_vertex, end = recording.vertex_count;
    bool is_strip = primitive == GL_TRIANGLE_STRIP || primitive == GL_QUAD_STRIP;
    for (int i = first; i < end; i++) {
        int *triangle = recording.triangles[recording.triangle_count], n = i - first;
        if (primitive == GL_LINE_LOOP || (primitive == GL_LINE_STRIP && n > 0))
            memcpy(recording.lines[recording.line_count++], (int[]){n ? i - 1 : end - 1, i},
                   2 * sizeof(int));
        if (n < 2 || primitive < GL_TRIANGLES || (primitive == GL_TRIANGLES && n % 3 != 2))
            continue;
        bool swap = is_strip && n % 2;
        triangle[swap] = primitive == GL_TRIANGLE_FAN ? first : i - 2;
        triangle[!swap] = i - 1;
        triangle[2] = i;
        recording.triangle_count++;
    }
}

void glVertex3dv(const GLdouble *v)
{
    if (recording.vertex_count == MAX_RECORDED)
        ck_abort_msg("too many vertices");
    memcpy(recording.current.at, v, sizeof recording.current.at);
    recording.vertices[recording.vertex_count++] = recording.current;
}

void glVertex3f(GLfloat x, GLfloat y, GLfloat z)
{
    glVertex3dv((double[]){x, y, z});
}

void glVertex3fv(const GLfloat *v)
{
    glVertex3f(v[0], v[1], v[2]);
}

void glNormal3f(GLfloat nx, GLfloat ny, GLfloat nz)
{
    memcpy(recording.current.normal, (double[]){nx, ny, nz}, sizeof recording.current.normal);
}

void glNormal3fv(const GLfloat *v)
{
    glNormal3f(v[0], v[1], v[2]);
}

void glTexCoord2f(GLfloat s, GLfloat t)
{
    recording.current.texture[0] = s;
    recording.current.texture[1] = t;
}

void glTexCoord2fv(const GLfloat *v)
{
    glTexCoord2f(v[0], v[1]);
}

void glEdgeFlag(GLboolean flag)
{
    recording.current.edge_flag = flag;
}

/* Evaluated vertices are recorded as their parameters. */
void glEvalCoord2f(GLfloat u, GLfloat v)
{
    glVertex3f(u, v, 0);
}

void glEvalCoord1f(GLfloat u)
{
    glVertex3f(u, 0, 0);
}

void glMultMatrixd(const GLdouble *m)
{
    double product[16] = {0};
    for (int i = 0; i < 16; i++)
        for (int k = 0; k < 4; k++)
            product[i] += recording.matrix[4 * k + i % 4] * m[i / 4 * 4 + k];
    memcpy(recording.matrix, product, sizeof product);
}

void glMultMatrixf(const GLfloat *m)
{
    double wide[16];
    for (int i = 0; i < 16; i++)
        wide[i] = m[i];
    glMultMatrixd(wide);
}

void glTranslated(GLdouble x, GLdouble y, GLdouble z)
{
    glMultMatrixd((double[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1});
}

void glTranslatef(GLfloat x, GLfloat y, GLfloat z)
{
    glTranslated(x, y, z);
}

void glScalef(GLfloat x, GLfloat y, GLfloat z)
{
    glMultMatrixd((double[16]){[0] = x, [5] = y, [10] = z, [15] = 1});
}

void glOrtho(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top, GLdouble near_val,
             GLdouble far_val)
{
    if (left == right || bottom == top)
        return;
    glScalef(2 / (right - left), 2 / (top - bottom), -2 / (far_val - near_val));
    glTranslated(-(left + right) / 2, -(bottom + top) / 2, (near_val + far_val) / 2);
}

static int *store_named(GLenum name)
{
    return name == GL_UNPACK_IMAGE_HEIGHT  ? &image_height
           : name == GL_UNPACK_SKIP_IMAGES ? &skip_images
                                           : &stores[name - GL_UNPACK_SWAP_BYTES];
}

void glPixelStorei(GLenum pname, GLint param)
{
    *store_named(pname) = param;
}

void glGetIntegerv(GLenum pname, GLint *params)
{
    if (pname == GL_VIEWPORT)
        memcpy(params, (int[]){0, 0, 200, 200}, 4 * sizeof *params);
    else
        *params = *store_named(pname);
}

void glGetFloatv(GLenum pname, GLfloat *params)
{
    for (int i = 0; i < 16; i++)
        params[i] = pname == GL_MODELVIEW_MATRIX ? recording.matrix[i] : i % 5 == 0;
}

void glPushAttrib(GLbitfield mask)
{
    ck_assert(mask & GL_EVAL_BIT);
    recording.attribute_depth++;
}

void glPopAttrib(void)
{
    recording.attribute_depth--;
}

#pragma GCC diagnostic ignored "-Wunused-parameter"

void glTexImage3D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLsizei height,
                  GLsizei depth, GLint border, GLenum format, GLenum type, const GLvoid *pixels)
{
    if (!pixels) {
        bool fits = width <= MAX_TEXTURE_SIZE && height <= MAX_TEXTURE_SIZE;
        proxy_width = fits ? width : 0;
        return;
    }
    Level *kept = &recording.levels[level];
    *kept = (Level){{width, height, depth}, *store_named(GL_UNPACK_ALIGNMENT), {0}};
    size_t bytes = (size_t)width * height * depth * recording.texel_bytes;
    memcpy(kept->bytes, pixels, bytes < sizeof kept->bytes ? bytes : sizeof kept->bytes);
}

void glTexImage2D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLsizei height,
                  GLint border, GLenum format, GLenum type, const GLvoid *pixels)
{
    glTexImage3D(target, level, internalFormat, width, height, 1, border, format, type, pixels);
}

void glTexImage1D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLint border,
                  GLenum format, GLenum type, const GLvoid *pixels)
{
    glTexImage3D(target, level, internalFormat, width, 1, 1, border, format, type, pixels);
}

void glGetTexLevelParameteriv(GLenum target, GLint level, GLenum pname, GLint *params)
{
    *params = proxy_width;
}

/* State that GLU changes must be inside its glPushAttrib. */
void glEnable(GLenum cap)
{
    ck_assert_int_eq(recording.attribute_depth, 1);
}

void glDisable(GLenum cap)
{
    glEnable(cap);
}

void glPolygonMode(GLenum face, GLenum mode)
{
    glEnable(face);
}

void glMap1f(GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
             const GLfloat *points)
{
    ck_assert(u1 < u2);
    glEnable(target);
}

void glMap2f(GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder, GLfloat v1,
             GLfloat v2, GLint vstride, GLint vorder, const GLfloat *points)
{
    ck_assert(u1 < u2 && v1 < v2);
    glEnable(target);
}
