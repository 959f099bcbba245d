/* What the log says, and what lenient mode lets pass. */
#include "sources.h"

TEST(an_error_starts_in_mesas_form_and_shows_its_place)
{
    const GlslUnit *unit = compile(STAGE_FRAGMENT,
                                   V330 "in vec3 color;\nout vec4 result;\nvoid main() {\n"
                                        "\tresult = vec4(colour, 1.0);\n}\n",
                                   &strict);
    ck_assert(!unit->is_compiled);
    ck_assert_str_eq(unit->log, "0:5(16): error: `colour' is not declared; did you mean `color'?\n"
                                "    \tresult = vec4(colour, 1.0);\n"
                                "    \t              ^\n");
}

static const struct {
    const char *source, *message;
} mistakes[] = {
    {V330 "void main() {\n float x = 1.0\n x++; }", "0:3(15): error: syntax error: expected `;'"},
    {V330 "void main() { vec3 v = vec4(1); }", "`v' is vec3, and cannot be initialised with vec4"},
    {V330 "void main() { mat4(1) * vec3(1); }", "`*' cannot take mat4 and vec3; make it vec4(v, 1"},
    {V330 "void main() { normalise(vec3(1)); }", "did you mean `normalize'?"},
    {V330 "void main() { lerp(0., 1., .5); }", "did you mean `mix'?"},
    {V330 "void main() { gl_position = vec4(0); }", "did you mean `gl_Position'?"},
    {V330 "unifrom vec3 v;", "`unifrom' is not a type; did you mean `uniform'?"},
    {V330 "void main() { Vec3 v; }", "did you mean `vec3'?"},
    {V330 "struct L { vec3 diffuse; } l; void main() { l.difuse; }", "did you mean `diffuse'?"},
    {V330 "void main() { dot(vec3(1), vec4(1)); }", "no function `dot' takes (vec3, vec4)"},
    {V330 "void main() { dot(vec3(1), vec4(1)); }", "there is float dot(vec3, vec3)"},
    {V330 "void main() { vec2(1).z; }", "vec2 has no `.z'"},
    {V330 "void main() { float x = (float) 1; }", "GLSL has no casts; write float(...)"},
    {V330 "void main() { int i; if (i = 1) {} }", "must be bool, not int; did you mean `=='?"},
    {V330 "void main() { 1.5 % 2.0; }", "use mod() for floats"},
    {V330 "void main() { gl_ModelViewMatrix; }", "belongs to the fixed pipeline"},
    {V330 "uniform float u; void main() { u = 1.; }", "`u' is a uniform, and cannot be written"},
    {V330 "layout(locaton = 0) in vec4 v;", "did you mean `location'?"},
    {V330 "void main() { fma(1., 2., 3.); }", "`fma' needs #version 400"},
    {V330 "#include \"light.glsl\"\n", "GLSL has no #include"},
    {V330 "void main() {\xc2\xa0}", "the byte 0xC2 cannot appear here"},
    {V330 "#line 70 3\nvoid main() { x; }", "3:70(15): error"},
    {V330 "#error no lights\n", "error: #error no lights"},
    {V330 "#define SUM 1 + \\\n 2\nvoid main() { x; }", "0:4(15): error"},
    {"#version 110\n#line 70\nvoid main() { x; }", "0:71(15): error"},
    {"#version 330 core in vec4 v;", "is a \\n missing?"},
    {"#version 430\nvoid main() {}", "GLSL 4.30 is not supported"},
    {"void main() { float x = 1; }", "write 1.0 for 1"},
    {"layout(location = 0) in vec4 v;", "a shader with no #version line is GLSL 1.10"},
    {"void main() {} /* open", "0:1(16): error: this comment is never closed"},
    {"\xff\xfe#", "UTF-16"},
    {" \n", "the source is empty"},
};

TEST_LOOP(a_message_names_the_cause, COUNT_OF(mistakes))
{
    const GlslUnit *unit = compile(STAGE_VERTEX, mistakes[iteration].source, &strict);
    ck_assert(!unit->is_compiled);
    ASSERT_HAS(unit->log, mistakes[iteration].message);
}

TEST(separate_mistakes_are_each_told_once)
{
    const char *log =
        compile(STAGE_VERTEX, V330 "void main() {\n a + a * 2.;\n int i = 1.5;\n a; }", &strict)
            ->log;
    int count = 0;
    for (const char *p = log; (p = strstr(p, "error:")); p++)
        count++;
    ck_assert_int_eq(count, 2);
    ASSERT_HAS(log, "0:4(10)");
}

static const char *const saved_elsewhere[] = {
    "\xef\xbb\xbf#version 330\nvoid main() {\n x; }",
    "#version 330\r\nvoid main() {\r\n x; }\r\n",
    "#version 330\rvoid main() {\r x; }\r",
    "#version 330 // Gr\xf6\xdf"
    "e\nvoid main() { /* \xe5\x85\x89 */\n x; }",
};

