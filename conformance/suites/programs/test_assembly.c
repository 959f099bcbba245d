/* ARB_vertex_program and ARB_fragment_program. */
#include "programs.h"

#include <stdio.h>
#include <stdlib.h>

enum { VERTEX = GL_VERTEX_PROGRAM_ARB, FRAGMENT = GL_FRAGMENT_PROGRAM_ARB };

/* Gives the position of the error. */
static GLint load(GLenum target, const char *source)
{
    GLint position;
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(source), source);
    glGetIntegerv(GL_PROGRAM_ERROR_POSITION_ARB, &position);
    expect_error(source, position < 0 ? GL_NO_ERROR : GL_INVALID_OPERATION);
    ck_assert_int_eq(position < 0, !*glGetString(GL_PROGRAM_ERROR_STRING_ARB));
    return position;
}

static GLint assembly_value(GLenum target, GLenum pname)
{
    GLint value = -99;
    NO_ERROR(glGetProgramivARB(target, pname, &value));
    return value;
}

TEST(instructions_compute_what_the_specifications_say)
{
    static const struct {
        GLenum target;
        const char *code;
        GLfloat value[4];
    } cases[] = {
        {FRAGMENT, "ABS r, a", {1.5f, 2, 3, 4}},
        {FRAGMENT, "ADD_SAT r, a, 1", {0, 1, 1, 0}},
        {FRAGMENT, "CMP r, a, b, -b.abgr", {2, -4, -0.5f, 3}},
        {FRAGMENT, "DP3 r.x, a, b; DP4 r.y, a, b; DPH r.zw, a, b", {10, -2, 13, 13}},
        {FRAGMENT, "DST r, a, b", {1, 1, 3, 3}},
        {FRAGMENT, "EX2 r.x, a.z; LG2 r.y, b.z; POW r.z, b.w, a.y; RSQ r.w, a.w", {8, 2, 9, 0.5f}},
        {FRAGMENT, "FLR r.xy, a; FRC r.z, a.x; RCP r.w, a.w", {-2, 2, 0.5f, -0.25f}},
        {FRAGMENT, "LIT r, b", {1, 2, 0.125f, 1}},
        {FRAGMENT, "LIT r, a", {1, 0, 0, 1}},
        {FRAGMENT, "LIT r, {1, 0, 0, 0}", {1, 1, 1, 1}},
        {FRAGMENT, "LRP r, 0.25, a, b", {1.125f, 0.875f, 3.75f, 1.25f}},
        {FRAGMENT, "MAD r, a, b, b", {-1, 1.5f, 16, -9}},
        {FRAGMENT, "MAX r.xy, a, b; MIN r.zw, a, b", {2, 2, 3, -4}},
        {FRAGMENT,
         "SCS r.xy, b.y; SIN r.z, a.y; COS r.w, a.y",
         {0.877583f, 0.479426f, 0.909297f, -0.416147f}},
        {FRAGMENT, "SGE r.xy, a, 2; SLT r.zw, a, 3", {0, 1, 0, 1}},
        {FRAGMENT, "SWZ r, a, -1, +g, 0, -a", {-1, 2, 0, 4}},
        {FRAGMENT, "XPD r.xyz, a, b", {6.5f, 12, -4.75f, 0}},
        {FRAGMENT, "MOV r, a; SUB r, r.wzyx, r", {-2.5f, 1, -1, 2.5f}},
        {FRAGMENT, "MOV r, {.5e1, 25E-1, 007.}", {5, 2.5f, 7, 1}},
        {FRAGMENT, "ALIAS s = r; MOV s, a; KIL b", {-1.5f, 2, 3, -4}},
        {FRAGMENT, "MOV r, a; KIL a.yyyx", {0, 0, 0, 0}},
        {VERTEX, "EXP r, a.x", {0.25f, 0.5f, 0.353553f, 1}},
        {VERTEX, "LOG r, a.x", {0, 1.5f, 0.584963f, 1}},
        {VERTEX,
         "ADDRESS i; PARAM p[] = {7, program.env[0..1]}; ARL i.x, a.x; MOV r, p[i.x + 4]",
         {2, 0.5f, 4, 3}},
        {VERTEX,
         "ADDRESS i; PARAM p[2] = {program.env[0..1]}; ARL i.x, a.z; MOV r, p[i.x - 3]",
         {-1.5f, 2, 3, -4}},
        {VERTEX,
         "ADDRESS i; PARAM p[] = {program.env[0..1]}; ARL i.x, {1e30}.x; MOV r, p[i.x]",
         {-1.5f, 2, 3, -4}},
    };
    open_rgba();
    use_float_buffer();
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        GLenum target = cases[i].target;
        char source[320];
        snprintf(source, sizeof source,
                 "%s PARAM a = program.env[0]; PARAM b = program.env[1]; TEMP r; %s; MOV "
                 "result.color, r; END",
                 target == VERTEX ? "!!ARBvp1.0 OPTION ARB_position_invariant;" : "!!ARBfp1.0",
                 cases[i].code);
        ck_assert_msg(load(target, source) == -1, "%s", glGetString(GL_PROGRAM_ERROR_STRING_ARB));
        glProgramEnvParameter4fARB(target, 0, -1.5f, 2, 3, -4);
        glProgramEnvParameter4dvARB(target, 1, (const GLdouble[]){2, 0.5, 4, 3});
        glEnable(target);
        expect_floats(cases[i].code, drawn_colour(), cases[i].value, 4);
        glDisable(target);
    }
}

