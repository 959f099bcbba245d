#include "model.h"

enum { OUTSIDE = -1 };

/* For each face: the directions of its major axis, of s and of t. */
static const int face_axes[6][3][3] = {
    {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
    {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},   {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
    {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}};

static double along(const double direction[3], const int axis[3])
{
    return direction[0] * axis[0] + direction[1] * axis[1] + direction[2] * axis[2];
}

int model_project(const double direction[3], int face_or_any, double *s, double *t)
{
    int face = face_or_any < 0 ? 0 : face_or_any;
    for (int other = 1; other < 6 && face_or_any < 0; other++)
        if (along(direction, face_axes[other][0]) > along(direction, face_axes[face][0]))
            face = other;
    double major = along(direction, face_axes[face][0]);
    *s = (along(direction, face_axes[face][1]) / major + 1) / 2;
    *t = (along(direction, face_axes[face][2]) / major + 1) / 2;
    return face;
}

int model_size(const Model *model, int level, int axis)
{
    int size = axis < model->axis_count ? model->sizes[axis] >> level : model->sizes[axis];
    return size > 1 ? size : 1;
}

static int limited(int index, int size)
{
    return index < 0 ? 0 : index >= size ? size - 1 : index;
}

static int wrapped(GLenum mode, int index, int size)
{
    int in_two = (index % (2 * size) + 2 * size) % (2 * size);
    switch (mode) {
    case GL_REPEAT: return in_two % size;
    case GL_MIRRORED_REPEAT: return in_two < size ? in_two : 2 * size - 1 - in_two;
    case GL_CLAMP_TO_EDGE: return limited(index, size);
    default: return index == limited(index, size) ? index : OUTSIDE;
    }
}

static double value_of(const Model *model, const Question *question, const float *texel, int c)
{
    double value = texel[c], reference = question->reference;
    if (model->compares)
        return model->comparison >> (reference < value ? 0 : reference == value ? 1 : 2) & 1;
    if (model->is_srgb && c < 3 && texel != model->border)
        return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
    return value;
}

static const float *texel_at(const Model *model, int level, int x, int y, int z)
{
    return x == OUTSIDE || y == OUTSIDE || z == OUTSIDE
               ? model->border
               : model->texels[level]
                              [(z * model_size(model, level, 1) + y) * model_size(model, level, 0) +
                               x];
}

/* A texel past an edge is the one that lies in that direction, on whichever face. */
static const float *seamless_texel(const Model *model, int level, int face, int x, int y)
{
    int size = model_size(model, level, 0);
    double direction[3], s, t;
    double u = fmax(fmin((2.0 * x + 1) / size - 1, 1.001), -1.001);
    double v = fmax(fmin((2.0 * y + 1) / size - 1, 1.001), -1.001);
    for (int i = 0; i < 3; i++)
        direction[i] =
            face_axes[face][0][i] + u * face_axes[face][1][i] + v * face_axes[face][2][i];
    face = model_project(direction, -1, &s, &t);
    return texel_at(model, level, limited((int)(s * size), size), limited((int)(t * size), size),
                    face);
}

static double channel_at(const Model *model, const Question *question, int level,
                         const int index[3], int c)
{
    if (model->is_seamless) {
        int size = model_size(model, level, 0), face = question->layer;
        int x = limited(index[0], size), y = limited(index[1], size);
        if (x == index[0] || y == index[1])
            return value_of(model, question, seamless_texel(model, level, face, index[0], index[1]),
                            c);
        const float *three[] = {seamless_texel(model, level, face, x, y),
                                seamless_texel(model, level, face, index[0], y),
                                seamless_texel(model, level, face, x, index[1])};
        float mean[4] = {0};
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            mean[c] += three[i][c] / 3;
            sum += value_of(model, question, three[i], c) / 3;
        }
        /* The corner's value is left open; ChalkGL takes the mean before sRGB is decoded. */
        return model->is_srgb ? value_of(model, question, mean, c) : sum;
    }
    int at[3] = {0, 0, question->layer};
    for (int axis = 0; axis < model->axis_count; axis++)
        at[axis] = wrapped(model->wrap[axis], index[axis], model_size(model, level, axis));
    return value_of(model, question, texel_at(model, level, at[0], at[1], at[2]), c);
}

static bool add_level(const Model *model, const Question *question, int level, bool is_linear,
                      double share, double color[4])
{
    int low[3] = {0};
    double fractions[3] = {0};
    bool is_certain = true;
    for (int axis = 0; axis < model->axis_count; axis++) {
        int size = model_size(model, level, axis);
        double u = question->coords[axis] * (model->target == GL_TEXTURE_RECTANGLE ? 1 : size) +
                   question->offset[axis];
        is_certain &= is_linear || fabs(u - round(u)) > 1e-3;
        if (model->wrap[axis] == GL_CLAMP && !model->is_seamless)
            u = fmax(0, fmin(u, is_linear ? size : size - 0.5));
        low[axis] = (int)floor(is_linear ? u - 0.5 : u);
        fractions[axis] = is_linear ? u - 0.5 - low[axis] : 0;
    }
    for (int corner = 0; corner < 8; corner++) {
        int index[3];
        double weight = share;
        for (int axis = 0; axis < 3; axis++) {
            index[axis] = low[axis] + (corner >> axis & 1);
            weight *= corner >> axis & 1 ? fractions[axis] : 1 - fractions[axis];
        }
        for (int c = 0; c < 4 && weight > 0; c++)
            color[c] += weight * channel_at(model, question, level, index, c);
    }
    return is_certain;
}

bool model_sample(const Model *model, const Question *question, double color[4])
{
    GLenum filter = model->min_filter;
    bool blends_levels = filter == GL_NEAREST_MIPMAP_LINEAR || filter == GL_LINEAR_MIPMAP_LINEAR;
    bool has_mipmaps = filter != GL_NEAREST && filter != GL_LINEAR;
    bool is_linear = filter == GL_LINEAR || filter == GL_LINEAR_MIPMAP_NEAREST ||
                     filter == GL_LINEAR_MIPMAP_LINEAR;
    double lod = fmin(fmax(question->lod + model->lod_bias, model->min_lod), model->max_lod);
    double threshold = has_mipmaps && !is_linear && model->mag_filter == GL_LINEAR ? 0.5 : 0;
    bool is_certain = fabs(lod - threshold) > 0.005;
    memset(color, 0, 4 * sizeof *color);
    if (lod <= threshold)
        return add_level(model, question, 0, model->mag_filter == GL_LINEAR, 1, color) &&
               is_certain;
    lod = has_mipmaps ? fmin(lod, model->level_count - 1) : 0;
    if (!blends_levels)
        return add_level(model, question, (int)ceil(lod + 0.5) - 1, is_linear, 1, color) &&
               is_certain && fabs(lod - floor(lod) - 0.5) > 0.005;
    double fraction = lod - floor(lod);
    if (fraction > 0)
        is_certain &= add_level(model, question, (int)lod + 1, is_linear, fraction, color);
    return add_level(model, question, (int)lod, is_linear, 1 - fraction, color) && is_certain;
}
