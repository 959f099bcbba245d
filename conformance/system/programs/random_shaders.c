/* Draws with seeded GLSL programs into a float buffer, with no display. For each it prints a
 * checksum and how many pixels differ from their neighbours. usage: random_shaders COUNT [FIRST] */
#define GL_GLEXT_PROTOTYPES
#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 61, HEIGHT = 34, TEXTURE_SIZE = 16, SOURCE_SIZE = 1 << 20 };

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
         "a[k ^ $i]", "large[k ^ $i]", "table[k ^ $i]", "$v[k ^ $i]", "$d"),
    RULE('g', 1, "sin", "cos", "tan", "asin", "atan", "exp", "log2", "sqrt", "inversesqrt", "abs",
         "sign", "floor", "ceil", "trunc", "roundEven", "fract", "tanh"),
    RULE('h', 1, "min", "max", "mod", "pow", "atan", "step"),
    RULE('v', 4, "v", "given", "u[#]", "s.tint.wzyx", "($v + $v)", "($v * $f)", "(m * $v)",
         "vec4($f, $f, $f, 1)", "mix($v, $v, $f)", "normalize($v)", "reflect($v, $v)", "u[k ^ $i]",
         "(inverse(m) * $v)", "textureLod(map, $v.xy, $f)", "texelFetch(map, ivec2($i, $i), #)",
         "$g($v)"),
    RULE('i', 4, "n", "#", "k", "int(given.x * 9.0)", "($i + $i)", "($i * $i)", "($i / $i)",
         "($i % $i)", "($i ^ $i)", "($i >> $i)", "int(uint($i) / 3u)", "int($f)",
         "(floatBitsToInt($f) >> 20)", "clamp($i, -2, 9)"),
    RULE('b', 3, "(given.x < 0.#)", "(given.y > v.x)", "(k > #)", "($f < $f)", "($i == $i)",
         "($b && $b)", "($b || ++n > 2)", "!$b", "isnan($f)", "any(lessThan($v, $v))"),
    RULE('s', 5, "x = $f;", "v = mix(v, $v, 0.5);", "v[#] += $f;", "n = $i;", "s.weight = $f;",
         "a[k ^ $i] = $f;", "large[k ^ $i] += $f;", "s = S($v, $f);", "if ($b) { $s $s }",
         "if ($b) { $s } else { $s $s }", "if ($b) return v * $f;",
         "for (int i@ = 0; i@ < # + 1; i@++) { n += i@; $l $s }",
         "for (int i@ = 0; i@ < ($i & 7); i@++) { $s $l v += u[i@]; }",
         "{ int i@ = 0; do { $l $s } while (++i@ < 20 && $b); }",
         "switch ($i) { case 0: $s case 1: $s break; default: $s }", "$c"),
    RULE('l', 3, "if ($b) break;", "if ($b) continue;", "$s"),
    RULE('m', 1, "given.z", "dFdx($f)", "fwidth($f)", "texture(map, $v.xy).y",
         "texture(map, given.xy * 3.0, $f).x"),
    RULE('k', 1, "v += helper(x);", "x += helper(v.y).z;", "if ($b && given.y > 0.8) discard;"),
    RULE('w', 1, "v += helper(x);"),
};

static const char head[] =
    "#version 330\n"
    "uniform vec4 u[8]; uniform mat4 m; uniform int k; uniform sampler2D map;\n"
    "struct S { vec4 tint; float weight; } s; float a[3], large[24]; int n;\n"
    "const float table[6] = float[](0.5, -1.0, 2.0, 0.25, 3.0, 0.0);\n";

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
            expand(choose(*text, depth <= 0 && !is_name), depth - 1 - (int)below(2));
        } else if (*text == '#' || *text == '@') {
            end += sprintf(end, "%d", *text == '#' ? (int)below(4) : number);
        } else {
            *end++ = *text;
        }
    }
    *end = '\0';
}

static void attach(GLuint program, GLenum kind)
{
    int is_vertex = kind == GL_VERTEX_SHADER;
    end = source + sprintf(source, "%sin vec4 %s;\n", head, is_vertex ? "given" : "passed");
    end +=
        sprintf(end, is_vertex ? "out vec4 passed;\n" : "#define given passed\nout vec4 color;\n");
    derivative_rule = is_vertex ? 'f' : 'm';
    call_rule = 's';
    expand("vec4 helper(inout float x) { vec4 v = given;\n$s\n$s\nreturn v; }\n", 4);
    call_rule = is_vertex ? 'w' : 'k';
    expand("vec4 body() { vec4 v = given; float x = given.y;\n$s\n$c\n$s\n$s\n$s\n"
           "return v + s.tint + vec4(x, n, s.weight, a[1] + large[2]); }\n",
           5);
    expand(is_vertex ? "void main() { vec4 v = body(); gl_Position = vec4(given.xy, 0, 1);\n"
                       "passed = vec4(given.xy, clamp(v.xy + v.zw, -4.0, 4.0)); }\n"
                     : "void main() { color = body(); }\n",
           0);
    GLuint shader = glCreateShader(kind);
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

static const float *numbers(void)
{
    static float values[4 * TEXTURE_SIZE * TEXTURE_SIZE];
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        values[i] = (float)below(4096) / 1800 - 1.1f;
    return values;
}

static void draw(void)
{
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER);
    attach(program, GL_FRAGMENT_SHADER);
    glLinkProgram(program);
    glUseProgram(program);
    glUniform4fv(glGetUniformLocation(program, "u"), 8, numbers());
    glUniformMatrix4fv(glGetUniformLocation(program, "m"), 1, GL_FALSE, numbers());
    glUniform1i(glGetUniformLocation(program, "k"), (int)below(5));
    glClear(GL_COLOR_BUFFER_BIT);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, numbers());
    glDrawArrays(GL_TRIANGLES, 0, 45);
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
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGBA, GL_FLOAT,
                 numbers());
    glGenerateMipmap(GL_TEXTURE_2D);
    glEnableVertexAttribArray(0);

    int count = argc > 1 ? atoi(argv[1]) : 1, first = argc > 2 ? atoi(argv[2]) : 0;
    for (int number = first; number < first + count; number++) {
        seed = number * 2654435761u;
        draw();
        print_checksum(number);
        if (glGetError() != GL_NO_ERROR)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