/* The error is at the @, which is taken out. */
TEST(an_error_has_its_position)
{
    static const char *const cases[] = {
        "@ !!ARBvp1.0 END",
        "!!ARBvp1.0 TEMP a;@",
        "!!ARBvp1.0 TEMP a @END",
        "!!ARBvp1.0 TEMP a, @a; END",
        "!!ARBvp1.0 TEMP @MOV; END",
        "!!ARBvp1.0 TEMP a; @OPTION ARB_position_invariant; END",
        "!!ARBvp1.0 # a comment\r\n MOV result.color, @b; END",
        "!!ARBvp1.0 TEMP a; MOV a.@yx, a; END",
        "!!ARBvp1.0 TEMP a; MOV a, a.@xy; END",
        "!!ARBvp1.0 TEMP a; MOV a, a.@rgba; END",
        "!!ARBvp1.0 TEMP a; RCP a, a@; END",
        "!!ARBvp1.0 TEMP a; @MOV_SAT a, a; END",
        "!!ARBvp1.0 TEMP a; ARL @a.x, a.x; END",
        "!!ARBvp1.0 OUTPUT o = result.color; MOV o, @o; END",
        "!!ARBvp1.0 PARAM p = 1; MOV @p, p; END",
        "!!ARBvp1.0 PARAM p[@3] = {1, 2}; END",
        "!!ARBvp1.0 PARAM p[] = {1, 2}; MOV result.color, p[@2]; END",
        "!!ARBvp1.0 PARAM p[] = {program.env[@3..2]}; END",
        "!!ARBvp1.0 PARAM p = program.local[@99999999999]; END",
        "!!ARBvp1.0 ADDRESS i; PARAM p[] = {state.fog.color, state.fog.color}; ARL i.x, p[i.x@].x;",
        "!!ARBvp1.0 PARAM p = state.matrix.mvp@; END",
        "!!ARBvp1.0 PARAM p = state.@depth.range; END",
        "!!ARBvp1.0 ATTRIB a = vertex.normal; ATTRIB b = @vertex.attrib[2]; END",
        "!!ARBvp1.0 OPTION ARB_position_invariant; MOV @result.position, 0; END",
        "!!ARBfp1.0 OPTION ARB_fog_exp; OPTION @ARB_fog_linear; END",
        "!!ARBfp1.0 MOV @result.color[1], 0; END",
        "!!ARBfp1.0 TEMP a; MOV a, a.@xgba; END",
        "!!ARBfp1.0 TEMP a; TEX a, a, texture[1], 2D; TXP a, a, texture[1], @RECT; END",
        "!!ARBfp1.0 TEMP a; TEX a, a, texture, @SHADOW2D; END",
        "!!ARBfp1.0 TEMP a; @\xc2\xa0 END",
    };
    open_rgba();
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char source[128];
        int position = (int)strcspn(cases[i], "@");
        snprintf(source, sizeof source, "%.*s%s", position, cases[i], cases[i] + position + 1);
        ck_assert_msg(load(strstr(source, "fp") ? FRAGMENT : VERTEX, source) == position, "%s: %s",
                      source, glGetString(GL_PROGRAM_ERROR_STRING_ARB));
    }
}

