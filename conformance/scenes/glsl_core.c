/* The language of GLSL 1.30 to 3.30. */
#define TOPIC "glsl_core"
#include "shading.h"

#include <stdlib.h>

static void paint(const char *fragment)
{
    use_shaders(cover_shader, fragment);
    cover();
}

/* Three vertices at very different depths, so that the kinds of interpolation differ. */
static void slanting_triangle(void)
{
    ATTRIBUTE(0, 4, -0.875f, -0.875f, 0, 1, 3.5f, -3, 0, 4, 0, 1.75f, 0, 2);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

SCENE(version_130_bits)
{
    use_shaders(NULL, GLSL(130,
        void main() {
            uvec2 at = uvec2(gl_FragCoord.xy);
            uint mixed = (at.x ^ at.y) << 1u;
            gl_FragColor = vec4(mixed, (at.x & at.y) * 2u % 251u, ~at.x >> 2 & 31u, 255) / 255.0;
        }));
    glRecti(0, 0, SIZE, SIZE);
}

SCENE(version_130_switch)
{
    use_shaders(NULL, GLSL(130,
        void main() {
            vec4 sum = vec4(0, 0, 0, 1);
            switch (int(gl_FragCoord.x) / 16 - int(gl_FragCoord.y) / 32) {
            case -1: sum.r = 0.4;
            case 0: sum.g = 0.6; break;
            case 2: case 3: sum.b = 1; if (gl_FragCoord.y > 48.0) break;
            default: sum.r += 0.8;
            }
            gl_FragColor = sum;
        }));
    glRecti(0, 0, SIZE, SIZE);
}

SCENE(version_140_inverse)
{
    use_shaders(GLSL(140,
        in vec4 corner;
        uniform mat3 warp;
        out vec2 at;
        void main() {
            at = (inverse(warp) * vec3(corner.xy, 1)).xy;
            gl_Position = corner;
        }), GLSL(140,
        in vec2 at;
        out vec4 colour;
        void main() { colour = vec4(abs(at), 0.5, 1); }));
    glUniformMatrix3fv(uniform("warp"), 1, GL_FALSE, FLOATS(1, 0.5f, 0, -0.5f, 1, 0, 0.25f, 0, 1));
    glRectf(-0.875f, -0.875f, 0.875f, 0.875f);
}

SCENE(version_150_compatibility)
{
    use_shaders(GLSL(150 compatibility,
        out Surface { vec3 normal; flat vec4 paint; } surface;
        void main() {
            surface.normal = gl_NormalMatrix * gl_Normal;
            surface.paint = gl_Color;
            gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
        }), GLSL(150 compatibility,
        in Surface { vec3 normal; flat vec4 paint; } seen;
        void main() { gl_FragColor = vec4(seen.paint.rgb * normalize(seen.normal).z, 1); }));
    view_object();
    glEnable(GL_DEPTH_TEST);
    use_colour(5);
    glutSolidTorus(0.3, 0.7, 10, 16);
}

CORE_SCENE(interpolation)
{
    use_shaders(GLSL(330 core,
        layout(location = 0) in vec4 corner;
        smooth out float deep;
        noperspective out float level;
        flat out int last;
        void main() {
            deep = level = float(gl_VertexID == 1);
            last = gl_VertexID;
            gl_Position = corner;
        }), GLSL(330 core,
        smooth in float deep;
        noperspective in float level;
        flat in int last;
        out vec4 colour;
        void main() { colour = vec4(deep, level, 0.2 * last, 1); }));
    slanting_triangle();
}

CORE_SCENE(fragment_coordinates)
{
    use_shaders(GLSL(150,
        in vec4 corner;
        void main() { gl_Position = corner; }),
        GLSL(150,
        layout(origin_upper_left, pixel_center_integer) in vec4 gl_FragCoord;
        out vec4 colour;
        void main() { colour = vec4(mod(gl_FragCoord.xy, 24.0) / 24, gl_FragCoord.w, 1); }));
    slanting_triangle();
}

CORE_SCENE(blinn_phong)
{
    use_shaders(ring_shader, GLSL(330 core,
        in vec3 position, normal;
        out vec4 colour;
        void main() {
            vec3 n = normalize(normal), light = normalize(vec3(2, 2, 0) - position);
            vec3 middle = normalize(light + normalize(vec3(0, 2.4, 1.8) - position));
            vec3 linear = vec3(0.1, 0.3, 0.7) * (0.1 + max(dot(n, light), 0)) +
                          0.5 * pow(max(dot(n, middle), 0), 24);
            colour = vec4(pow(linear, vec3(1 / 2.2)), 1);
        }));
    set_ring_view();
    draw_ring();
}

CORE_SCENE(facets_from_derivatives)
{
    use_shaders(ring_shader, GLSL(330 core,
        in vec3 position;
        out vec4 colour;
        void main() { colour = vec4(normalize(cross(dFdx(position), dFdy(position))) / 2 + 0.5, 1); }));
    set_ring_view();
    draw_ring();
}

CORE_SCENE(escape_times)
{
    paint(GLSL(330 core,
        in vec2 uv;
        out vec4 colour;
        void main() {
            vec2 c = uv * 2.5 - vec2(2, 1.25), z = c;
            int steps = 0;
            while (dot(z, z) < 4) {
                z = mat2(z, -z.y, z.x) * z + c;
                if (++steps == 12) break;
            }
            colour = vec4(steps / 12.0, steps % 3 * 0.4, 0.4, 1);
        }));
}

CORE_SCENE(marched_ball)
{
    paint(GLSL(330 core,
        in vec2 uv;
        out vec4 colour;
        float gap(vec3 p) { return min(length(p - vec3(0, 0, 3)) - 1, p.y + 1); }
        void main() {
            vec3 ray = normalize(vec3(uv - 0.5, 1)), p = vec3(0);
            int steps = 0;
            do p += ray * gap(p); while (++steps < 20 && p.z < 50);
            colour = vec4(exp(-0.3 * length(p)) * vec3(2, 1.5, 1), 1);
        }));
}

CORE_SCENE(transcendentals)
{
    paint(GLSL(330 core,
        in vec2 uv;
        out vec4 colour;
        void main() {
            float x = 2 * uv.x - 1;
            vec3 rows[4] = vec3[](vec3(sin(6 * x), cos(9 * x), tan(x) / 2),
                                  vec3(asin(x), acos(x) - 1.6, atan(x, 0.3)) / 1.7,
                                  vec3(sinh(x), cosh(x) - 1, tanh(3 * x)) / 1.2,
                                  vec3(log(uv.x) / 6, exp2(x) - 1, inversesqrt(uv.x + 1)));
            colour = vec4(rows[int(uv.y * 4)] / 2 + 0.5, 1);
        }));
}

CORE_SCENE(rounding_and_encoding)
{
    paint(GLSL(330 core,
        out vec4 colour;
        void main() {
            float x = (floor(gl_FragCoord.x) - 64) / 16, whole, part = modf(x, whole);
            int row = int(gl_FragCoord.y) / 32;
            uint bits = floatBitsToUint(x);
            vec3 shown = row == 0 ? vec3(trunc(x), roundEven(x), ceil(x))
                       : row == 1 ? vec3(whole, 4 * part, 3 * sign(x))
                       : row == 2 ? vec3(bits >> 23 & 7u, bits >> 20 & 7u, bits >> 29) - 4
                                  : vec3(uintBitsToFloat(bits & 0xff800000u));
            colour = vec4(shown / 8 + 0.5, 1);
        }));
}

static int compare_floats(const void *first, const void *second)
{
    float a = *(const float *)first, b = *(const float *)second;
    return (a > b) - (a < b);
}

static void sort_each_pixel(void)
{
    glBegin(GL_POINTS);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            float u = (x + 0.5f) / SIZE, v = (y + 0.5f) / SIZE;
            float values[] = {u, v, 1 - u, 0.4f, u * v};
            qsort(values, COUNT(values), sizeof *values, compare_floats);
            glColor3f(values[1], values[x / 32 + 1], values[3]);
            glVertex2f(u * SIZE, v * SIZE);
        }
    glEnd();
}

