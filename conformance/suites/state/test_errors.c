/* Each bad argument raises the error that the specification names, and changes nothing. */
#include "fixture.h"

static GLfloat floats[16];
static GLint integers[16];

TEST(bad_enums_are_refused)
{
    open_rgba();
    BAD_ENUM(glBegin(GL_LINE));
    BAD_ENUM(glEnable(GL_DEPTH));
    BAD_ENUM(glEnable(GL_LINE_WIDTH));
    BAD_ENUM(glEnable(GL_LIGHT7 + 1));
    BAD_ENUM(glIsEnabled(0));
    BAD_ENUM(glEnableClientState(GL_BLEND));
    BAD_ENUM(glEnableClientState(0));
    BAD_ENUM(glGetIntegerv(GL_LINES, integers));
    BAD_ENUM(glGetIntegerv(0x10000 | GL_VIEWPORT, integers));
    BAD_ENUM(glGetString(GL_BLEND));
    BAD_ENUM(glMatrixMode(GL_MODELVIEW_MATRIX));
    BAD_ENUM(glShadeModel(GL_FILL));
    BAD_ENUM(glLightf(GL_LIGHT0, GL_POSITION, 1));
    BAD_ENUM(glLightfv(GL_LIGHT0, GL_SHININESS, floats));
    BAD_ENUM(glLightModeli(GL_LIGHT_MODEL_AMBIENT, 1));
    BAD_ENUM(glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_TRUE));
    BAD_ENUM(glMaterialf(GL_FRONT, GL_DIFFUSE, 1));
    BAD_ENUM(glMaterialfv(GL_LEFT, GL_DIFFUSE, floats));
    BAD_ENUM(glGetMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, floats));
    BAD_ENUM(glGetMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, floats));
    BAD_ENUM(glColorMaterial(GL_FRONT, GL_SHININESS));
    BAD_ENUM(glFogf(GL_FOG_COLOR, 1));
    BAD_ENUM(glFogf(GL_FOG_MODE, NAN));
    BAD_ENUM(glPolygonMode(GL_FRONT, GL_LINES));
    BAD_ENUM(glCullFace(GL_CW));
    BAD_ENUM(glFrontFace(GL_FRONT));
    BAD_ENUM(glHint(GL_FOG, GL_NICEST));
    BAD_ENUM(glAlphaFunc(GL_ZERO, 0));
    BAD_ENUM(glDepthFunc(GL_ALWAYS + 1));
    BAD_ENUM(glStencilOp(GL_KEEP, GL_KEEP, GL_ONE));
    BAD_ENUM(glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA_SATURATE + 1));
    BAD_ENUM(glBlendEquation(GL_BLEND_EQUATION));
    BAD_ENUM(glLogicOp(GL_SET + 1));
    BAD_ENUM(glVertexPointer(3, GL_UNSIGNED_BYTE, 0, floats));
    BAD_ENUM(glColorPointer(3, GL_3_BYTES, 0, floats));
    BAD_ENUM(glInterleavedArrays(GL_RGB, 0, floats));
    BAD_ENUM(glDrawElements(GL_POINTS, 1, GL_INT, integers));
    BAD_ENUM(glNewList(1, GL_RENDER));
    BAD_ENUM(glCallLists(1, GL_DOUBLE, integers));
    BAD_ENUM(glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, floats));
    BAD_ENUM(glEvalMesh1(GL_FILL, 0, 1));
    BAD_ENUM(glFeedbackBuffer(4, GL_FLOAT, floats));
    BAD_ENUM(glBindBuffer(GL_TEXTURE_2D, 1));
    BAD_ENUM(glBeginQuery(GL_SAMPLES, 1));
    EXPECT_STATE(GL_BLEND_SRC, GL_ONE);
}

TEST(bad_values_are_refused)
{
    open_rgba();
    BAD_VALUE(glClear(GL_DEPTH_TEST));
    BAD_VALUE(glViewport(1, 1, 4, -1));
    BAD_VALUE(glScissor(0, 0, -1, 4));
    BAD_VALUE(glPointSize(0));
    BAD_VALUE(glLineWidth(-1));
    BAD_VALUE(glPointParameterf(GL_POINT_SIZE_MIN, -1));
    BAD_VALUE(glFogi(GL_FOG_DENSITY, -1));
    BAD_VALUE(glOrtho(1, 1, 0, 1, 0, 1));
    BAD_VALUE(glFrustum(0, 1, 0, 1, 0, 1));
    BAD_VALUE(glFrustum(0, 1, 0, 1, 2, 2));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    BAD_VALUE(glLighti(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    BAD_VALUE(glMaterialf(GL_FRONT, GL_SHININESS, 129));
    BAD_VALUE(glVertexPointer(1, GL_FLOAT, 0, floats));
    BAD_VALUE(glNormalPointer(GL_FLOAT, -4, floats));
    BAD_VALUE(glDrawArrays(GL_POINTS, 0, -1));
    BAD_VALUE(glDrawRangeElements(GL_POINTS, 2, 1, 1, GL_UNSIGNED_INT, integers));
    BAD_VALUE(glNewList(0, GL_COMPILE));
    BAD_VALUE(glGenLists(-1));
    BAD_VALUE(glDeleteLists(1, -1));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 1, 1, 3, 2, floats));
    BAD_VALUE(glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 31, floats));
    BAD_VALUE(glMapGrid2f(1, 0, 1, 0, 0, 1));
    EXPECT_STATE(GL_VIEWPORT, 0, 0, SIZE, SIZE);
}

