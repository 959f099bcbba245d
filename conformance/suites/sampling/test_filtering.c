/* Seeded textures, parameters and texture functions, against the specification's arithmetic. */
#include "model.h"
#include "settings.h"

#include <stdio.h>
#include <stdlib.h>

enum { GROUPS = 8 };

typedef struct {
    GLenum target;
    const char *name;
    int axis_count, coordinate_count; /* the second with the layer */
} Kind;

static const Kind kinds[] = {{GL_TEXTURE_2D, "2D", 2, 2},
                             {GL_TEXTURE_2D, "2D", 2, 2},
                             {GL_TEXTURE_2D, "2D", 2, 2},
                             {GL_TEXTURE_1D, "1D", 1, 1},
                             {GL_TEXTURE_3D, "3D", 3, 3},
                             {GL_TEXTURE_CUBE_MAP, "Cube", 2, 3},
                             {GL_TEXTURE_CUBE_MAP, "Cube", 2, 3},
                             {GL_TEXTURE_RECTANGLE, "2DRect", 2, 2},
                             {GL_TEXTURE_1D_ARRAY, "1DArray", 1, 2},
                             {GL_TEXTURE_2D_ARRAY, "2DArray", 2, 3}};

/* Texels are multiples of a third. `error` is for storing those, and for 8 bits the weights. */
typedef struct {
    GLenum name;
    const char *channels; /* what each result shows: a digit for a channel, or z or o for 0 or 1 */
    double error;
} TestedFormat;

static const TestedFormat formats[] = {{GL_RGBA8, "0123", 0.01},
                                       {GL_RGBA8, "0123", 0.01},
                                       {GL_RGB8, "012o", 0.01},
                                       {GL_SRGB8_ALPHA8, "0123", 0.013},
                                       {GL_R8, "0zzo", 0.01},
                                       {GL_LUMINANCE8_ALPHA8, "0003", 0.01},
                                       {GL_RGBA16, "0123", 0},
                                       {GL_RG16, "01zo", 0},
                                       {GL_RGB10_A2, "0123", 0},
                                       {GL_RGBA8_SNORM, "0123", 0.004},
                                       {GL_RGBA16F, "0123", 0.0003},
                                       {GL_RG16F, "01zo", 0.0003},
                                       {GL_RGBA32F, "0123", 0},
                                       {GL_RG32F, "01zo", 0},
                                       {GL_INTENSITY32F_ARB, "0000", 0},
                                       {GL_R11F_G11F_B10F, "012o", 0.008},
                                       {GL_RGB9_E5, "012o", 0.002},
                                       {GL_DEPTH_COMPONENT24, "000o", 0},
                                       {GL_DEPTH_COMPONENT32F, "000o", 0}};

typedef enum { BY_QUADS, WITH_BIAS, AT_LEVEL, BY_GRADIENTS } Method;

typedef struct {
    Model model;
    Kind kind;
    TestedFormat format;
    Method method;
    int offset[3];
    char expression[200];
    Field a, b; /* coordinates and the reference; the level or bias, and gradients */
} Case;

static bool is_cube(const Case *c)
{
    return c->kind.target == GL_TEXTURE_CUBE_MAP;
}

static bool is_depth(const Case *c)
{
    return c->format.name == GL_DEPTH_COMPONENT24 || c->format.name == GL_DEPTH_COMPONENT32F;
}

static void upload_level(const Case *c, int level)
{
    const Model *model = &c->model;
    static float depths[MODEL_TEXELS];
    int width = model_size(model, level, 0), height = model_size(model, level, 1);
    int depth = model_size(model, level, 2), components = is_depth(c) ? 1 : 4;
    for (int i = 0; i < width * height * depth; i++)
        depths[i] = model->texels[level][i][0];
    const float *data = is_depth(c) ? depths : model->texels[level][0];
    GLenum target = model->target, name = c->format.name;
    GLenum layout = is_depth(c) ? GL_DEPTH_COMPONENT : GL_RGBA;
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, level, name, width, 0, layout, GL_FLOAT, data);
    else if (target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY)
        glTexImage3D(target, level, name, width, height, depth, 0, layout, GL_FLOAT, data);
    else if (!is_cube(c))
        glTexImage2D(target, level, name, width, height * depth, 0, layout, GL_FLOAT, data);
    for (int face = 0; face < 6 && is_cube(c); face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, name, width, height, 0, layout,
                     GL_FLOAT, data + (ptrdiff_t)face * width * height * components);
}

