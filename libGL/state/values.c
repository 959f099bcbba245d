#include "state/values.h"

Values values_one(double value)
{
    return (Values){.count = 1, .at = {value}};
}

Values values_floats(const float *floats, int count)
{
    Values values = {.count = count};
    for (int i = 0; i < count; i++)
        values.at[i] = floats[i];
    return values;
}

Values values_vec4(Vec4 vector)
{
    return values_floats((const float *)&vector, 4);
}

Values values_color(Vec4 color)
{
    Values values = values_vec4(color);
    values.normalized = true;
    return values;
}

static GLint to_integer(double value, bool normalized)
{
    /* Truncation keeps 0 at 0, and takes 1 and -1 to the ends of the range. */
    if (normalized && value >= -1 && value <= 1)
        return (GLint)((value * UINT32_MAX - 1) / 2);
    return int_from_double(normalized ? value * INT32_MAX : value);
}

static GLint64 to_integer64(double value, bool normalized)
{
    if (normalized || value != value || (value > INT32_MIN && value < INT32_MAX))
        return to_integer(value, normalized);
    return value >= 0x1p63 ? INT64_MAX : value <= -0x1p63 ? INT64_MIN : (GLint64)value;
}

void values_store(const Values *values, GLenum type, void *out)
{
    int count = out ? values->count : 0;
    if (type == GL_FLOAT) {
        for (int i = 0; i < count; i++)
            ((GLfloat *)out)[i] = values->at[i];
    } else if (type == GL_DOUBLE) {
        for (int i = 0; i < count; i++)
            ((GLdouble *)out)[i] = values->at[i];
    } else if (type == GL_INT) {
        for (int i = 0; i < count; i++)
            ((GLint *)out)[i] = to_integer(values->at[i], values->normalized);
    } else if (type == GL_INT64_ARB) {
        for (int i = 0; i < count; i++)
            ((GLint64 *)out)[i] = to_integer64(values->at[i], values->normalized);
    } else {
        for (int i = 0; i < count; i++)
            ((GLboolean *)out)[i] = values->at[i] != 0;
    }
}
