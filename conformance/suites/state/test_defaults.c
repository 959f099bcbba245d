/* Initial values and conversions, from tables 6.4 to 6.35 and section 6.1.2. */
#include "fixture.h"

#include <stdio.h>

#define IDENTITY 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1

static void expect_all(float value, const GLenum *pnames, int count)
{
    for (int i = 0; i < count; i++) {
        char name[16];
        snprintf(name, sizeof name, "%#x", pnames[i]);
        expect_state(name, pnames[i], &value, 1);
    }
}

#define EXPECT_ALL(value, ...)                                                                     \
    expect_all(value, (const GLenum[]){__VA_ARGS__}, COUNT_OF(((const GLenum[]){__VA_ARGS__})))

TEST(every_capability_starts_as_specified_and_switches)
{
    static const GLenum capabilities[] = {GL_DITHER,
                                          GL_MULTISAMPLE,
                                          GL_NORMALIZE,
                                          GL_RESCALE_NORMAL,
                                          GL_CLIP_PLANE0,
                                          GL_CLIP_PLANE5,
                                          GL_FOG,
                                          GL_COLOR_SUM,
                                          GL_LIGHTING,
                                          GL_COLOR_MATERIAL,
                                          GL_LIGHT0,
                                          GL_LIGHT7,
                                          GL_POINT_SMOOTH,
                                          GL_POINT_SPRITE,
                                          GL_LINE_SMOOTH,
                                          GL_LINE_STIPPLE,
                                          GL_CULL_FACE,
                                          GL_POLYGON_SMOOTH,
                                          GL_POLYGON_STIPPLE,
                                          GL_POLYGON_OFFSET_POINT,
                                          GL_POLYGON_OFFSET_LINE,
                                          GL_POLYGON_OFFSET_FILL,
                                          GL_SAMPLE_ALPHA_TO_COVERAGE,
                                          GL_SAMPLE_ALPHA_TO_ONE,
                                          GL_SAMPLE_COVERAGE,
                                          GL_SCISSOR_TEST,
                                          GL_ALPHA_TEST,
                                          GL_STENCIL_TEST,
                                          GL_STENCIL_TEST_TWO_SIDE_EXT,
                                          GL_DEPTH_TEST,
                                          GL_BLEND,
                                          GL_INDEX_LOGIC_OP,
                                          GL_COLOR_LOGIC_OP,
                                          GL_AUTO_NORMAL,
                                          GL_MAP1_COLOR_4,
                                          GL_MAP1_VERTEX_4,
                                          GL_MAP2_INDEX,
                                          GL_MAP2_VERTEX_3,
                                          GL_TEXTURE_2D,
                                          GL_TEXTURE_GEN_Q,
                                          GL_HISTOGRAM};
    open_rgba();
    for (int flipped = 0; flipped < COUNT_OF(capabilities); flipped++) {
        glPushAttrib(GL_ENABLE_BIT);
        (flipped < 2 ? glDisable : glEnable)(capabilities[flipped]);
        for (int i = 0; i < COUNT_OF(capabilities); i++) {
            bool expected = (i < 2) != (i == flipped);
            ck_assert_int_eq(glIsEnabled(capabilities[i]), expected);
            EXPECT_STATE(capabilities[i], expected);
        }
        glPopAttrib();
    }
}