static void choose_texels(Case *c, uint32_t *seed)
{
    static const int sizes[] = {1, 2, 5, 8, 13, 32, 40, 64}, depths[] = {1, 3, 4};
    Model *model = &c->model;
    model->sizes[0] = PICK(seed, sizes);
    model->sizes[1] = is_cube(c) ? model->sizes[0] : model->axis_count > 1 ? PICK(seed, sizes) : 1;
    model->sizes[2] = is_cube(c) ? 6 : 1;
    if (!is_cube(c) && (c->kind.coordinate_count == 3 || model->target == GL_TEXTURE_1D_ARRAY))
        model->sizes[2] = PICK(seed, depths);
    model->level_count = 0;
    for (int largest = 2; largest > 1; model->level_count++) {
        int level = model->level_count, count = 1;
        largest = 1;
        for (int axis = 0; axis < 3; axis++) {
            count *= model_size(model, level, axis);
            if (axis < model->axis_count && model->target != GL_TEXTURE_RECTANGLE)
                largest |= model_size(model, level, axis);
        }
        for (int i = 0; i < 4 * count; i++)
            model->texels[level][i / 4][i % 4] = (float)(random_bits(seed) >> 12 & 3) / 3;
        upload_level(c, level);
    }
}

static void choose_parameters(Case *c, uint32_t *seed)
{
    static const GLenum filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR};
    static const GLenum wraps[] = {GL_CLAMP,         GL_CLAMP_TO_BORDER, GL_CLAMP_TO_EDGE,
                                   GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT, GL_REPEAT,
                                   GL_REPEAT,        GL_REPEAT};
    static const GLenum wrap_names[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    static const float biases[] = {0, 0, -0.7f, 1.2f}, lows[] = {-1000, -1000, 0.8f},
                       highs[] = {1000, 1000, 2.3f};
    Model *model = &c->model;
    GLenum target = model->target;
    unsigned choices = target == GL_TEXTURE_RECTANGLE ? 3 : 8;
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    model->min_filter = filters[(random_bits(seed) >> 8) % choices]);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER,
                    model->mag_filter = filters[(random_bits(seed) >> 8) % 3]);
    for (int axis = 0; axis < 3; axis++)
        glTexParameteri(target, wrap_names[axis],
                        model->wrap[axis] = wraps[(random_bits(seed) >> 8) % choices]);
    for (int i = 0; i < 4; i++)
        model->border[i] = (float)(random_bits(seed) >> 12 & 3) / 3;
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, model->border);
    glTexParameterf(target, GL_TEXTURE_LOD_BIAS, model->lod_bias = PICK(seed, biases));
    glTexParameterf(target, GL_TEXTURE_MIN_LOD, model->min_lod = PICK(seed, lows));
    glTexParameterf(target, GL_TEXTURE_MAX_LOD, model->max_lod = PICK(seed, highs));
    model->is_seamless = is_cube(c) && random_bits(seed) >> 12 & 3;
    (model->is_seamless ? glEnable : glDisable)(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    model->compares = is_depth(c) && model->axis_count == 2 && random_bits(seed) >> 12 & 1;
    model->comparison = GL_NEVER + (random_bits(seed) >> 12 & 7);
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE,
                    model->compares ? GL_COMPARE_REF_TO_TEXTURE : GL_NONE);
    glTexParameteri(target, GL_TEXTURE_COMPARE_FUNC, model->comparison);
}