TEST_LOOP(encodings_and_line_ends_change_nothing, COUNT_OF(saved_elsewhere))
{
    ck_assert_str_eq(compile(STAGE_VERTEX, saved_elsewhere[iteration], &strict)->log,
                     "0:3(2): error: `x' is not declared\n     x; }\n     ^\n");
}

static const struct {
    Stage stage;
    const char *source, *warning;
} slips[] = {
    {STAGE_FRAGMENT, "#version 430 core\nvoid main() { gl_FragColor = vec4(1); }", "gl_FragColor"},
    {STAGE_FRAGMENT, "#version 430\nuniform sampler2D s; void main() { texture2D(s, vec2(0)); }",
     "texture2D"},
    {STAGE_VERTEX, "#version 430\nattribute vec4 a; varying vec4 v; void main() {}", "attribute"},
    {STAGE_FRAGMENT,
     "in vec2 v; out vec4 o; uniform sampler2D s; void main() { o = 2 * texture(s, v); }", "`in'"},
    {STAGE_FRAGMENT, V330 "uniform sampler2D texture; void main() { texture(texture, vec2(0)); }",
     "hides the built-in"},
    {STAGE_VERTEX, V330 "float gl_ClipDistance[1]; void main() { gl_ClipDistance[0] = 1.; }",
     "needs `out'"},
};

TEST_LOOP(a_slip_is_an_error_or_when_lenient_one_warning, COUNT_OF(slips))
{
    const GlslOptions overridden = {.highest_version = 460};
    const GlslUnit *unit = compile(slips[iteration].stage, slips[iteration].source, &overridden);
    ck_assert(!unit->is_compiled && !unit->portability);
    unit = compile(slips[iteration].stage, slips[iteration].source, &lenient);
    ck_assert_msg(unit->is_compiled, "%s", unit->log);
    ASSERT_HAS(unit->portability, slips[iteration].warning);
    ck_assert_str_eq(strchr(unit->portability, '\n'), "\n");
}

TEST(a_later_version_that_needs_nothing_more_is_silent)
{
    const GlslUnit *unit =
        compile(STAGE_FRAGMENT,
                "#version 460 core\nlayout(binding = 2) uniform sampler2D s[2];\n"
                "layout(location = 3) uniform int i; layout(location = 0) in vec2 v; out vec4 o;\n"
                "float f(float a, float b) { return 1; } float f(float a, int b) { return 2; }\n"
                "void main() { uint u = 1; float a[] = {1, 2}; o = texture(s[i], v) * f(1, 2); }",
                &lenient);
    ck_assert_str_eq(unit->log, "");
    ck_assert(unit->is_compiled && !unit->portability && !unit->missing_feature);
}

#define V460 "#version 460\n"

static const struct {
    const char *source, *message;
} missing[] = {
    {V460 "uniform double d;", "`double' needs GLSL 4.00 (double precision)"},
    {V460 "void main() { 1.0lf; }", "4.00 (double precision)"},
    {V460 "void main() { dmat4 m; }", "4.00 (double precision)"},
    {V460 "subroutine vec4 shade();", "4.00 (subroutines)"},
    {V460 "uniform sampler2D s; void main() { textureGather(s, vec2(0)); }", "4.00 (texture gath"},
    {V460 "void main() { gl_SampleID; }", "4.00 (shading for each sample)"},
    {V460 "layout(binding = 0, rgba32f) uniform image2D i;", "4.20 (image load and store)"},
    {V460 "layout(binding = 0) uniform atomic_uint n;", "4.20 (atomic counters)"},
    {V460 "layout(binding = 0) buffer B { float x[]; };", "4.30 (shader storage buffers)"},
    {V460 "layout(std430) buffer B { float x[]; };", "4.30 (shader storage buffers)"},
    {V460 "float a[2][3];", "4.30 (arrays of arrays)"},
};

TEST_LOOP(a_missing_feature_is_named_with_its_version, COUNT_OF(missing))
{
    const GlslUnit *unit = compile(STAGE_FRAGMENT, missing[iteration].source, &lenient);
    ck_assert(!unit->is_compiled);
    ASSERT_HAS(unit->missing_feature, missing[iteration].message);
    ASSERT_HAS(unit->log, unit->missing_feature);
}

TEST(an_override_sets_the_highest_version)
{
    ck_assert(
        !compile(STAGE_VERTEX, V330 "int i;", &(GlslOptions){.highest_version = 150})->is_compiled);
    ck_assert(
        compile(STAGE_VERTEX, V460 "int i;", &(GlslOptions){.highest_version = 460})->is_compiled);
}