TEST(scalars_start_as_specified)
{
    open_rgba();
    EXPECT_ALL(0, GL_CURRENT_FOG_COORD, GL_CURRENT_RASTER_DISTANCE, GL_VERTEX_ARRAY,
               GL_EDGE_FLAG_ARRAY, GL_COLOR_ARRAY_STRIDE, GL_ARRAY_BUFFER_BINDING,
               GL_ELEMENT_ARRAY_BUFFER_BINDING, GL_FOG_COORD_ARRAY_BUFFER_BINDING, GL_FOG_INDEX,
               GL_FOG_START, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE,
               GL_POINT_SIZE_MIN, GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_OFFSET_UNITS,
               GL_SAMPLE_COVERAGE_INVERT, GL_ALPHA_TEST_REF, GL_STENCIL_REF, GL_BLEND_DST,
               GL_BLEND_DST_RGB, GL_BLEND_DST_ALPHA, GL_INDEX_CLEAR_VALUE, GL_STENCIL_CLEAR_VALUE,
               GL_LIST_BASE, GL_LIST_INDEX, GL_LIST_MODE, GL_ATTRIB_STACK_DEPTH,
               GL_CLIENT_ATTRIB_STACK_DEPTH, GL_NAME_STACK_DEPTH, GL_SELECTION_BUFFER_SIZE,
               GL_FEEDBACK_BUFFER_SIZE, GL_INDEX_MODE);
    EXPECT_ALL(1, GL_CURRENT_INDEX, GL_CURRENT_RASTER_INDEX, GL_CURRENT_RASTER_POSITION_VALID,
               GL_EDGE_FLAG, GL_MODELVIEW_STACK_DEPTH, GL_PROJECTION_STACK_DEPTH,
               GL_TEXTURE_STACK_DEPTH, GL_COLOR_MATRIX_STACK_DEPTH, GL_FOG_DENSITY, GL_FOG_END,
               GL_POINT_SIZE, GL_POINT_FADE_THRESHOLD_SIZE, GL_LINE_WIDTH, GL_LINE_STIPPLE_REPEAT,
               GL_SAMPLE_COVERAGE_VALUE, GL_BLEND_SRC, GL_BLEND_SRC_RGB, GL_BLEND_SRC_ALPHA,
               GL_DEPTH_WRITEMASK, GL_DEPTH_CLEAR_VALUE, GL_MAP1_GRID_SEGMENTS, GL_RGBA_MODE);
    EXPECT_ALL(4, GL_VERTEX_ARRAY_SIZE, GL_COLOR_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_SIZE);
    EXPECT_ALL(GL_FLOAT, GL_VERTEX_ARRAY_TYPE, GL_NORMAL_ARRAY_TYPE, GL_COLOR_ARRAY_TYPE,
               GL_INDEX_ARRAY_TYPE, GL_FOG_COORD_ARRAY_TYPE, GL_SECONDARY_COLOR_ARRAY_TYPE,
               GL_TEXTURE_COORD_ARRAY_TYPE);
    EXPECT_ALL(GL_DONT_CARE, GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT,
               GL_LINE_SMOOTH_HINT, GL_POLYGON_SMOOTH_HINT, GL_FOG_HINT, GL_GENERATE_MIPMAP_HINT,
               GL_TEXTURE_COMPRESSION_HINT);
    EXPECT_ALL(GL_KEEP, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS);
    EXPECT_ALL(GL_ALWAYS, GL_ALPHA_TEST_FUNC, GL_STENCIL_FUNC);
    EXPECT_ALL(GL_FUNC_ADD, GL_BLEND_EQUATION, GL_BLEND_EQUATION_ALPHA);
    EXPECT_STATE(GL_SECONDARY_COLOR_ARRAY_SIZE, 3);
    EXPECT_STATE(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0);
    EXPECT_STATE(GL_MATRIX_MODE, GL_MODELVIEW);
    EXPECT_STATE(GL_FOG_MODE, GL_EXP);
    EXPECT_STATE(GL_FOG_COORD_SRC, GL_FRAGMENT_DEPTH);
    EXPECT_STATE(GL_SHADE_MODEL, GL_SMOOTH);
    EXPECT_STATE(GL_COLOR_MATERIAL_PARAMETER, GL_AMBIENT_AND_DIFFUSE);
    EXPECT_STATE(GL_COLOR_MATERIAL_FACE, GL_FRONT_AND_BACK);
    EXPECT_STATE(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
    EXPECT_STATE(GL_LINE_STIPPLE_PATTERN, 0xffff);
    EXPECT_STATE(GL_CULL_FACE_MODE, GL_BACK);
    EXPECT_STATE(GL_FRONT_FACE, GL_CCW);
    EXPECT_STATE(GL_ACTIVE_STENCIL_FACE_EXT, GL_FRONT);
    EXPECT_STATE(GL_DEPTH_FUNC, GL_LESS);
    EXPECT_STATE(GL_LOGIC_OP_MODE, GL_COPY);
    EXPECT_STATE(GL_RENDER_MODE, GL_RENDER);
    EXPECT_STATE(GL_FEEDBACK_BUFFER_TYPE, GL_2D);
}

TEST(vectors_start_as_specified)
{
    open_rgba();
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
    EXPECT_STATE(GL_CURRENT_SECONDARY_COLOR, 0, 0, 0, 1);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
    EXPECT_STATE(GL_CURRENT_NORMAL, 0, 0, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 0, 0, 0, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 1, 1, 1, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 0, 0, 0, 1);
    EXPECT_STATE(GL_MODELVIEW_MATRIX, IDENTITY);
    EXPECT_STATE(GL_PROJECTION_MATRIX, IDENTITY);
    EXPECT_STATE(GL_TEXTURE_MATRIX, IDENTITY);
    EXPECT_STATE(GL_COLOR_MATRIX, IDENTITY);
    EXPECT_STATE(GL_VIEWPORT, 0, 0, SIZE, SIZE);
    EXPECT_STATE(GL_SCISSOR_BOX, 0, 0, SIZE, SIZE);
    EXPECT_STATE(GL_DEPTH_RANGE, 0, 1);
    EXPECT_STATE(GL_FOG_COLOR, 0, 0, 0, 0);
    EXPECT_STATE(GL_LIGHT_MODEL_AMBIENT, 0.2, 0.2, 0.2, 1);
    EXPECT_STATE(GL_POINT_DISTANCE_ATTENUATION, 1, 0, 0);
    EXPECT_STATE(GL_POLYGON_MODE, GL_FILL, GL_FILL);
    EXPECT_STATE(GL_BLEND_COLOR, 0, 0, 0, 0);
    EXPECT_STATE(GL_COLOR_WRITEMASK, 1, 1, 1, 1);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 0, 0, 0, 0);
    EXPECT_STATE(GL_MAP1_GRID_DOMAIN, 0, 1);
    EXPECT_STATE(GL_MAP2_GRID_DOMAIN, 0, 1, 0, 1);
    EXPECT_STATE(GL_MAP2_GRID_SEGMENTS, 1, 1);
}

