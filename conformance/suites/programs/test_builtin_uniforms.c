/* GL's state, as GLSL and the assembly languages name it. */
#include "programs.h"

#include <stdio.h>

static void set_state(void)
{
    glLightfv(GL_LIGHT3, GL_POSITION, FLOATS(24, 0, 7, 0));
    glLightfv(GL_LIGHT3, GL_DIFFUSE, FLOATS(2, 3, 4, 5));
    glLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, FLOATS(1, 2, 3));
    glLightf(GL_LIGHT3, GL_SPOT_CUTOFF, 60);
    glLightf(GL_LIGHT3, GL_SPOT_EXPONENT, 9);
    glLightf(GL_LIGHT3, GL_LINEAR_ATTENUATION, 7);
    glMaterialfv(GL_BACK, GL_DIFFUSE, FLOATS(0.5f, 1, 2, 0.25f));
    glMaterialfv(GL_BACK, GL_EMISSION, FLOATS(1, 2, 3, 4));
    glMaterialf(GL_BACK, GL_SHININESS, 12);
    glColorMaterial(GL_FRONT, GL_SPECULAR);
    glEnable(GL_COLOR_MATERIAL);
    glColor4f(0.1f, 0.2f, 0.3f, 0.4f);
    glClipPlane(GL_CLIP_PLANE5, (const GLdouble[]){4, 3, 2, 1});
    glFogfv(GL_FOG_COLOR, FLOATS(0.5f, 3, 0, 1));
    glFogf(GL_FOG_START, 2);
    glFogf(GL_FOG_END, 6);
    glPointSize(3);
    glPointParameterf(GL_POINT_SIZE_MAX, 20);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(5, 6, 7));
    glDepthRange(0.25, 0.75);
    glActiveTexture(GL_TEXTURE7);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(0.4f, 0.3f, 0.2f, 0.1f));
    glTexGenfv(GL_R, GL_OBJECT_PLANE, FLOATS(6, 7, 8, 9));
    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 2, 3);
    glMatrixMode(GL_MATRIX7_ARB);
    glTranslatef(4, 5, 6);
    glMatrixMode(GL_PROJECTION);
    glScalef(2, 3, 1);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.5f, 0, 0);
    glScalef(4, 8, 0.5f);
}

static const struct {
    const char *glsl, *assembly;
    GLfloat value[4];
    bool is_for_fragments;
} cases[] = {
    {"gl_ModelViewMatrixTranspose[0]", "matrix.modelview.row[0]", {4, 0, 0, 0.5f}, false},
    {"gl_ModelViewMatrix[3]", "matrix.modelview[0].transpose.row[3]", {0.5f, 0, 0, 1}, false},
    {"gl_ProjectionMatrixInverse[0]", "matrix.projection.invtrans.row[0]", {0.5f, 0, 0, 0}, false},
    {"gl_ModelViewProjectionMatrixInverseTranspose[0]",
     "matrix.mvp.inverse.row[0]",
     {0.125f, 0, 0, -0.125f},
     false},
    {"gl_TextureMatrixInverse[7][3]", "matrix.texture[7].invtrans.row[3]", {-1, -2, -3, 1}, false},
    {NULL, "matrix.program[7].row[1]", {0, 1, 0, 5}, false},
    {"gl_NormalMatrix[1], gl_NormalScale", NULL, {0, 0.125f, 0, 0.5f}, false},
    {"gl_LightSource[3].halfVector", "light[3].half", {0.6f, 0, 0.8f, 1}, false},
    {"gl_LightSource[3].spotDirection, gl_LightSource[3].spotCosCutoff",
     "light[3].spot.direction",
     {1, 2, 3, 0.5f},
     false},
    {"1, gl_LightSource[3].linearAttenuation, 0, gl_LightSource[3].spotExponent",
     "light[3].attenuation",
     {1, 7, 0, 9},
     false},
    {"gl_LightSource[0].spotCutoff, gl_LightSource[0].spotCosCutoff, 0, 0",
     NULL,
     {180, -1, 0, 0},
     false},
    {"gl_BackLightProduct[3].diffuse", "lightprod[3].back.diffuse", {1, 3, 8, 0.25f}, false},
    {"gl_BackLightModelProduct.sceneColor",
     "lightmodel.back.scenecolor",
     {1.04f, 2.04f, 3.04f, 0.25f},
     false},
    {"gl_LightModel.ambient", "lightmodel.ambient", {0.2f, 0.2f, 0.2f, 1}, false},
    {"gl_BackMaterial.shininess, 0, 0, 1", "material.back.shininess", {12, 0, 0, 1}, false},
    {"gl_FrontMaterial.specular", "material.specular", {0.1f, 0.2f, 0.3f, 0.4f}, false},
    {"gl_ClipPlane[5]", "clip[5].plane", {4, 3, 2, 1}, false},
    {"gl_Point.size, gl_Point.sizeMin, gl_Point.sizeMax, gl_Point.fadeThresholdSize",
     "point.size",
     {3, 0, 20, 1},
     false},
    {"5, gl_Point.distanceLinearAttenuation, 7, 1", "point.attenuation", {5, 6, 7, 1}, false},
    {"gl_ObjectPlaneR[7]", "texgen[7].object.r", {6, 7, 8, 9}, false},
    {"gl_EyePlaneT[0]", "texgen.eye.t", {0, 1, 0, 0}, false},
    {"gl_Fog.color", "fog.color", {0.5f, 3, 0, 1}, true},
    {"gl_Fog.density, gl_Fog.start, gl_Fog.end, gl_Fog.scale",
     "fog.params",
     {1, 2, 6, 0.25f},
     true},
    {"gl_TextureEnvColor[7]", "texenv[7].color", {0.4f, 0.3f, 0.2f, 0.1f}, true},
    {"gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1",
     "depth.range",
     {0.25f, 0.75f, 0.5f, 1},
     true},
};

