/* What constructs compute. The uniforms `one` and `two` keep them from being folded. */
#include "sources.h"

#include <stdio.h>

#define ZEROS "00000000000000000000000000000000000000000000000000"

static const struct {
    const char *globals, *body; /* the body sets `p` */
    Vec4 expected;
} cases[] = {
    {"#define JOIN(a, b) a##b\n#define TWICE(x) ((x) + (x))\n#define one one\n",
     "p = vec4(JOIN(1, 2), TWICE(TWICE(one)), JOIN(, 7), __VERSION__);",
     {12, 4, 7, 330}},
    {"", "p = vec4(010, 0x1F, 1.5e1, 25e-2f);", {8, 31, 15, 0.25F}},
    /* 2^24 + 1 is halfway between two floats, and a digit far away decides. */
    {"",
     "p = vec4(16777217., 16777217." ZEROS ZEROS ZEROS "1, 0." ZEROS "5e51, .5E+1);",
     {16777216, 16777218, 5, 5}},
    {"", "p = vec4(1 + two * 3 << 1, 7 / two, -7 >> one, 0xffffffffu >> 31);", {14, 3, -4, 1}},
    {"", "int i = one; p = vec4(i++, i, --i, i += 4);", {1, 2, 1, 5}},
    {"",
     "int i = 0; bool b = one > 1 && ++i > 0 || i++ == 0; p = vec4(b, i, b ? i++ : 9, i);",
     {1, 1, 1, 2}},
    {"",
     "mat2 m = mat2(1, two, 3, 4); p = vec4(m * vec2(1, 10), vec2(1, 10) * m);",
     {31, 42, 21, 43}},
    {"", "mat3 m = mat3(mat2(two)); p = vec4(m[0][0], m[0][1], m[1][1], m[2][2]);", {2, 0, 2, 1}},
    {"", "p = vec4(inverse(mat2(1, two, 3, 4)));", {-2, 1, 1.5F, -0.5F}},
    {"",
     "mat4 m = mat4(two); m[3] = vec4(2, 4, 6, 1); p = inverse(m)[3] * determinant(m);",
     {-8, -16, -24, 8}},
    {"", "p = vec4(1, 2, 3, 4); p.wzy[one] = 9.; p.yx = p.xy;", {2, 1, 9, 4}},
    {"",
     "float w; p.x = modf(-2.25 * one, w); p.yzw = vec3(w, mod(-1., two), step(1., one));",
     {-0.25F, -2, 1, 1}},
    {"const float t[] = float[](5, 6, 7);",
     "p = vec4(t[one], t[two + 9], t[-one], t.length());",
     {6, 7, 5, 3}},
    {"struct S { int a; vec2 b[2]; }; uniform S u = S(1, vec2[](vec2(2, 3), vec2(4, 5)));",
     "S s[2]; s[one] = u; s[one].b[one].y++; p = vec4(s[1].b[1], s[0].a, s[1] != u);",
     {4, 6, 0, 1}},
    {"void f(inout int a, out float b, int c) { a += c; b = a; c = 0; }",
     "int a = one, c = 5; f(a, p.y, c); p.xzw = vec3(a, c, 0);",
     {6, 6, 5, 0}},
    {"int f(int n) { for (int i = 0;; i++) { if (i < n) continue; return i * 10; } }",
     "int n = 0; do n++; while (n < two); p = vec4(f(one), f(two), f(0), n);",
     {10, 20, 0, 2}},
    {"int f(int n) { int r = 0; switch (n) { case 1: r++; default: r += 10; case 2: r += 100; "
     "break; case 3: return 7; } return r; }",
     "p = vec4(f(one), f(two), f(one + two), f(-one));",
     {111, 100, 7, 110}},
    {"float g = 3. * two; float next() { return ++g; }",
     "p = vec4(next(), next(), g, 0);",
     {7, 8, 8, 0}},
    {"void never();", "if (sqrt(4.) != 2.) never(); else p = vec4(one);", {1, 1, 1, 1}},
};

TEST_LOOP(a_construct_gives_its_value, COUNT_OF(cases))
{
    char source[1024];
    snprintf(source, sizeof source,
             V330 "uniform int one = 1, two = 2;\n%s\nvoid main() { vec4 p; %s gl_Position = p; }",
             cases[iteration].globals, cases[iteration].body);
    Vec4 position = position_from(link_well((Sources){.vertex = source}));
    for (int i = 0; i < 4; i++)
        ck_assert_float_eq(position[i], cases[iteration].expected[i]);
}

TEST(two_shaders_of_a_stage_share_functions_and_globals)
{
    Vec4 position = position_from(link_well((Sources){
        .vertex = V330 "float a[]; void fill(); void main() { fill(); gl_Position = vec4(a[1]); }",
        .second_vertex = V330 "float a[3]; void fill() { a = float[](4, 5, 6); }"}));
    ck_assert_float_eq(position[0], 5);
}