static void choose_function(Case *c, uint32_t *seed)
{
    static const char *const names[] = {"texture", "texture", "textureLod", "textureGrad"};
    int count = c->kind.coordinate_count, axes = is_cube(c) ? 3 : c->kind.axis_count;
    bool compares = c->model.compares, has_levels = c->kind.target != GL_TEXTURE_RECTANGLE;
    c->method = random_bits(seed) >> 12 & 3;
    /* GLSL has no such overloads. */
    if ((!has_levels || (compares && count == 3)) && c->method != BY_GRADIENTS)
        c->method = BY_QUADS;
    bool has_offset =
        !is_cube(c) && !(compares && count == 3) && (random_bits(seed) >> 12 & 3) == 0;
    char offset[60] = "", level[60] = "", type[40];
    for (int axis = 0; axis < 3; axis++)
        c->offset[axis] = has_offset ? (int)(random_bits(seed) >> 12 & 15) - 8 : 0;
    if (has_offset)
        snprintf(offset, sizeof offset, ", ivec3(%d, %d, %d).%.*s", c->offset[0], c->offset[1],
                 c->offset[2], axes, "xyz");
    if (c->method == BY_GRADIENTS)
        snprintf(level, sizeof level, ", b.%.*s, b.%.*s", axes, "yzw", axes, "wyz");
    else if (c->method == AT_LEVEL)
        snprintf(level, sizeof level, ", b.x");
    snprintf(c->expression, sizeof c->expression, "%s%s(map, a.%.*s%s%s%s%s)", names[c->method],
             has_offset ? "Offset" : "", count, "xyz", compares ? "w" : "", level, offset,
             c->method == WITH_BIAS ? ", b.x" : "");
    snprintf(type, sizeof type, "sampler%s%s", c->kind.name, compares ? "Shadow" : "");
    use_expression(type, c->expression);
}

/* Bands of the picture step a texel at a time from various starts, vary smoothly, or jump about. */
static void choose_inputs(Case *c, uint32_t *seed)
{
    static const float starts[] = {0.5f, 0.5f, 1, 1.25f}, slopes[] = {0.003f, 0.02f, 0.1f};
    for (int band = 0; band < SIZE; band += 4) {
        int style = (int)((random_bits(seed) >> 12) % 3);
        float planes[3][3], level = random_between(seed, -1, 4);
        for (int axis = 0; axis < 3; axis++) {
            float slope = PICK(seed, slopes), texel = 1.0f / (float)c->model.sizes[axis];
            bool steps = style == 0 && axis < 2 && !is_cube(c);
            planes[axis][0] = steps ? PICK(seed, starts) * texel : random_between(seed, -0.6f, 1);
            for (int i = 0; i < 2; i++)
                planes[axis][1 + i] = !steps      ? random_between(seed, -slope, slope)
                                      : i == axis ? texel
                                                  : 0;
        }
        for (int n = 0; n < 4 * SIZE; n++) {
            int x = n % SIZE, y = n / SIZE;
            float *a = c->a.at[band + y][x], *b = c->b.at[band + y][x];
            for (int axis = 0; axis < 3; axis++) {
                a[axis] = style == 2 ? random_between(seed, -1.5f, 2.5f)
                                     : planes[axis][0] + planes[axis][1] * (float)x +
                                           planes[axis][2] * (float)y;
                if (!is_cube(c) &&
                    (axis >= c->kind.axis_count || c->kind.target == GL_TEXTURE_RECTANGLE))
                    a[axis] *= (float)c->model.sizes[axis < c->kind.axis_count ? axis : 2];
                b[1 + axis] = style == 2 ? random_between(seed, -0.2f, 0.2f) : planes[axis][1];
            }
            a[3] = (float)(random_bits(seed) >> 12 & 3) / 3;
            b[0] = style == 2 ? random_between(seed, -2, 7) : level;
        }
    }
}

