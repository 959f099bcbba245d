/* Draws with seeded GLSL programs into a float buffer, with no display. Indices, coordinates, trip
 * counts and uniforms are often wild. For each program it prints a checksum and how many pixels
 * differ from their neighbours. usage: random_shaders COUNT [FIRST] */
#define GL_GLEXT_PROTOTYPES
#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 61, HEIGHT = 34, NUMBERS = 4096, BLOCK_SIZE = 16 * 64, SOURCE_SIZE = 1 << 20 };

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(...)                                                                                \
    ((const GLenum[]){__VA_ARGS__})[below(COUNT_OF(((const GLenum[]){__VA_ARGS__})))]

/* A grammar. `$x` is any of rule x's choices; at the depth limit, one of the first `simple`. `#` is
 * a digit from 0 to 3, and `@` a number that no other choice in the shader has. */
typedef struct {
    char name;
    int simple;
    const char *const *choices;
} Rule;

#define RULE(name, simple, ...)                                                                    \
    {                                                                                              \
        name, simple, (const char *const[])                                                        \
        {                                                                                          \
            __VA_ARGS__, NULL                                                                      \
        }                                                                                          \
    }

static const Rule rules[] = {
    RULE('f', 8, "x", "v[#]", "given[#]", "given.x", "given.y", "#.#5", "u[#].y", "s.weight",
         "($f + $f)", "($f - $f)", "($f * $f)", "($f / $f)", "($b ? $f : $f)", "float($i)",
         "$g($f)", "$g($f)", "$h($f, $f)", "dot($v, $v)", "length($v)", "smoothstep(-1.0, 2.0, $f)",
         "a[k ^ $i]", "large[k ^ $i]", "table[k ^ $i]", "$v[k ^ $i]", "$d", "wild[#]",
         "scalars[k ^ $i]"),
    RULE('g', 1, "sin", "cos", "tan", "asin", "atan", "exp", "log2", "sqrt", "inversesqrt", "abs",
         "sign", "floor", "ceil", "trunc", "roundEven", "fract", "tanh"),
    RULE('h', 1, "min", "max", "mod", "pow", "atan", "step"),
    RULE('v', 4, "v", "given", "u[#]", "s.tint.wzyx", "($v + $v)", "($v * $f)", "(m * $v)",
         "vec4($f, $f, $f, 1)", "mix($v, $v, $f)", "normalize($v)", "reflect($v, $v)", "u[k ^ $i]",
         "(inverse(m) * $v)", "$g($v)", "far[k ^ $i]", "(turns[k ^ $i] * $v)", "$t", "$t", "$t",
         "$t"),
    RULE('t', 1, "textureLod(map, $p.xy, $f)", "texture(map, $p.xy)",
         "texelFetch(map, ivec2($i, $i), $i)", "textureGrad(map, $p.xy, $p.xy, $p.zw)",
         "textureProjOffset(map, $p, ivec2(-8, 7))", "texture(solid, $p.xyz)",
         "textureLod(cube, $p.xyz, $f)", "texture(layers, $p.xyz)",
         "texelFetch(layers, ivec3($i, $i, $i), #)", "vec4(texture(shadow, $p.xyz))",
         "texture(rectangle, $p.xy * 9.0)", "texelFetch(list, $i)"),
    RULE('p', 3, "v", "given", "(given.x < 0.# ? given : wild)", "$v", "($v * 1e#)", "($v * wild)"),
    RULE('i', 4, "n", "#", "k", "int(given.x * 9.0)", "($i + $i)", "($i * $i)", "($i / $i)",
         "($i % $i)", "($i ^ $i)", "($i >> $i)", "int(uint($i) / 3u)", "int($f)",
         "(floatBitsToInt($f) >> 20)", "clamp($i, -2, 9)"),
    RULE('b', 3, "(given.x < 0.#)", "(given.y > v.x)", "(k > #)", "($f < $f)", "($i == $i)",
         "($b && $b)", "($b || ++n > 2)", "!$b", "isnan($f)", "any(lessThan($v, $v))"),
    RULE('s', 5, "x = $f;", "v = mix(v, $v, 0.5);", "v[#] += $f;", "n = $i;", "s.weight = $f;",
         "a[k ^ $i] = $f;", "large[k ^ $i] += $f;", "s = S($v, $f);", "if ($b) { $s $s }",
         "if ($b) { $s } else { $s $s }", "if ($b) return v * $f;",
         "for (int i@ = 0; i@ < # + 1; i@++) { n += i@; $l $s }",
         "for (int i@ = 0; i@ < ($i & trips); i@++) { $s $l v += u[i@]; }",
         "{ int i@ = 0; do { $l $s } while (++i@ < 20 && $b); }",
         "switch ($i) { case 0: $s case 1: $s break; default: $s }", "$c"),
    RULE('l', 3, "if ($b) break;", "if ($b) continue;", "$s"),
    RULE('m', 1, "given.z", "dFdx($f)", "fwidth($f)", "texture(map, $p.xy).y",
         "texture(map, given.xy * 3.0, $f).x"),
    RULE('k', 1, "v += helper(x);", "x += helper(v.y).z;", "if ($b && given.y > 0.8) discard;"),
    RULE('w', 1, "v += helper(x);"),
};