SCENE(sorted_array, .is_core = 1, .equivalent = sort_each_pixel)
{
    paint(GLSL(330 core,
        in vec2 uv;
        out vec4 colour;
        void main() {
            float values[5] = float[](uv.x, uv.y, 1 - uv.x, 0.4, uv.x * uv.y);
            for (int i = 1; i < 5; i++)
                for (int j = i; j > 0; j--) {
                    if (values[j] >= values[j - 1]) continue;
                    float kept = values[j];
                    values[j] = values[j - 1];
                    values[j - 1] = kept;
                }
            colour = vec4(values[1], values[int(uv.x * 4) + 1], values[3], 1);
        }));
}

CORE_SCENE(preprocessor)
{
    paint("#version 330\n"
          "#define BAND(n, value) if (int(uv.y * 3) == n) colour.CHANNEL = value;\n"
          "#if __VERSION__ >= 330 && defined GL_core_profile\n"
          "#define CHANNEL g\n"
          "#else\n"
          "#error not the core profile\n"
          "#endif\n"
          "in vec2 uv; out vec4 colour;\n"
          "void main() {\n"
          "    colour = vec4(0.2, 0, 0, 1);\n"
          "    BAND(0, uv.x) BAND(1, 1 - uv.x)\n"
          "#undef CHANNEL\n"
          "#define CHANNEL b\n"
          "#line 50\n"
          "    BAND(2, __LINE__ / 100.0)\n"
          "}\n");
}

