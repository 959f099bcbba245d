/* Fragment shaders in the pipeline: the queue, waves, interpolation and wide buffers. */
#include "programs.h"

static Pixels expected, actual;

/* Each gives the fixed pipeline's colour: simply, at some cost, in quads, and with late tests. */
static const char *const passing_color[] = {
    GLSL(void main() { gl_FragColor = gl_Color; }),
    GLSL(uniform float zero;
         void main() { gl_FragColor = gl_Color + zero * sin(gl_FragCoord.x * gl_FragCoord.y); }),
    GLSL(void main() { gl_FragColor = gl_Color * dFdx(gl_FragCoord.x) * dFdy(gl_FragCoord.y); }),
    GLSL(void main() {
        if (gl_FragCoord.x < 0)
            discard;
        gl_FragColor = gl_Color;
    }),
};

static void draw_scattered_triangles(uint32_t seed)
{
    glShadeModel(GL_FLAT);
    for (int i = 0; i < 3000; i++) {
        float size = i % 50 == 0 ? 300 : i % 5 == 0 ? 20 : 3;
        float x = random_between(&seed, 0, WIDTH), y = random_between(&seed, 0, HEIGHT);
        uint32_t color = random_bits(&seed);
        if (i % 200 == 0)
            (color >> 30 ? glEnable : glDisable)(GL_DEPTH_TEST);
        if (i % 150 == 0)
            (color >> 29 & 1 ? glEnable : glDisable)(GL_BLEND);
        glColor4ub(color, color >> 8, color >> 16, color >> 24);
        glBegin(GL_TRIANGLES);
        for (int corner = 0; corner < 3; corner++) {
            float dx = random_between(&seed, -size, size), dy = random_between(&seed, -size, size);
            glVertex3f(x + dx, y + dy, random_between(&seed, -1.2f, 1.2f));
        }
        glEnd();
    }
}

TEST_LOOP(a_shader_that_passes_the_colour_on_gives_the_fixed_pipelines_bytes, 8)
{
    open_canvas(iteration / 4 * 4);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_scattered_triangles(iteration + 1);
    take_pixels(&expected);
    use_shaders(iteration % 2 ? GLSL(void main() {
        gl_FrontColor = gl_Color;
        gl_Position = ftransform();
    })
                              : NULL,
                NULL, passing_color[iteration % 4], NULL);
    draw_scattered_triangles(iteration + 1);
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "with a shader");
}

TEST(a_lone_pixel_has_the_derivatives_of_its_quad)
{
    open_canvas(0);
    draw_into_texture(GL_RGBA32F, 0);
    use_shaders(NULL, NULL, GLSL(void main() {
                    vec2 squares = gl_FragCoord.xy * gl_FragCoord.xy;
                    gl_FragColor = vec4(dFdx(squares.x), dFdy(squares.y), dFdy(squares.x), 1);
                }),
                NULL);
    for (int n = 0; n < 4; n++) {
        int x = 130 + 5 * n, y = 30 + n;
        float color[4];
        glRecti(x, y, x + 1, y + 1);
        read_floats(x, y, color);
        /* (a + 1.5)^2 - (a + 0.5)^2, where a is even */
        ck_assert_float_eq(color[0], 2 * (x & ~1) + 2);
        ck_assert_float_eq(color[1], 2 * (y & ~1) + 2);
        ck_assert_float_eq(color[2], 0);
    }
}

/* From w = 1 at the left edge to w = 3 at the right, the second time cut by the far plane. */
TEST_LOOP(each_kind_of_interpolation_survives_clipping, 2)
{
    open_canvas(0);
    draw_into_texture(GL_RGBA32F, 0);
    use_shaders(GLSL(out float deep; noperspective out float linear; flat out int last; void main() {
                    deep = linear = float(gl_Vertex.x > 0);
                    last = gl_VertexID;
                    gl_Position = gl_Vertex;
                }),
                NULL,
                GLSL(in float deep; noperspective in float linear; flat in int last;
                     void main() { gl_FragColor = vec4(deep, linear, last, gl_FragCoord.w); }),
                NULL);
    const float corners[][4] = {{-1, -3, 0, 1}, {3, 0, iteration ? 4 : 0, 3}, {-1, 3, 0, 1}};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(4, GL_FLOAT, 0, corners);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    float color[4], across = 200.5f / WIDTH, inverse_w = 1 - across + across / 3;
    read_floats(200, HEIGHT / 2, color);
    ck_assert_float_eq_tol(color[0], across / 3 / inverse_w, 1e-4f);
    ck_assert_float_eq_tol(color[1], across, 1e-4f);
    ck_assert_float_eq(color[2], 2);
    ck_assert_float_eq_tol(color[3], inverse_w, 1e-4f);
}

TEST(the_fixed_pipeline_blends_past_one_in_a_float_buffer)
{
    open_canvas(0);
    draw_into_texture(GL_RGBA16F, 0);
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    glColor4f(1.5f, -0.25f, 1, 0.125f);
    for (int i = 0; i < 3; i++)
        glRecti(0, 0, 7, 7);
    float color[4];
    read_floats(6, 6, color);
    ck_assert(color[0] == 4.5f && color[1] == -0.75f && color[2] == 0 && color[3] == 0.375f);
    read_floats(7, 6, color);
    ck_assert_float_eq(color[0], 0);
}

TEST(a_shaders_depth_is_what_is_tested_and_stored)
{
    open_canvas(0);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, WIDTH, HEIGHT);
    use_shaders(NULL, NULL, GLSL(void main() {
                    gl_FragColor = vec4(0);
                    gl_FragDepth = gl_FragCoord.x / 512;
                }),
                NULL);
    glRecti(0, 0, WIDTH, HEIGHT);
    float depth;
    glReadPixels(127, 9, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    ck_assert_float_eq_tol(depth, 127.5f / 512, 1e-6f);
    take_pixels(&actual);
    ck_assert_int_eq(actual.at[9][WIDTH / 2 - 1][0], 0);
    ck_assert_int_eq(actual.at[9][WIDTH / 2][0], 255);
}

TEST(queued_draws_keep_their_uniforms_and_their_deleted_program)
{
    open_canvas(0);
    GLuint program = use_shaders(
        NULL, NULL, GLSL(uniform float red; void main() { gl_FragColor = vec4(red); }), NULL);
    for (int x = 0; x < 256; x++) {
        glUniform1f(glGetUniformLocation(program, "red"), (float)x / 255);
        glRecti(x, 0, x + 1, 1);
    }
    glUseProgram(0);
    glDeleteProgram(program);
    glRecti(0, 1, 1, 2);
    take_pixels(&actual);
    for (int x = 0; x < 256; x++)
        ck_assert_int_eq(actual.at[0][x][0], x);
}

TEST_LOOP(alpha_to_one_reaches_the_second_source, 2)
{
    open_canvas(4);
    use_shaders(NULL, NULL, GLSL(layout(location = 0, index = 0) out vec4 color;
                                 layout(location = 0, index = 1) out vec4 factor;
                                 void main() { color = vec4(1); factor = vec4(0.2); }), NULL);
    if (iteration)
        glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC1_ALPHA, GL_ZERO);
    glRecti(0, 0, WIDTH, HEIGHT);
    take_pixels(&actual);
    ck_assert_int_eq(actual.at[9][9][0], iteration ? 255 : 51);
}