static GLfloat answer[4];
#define EXPECT_GET(get, object, pname, ...)                                                        \
    (get(object, pname, answer), expect_floats(#pname, answer, WITH_COUNT(__VA_ARGS__)))

TEST(lights_and_materials_start_as_specified)
{
    open_rgba();
    for (GLenum light = GL_LIGHT0; light <= GL_LIGHT7; light++) {
        float level = light == GL_LIGHT0;
        EXPECT_GET(glGetLightfv, light, GL_AMBIENT, 0, 0, 0, 1);
        EXPECT_GET(glGetLightfv, light, GL_DIFFUSE, level, level, level, 1);
        EXPECT_GET(glGetLightfv, light, GL_SPECULAR, level, level, level, 1);
        EXPECT_GET(glGetLightfv, light, GL_POSITION, 0, 0, 1, 0);
        EXPECT_GET(glGetLightfv, light, GL_SPOT_DIRECTION, 0, 0, -1);
        EXPECT_GET(glGetLightfv, light, GL_SPOT_EXPONENT, 0);
        EXPECT_GET(glGetLightfv, light, GL_SPOT_CUTOFF, 180);
        EXPECT_GET(glGetLightfv, light, GL_CONSTANT_ATTENUATION, 1);
        EXPECT_GET(glGetLightfv, light, GL_QUADRATIC_ATTENUATION, 0);
    }
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        EXPECT_GET(glGetMaterialfv, face, GL_AMBIENT, 0.2, 0.2, 0.2, 1);
        EXPECT_GET(glGetMaterialfv, face, GL_DIFFUSE, 0.8, 0.8, 0.8, 1);
        EXPECT_GET(glGetMaterialfv, face, GL_SPECULAR, 0, 0, 0, 1);
        EXPECT_GET(glGetMaterialfv, face, GL_EMISSION, 0, 0, 0, 1);
        EXPECT_GET(glGetMaterialfv, face, GL_SHININESS, 0);
        EXPECT_GET(glGetMaterialfv, face, GL_COLOR_INDEXES, 0, 1, 1);
    }
}

TEST(colour_material_follows_the_colour_only_while_it_is_on)
{
    open_rgba();
    glColor3f(1, 0, 0);
    glEnable(GL_COLOR_MATERIAL);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0, 1, 0, 1));
    EXPECT_GET(glGetMaterialfv, GL_FRONT, GL_DIFFUSE, 1, 0, 0, 1);
    glColor3f(0, 0, 1);
    glColorMaterial(GL_BACK, GL_EMISSION);
    glColor3f(1, 1, 0);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(0, 1, 1);
    EXPECT_GET(glGetMaterialfv, GL_BACK, GL_AMBIENT, 0, 0, 1, 1);
    EXPECT_GET(glGetMaterialfv, GL_BACK, GL_EMISSION, 1, 1, 0, 1);
    EXPECT_GET(glGetMaterialfv, GL_FRONT, GL_EMISSION, 0, 0, 0, 1);
}