TEST(calls_out_of_order_are_refused)
{
    open_rgba();
    BAD_OPERATION(glEnd());
    BAD_OPERATION(glEndList());
    BAD_OPERATION(glRenderMode(GL_SELECT));
    BAD_OPERATION(glRenderMode(GL_FEEDBACK));
    BAD_OPERATION(glEndQuery(GL_SAMPLES_PASSED));
    BAD_OPERATION(glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW));
    BAD_OPERATION(glBegin(GL_POINTS), glBegin(GL_LINES), glEnd());
    BAD_OPERATION(glBegin(GL_POINTS), glEnable(GL_BLEND), glEnd());
    BAD_OPERATION(glBegin(GL_POINTS), integers[0] = glIsEnabled(GL_DITHER), glEnd());
    ck_assert(!integers[0] && !glIsEnabled(GL_BLEND));
    BAD_OPERATION(glNewList(1, GL_COMPILE), glNewList(2, GL_COMPILE), glEndList());
    ck_assert(glIsList(1) && !glIsList(2));
    BAD_OPERATION(glActiveTexture(GL_TEXTURE1), glMap1f(GL_MAP1_INDEX, 0, 1, 1, 2, floats));
}

TEST(the_first_error_is_the_one_kept)
{
    open_rgba();
    BAD_VALUE(glPointSize(0), glEnd());
    expect_error("glGetError", GL_NO_ERROR);
}

static void expect_stack(void (*push)(GLbitfield), void (*pop)(void), GLenum limit, int taken)
{
    glGetIntegerv(limit, integers);
    for (int depth = taken; depth < integers[0]; depth++)
        EXPECT_ERROR(GL_NO_ERROR, push(~0u));
    EXPECT_ERROR(GL_STACK_OVERFLOW, push(~0u));
    for (int depth = taken; depth < integers[0]; depth++)
        EXPECT_ERROR(GL_NO_ERROR, pop());
    EXPECT_ERROR(GL_STACK_UNDERFLOW, pop());
}

static void push_matrix(GLbitfield unused)
{
    (void)unused;
    glPushMatrix();
}

TEST(stacks_hold_as_much_as_they_say)
{
    open_rgba();
    expect_stack(glPushAttrib, glPopAttrib, GL_MAX_ATTRIB_STACK_DEPTH, 0);
    expect_stack(glPushClientAttrib, glPopClientAttrib, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 0);
    expect_stack(push_matrix, glPopMatrix, GL_MAX_MODELVIEW_STACK_DEPTH, 1);
    glMatrixMode(GL_TEXTURE);
    expect_stack(push_matrix, glPopMatrix, GL_MAX_TEXTURE_STACK_DEPTH, 1);
    glSelectBuffer(COUNT_OF(integers), (GLuint *)integers);
    glRenderMode(GL_SELECT);
    expect_stack(glPushName, glPopName, GL_MAX_NAME_STACK_DEPTH, 0);
}

TEST(calls_without_a_context_do_nothing)
{
    integers[0] = 7;
    glBegin(GL_POINTS);
    glColor3f(1, 0, 0);
    glMultiTexCoord2f(0, 1, 1);
    glVertex2f(0, 0);
    glEnd();
    glEnd();
    glGetIntegerv(GL_MAX_LIGHTS, integers);
    ck_assert(integers[0] == 7 && !glGetString(GL_VERSION) && !glGenLists(1) && !glGetError());
    open_rgba();
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

TEST(a_later_function_raises_an_error_and_returns_zero)
{
    open_rgba();
    BAD_OPERATION(integers[0] = glIsTransformFeedback(1));
    ck_assert_int_eq(integers[0], 0);
}

TEST(a_query_with_nowhere_to_answer_writes_nothing)
{
    open_rgba();
    EXPECT_ERROR(GL_NO_ERROR, glGetIntegerv(GL_MATRIX_MODE, NULL), glGetIntegerv(GL_BLEND, NULL));
    EXPECT_ERROR(GL_NO_ERROR, glGetFloatv(GL_VIEWPORT, NULL));
}