static Case *start_case(int number)
{
    static Case the_case;
    static GLuint texture;
    Case *c = &the_case;
    uint32_t seed = 2654435761u * (uint32_t)(number + 1);
    c->kind = PICK(&seed, kinds);
    do
        c->format = PICK(&seed, formats);
    while (is_depth(c) && c->kind.axis_count == 3);
    c->model.target = c->kind.target;
    c->model.axis_count = c->kind.axis_count;
    c->model.is_srgb = c->format.name == GL_SRGB8_ALPHA8;
    glDeleteTextures(1, &texture);
    texture = new_texture(c->kind.target, 0);
    choose_texels(c, &seed);
    choose_parameters(c, &seed);
    choose_function(c, &seed);
    choose_inputs(c, &seed);
    set_inputs(&c->a, &c->b);
    return c;
}

/* The length in texels of a step in the coordinates, from `from`. */
static double step_length(const Case *c, const float *from, const double step[3])
{
    double scaled[3] = {step[0], step[1], step[2]}, sum = 0;
    if (is_cube(c)) {
        const double tiny = 1e-7;
        double start[3] = {from[0], from[1], from[2]}, end[3], s, t;
        for (int axis = 0; axis < 3; axis++)
            end[axis] = start[axis] + tiny * step[axis];
        model_project(end, model_project(start, -1, &s, &t), &scaled[0], &scaled[1]);
        scaled[0] = (scaled[0] - s) / tiny;
        scaled[1] = (scaled[1] - t) / tiny;
    }
    for (int axis = 0; axis < c->kind.axis_count && axis < 3; axis++)
        sum += pow(
            scaled[axis] * (c->kind.target == GL_TEXTURE_RECTANGLE ? 1 : c->model.sizes[axis]), 2);
    return sqrt(sum);
}

static double lod_at(const Case *c, int x, int y)
{
    const float *b = c->b.at[y][x], *from = c->a.at[y][x];
    if (c->method == AT_LEVEL)
        return b[0];
    double steps[2][3] = {{b[1], b[2], b[3]}, {b[3], b[1], b[2]}};
    if (c->method != BY_GRADIENTS) {
        /* A quad shares its level, but on a cube map each pixel has its own. */
        int row = is_cube(c) ? y : y & ~1, column = is_cube(c) ? x : x & ~1;
        for (int axis = 0; axis < 3; axis++) {
            steps[0][axis] = (double)c->a.at[row][x | 1][axis] - c->a.at[row][x & ~1][axis];
            steps[1][axis] = (double)c->a.at[y | 1][column][axis] - c->a.at[y & ~1][column][axis];
        }
    }
    return log2(fmax(step_length(c, from, steps[0]), step_length(c, from, steps[1]))) +
           (c->method == WITH_BIAS ? b[0] : 0);
}

/* Returns whether the pixel could be judged. */
static bool check_pixel(const Case *c, int number, int x, int y, const float *actual)
{
    const float *a = c->a.at[y][x];
    const double direction[3] = {a[0], a[1], a[2]};
    Question question = {
        {a[0], a[1], a[2]}, 0, {c->offset[0], c->offset[1], c->offset[2]}, lod_at(c, x, y), a[3]};
    if (is_cube(c))
        question.layer = model_project(direction, -1, &question.coords[0], &question.coords[1]);
    else if (c->kind.coordinate_count > c->kind.axis_count)
        question.layer =
            (int)fmin(fmax(floor(a[c->kind.axis_count] + 0.5), 0), c->model.sizes[2] - 1);
    double color[4];
    if (!model_sample(&c->model, &question, color))
        return false;
    /* A 1024th of a texel along each axis, and as much of a level. */
    const double tolerance = 0.004 + c->format.error;
    for (int i = 0; i < 4; i++) {
        char shown = c->format.channels[c->model.compares ? 0 : i];
        double expected = shown == 'z' ? 0 : shown == 'o' ? 1 : color[shown - '0'];
        if (!(fabs(actual[i] - expected) <= tolerance))
            ck_abort_msg("case %d, %s on %s %#x: pixel %d, %d has %g in channel %d, not %g", number,
                         c->expression, c->kind.name, c->format.name, x, y, actual[i], i, expected);
    }
    return true;
}