TEST(integer_arguments_convert_by_table_2_9)
{
    open_rgba();
    glColor4ub(0, 51, 255, 102);
    EXPECT_STATE(GL_CURRENT_COLOR, 0, 0.2, 1, 0.4);
    glColor3b(-128, 127, 0);
    EXPECT_STATE(GL_CURRENT_COLOR, -1, 1, 1 / 255.0, 1);
    glColor3uiv((const GLuint[]){0, UINT32_MAX, 1u << 31});
    EXPECT_STATE(GL_CURRENT_COLOR, 0, 1, 0.5, 1);
    glNormal3s(INT16_MIN, INT16_MAX, 16384);
    EXPECT_STATE(GL_CURRENT_NORMAL, -1, 1, 0.5);
    glTexCoord2i(3, -4);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 3, -4, 0, 1);
    glIndexub(200);
    EXPECT_STATE(GL_CURRENT_INDEX, 200);
    glLightiv(GL_LIGHT1, GL_DIFFUSE, (const GLint[]){INT32_MAX, 0, INT32_MIN, 1 << 30});
    EXPECT_GET(glGetLightfv, GL_LIGHT1, GL_DIFFUSE, 1, 0, -1, 0.5);
    glLightiv(GL_LIGHT1, GL_POSITION, (const GLint[]){5, 6, 7, 1});
    EXPECT_GET(glGetLightfv, GL_LIGHT1, GL_POSITION, 5, 6, 7, 1);
}

TEST(queries_convert_by_section_6_1_2)
{
    open_rgba();
    GLint integers[4] = {0};
    glColor4f(1, 0, -1, 1);
    glGetIntegerv(GL_CURRENT_COLOR, integers);
    ck_assert(integers[0] == INT32_MAX && integers[1] == 0 && integers[2] == INT32_MIN);
    glTexCoord4f(2.6f, -2.6f, 1e20f, 0);
    glGetIntegerv(GL_CURRENT_TEXTURE_COORDS, integers);
    ck_assert(integers[0] == 3 && integers[1] == -3 && integers[2] == INT32_MAX);
    GLboolean booleans[4] = {0};
    glGetBooleanv(GL_CURRENT_TEXTURE_COORDS, booleans);
    ck_assert_mem_eq(booleans, ((GLboolean[]){1, 1, 1, 0}), sizeof booleans);
    GLdouble base;
    glListBase(16777217);
    glGetDoublev(GL_LIST_BASE, &base);
    ck_assert_double_eq(base, 16777217);
}

TEST(matrices_multiply_on_the_right)
{
    open_rgba();
    glTranslated(1, 2, 3);
    glRotatef(90, 0, 0, -5);
    glScalef(2, 3, 4);
    EXPECT_STATE(GL_MODELVIEW_MATRIX, 0, -2, 0, 0, 3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1);
    glLoadIdentity();
    glRotated(120, 1, 1, 1);
    EXPECT_STATE(GL_MODELVIEW_MATRIX, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
    glRotatef(-90, 0, 1, 0);
    glRotatef(-90, 1, 0, 0);
    EXPECT_STATE(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
    glFrustum(0, 2, -1, 3, 1, 3);
    EXPECT_STATE(GL_TRANSPOSE_MODELVIEW_MATRIX, 1, 0, 1, 0, 0, 0.5, 0.5, 0, 0, 0, -2, -3, 0, 0, -1,
                 0);
    glLoadTransposeMatrixd((const GLdouble[]){1, 0, 0, 5, 0, 1, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1});
    glOrtho(0, 2, 0, 4, 1, 3);
    EXPECT_STATE(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, -1, 0, 4, 5, 5, 1);
}

TEST(lights_and_planes_are_kept_in_eye_coordinates)
{
    open_rgba();
    glTranslatef(0, 0, -5);
    glScalef(2, 2, 2);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, FLOATS(0, 1, 0));
    glClipPlane(GL_CLIP_PLANE2, (const GLdouble[]){0, 0, 1, 0});
    EXPECT_GET(glGetLightfv, GL_LIGHT0, GL_POSITION, 2, 0, -5, 1);
    EXPECT_GET(glGetLightfv, GL_LIGHT0, GL_SPOT_DIRECTION, 0, 2, 0);
    GLdouble plane[4];
    glGetClipPlane(GL_CLIP_PLANE2, plane);
    EXPECT_FLOATS(FLOATS(plane[0], plane[1], plane[2], plane[3]), 0, 0, 0.5, 2.5);
}
