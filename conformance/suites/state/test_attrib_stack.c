/* Each bit of glPushAttrib brings back its own state, and no other bit does. */
#include "fixture.h"

typedef struct {
    GLfloat values[4];
} State;

static State state_of(GLenum pname)
{
    State state = {{0}};
    if (pname == GL_SHININESS)
        glGetMaterialfv(GL_BACK, pname, state.values);
    else if (pname == GL_SPOT_CUTOFF)
        glGetLightfv(GL_LIGHT3, pname, state.values);
    else
        glGetFloatv(pname, state.values);
    return state;
}

static bool differs(State a, State b)
{
    return a.values[0] != b.values[0] || a.values[1] != b.values[1];
}

/* `bits` are all those that save the pname. The bit under test is `mask`. */
#define EXPECT_SAVED_BY(bits, pname, ...)                                                          \
    do {                                                                                           \
        State before = state_of(pname);                                                            \
        glPushAttrib(GL_ALL_ATTRIB_BITS);                                                          \
        glPushAttrib(mask);                                                                        \
        __VA_ARGS__;                                                                               \
        check_popping(#pname, pname, before, mask &(bits));                                        \
    } while (0)

static void check_popping(const char *name, GLenum pname, State before, bool saved)
{
    ck_assert_msg(differs(before, state_of(pname)), "%s was not changed", name);
    glPopAttrib();
    ck_assert_msg(differs(before, state_of(pname)) != saved, "%s was %srestored", name,
                  saved ? "not " : "");
    glPopAttrib();
    ck_assert_msg(!differs(before, state_of(pname)), "%s is in no group", name);
    expect_error(name, GL_NO_ERROR);
}

#define EXPECT_ENABLE_SAVED_BY(bits, pname)                                                        \
    EXPECT_SAVED_BY(GL_ENABLE_BIT | (bits), pname, glEnable(pname))

TEST_LOOP(each_bit_saves_its_own_group, 21)
{
    GLbitfield mask = iteration < 20 ? 1u << iteration : GL_MULTISAMPLE_BIT;
    open_rgba();
    EXPECT_SAVED_BY(GL_CURRENT_BIT, GL_CURRENT_COLOR, glColor3f(0, 0, 0));
    EXPECT_SAVED_BY(GL_CURRENT_BIT, GL_CURRENT_INDEX, glIndexi(5));
    EXPECT_SAVED_BY(GL_CURRENT_BIT, GL_CURRENT_RASTER_POSITION, glWindowPos2i(3, 4));
    EXPECT_SAVED_BY(GL_POINT_BIT, GL_POINT_SIZE, glPointSize(3));
    EXPECT_SAVED_BY(GL_LINE_BIT, GL_LINE_STIPPLE_PATTERN, glLineStipple(1, 7));
    EXPECT_SAVED_BY(GL_POLYGON_BIT, GL_POLYGON_MODE, glPolygonMode(GL_BACK, GL_LINE));
    EXPECT_SAVED_BY(GL_PIXEL_MODE_BIT, GL_ZOOM_X, glPixelZoom(2, 2));
    EXPECT_SAVED_BY(GL_LIGHTING_BIT, GL_SHADE_MODEL, glShadeModel(GL_FLAT));
    EXPECT_SAVED_BY(GL_LIGHTING_BIT, GL_SHININESS, glMateriali(GL_BACK, GL_SHININESS, 9));
    EXPECT_SAVED_BY(GL_LIGHTING_BIT, GL_SPOT_CUTOFF, glLighti(GL_LIGHT3, GL_SPOT_CUTOFF, 9));
    EXPECT_SAVED_BY(GL_FOG_BIT, GL_FOG_END, glFogi(GL_FOG_END, 9));
    EXPECT_SAVED_BY(GL_DEPTH_BUFFER_BIT, GL_DEPTH_CLEAR_VALUE, glClearDepth(0));
    EXPECT_SAVED_BY(GL_ACCUM_BUFFER_BIT, GL_ACCUM_CLEAR_VALUE, glClearAccum(1, 1, 1, 1));
    EXPECT_SAVED_BY(GL_STENCIL_BUFFER_BIT, GL_STENCIL_WRITEMASK, glStencilMask(1));
    EXPECT_SAVED_BY(GL_VIEWPORT_BIT, GL_DEPTH_RANGE, glDepthRange(1, 0));
    EXPECT_SAVED_BY(GL_TRANSFORM_BIT, GL_MATRIX_MODE, glMatrixMode(GL_TEXTURE));
    EXPECT_SAVED_BY(GL_COLOR_BUFFER_BIT, GL_BLEND_DST, glBlendFunc(GL_ONE, GL_ONE));
    EXPECT_SAVED_BY(GL_COLOR_BUFFER_BIT, GL_DRAW_BUFFER, glDrawBuffer(GL_NONE));
    EXPECT_SAVED_BY(GL_HINT_BIT, GL_FOG_HINT, glHint(GL_FOG_HINT, GL_NICEST));
    EXPECT_SAVED_BY(GL_EVAL_BIT, GL_MAP1_GRID_SEGMENTS, glMapGrid1f(5, 0, 1));
    EXPECT_SAVED_BY(GL_LIST_BIT, GL_LIST_BASE, glListBase(5));
    EXPECT_SAVED_BY(GL_TEXTURE_BIT, GL_TEXTURE_BINDING_2D, glBindTexture(GL_TEXTURE_2D, 5));
    EXPECT_SAVED_BY(GL_SCISSOR_BIT, GL_SCISSOR_BOX, glScissor(1, 1, 1, 1));
    EXPECT_SAVED_BY(GL_MULTISAMPLE_BIT, GL_SAMPLE_COVERAGE_VALUE, glSampleCoverage(0, GL_FALSE));
    EXPECT_ENABLE_SAVED_BY(GL_POINT_BIT, GL_POINT_SMOOTH);
    EXPECT_ENABLE_SAVED_BY(GL_POLYGON_BIT, GL_CULL_FACE);
    EXPECT_ENABLE_SAVED_BY(GL_LIGHTING_BIT, GL_LIGHT5);
    EXPECT_ENABLE_SAVED_BY(GL_LIGHTING_BIT, GL_COLOR_MATERIAL);
    EXPECT_ENABLE_SAVED_BY(GL_FOG_BIT, GL_COLOR_SUM);
    EXPECT_ENABLE_SAVED_BY(GL_TRANSFORM_BIT, GL_CLIP_PLANE4);
    EXPECT_ENABLE_SAVED_BY(GL_COLOR_BUFFER_BIT, GL_ALPHA_TEST);
    EXPECT_ENABLE_SAVED_BY(GL_EVAL_BIT, GL_MAP2_NORMAL);
    EXPECT_ENABLE_SAVED_BY(GL_TEXTURE_BIT, GL_TEXTURE_3D);

    static const GLubyte blank[128];
    GLubyte stipple[128];
    glPushAttrib(mask);
    glPolygonStipple(blank);
    glPopAttrib();
    glGetPolygonStipple(stipple);
    ck_assert_int_eq(stipple[77], mask == GL_POLYGON_STIPPLE_BIT ? 0xff : 0);
}

TEST(popped_state_reaches_the_next_draw)
{
    open_rgba();
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(0, 1, 1, 1));
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    glPushAttrib(GL_LIGHTING_BIT | GL_COLOR_BUFFER_BIT);
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(1, 0, 1, 1));
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glRectf(-1, -1, 0, 1);
    glPopAttrib();
    glRectf(0, -1, 1, 1);
    ck_assert_uint_eq(pixel_at(1, 1), 0xff00ff);
    ck_assert_uint_eq(pixel_at(SIZE - 1, 1), 0x00ff00);
}

TEST(client_bits_save_arrays_and_pixel_storage)
{
    open_rgba();
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    glNormalPointer(GL_SHORT, 12, NULL);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glNormalPointer(GL_BYTE, 0, fed_back);
    glClientActiveTexture(GL_TEXTURE2);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPopClientAttrib();
    EXPECT_STATE(GL_PACK_ALIGNMENT, 4);
    EXPECT_STATE(GL_NORMAL_ARRAY_TYPE, GL_BYTE);
    glPopClientAttrib();
    EXPECT_STATE(GL_NORMAL_ARRAY_TYPE, GL_SHORT);
    EXPECT_STATE(GL_NORMAL_ARRAY_BUFFER_BINDING, 3);
    EXPECT_STATE(GL_ARRAY_BUFFER_BINDING, 3);
    EXPECT_STATE(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0);
}
