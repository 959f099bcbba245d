/* Vertex and geometry shaders in the pipeline: instances, restart, adjacency, capture and layers.
 */
#include "programs.h"

enum { MOST_CAPTURED = 100000 };

static Pixels expected, actual;
static GLint captured[MOST_CAPTURED];

static void begin_capture(GLenum mode, int words)
{
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 9);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, words * sizeof(GLint), NULL, GL_STATIC_READ);
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 1);
    glBeginTransformFeedback(mode);
}

/* Returns the number of primitives. */
static int end_capture(void)
{
    GLint primitives, size;
    glEndTransformFeedback();
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &primitives);
    glGetBufferParameteriv(GL_TRANSFORM_FEEDBACK_BUFFER, GL_BUFFER_SIZE, &size);
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, size, captured);
    ck_assert_uint_eq(glGetError(), GL_NO_ERROR);
    return primitives;
}

/* Many instances to a draw, and many draws to an instance; from the program's memory or a buffer.
 */
TEST_LOOP(instances_come_in_order_with_their_own_attributes, 4)
{
    const int vertices = iteration % 2 ? 9000 : 5, instances = MOST_CAPTURED / 3 / vertices;
    static GLint own[MOST_CAPTURED];
    for (int i = 0; i < MOST_CAPTURED; i++)
        own[i] = 7 * i;
    open_canvas(0);
    use_shaders(GLSL(layout(location = 3) in int own; out ivec3 seen;
                     void main() { seen = ivec3(gl_VertexID, gl_InstanceID, own); }), NULL, NULL,
                     "seen");
    if (iteration / 2) {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof own, own, GL_STATIC_DRAW);
    }
    glVertexAttribIPointer(3, 1, GL_INT, 0, iteration / 2 ? NULL : own);
    glEnableVertexAttribArray(3);
    glVertexAttribDivisor(3, 2);
    begin_capture(GL_POINTS, MOST_CAPTURED);
    glDrawArraysInstanced(GL_POINTS, 11, vertices, instances);
    ck_assert_int_eq(end_capture(), vertices * instances);
    for (int i = 0; i < vertices * instances; i++)
        if (captured[3 * i] != 11 + i % vertices || captured[3 * i + 1] != i / vertices ||
            captured[3 * i + 2] != i / vertices / 2 * 7)
            ck_abort_msg("vertex %d is wrong", i);
}

TEST(restart_is_seen_before_the_base_vertex_and_capture_stops_at_whole_primitives)
{
    const GLubyte indices[] = {0, 1, 2, 3, 9, 4, 5, 9, 9, 6, 7, 8, 1};
    const GLint triangles[] = {10, 11, 12, 12, 11, 13, 16, 17, 18};
    open_canvas(0);
    use_shaders(GLSL(out int seen; void main() { seen = gl_VertexID; }), NULL, NULL, "seen");
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(9);
    begin_capture(GL_TRIANGLES, 11);
    glDrawElementsBaseVertex(GL_TRIANGLE_STRIP, sizeof indices, GL_UNSIGNED_BYTE, indices, 10);
    ck_assert_int_eq(end_capture(), 3);
    ck_assert_mem_eq(captured, triangles, sizeof triangles);
}

/* Table 2.4 of OpenGL 3.3, for the first, an odd, an even and the last triangle. */
TEST(a_geometry_shader_sees_a_strips_adjacent_vertices_and_its_number)
{
    const GLint seen[] = {0, 1, 2, 6,  4, 3, 0, 4, 0, 2, 5, 6,  8,  1,
                          4, 2, 6, 10, 8, 7, 2, 8, 4, 6, 9, 10, 11, 3};
    open_canvas(0);
    use_shaders(GLSL(out int id; void main() { id = gl_VertexID; }),
                GLSL(layout(triangles_adjacency) in; layout(points, max_vertices = 7) out;
                     in int id[]; out int seen; void main() {
                         for (int i = 0; i < 7; i++) {
                             seen = i < 6 ? id[i] : gl_PrimitiveIDIn;
                             EmitVertex();
                         }
                     }),
                NULL, "seen");
    begin_capture(GL_POINTS, 100);
    glDrawArrays(GL_TRIANGLE_STRIP_ADJACENCY, 0, 12);
    ck_assert_int_eq(end_capture(), 28);
    ck_assert_mem_eq(captured, seen, sizeof seen);
}