static const char head[] =
    "#version 330\n"
    "uniform vec4 u[8], wild; uniform mat4 m; uniform int k, trips;\n"
    "layout(std140) uniform Block { float scalars[8]; mat4 turns[4]; vec4 far[40]; };\n"
    "uniform sampler2D map; uniform sampler3D solid; uniform samplerCube cube;\n"
    "uniform sampler2DArray layers; uniform sampler2DShadow shadow;\n"
    "uniform sampler2DRect rectangle; uniform samplerBuffer list;\n"
    "struct S { vec4 tint; float weight; } s; float a[3], large[24]; int n;\n"
    "const float table[6] = float[](0.5, -1.0, 2.0, 0.25, 3.0, 0.0);\n";

/* On the unit of its number. */
static const struct {
    const char *name;
    GLenum target;
} samplers[] = {
    {"map", GL_TEXTURE_2D},          {"solid", GL_TEXTURE_3D},  {"cube", GL_TEXTURE_CUBE_MAP},
    {"layers", GL_TEXTURE_2D_ARRAY}, {"shadow", GL_TEXTURE_2D}, {"rectangle", GL_TEXTURE_RECTANGLE},
    {"list", GL_TEXTURE_BUFFER},
};

/* What comes before and after the seeded functions. */
typedef struct {
    GLenum kind;
    const char *before, *after;
} Stage;

static const Stage vertex_stage = {
    GL_VERTEX_SHADER, "in vec4 given; out Carried { vec4 passed; };\n",
    "void main() { vec4 v = body(); gl_Position = vec4(given.xy, 0, 1);\n"
    "passed = vec4(given.xy, clamp(v.xy + v.zw, -4.0, 4.0)); }\n"};

static const Stage geometry_stage = {
    GL_GEOMETRY_SHADER,
    "layout(triangles) in; layout(triangle_strip, max_vertices = 4) out; vec4 given;\n"
    "in Carried { vec4 passed; } corners[]; out Carried { vec4 passed; };\n",
    "void main() { for (int i = 0; i < 3 + (n & 3); i++) { given = corners[i].passed;\n"
    "vec4 v = body(); gl_Position = vec4(given.xy, 0, 1);\n"
    "passed = vec4(given.xy, clamp(v.xy + v.zw, -4.0, 4.0)); EmitVertex(); } }\n"};

static const Stage fragment_stage = {
    GL_FRAGMENT_SHADER, "in Carried { vec4 passed; }; out vec4 color;\n#define given passed\n",
    "void main() { color = body(); }\n"};

static uint32_t seed;
static char source[SOURCE_SIZE], *end;
static int last_number;
static char derivative_rule, call_rule; /* what `$d` and `$c` stand for here */

static uint32_t below(uint32_t limit)
{
    seed = seed * 1664525u + 1013904223u;
    return (seed >> 8) % limit;
}

