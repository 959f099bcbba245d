/* Pairs of shaders on either side of a rule of the specifications. */
#include "sources.h"

#define V120 "#version 120\n"
#define V130 "#version 130\n"
#define V150 "#version 150\n"
#define WITH(extension) "#extension GL_ARB_" extension " : require\n"
#define MAIN(body) "void main() { " body " }"

static const struct {
    Stage stage;
    const char *right, *wrong;
} rules[] = {
    /* The preprocessor. */
    {STAGE_VERTEX, "/* a */ #version 120\nint i;", "int i;\n#version 120\n"},
    {STAGE_VERTEX, "#define A 1\n#define A  1\n", "#define A 1\n#define A 2\n"},
    {STAGE_VERTEX, "#if 0 && 1 / 0\n#endif\n", "#if 1 / 0\n#endif\n"},
    {STAGE_VERTEX, "#if 0\n$ \" #nonsense\n#endif\n", "#if 0\n"},
    {STAGE_VERTEX, "#extension GL_NONE : enable\n", "#extension GL_NONE : require\n"},
    {STAGE_VERTEX, "#if UNDEFINED\n#endif\n", V100 "#if UNDEFINED\n#endif\n"},

    /* Versions and extensions. */
    {STAGE_VERTEX, V120 "float x = 1;", "float x = 1;"},
    {STAGE_VERTEX, V130 "int x = 5 % 2;", V120 "int x = 5 % 2;"},
    {STAGE_VERTEX, V120 "float flat;", V130 "float flat;"},
    {STAGE_VERTEX, V330 "uint u = 1u;", V330 "uint u = 1;"},
    {STAGE_VERTEX, "#version 150 compatibility\n" MAIN("ftransform();"),
     V150 MAIN("ftransform();")},
    {STAGE_VERTEX, V330 WITH("shading_language_420pack") "vec2 v = {1, 2};",
     V330 "vec2 v = {1, 2};"},
    {STAGE_VERTEX, V330 WITH("separate_shader_objects") "layout(location = 1) out vec2 v;",
     V330 "layout(location = 1) out vec2 v;"},
    {STAGE_VERTEX, V120 WITH("uniform_buffer_object") "uniform B { int i; };",
     V120 "uniform B { int i; };"},
    {STAGE_FRAGMENT,
     WITH("shader_texture_lod") "uniform sampler1D s;" MAIN("texture1DLod(s, 0., 0.);"),
     "uniform sampler1D s;" MAIN("texture1DLod(s, 0., 0.);")},
    {STAGE_FRAGMENT, V100 "precision mediump float; float x;", V100 "float x;"},
    {STAGE_FRAGMENT, V100 MAIN("precision lowp float; { float x; }"),
     V100 MAIN("{ precision lowp float; } float x;")},
    {STAGE_VERTEX, "uniform int u; int i = u;", V100 "uniform int u; int i = u;"},
    {STAGE_VERTEX, V100 "int i = gl_MaxVaryingVectors;", V100 MAIN("gl_Vertex;")},
    {STAGE_VERTEX, V100 "float f(); highp float f() { return 1.; }",
     V100 "float f(); lowp float f() { return 1.; }"},
    {STAGE_VERTEX, V120 "void f(); void f();", V100 "void f(); void f();"},
    {STAGE_FRAGMENT, V100 "invariant gl_FragCoord;", V100 "invariant gl_FrontFacing;"},
    {STAGE_VERTEX, V120 "float d = determinant(mat2(1));", "float d = determinant(mat2(1));"},

    /* Declarations and scopes. */
    {STAGE_VERTEX, "struct A { int i; }; struct B { int i; };", "struct A { int i; float i; };"},
    {STAGE_VERTEX, V330 "out A { int i; } a; out B { int i; } b;", V330 "out A { int i, i; } a;"},
    {STAGE_VERTEX, V330 MAIN("int i; { int i; }"), V330 MAIN("for (int i;;) { int i; }")},
    {STAGE_VERTEX, V330 "const int n = int(sqrt(4.)); float a[n];", V330 "int n = 2; float a[n];"},
    {STAGE_VERTEX, V330 "float a[]; void f() { a[2]; } float a[3];",
     V330 "float a[]; void f() { a[3]; } float a[3];"},
    {STAGE_VERTEX, V330 "flat centroid out vec2 v;", V330 "centroid flat out vec2 v;"},
    {STAGE_VERTEX, V330 "void f(sampler2D s);", V330 "void f(out sampler2D s);"},
    {STAGE_VERTEX, V330 "void f(); void g() { f(); }", V330 "void f() { f(); }"},
    {STAGE_FRAGMENT, V330 "flat in int i;", V330 "in int i;"},
    {STAGE_FRAGMENT, V130 "out vec4 o;" MAIN("o = vec4(0);"),
     V130 "out vec4 o;" MAIN("o = gl_FragColor = vec4(0);")},
    {STAGE_GEOMETRY, V330 "layout(lines) in; in float x[2];",
     V330 "layout(lines) in; in float x[3];"},

    /* Expressions and statements. */
    {STAGE_VERTEX, V330 MAIN("mat2x3(1) * vec2(1);"), V330 MAIN("mat2x3(1) * vec3(1);")},
    {STAGE_VERTEX, V330 MAIN("vec3(vec2(0), vec2(0));"), V330 MAIN("vec2(vec2(0), 1);")},
    {STAGE_VERTEX, V330 MAIN("vec2 v; v.yx = v;"), V330 MAIN("vec2 v; v.xx = v;")},
    {STAGE_VERTEX, V330 MAIN("vec2 v; v *= mat2(1);"), V330 MAIN("mat2 m; m *= vec2(1);")},
    {STAGE_VERTEX, V330 "void f(out int i);" MAIN("float x; f(x);"),
     V330 "void f(inout int i);" MAIN("float x; f(x);")},
    {STAGE_VERTEX, V330 MAIN("switch (1) { case 1: case 2: break; }"),
     V330 MAIN("switch (1) { case 2: case 1 + 1: break; }")},
    {STAGE_FRAGMENT, V330 "uniform sampler2D s;" MAIN("textureOffset(s, vec2(0), ivec2(1), 1.);"),
     V330 "uniform sampler2D s; ivec2 o;" MAIN("textureOffset(s, vec2(0), o);")},
    {STAGE_VERTEX, V330 "uniform sampler2D s;" MAIN("textureLod(s, vec2(0), 1.);"),
     V330 "uniform sampler2D s;" MAIN("texture(s, vec2(0), 1.);")},
};

TEST_LOOP(the_rule_tells_them_apart, COUNT_OF(rules))
{
    const GlslUnit *unit = compile(rules[iteration].stage, rules[iteration].right, &strict);
    ck_assert_msg(unit->is_compiled, "%s", unit->log);
    unit = compile(rules[iteration].stage, rules[iteration].wrong, &strict);
    ck_assert_msg(!unit->is_compiled, "this compiled: %s", rules[iteration].wrong);
}