TEST_LOOP(filtering_follows_the_specification, GROUPS)
{
    int judged = 0;
    open_probe();
    for (int number = iteration * CASES_A_GROUP; number < (iteration + 1) * CASES_A_GROUP;
         number++) {
        const Case *c = start_case(number);
        draw_probe();
        const Field *results = read_probe();
        for (int n = 0; n < SIZE * SIZE; n++)
            judged += check_pixel(c, number, n % SIZE, n / SIZE, results->at[n / SIZE][n % SIZE]);
    }
    ck_assert_int_gt(judged, CASES_A_GROUP * SIZE * SIZE * 3 / 4);
}

static void spoil(Field *field, uint32_t *seed)
{
    for (int i = 0; i < 200; i++) {
        uint32_t place = random_bits(seed) >> 8;
        field->at[place % 8][place / 8 % SIZE][place / 8 / SIZE % 4] = wild_number(seed);
    }
}

static uint32_t hash_spoilt_case(int number)
{
    Case *c = start_case(number);
    uint32_t seed = (uint32_t)number;
    spoil(&c->a, &seed);
    spoil(&c->b, &seed);
    set_inputs(&c->a, &c->b);
    glTexParameterf(c->kind.target, GL_TEXTURE_MAX_ANISOTROPY, number % 3 ? 1 : 5.5f);
    draw_probe();
    return hash_words(read_probe(), sizeof(Field));
}

TEST_LOOP(any_coordinates_give_the_same_bits_at_every_setting, GROUPS / 2)
{
    expect_same_at_every_setting(iteration, open_probe, hash_spoilt_case);
}

/* Stripes two texels wide, seen with a footprint of 8 texels along them and 1 across. */
TEST(anisotropic_filtering_keeps_detail_across_the_footprint)
{
    static float stripes[32][32];
    for (int i = 0; i < 32 * 32; i++)
        stripes[i / 32][i % 32] = (float)(i / 2 % 2);
    open_probe();
    new_texture(GL_TEXTURE_2D, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 32, 32, 0, GL_RED, GL_FLOAT, stripes);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    const char *along = "textureGrad(map, vec2(2.5, 9) / 32, vec2(1, 0) / 32, vec2(0, 8) / 32)";
    const char *across = "textureGrad(map, vec2(2, 9) / 32, vec2(8, 0) / 32, vec2(0, 1) / 32)";
    EXPECT_FLOATS(evaluate("sampler2D", along), 0.5f, 0, 0, 1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 8);
    EXPECT_FLOATS(evaluate("sampler2D", along), 1, 0, 0, 1);
    EXPECT_FLOATS(evaluate("sampler2D", across), 0.5f, 0, 0, 1);
}

TEST(every_srgb_byte_decodes_and_encodes_to_itself)
{
    GLubyte bytes[SIZE * SIZE][4], back[SIZE * SIZE][4];
    for (int i = 0; i < 4 * SIZE * SIZE; i++)
        bytes[i / 4][i % 4] = (GLubyte)(i / 4 + 50 * (i % 4));
    open_probe();
    new_texture(GL_TEXTURE_2D, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 bytes);
    evaluate("sampler2D", "texture(map, gl_FragCoord.xy / 32)");
    const Field *linear = read_probe();
    for (int i = 11; i < 256; i++)
        ck_assert_double_eq_tol(linear->at[i / SIZE][i % SIZE][0],
                                pow((i / 255.0 + 0.055) / 1.055, 2.4), 0.0002);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_SRGB8_ALPHA8, SIZE, SIZE);
    glEnable(GL_FRAMEBUFFER_SRGB);
    draw_probe();
    glDisable(GL_FRAMEBUFFER_SRGB);
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, back);
    ck_assert_mem_eq(back, bytes, sizeof bytes);
}