TEST(a_program_may_reach_its_limit_and_not_pass_it)
{
    open_rgba();
    use_float_buffer();
    int limit = assembly_value(FRAGMENT, GL_MAX_PROGRAM_INSTRUCTIONS_ARB);
    char *source = malloc(64 + 16 * (size_t)limit), *end = source;
    end += sprintf(end, "!!ARBfp1.0 TEMP a;");
    for (int i = 1; i < limit; i++)
        end += sprintf(end, "ADD a, a, 1;");
    sprintf(end, "MOV result.color, a; END");
    ck_assert_int_eq(load(FRAGMENT, source), -1);
    sprintf(end, "KIL 0; KIL 0; END");
    ck_assert_int_ge(load(FRAGMENT, source), 0);
    free(source);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_INSTRUCTIONS_ARB), limit);
    glEnable(FRAGMENT);
    EXPECT_COLOUR(limit - 1);
}

TEST(a_program_tells_what_it_uses)
{
    static const char source[] =
        "!!ARBfp1.0 TEMP a, b; TEX a, fragment.texcoord, texture, 2D;"
        "MAD a, a, 2, {2, 2, 2, 2}; TEX b, a, texture, 2D; KIL a; END and more";
    open_rgba();
    load(FRAGMENT, source);
    char copy[sizeof source] = "";
    glGetProgramStringARB(FRAGMENT, GL_PROGRAM_STRING_ARB, copy);
    ck_assert_str_eq(copy, source);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_LENGTH_ARB), sizeof source - 1);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_TEMPORARIES_ARB), 2);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_PARAMETERS_ARB), 1);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_ATTRIBS_ARB), 1);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_ALU_INSTRUCTIONS_ARB), 1);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_TEX_INSTRUCTIONS_ARB), 3);
    ck_assert_int_eq(assembly_value(FRAGMENT, GL_PROGRAM_TEX_INDIRECTIONS_ARB), 2);
}

TEST(each_program_has_its_own_parameters_and_target)
{
    open_rgba();
    use_float_buffer();
    glEnable(FRAGMENT);
    BAD_OPERATION(glBegin(GL_POINTS));
    for (GLuint name = 0; name < 2; name++) {
        glBindProgramARB(FRAGMENT, name);
        load(FRAGMENT, "!!ARBfp1.0 MOV result.color, program.local[1023]; END");
        glProgramLocalParameter4fARB(FRAGMENT, 1023, (float)name, 2, 3, 4);
    }
    BAD_VALUE(glProgramLocalParameter4fARB(FRAGMENT, 1024, 0, 0, 0, 0));
    BAD_OPERATION(glBindProgramARB(VERTEX, 1));
    EXPECT_COLOUR(1, 2, 3, 4);
    glDeleteProgramsARB(1, (const GLuint[]){1});
    ck_assert(!glIsProgramARB(1));
    EXPECT_COLOUR(0, 2, 3, 4);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(FRAGMENT);
    EXPECT_COLOUR(1, 1, 1, 1);
    glPopAttrib();
    EXPECT_COLOUR(0, 2, 3, 4);
}

TEST(an_invariant_position_has_the_fixed_pipelines_depth)
{
    open_rgba();
    load(VERTEX, "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, {0, 1, 0}; END");
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1.1, -1, 0.9, 1, 7);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.1f, 0.2f, -3);
    glRotatef(31, 1, 2, 3);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRectf(-1.7f, -1.3f, 1.9f, 1.1f);
    Picture fixed = read_picture();
    glEnable(VERTEX);
    glDepthFunc(GL_EQUAL);
    glRectf(-1.7f, -1.3f, 1.9f, 1.1f);
    Picture programmed = read_picture();
    ck_assert_uint_eq(pixel_at(SIZE / 2, SIZE / 2), 0x00ff00);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            ck_assert_uint_eq(programmed.pixels[y][x], fixed.pixels[y][x] & 0xff00ff00);
}