static const char *choose(char name, int is_simple)
{
    name = (char)(name == 'd' ? derivative_rule : name == 'c' ? call_rule : name);
    const Rule *rule = rules;
    while (rule->name != name)
        rule++;
    uint32_t count = 1;
    while (rule->choices[count])
        count++;
    return rule->choices[below(is_simple ? (uint32_t)rule->simple : count)];
}

static void expand(const char *text, int depth)
{
    int number = ++last_number;
    for (; *text; text++) {
        if (*text == '$') {
            text++;
            int is_name = *text == 'g' || *text == 'h';
            int deeper = depth - 1 - (int)below(2); /* CPUs order a call's arguments differently */
            expand(choose(*text, depth <= 0 && !is_name), deeper);
        } else if (*text == '#' || *text == '@') {
            end += sprintf(end, "%d", *text == '#' ? (int)below(4) : number);
        } else {
            *end++ = *text;
        }
    }
    *end = '\0';
}

static void attach(GLuint program, const Stage *stage)
{
    int is_fragment = stage == &fragment_stage;
    end = source + sprintf(source, "%s%s", head, stage->before);
    derivative_rule = is_fragment ? 'm' : 'f';
    call_rule = 's';
    expand("vec4 helper(inout float x) { vec4 v = given;\n$s\n$s\nreturn v; }\n", 4);
    call_rule = is_fragment ? 'k' : 'w';
    expand("vec4 body() { vec4 v = given; float x = given.y;\n$s\n$c\n$s\n$s\n$s\n"
           "return v + s.tint + vec4(x, n, s.weight, a[1] + large[2]); }\n",
           5);
    expand(stage->after, 0);
    GLuint shader = glCreateShader(stage->kind);
    glShaderSource(shader, 1, (const char *[]){source}, NULL);
    glCompileShader(shader);
    GLint compiled;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[1000];
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fprintf(stderr, "%s\n%s", source, log);
        exit(EXIT_FAILURE);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static const float *numbers(size_t count)
{
    static float values[NUMBERS];
    for (size_t i = 0; i < count; i++)
        values[i] = (float)below(4096) / 1800 - 1.1f;
    return values;
}

/* It may be shorter than what reads it. */
static GLuint make_buffer(GLenum target)
{
    GLuint buffer;
    GLsizeiptr size = below(2) ? BLOCK_SIZE : 1 + below(BLOCK_SIZE);
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, numbers(BLOCK_SIZE / 4), GL_STATIC_DRAW);
    return buffer;
}

static void choose_filtering(GLenum target)
{
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, ONE_OF(GL_NEAREST, GL_LINEAR, GL_LINEAR));
    if (target == GL_TEXTURE_RECTANGLE)
        return;
    glGenerateMipmap(target);
    glTexParameteri(
        target, GL_TEXTURE_MIN_FILTER,
        ONE_OF(GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR));
    GLenum wrap =
        ONE_OF(GL_REPEAT, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, below(4) ? wrap : GL_CLAMP);
}

static void fill_texture(GLenum target, int is_depth)
{
    GLenum format = ONE_OF(GL_RGBA8, GL_RGBA8, GL_RGBA8, GL_R8, GL_RGBA16F, GL_R32F, GL_RGBA32F);
    if (target == GL_TEXTURE_BUFFER) {
        GLuint buffer = make_buffer(target);
        glTexBuffer(target, format == GL_RGBA16F ? GL_RGBA16 : format, buffer);
        glDeleteBuffers(1, &buffer);
        return;
    }
    int width = ONE_OF(1, 3, 8, 16, 16, 17), height = ONE_OF(1, 5, 16, 16), depth = ONE_OF(1, 3);
    height = target == GL_TEXTURE_CUBE_MAP ? width : height;
    const float *texels = numbers(4 * (size_t)width * height * depth);
    if (is_depth) {
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glTexImage2D(target, 0, GL_DEPTH_COMPONENT24, width, height, 0, GL_DEPTH_COMPONENT,
                     GL_FLOAT, texels);
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        return;
    }
    if (target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY)
        glTexImage3D(target, 0, format, width, height, depth, 0, GL_RGBA, GL_FLOAT, texels);
    else if (target != GL_TEXTURE_CUBE_MAP)
        glTexImage2D(target, 0, format, width, height, 0, GL_RGBA, GL_FLOAT, texels);
    for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, width, width, 0, GL_RGBA,
                     GL_FLOAT, texels);
    choose_filtering(target);
}