TEST(invocations_that_emit_different_amounts_keep_their_order)
{
    open_canvas(0);
    use_shaders(GLSL(void main(){}),
                GLSL(layout(points) in; layout(line_strip, max_vertices = 4) out; out int seen;
                     void main() {
                         for (int i = 0; i < gl_PrimitiveIDIn % 7; i++) {
                             seen = 10 * gl_PrimitiveIDIn + i;
                             EmitVertex();
                         }
                     }),
                NULL, "seen");
    begin_capture(GL_LINES, MOST_CAPTURED);
    glDrawArrays(GL_POINTS, 0, 5000);
    int lines = end_capture(), n = 0;
    for (int id = 0; id < 5000; id++)
        for (int i = 1; i < id % 7 && i < 4; i++, n++)
            if (captured[2 * n] != 10 * id + i - 1 || captured[2 * n + 1] != 10 * id + i)
                ck_abort_msg("line %d of point %d is wrong", i, id);
    ck_assert_int_eq(lines, n);
}

TEST(each_layer_gets_its_own_primitives)
{
    static GLubyte layers[3][HEIGHT][WIDTH];
    open_canvas(0);
    draw_into_texture(GL_R8, 3);
    use_shaders(GLSL(void main() { gl_Position = ftransform(); }),
                GLSL(layout(points) in; layout(points, max_vertices = 1) out; void main() {
                    gl_Layer = gl_PrimitiveIDIn % 3;
                    gl_PrimitiveID = gl_PrimitiveIDIn + 1;
                    gl_Position = gl_in[0].gl_Position;
                    EmitVertex();
                }),
                GLSL(void main() { gl_FragColor = vec4(gl_PrimitiveID / 255.0); }), NULL);
    glBegin(GL_POINTS);
    for (int x = 0; x < 200; x++)
        glVertex2f((float)x + 0.5f, 40.5f);
    glEnd();
    glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_RED, GL_UNSIGNED_BYTE, layers);
    for (int x = 0; x < 200; x++)
        for (int layer = 0; layer < 3; layer++)
            ck_assert_int_eq(layers[layer][40][x], layer == x % 3 ? x + 1 : 0);
}

static void draw_twisted_strip(void)
{
    uint32_t seed = 5;
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 900; i++) {
        float y = random_between(&seed, -20, HEIGHT + 20);
        glColor3ub(i, 0, 0);
        glVertex3f((float)i * 0.6f, y, random_between(&seed, -1.1f, 1.1f));
    }
    glEnd();
}

TEST(a_costly_shader_gives_the_same_picture_when_culling_splits_it)
{
    open_canvas(0);
    glEnable(GL_CULL_FACE);
    draw_twisted_strip();
    take_pixels(&expected);
    use_shaders(GLSL(uniform float zero; void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = gl_Color + zero * sin(cos(gl_Vertex));
                }),
                NULL, NULL, NULL);
    draw_twisted_strip();
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "with a shader");
}

TEST(clip_distances_cut_and_depth_clamp_does_not)
{
    open_canvas(0);
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_Position.z = gl_Vertex.x - 100;
                    gl_FrontColor = vec4(1);
                    gl_ClipDistance[5] = gl_Vertex.y - 50;
                }),
                NULL, NULL, NULL);
    glEnable(GL_CLIP_DISTANCE5);
    glEnable(GL_DEPTH_CLAMP);
    glRecti(0, 0, WIDTH, HEIGHT);
    take_pixels(&actual);
    for (int x = 0; x < WIDTH; x++)
        ck_assert(actual.at[49][x][0] == 0 && actual.at[50][x][0] == 255);
}

TEST_LOOP(a_draw_keeps_the_bytes_that_its_buffer_had, 2)
{
    static float points[40000][2];
    open_canvas(0);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, iteration ? sizeof points : 8, points, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int x = 0; x < 5; x++) {
        glBufferSubData(GL_ARRAY_BUFFER, 0, 8, (float[]){(float)x + 0.5f, 0.5f});
        glDrawArrays(GL_POINTS, 0, 1);
    }
    glDeleteBuffers(1, &(GLuint){1});
    take_pixels(&actual);
    for (int x = 0; x < 6; x++)
        ck_assert_int_eq(actual.at[0][x][0], x < 5 ? 255 : 0);
}

TEST(a_uniform_array_reads_zero_outside_itself)
{
    open_canvas(0);
    use_shaders(GLSL(uniform int table[3] = int[](7, 8, 9); out int seen;
                     void main() { seen = table[gl_VertexID - 2]; }), NULL, NULL,
                                       "seen");
    begin_capture(GL_POINTS, 7);
    glDrawArrays(GL_POINTS, 0, 7);
    ck_assert_int_eq(end_capture(), 7);
    static const GLint right[] = {0, 0, 7, 8, 9, 0, 0};
    for (int i = 0; i < 7; i++)
        ck_assert_int_eq(captured[i], right[i]);
}
