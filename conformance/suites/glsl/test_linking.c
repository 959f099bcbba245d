/* The linker's tables and its errors. */
#include "sources.h"

#define WITH_LOCATIONS                                                                             \
    V330 "#extension GL_ARB_explicit_uniform_location : require\n"                                 \
         "#extension GL_ARB_separate_shader_objects : require\n"

static const GlslUniform *uniform_named(const GlslProgram *program, const char *name)
{
    for (int i = 0; i < program->uniform_count; i++)
        if (strcmp(program->uniforms[i].symbol.name, name) == 0)
            return &program->uniforms[i];
    ck_abort_msg("there is no uniform %s", name);
    return NULL;
}

/* The example of ARB_uniform_buffer_object. */
TEST(a_block_is_laid_out_by_std140)
{
    const GlslProgram *program = link_well((Sources){
        .vertex = V330
        "struct F { int d; bvec2 e; };\n"
        "struct O { uvec3 j; vec2 k; float l[2]; vec2 m; mat3 n[2]; };\n"
        "layout(std140) uniform Example { float a; vec2 b; vec3 c; F f; float g; float h[2];\n"
        "    mat2x3 i; O o[2]; };\nvoid main() {}"});
    static const struct {
        const char *name;
        int offset;
    } expected[] = {{"b", 8},        {"c", 16},       {"f.e", 40},     {"g", 48},
                    {"h", 64},       {"i", 96},       {"o[0].k", 144}, {"o[0].l", 160},
                    {"o[0].n", 208}, {"o[1].j", 304}, {"o[1].n", 384}};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        ck_assert_int_eq(uniform_named(program, expected[i].name)->offset, expected[i].offset);
    ck_assert_int_eq(uniform_named(program, "o[1].n")->array_stride, 48);
    ck_assert_int_eq(program->blocks[0].size, 480);
}

TEST(only_what_main_reaches_is_active)
{
    const GlslProgram *program =
        link_well((Sources){.vertex = WITH_LOCATIONS
                            "layout(location = 0) uniform float idle; uniform vec4 a[9], b, c;\n"
                            "in vec4 unread; void uncalled() { gl_Position = b + unread; }\n"
                            "void main() { gl_Position = a[2]; if (false) gl_Position = c; }"});
    ck_assert_int_eq(program->attribute_count, 0);
    ck_assert_int_eq(program->uniform_count, 1);
    ck_assert_int_eq(program->uniforms[0].symbol.size, 3);
    ck_assert_int_eq(program->uniforms[0].location, 1);
    ck_assert_int_eq(program->uniform_at[0], GLSL_INACTIVE_UNIFORM);
}

TEST(a_layout_comes_before_a_binding_and_the_rest_fit_round_them)
{
    const GlslBinding bindings[] = {{"a", 9, 0}, {"b", 3, 0}};
    const GlslProgram *program = link_well(
        (Sources){.vertex = V330 "layout(location = 1) in vec4 a; in vec4 b, c; in mat2 m;\n"
                                 "void main() { gl_Position = a + b + c + vec4(m); }",
                  .request = {.attributes = bindings, .attribute_count = 2}});
    const int expected[] = {1, 3, 0, 4};
    for (int i = 0; i < 4; i++)
        ck_assert_int_eq(program->attributes[i].location, expected[i]);
}

TEST(any_128_components_of_varyings_fit)
{
    const GlslProgram *program = link_well((Sources){
        .vertex = V330 "out vec3 a[42]; out vec2 b; void main() { a[0] = vec3(b = vec2(0), 0); }",
        .fragment = V330 "in vec3 a[42]; in vec2 b; out vec3 o; void main() { o = a[0] + b.x; }"});
    for (int slot = 4 * VALUE_USER0; slot < VERTEX_SLOTS; slot++)
        ck_assert(slots_have(&program->stages[STAGE_VERTEX]->outputs, slot));
}

TEST(glsl_es_stages_agree_in_the_precisions_that_they_use)
{
    link_well((Sources){
        V100 "invariant gl_Position; uniform float same, unused; uniform mediump int i;"
             "void main() { gl_Position = vec4(same, i, 0, 1); }",
        .fragment = V100 "invariant gl_FragCoord; precision lowp float; uniform float unused;"
                         "precision highp float; uniform float same; uniform int i;"
                         "void main() { gl_FragColor = vec4(same, unused, i, 1); }"});
}