CORE_SCENE(several_objects_a_stage)
{
    GLuint program = program_of(cover_shader, NULL,
                                GLSL(330 core,
        in vec2 uv;
        uniform float waves = 3;
        out vec4 colour;
        vec3 ramp(float at);
        void main() { colour = vec4(ramp(uv.x + uv.y / waves), 1); }));
    GLuint library =
        program_of(NULL, NULL,
                   GLSL(330 core,
        uniform float waves;
        vec3 ramp(float at) { return abs(fract(waves * at + vec3(0, 0.3, 0.6)) * 2 - 1); }));
    GLuint shader;
    glGetAttachedShaders(library, 1, NULL, &shader);
    glAttachShader(program, shader);
    link_and_use(program);
    cover();
}

CORE_SCENE(bindings_and_locations)
{
    glActiveTexture(GL_TEXTURE3);
    picture_texture(GL_RGBA8, 8, GL_NEAREST);
    glBindBufferBase(GL_UNIFORM_BUFFER, 2,
                     new_buffer(GL_UNIFORM_BUFFER, FLOATS(1, 0.5f, 1, 1), 16));
    use_shaders(cover_shader, "#version 330\n"
                              "#extension GL_ARB_shading_language_420pack : require\n"
                              "#extension GL_ARB_explicit_uniform_location : require\n"
                              "layout(binding = 3) uniform sampler2D picture;\n"
                              "layout(std140, binding = 2) uniform Filter { vec4 passed; };\n"
                              "layout(location = 9) uniform float zoom;\n"
                              "in vec2 uv; out vec4 colour;\n"
                              "void main() {\n"
                              "    vec2 at = {uv.y, uv.x};\n"
                              "    colour = passed * texture(picture, at * zoom.xx);\n"
                              "}\n");
    glUniform1f(9, 2);
    cover();
}

CORE_SCENE(uniform_blocks)
{
    static const GLfloat data[2][64] = {
        {0.5f, 0, 0, 0, 0, 0.25f, 0, 0, -0.375f, -0.5f, 0, 0, 1, 0.2f, 0, 1, 0, 0.6f, 1, 1},
        {0.5f, 0.25f, 0, 0, 0, 0.25f, 0, 0, 0.125f, 0.25f, 0, 0, 0, 1, 0.4f, 1, 1, 1, 1, 1}};
    GLuint program = use_shaders(GLSL(330 core,
        layout(std140) uniform Figure { layout(row_major) mat2 shape; vec2 centre; vec4 ends[2]; };
        out vec4 tint;
        void main() {
            tint = ends[gl_VertexID & 1];
            gl_Position = vec4(centre + shape * (2 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1), 0, 1);
        }), tint_shader);
    GLuint buffer = new_buffer(GL_UNIFORM_BUFFER, data, sizeof data);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Figure"), 4);
    for (int i = 0; i < 2; i++) {
        glBindBufferRange(GL_UNIFORM_BUFFER, 4, buffer, i * (GLintptr)sizeof *data, sizeof *data);
        cover();
    }
}

CORE_SCENE(separate_programs)
{
    const char *vertex = GLSL_WITH(330, GL_ARB_separate_shader_objects,
        out gl_PerVertex { vec4 gl_Position; };
        layout(location = 3) out vec2 across;
        layout(location = 1) out float blue;
        uniform float left;
        void main() {
            across = vec2(gl_VertexID & 1, gl_VertexID >> 1);
            blue = left + 1;
            gl_Position = vec4(left + across.x * 0.875, across.y * 2 - 1, 0, 1);
        });
    const char *fragments[] = {
        GLSL_WITH(330, GL_ARB_separate_shader_objects,
        layout(location = 3) in vec2 at;
        out vec4 colour;
        void main() { colour = vec4(at, 0, 1); }),
                  GLSL_WITH(330, GL_ARB_separate_shader_objects,
        layout(location = 1) in float level;
        layout(location = 3) in vec2 at;
        out vec4 colour;
        void main() { colour = vec4(0, at.y, level, 1); })};
    GLuint pipeline, first = glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &vertex);
    glGenProgramPipelines(1, &pipeline);
    glBindProgramPipeline(pipeline);
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, first);
    for (int i = 0; i < 2; i++) {
        glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT,
                           glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &fragments[i]));
        glProgramUniform1f(first, glGetUniformLocation(first, "left"), i - 1);
        cover();
    }
}
