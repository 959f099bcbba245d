/* The version, the extensions and the words for each error. */
#include <GL/glu.h>
#include <string.h>

static const struct {
    GLenum code;
    const char *text;
} errors[] = {
    {GL_NO_ERROR, "no error"},
    {GL_INVALID_ENUM, "invalid enumerant"},
    {GL_INVALID_VALUE, "invalid value"},
    {GL_INVALID_OPERATION, "invalid operation"},
    {GL_STACK_OVERFLOW, "stack overflow"},
    {GL_STACK_UNDERFLOW, "stack underflow"},
    {GL_OUT_OF_MEMORY, "out of memory"},
    {GL_TABLE_TOO_LARGE, "table too large"},
    {GL_INVALID_FRAMEBUFFER_OPERATION, "invalid framebuffer operation"},
    {GLU_INVALID_ENUM, "invalid enumerant"},
    {GLU_INVALID_VALUE, "invalid value"},
    {GLU_OUT_OF_MEMORY, "out of memory"},
    {GLU_INCOMPATIBLE_GL_VERSION, "incompatible gl version"},
    {GLU_INVALID_OPERATION, "invalid operation"},

    {GLU_TESS_MISSING_BEGIN_POLYGON, "gluTessBeginPolygon() has not been called"},
    {GLU_TESS_MISSING_BEGIN_CONTOUR, "gluTessBeginContour() has not been called"},
    {GLU_TESS_MISSING_END_POLYGON, "gluTessEndPolygon() has not been called"},
    {GLU_TESS_MISSING_END_CONTOUR, "gluTessEndContour() has not been called"},
    {GLU_TESS_COORD_TOO_LARGE, "a coordinate is beyond GLU_TESS_MAX_COORD or not a number"},
    {GLU_TESS_NEED_COMBINE_CALLBACK, "edges cross, so a GLU_TESS_COMBINE callback is needed"},

    {GLU_NURBS_ERROR1, "the spline's order is not supported"},
    {GLU_NURBS_ERROR2, "there are fewer knots than twice the order"},
    {GLU_NURBS_ERROR3, "the knots leave no range of parameters"},
    {GLU_NURBS_ERROR4, "a knot is less than the one before it"},
    {GLU_NURBS_ERROR5, "a knot is repeated more times than the order"},
    {GLU_NURBS_ERROR6, "gluBeginCurve() came before gluEndCurve()"},
    {GLU_NURBS_ERROR7, "gluEndCurve() came without gluBeginCurve()"},
    {GLU_NURBS_ERROR8, "there must be exactly one map of vertices"},
    {GLU_NURBS_ERROR9, "gluPwlCurve() can only trim"},
    {GLU_NURBS_ERROR10, "the data of a curve is missing or given twice"},
    {GLU_NURBS_ERROR11, "the data of a surface is missing or given twice"},
    {GLU_NURBS_ERROR12, "gluEndTrim() is missing before gluEndSurface()"},
    {GLU_NURBS_ERROR13, "gluEndSurface() came without gluBeginSurface()"},
    {GLU_NURBS_ERROR14, "this type of curve cannot trim"},
    {GLU_NURBS_ERROR15, "gluBeginTrim() came without gluBeginSurface()"},
    {GLU_NURBS_ERROR16, "gluBeginTrim() came before gluEndTrim()"},
    {GLU_NURBS_ERROR17, "gluEndTrim() came without gluBeginTrim()"},
    {GLU_NURBS_ERROR18, "a trim loop has no usable curve"},
    {GLU_NURBS_ERROR19, "gluPwlCurve() came without gluBeginTrim()"},
    {GLU_NURBS_ERROR20, "a piecewise linear curve is used twice"},
    {GLU_NURBS_ERROR21, "piecewise linear and NURBS curves are mixed"},
    {GLU_NURBS_ERROR22, "a trim type is used outside a trim loop"},
    {GLU_NURBS_ERROR23, "a NURBS curve is used twice"},
    {GLU_NURBS_ERROR24, "NURBS and piecewise linear curves are mixed"},
    {GLU_NURBS_ERROR25, "a NURBS surface is used twice"},
    {GLU_NURBS_ERROR26, "the property or its value is not valid"},
    {GLU_NURBS_ERROR27, "gluBeginSurface() came before gluEndSurface()"},
    {GLU_NURBS_ERROR28, "trim loops cross or run the wrong way round"},
    {GLU_NURBS_ERROR29, "trim loops cross"},
    {GLU_NURBS_ERROR30, "unused NURBS error"},
    {GLU_NURBS_ERROR31, "the curves of a trim loop do not join up"},
    {GLU_NURBS_ERROR32, "the knots are not valid"},
    {GLU_NURBS_ERROR33, "the count of points is negative"},
    {GLU_NURBS_ERROR34, "a stride is negative"},
    {GLU_NURBS_ERROR35, "the type of map is not known"},
    {GLU_NURBS_ERROR36, "the control points or knots are a null pointer"},
    {GLU_NURBS_ERROR37, "a piecewise linear curve repeats a point"},
};

const GLubyte *gluErrorString(GLenum error)
{
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        if (errors[i].code == error)
            return (const GLubyte *)errors[i].text;
    return NULL;
}

const GLubyte *gluGetString(GLenum name)
{
    if (name == GLU_VERSION)
        return (const GLubyte *)"1.3";
    if (name == GLU_EXTENSIONS)
        return (const GLubyte *)"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess ";
    return NULL;
}

GLboolean gluCheckExtension(const GLubyte *extName, const GLubyte *extString)
{
    if (!extName || !extString || !*extName)
        return GL_FALSE;
    const char *name = (const char *)extName;
    for (const char *word = (const char *)extString; *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        if (length == strlen(name) && memcmp(word, name, length) == 0)
            return GL_TRUE;
        word += length;
    }
    return GL_FALSE;
}