TEST(captured_words_follow_their_names)
{
    const char *const names[] = {"B.w[1]", "gl_Position"};
    const GlslProgram *program = link_well((Sources){
        .vertex = V330 "out B { vec2 w[2]; } b; void main() { gl_Position = b.w[1].xyxy; }",
        .request = {.captured = names, .captured_count = 2, .capture_mode = GL_SEPARATE_ATTRIBS}});
    ck_assert_int_eq(program->captured[0].type, GL_FLOAT_VEC2);
    ck_assert_int_eq(program->capture_strides[0], 2);
    ck_assert_int_eq(program->captured_word_count, 6);
    const GlslCapturedWord *last = &program->captured_words[5];
    ck_assert(last->slot == 4 * VALUE_CLIP + 3 && last->buffer == 1 && last->offset == 3);
}

TEST(separate_stages_match_by_location_or_by_name)
{
    const GlslProgram *first = link_well(
        (Sources){.vertex = WITH_LOCATIONS "layout(location = 2) out float x; out float a, b;\n"
                                           "void main() { x = a = b = 1.; }",
                  .request.is_separable = true});
    const GlslProgram *second =
        link_well((Sources){.fragment = WITH_LOCATIONS
                            "layout(location = 2) in float y; in float b, c, d; out float o;\n"
                            "void main() { o = y + b + c + d; }",
                            .request.is_separable = true});
    int16_t sources[VERTEX_SLOTS], user = 4 * VALUE_USER0;
    ck_assert(
        !glsl_match_stages(first->stages[STAGE_VERTEX], second->stages[STAGE_FRAGMENT], sources));
    ck_assert_int_eq(sources[user + 8], user + 8);
    ck_assert_int_eq(sources[user], user + 1);
    ck_assert_int_eq(sources[user + 1], user + 1); /* by order, for want of a name */
    ck_assert_int_eq(sources[user + 2], -1);
}

#define READS(declaration, value)                                                                  \
    V330 declaration " out vec4 o; void main() { o = vec4(" value "); }"

static const struct {
    Sources sources;
    const char *message;
} faults[] = {
    {{V330 "out vec3 normal; void main() {}", .fragment = READS("in vec3 Normal;", "Normal, 1")},
     "reads `Normal', but the vertex shader has no such output; did you mean `normal'?"},
    {{V330 "out vec3 n; void main() {}", .fragment = READS("in vec4 n;", "n")},
     "`n' is vec3 in the vertex shader, but vec4 in the fragment shader"},
    {{V330 "out vec4 n; void main() {}", .fragment = READS("flat in vec4 n;", "n")},
     "interpolation"},
    {{V330 "void main() {}", .fragment = READS("in B { vec4 n; };", "n")}, "reads `B'"},
    {{V330 "uniform int u; void main() {}", .fragment = READS("uniform float u;", "u")},
     "`u' is int in one shader and float in another"},
    {{V330 "out vec3 a[43]; void main() {}", .fragment = READS("in vec3 a[43];", "a[0], 1")},
     "limit of 128 components"},
    {{.fragment = READS("uniform vec4 u[4097];", "u[4096]")}, "limit of 16384 components"},
    {{V100 "uniform float u; void main() { gl_PointSize = u; }",
      .fragment =
          V100 "precision mediump float; uniform float u; void main() { gl_FragColor = vec4(u); }"},
     "`u' has different precisions"},
    {{V100 "void main() {}", .fragment = V100 "invariant gl_FragCoord; void main() {}"},
     "only if gl_Position is"},
    {{V100 "invariant gl_Position; void main() {}",
      .fragment = V100 "invariant gl_PointCoord; void main() {}"},
     "only if gl_PointSize is"},
    {{.fragment = READS("uniform sampler1D s[17];", "texture(s[16], 0.)")}, "limit of 16 samplers"},
    {{.vertex = V330 "void Main() {}"}, "the vertex shader has no main"},
    {{.vertex = V330 "void f(); void main() { f(); }"}, "void f() is called"},
    {{.vertex = "void main() {}"}, "does not write gl_Position"},
    {{V330 "void g(); void f() { g(); } void main() { f(); }",
      .second_vertex = V330 "void f(); void g() { f(); }"},
     "no recursion"},
    {{V330 "void main() {}", .geometry = V330 "layout(points) in; void main() {}"},
     "layout(triangle_strip) out"},
};

TEST_LOOP(a_link_error_names_the_cause, COUNT_OF(faults))
{
    const GlslProgram *program = link_sources(faults[iteration].sources);
    ck_assert(!program->is_linked && !program->stages[STAGE_VERTEX]);
    ASSERT_HAS(program->log, faults[iteration].message);
}

TEST(an_input_without_an_output_is_harmless_if_no_result_depends_on_it)
{
    const GlslProgram *program = link_well((Sources){
        V330 "void main() {}", .fragment = READS("in vec3 n; vec3 unused = normalize(n);", "1")});
    ck_assert_str_eq(program->log, "");
}