static void make_textures(GLuint program)
{
    static GLuint textures[COUNT_OF(samplers)];
    glDeleteTextures(COUNT_OF(samplers), textures);
    glGenTextures(COUNT_OF(samplers), textures);
    for (size_t unit = 0; unit < COUNT_OF(samplers); unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(samplers[unit].target, textures[unit]);
        fill_texture(samplers[unit].target, strcmp(samplers[unit].name, "shadow") == 0);
        glUniform1i(glGetUniformLocation(program, samplers[unit].name), (GLint)unit);
    }
}

static void set_uniforms(GLuint program, int loops_long)
{
    static const float wild[] = {NAN,      INFINITY, -INFINITY, 3e38f,  -3e38f, 0x1p31f,
                                 -0x1p31f, 0x1p24f,  -1e-9f,    1e-42f, -0.0f,  1};
    float some[4];
    for (int i = 0; i < 4; i++)
        some[i] = wild[below(COUNT_OF(wild))];
    glUniform4fv(glGetUniformLocation(program, "wild"), 1, some);
    glUniform4fv(glGetUniformLocation(program, "u"), 8, numbers(32));
    glUniformMatrix4fv(glGetUniformLocation(program, "m"), 1, GL_FALSE, numbers(16));
    glUniform1i(glGetUniformLocation(program, "k"),
                below(8) ? below(5) : ONE_OF(-1, 1u << 31, 1 << 28, 1 << 16));
    glUniform1i(glGetUniformLocation(program, "trips"), loops_long ? INT32_MAX : 7);
}

/* Where loops may run until the executor's bound stops them, only a few pixels are drawn. */
static void draw(void)
{
    int loops_long = below(16) == 0;
    GLuint program = glCreateProgram();
    attach(program, &vertex_stage);
    if (below(4) == 0)
        attach(program, &geometry_stage);
    attach(program, &fragment_stage);
    glLinkProgram(program);
    glUseProgram(program);
    set_uniforms(program, loops_long);
    make_textures(program);
    GLuint block = make_buffer(GL_UNIFORM_BUFFER);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, block);
    glClear(GL_COLOR_BUFFER_BIT);
    glViewport(0, 0, loops_long ? 4 : WIDTH, loops_long ? 4 : HEIGHT);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, numbers(180));
    glDrawArrays(GL_TRIANGLES, 0, loops_long ? 6 : 45);
    glDeleteBuffers(1, &block);
    glDeleteProgram(program);
}

static void print_checksum(int number)
{
    static uint32_t words[4 * WIDTH * HEIGHT];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, words);
    uint64_t checksum = 0;
    int varied = 0;
    for (int i = 0; i < 4 * WIDTH * HEIGHT; i++) {
        checksum = (checksum ^ checksum >> 31 ^ words[i]) * 0x100000001b3u;
        varied += i % 4 == 0 && i > 0 && memcmp(words + i, words + i - 4, 16) != 0;
    }
    printf("%d %016llx %d\n", number, (unsigned long long)checksum, varied);
}

int main(int argc, char **argv)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    ChalkglFormat format = {0};
    chalk->make_current(chalk->create_context(&format, NULL),
                        chalk->create_surface(&format, WIDTH, HEIGHT));
    GLuint framebuffer, buffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, WIDTH, HEIGHT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, buffer);
    glEnableVertexAttribArray(0);

    int count = argc > 1 ? atoi(argv[1]) : 1, first = argc > 2 ? atoi(argv[2]) : 0;
    for (int number = first; number < first + count; number++) {
        seed = number * 2654435761u;
        draw();
        print_checksum(number);
        if (fflush(stdout) != 0 ||
            glGetError() != GL_NO_ERROR) /* flushed, in case the next faults */
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