TEST(both_languages_read_the_state)
{
    open_rgba();
    use_float_buffer();
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    set_state();
    char source[256];
    for (int i = 0; i < COUNT_OF(cases); i++) {
        if (cases[i].glsl) {
            snprintf(source, sizeof source, "void main() { gl_FragColor = vec4(%s); }",
                     cases[i].glsl);
            use_program(NULL, source);
            expect_floats(cases[i].glsl, drawn_colour(), cases[i].value, 4);
            glUseProgram(0);
        }
        if (cases[i].assembly) {
            GLenum target =
                cases[i].is_for_fragments ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
            int length =
                snprintf(source, sizeof source, "%s MOV result.color, state.%s; END",
                         cases[i].is_for_fragments ? "!!ARBfp1.0"
                                                   : "!!ARBvp1.0 OPTION ARB_position_invariant;",
                         cases[i].assembly);
            glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, length, source);
            glEnable(target);
            expect_floats(cases[i].assembly, drawn_colour(), cases[i].value, 4);
            glDisable(target);
        }
    }
}

TEST(a_change_of_state_between_draws_reaches_the_shader)
{
    open_rgba();
    use_float_buffer();
    use_program(PLAIN_VERTEX_SHADER,
                "void main() { gl_FragColor = vec4(gl_FrontMaterial.diffuse.r,"
                "gl_LightSource[1].ambient.r, gl_TextureMatrix[0][3].x, gl_Fog.end); }");
    EXPECT_COLOUR(0.8f, 0, 0, 1);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(2, 0, 0, 0));
    EXPECT_COLOUR(2, 0, 0, 1);
    glLightfv(GL_LIGHT1, GL_AMBIENT, FLOATS(3, 0, 0, 0));
    EXPECT_COLOUR(2, 3, 0, 1);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(4, 0, 0);
    EXPECT_COLOUR(2, 3, 4, 1);
    glFogf(GL_FOG_END, 5);
    EXPECT_COLOUR(2, 3, 4, 5);
    glEnable(GL_COLOR_MATERIAL);
    EXPECT_COLOUR(1, 3, 4, 5);
    glColor3f(6, 0, 0);
    EXPECT_COLOUR(6, 3, 4, 5);
}

TEST(fog_of_no_depth_has_an_infinite_scale)
{
    open_rgba();
    use_float_buffer();
    glFogf(GL_FOG_START, 1);
    use_program(NULL, "void main() { gl_FragColor = vec4(gl_Fog.scale); }");
    ck_assert(drawn_colour()[0] == INFINITY);
}
