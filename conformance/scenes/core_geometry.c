/* OpenGL 3.3 before the rasteriser: arrays, instances, geometry shaders and capture. */
#define TOPIC "core_geometry"
#include "shading.h"

static const char plain_shader[] = GLSL(330 core,
    layout(location = 0) in vec4 corner;
    layout(location = 1) in vec4 paint;
    out vec4 tint;
    void main() {
        tint = paint;
        gl_Position = corner;
    });

static const char corner_shader[] =
    GLSL(330 core,
    layout(location = 0) in vec4 corner;
    void main() { gl_Position = corner; });

/* Two rows of five vertices, in attributes 0 and 1. */
static void set_ladder(void)
{
    GLfloat corners[10][2], colours[10][3];
    for (int i = 0; i < 10; i++) {
        int rung = i / 2;
        corners[i][0] = 0.4375f * (rung - 2);
        corners[i][1] = i % 2 ? 0.75f : -0.75f;
        for (int c = 0; c < 3; c++)
            colours[i][c] = palette(i)[c] / 255.0f;
    }
    set_attribute(0, 2, corners[0], sizeof corners);
    set_attribute(1, 3, colours[0], sizeof colours);
}

CORE_SCENE(instances)
{
    use_shaders(GLSL(330 core,
        layout(location = 0) in vec2 corner;
        layout(location = 1) in vec3 paint;
        out vec4 tint;
        void main() {
            tint = vec4(paint, 1);
            gl_Position = vec4((corner + vec2(gl_InstanceID % 4, gl_InstanceID / 4)) / 2 - 1, 0, 1);
        }), tint_shader);
    ATTRIBUTE(0, 2, 0.125f, 0.125f, 0.875f, 0.25f, 0.5f, 0.875f);
    ATTRIBUTE(1, 3, 1, 0, 0, 0, 1, 0, 0, 0.4f, 1, 1, 1, 0, 1, 0, 1);
    glVertexAttribDivisor(1, 3);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 15);
}

CORE_SCENE(restart_and_base_vertex)
{
    static const GLubyte indices[] = {0, 1, 2, 3, 99, 4, 5, 6};
    use_shaders(plain_shader, tint_shader);
    set_ladder();
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, indices, sizeof indices);
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(99);
    glDrawElementsBaseVertex(GL_TRIANGLE_STRIP, COUNT(indices), GL_UNSIGNED_BYTE, NULL, 2);
}

CORE_SCENE(packed_attributes)
{
    static const GLushort halves[] = {0xbb00, 0xbb00, 0x3b00, 0xb800, 0, 0x3b00};
    static const GLuint colours[] = {0xc00003ff, 0xc00ffc00, 0xfff00200};
    use_shaders(plain_shader, tint_shader);
    new_buffer(GL_ARRAY_BUFFER, halves, sizeof halves);
    glVertexAttribPointer(0, 2, GL_HALF_FLOAT, GL_FALSE, 0, NULL);
    new_buffer(GL_ARRAY_BUFFER, colours, sizeof colours);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
    for (int i = 0; i < 2; i++) {
        enter_viewport(3 * i, 2);
        glVertexAttribPointer(1, i ? GL_BGRA : 4, GL_UNSIGNED_INT_2_10_10_10_REV, GL_TRUE, 0, NULL);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

CORE_SCENE(integer_attributes)
{
    static const GLshort cells[] = {-7, -7, 7, -6, -2, 7};
    use_shaders(GLSL(330 core,
        layout(location = 0) in ivec2 cell;
        layout(location = 1) in uint bytes;
        out vec4 tint;
        void main() {
            tint = vec4(uvec4(bytes) >> uvec4(24, 16, 8, 0) & 255u) / 255;
            gl_Position = vec4(cell, 0, 8);
        }), tint_shader);
    new_buffer(GL_ARRAY_BUFFER, cells, sizeof cells);
    glVertexAttribIPointer(0, 2, GL_SHORT, 0, NULL);
    glEnableVertexAttribArray(0);
    glVertexAttribI1ui(1, 0xf08020ff);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

CORE_SCENE(provoking_vertex)
{
    use_shaders(GLSL(330 core,
        layout(location = 0) in vec4 corner;
        layout(location = 1) in vec4 paint;
        flat out vec4 tint;
        void main() {
            tint = paint;
            gl_Position = corner;
        }), GLSL(330 core,
        flat in vec4 tint;
        out vec4 colour;
        void main() { colour = tint; }));
    set_ladder();
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        glProvokingVertex(i % 2 ? GL_LAST_VERTEX_CONVENTION : GL_FIRST_VERTEX_CONVENTION);
        glDrawArrays(i < 2 ? GL_TRIANGLE_STRIP : GL_TRIANGLE_FAN, 0, i < 2 ? 10 : 4);
    }
}

CORE_SCENE(clip_distances)
{
    use_shaders(GLSL(330 core,
        out vec4 tint;
        out float gl_ClipDistance[6];
        void main() {
            vec2 at = 2 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1;
            for (int i = 0; i < 6; i++)
                gl_ClipDistance[i] = 0.7 + dot(at, vec2(cos(i + 0.2), sin(i + 0.2)));
            tint = vec4(at / 2 + 0.5, 1, 1);
            gl_Position = vec4(at, 0, 1);
        }), tint_shader);
    for (int i = 0; i < 5; i++)
        glEnable(GL_CLIP_DISTANCE0 + i);
    cover();
}

CORE_SCENE(depth_clamp)
{
    use_shaders(corner_shader,
                GLSL(330 core,
        out vec4 colour;
        void main() { colour = vec4(clamp(gl_FragCoord.z, 0, 1), 0.5, 0.2, 1); }));
    ATTRIBUTE(0, 3, -1, -0.75f, -2, 1, -0.75f, 2, -1, 0.75f, -2, 1, 0.75f, 2);
    glViewport(0, 0, SIZE, SIZE / 2);
    cover();
    glEnable(GL_DEPTH_CLAMP);
    glViewport(0, SIZE / 2, SIZE, SIZE / 2);
    cover();
}

CORE_SCENE(points_to_houses)
{
    link_and_use(program_of(corner_shader, GLSL(330 core,
        layout(points) in;
        layout(triangle_strip, max_vertices = 5) out;
        out vec4 tint;
        void main() {
            for (int i = 0; i < 4 + gl_PrimitiveIDIn % 2; i++) {
                tint = i == 4 ? vec4(1) : vec4(gl_PrimitiveIDIn / 3.0, 0.6, 0.2, 1);
                vec2 corner = i == 4 ? vec2(0.5, 1.5) : vec2(i & 1, i >> 1);
                gl_Position = gl_in[0].gl_Position + vec4(corner / 2, 0, 0);
                EmitVertex();
            }
        }), tint_shader));
    ATTRIBUTE(0, 2, -0.75f, -0.875f, 0.25f, -0.875f, 0.25f, 0.125f, -0.75f, 0.125f);
    glDrawArrays(GL_POINTS, 0, 4);
}

CORE_SCENE(exploded_ring)
{
    link_and_use(program_of(ring_shader, GLSL(330 core,
        layout(triangles) in;
        layout(triangle_strip, max_vertices = 3) out;
        in vec3 normal[];
        out vec4 tint;
        void main() {
            vec4 centre = (gl_in[0].gl_Position + gl_in[1].gl_Position + gl_in[2].gl_Position) / 3;
            for (int i = 0; i < gl_in.length(); i++) {
                tint = vec4(normal[i] / 2 + 0.5, 1);
                gl_Position = mix(gl_in[i].gl_Position, centre, 0.3);
                EmitVertex();
            }
            EndPrimitive();
        }), tint_shader));
    set_ring_view();
    draw_ring();
}

CORE_SCENE(ribbon_with_adjacency)
{
    link_and_use(program_of(corner_shader, GLSL(150,
        layout(lines_adjacency) in;
        layout(triangle_strip, max_vertices = 4) out;
        out vec4 tint;
        void main() {
            for (int i = 0; i < 4; i++) {
                int end = 1 + i / 2;
                vec2 along = normalize((gl_in[end + 1].gl_Position - gl_in[end - 1].gl_Position).xy);
                tint = vec4(abs(along), gl_PrimitiveIDIn * 0.3, 1);
                gl_Position = gl_in[end].gl_Position + vec4(-along.y, along.x, 0, 0) * (i % 2 - 0.5) / 4;
                EmitVertex();
            }
        }), tint_shader));
    ATTRIBUTE(0, 2, -1, -1, -0.8f, -0.6f, -0.5f, 0.5f, 0.1f, 0.7f, 0.6f, 0.1f, 0.3f, -0.7f, -1, -1);
    glDrawArrays(GL_LINE_STRIP_ADJACENCY, 0, 7);
}

CORE_SCENE(primitive_numbers)
{
    use_shaders(
        corner_shader,
        GLSL(330 core,
        out vec4 colour;
        void main() { colour = vec4(gl_PrimitiveID & 1, (gl_PrimitiveID + 1) * 0.125, 0.4, 1); }));
    set_ladder();
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 10);
}

CORE_SCENE(layers)
{
    GLuint texture = new_texture(GL_TEXTURE_2D_ARRAY, GL_NEAREST);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 64, 64, 4);
    new_framebuffer(64);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glClearBufferfv(GL_COLOR, 0, FLOATS(0.2f, 0.2f, 0.2f, 1));
    link_and_use(program_of(corner_shader, GLSL(330 core,
        layout(triangles) in;
        layout(triangle_strip, max_vertices = 9) out;
        out vec4 tint;
        void main() {
            for (int i = 0; i < 9; i++) {
                gl_Layer = i / 3 + 1;
                tint = vec4(equal(ivec4(i / 3), ivec4(0, 1, 2, i / 3)));
                gl_Position = gl_in[i % 3].gl_Position * vec4(1, i / 3 == 1 ? -1 : 1, 1, 1);
                EmitVertex();
                if (i % 3 == 2) EndPrimitive();
            }
        }), tint_shader));
    ATTRIBUTE(0, 2, -0.75f, -0.75f, 0.75f, -0.625f, 0.0625f, 0.75f);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisableVertexAttribArray(0);
    draw_to_window();
    use_shaders(
        cover_shader,
        GLSL(330 core,
        uniform sampler2DArray layers;
        in vec2 uv;
        out vec4 colour;
        void main() { colour = texture(layers, vec3(2 * uv, dot(floor(2 * uv), vec2(1, 2)))); }));
    cover();
}

CORE_SCENE(captured_steps)
{
    GLuint program =
        program_of(GLSL(330 core,
        layout(location = 0) in vec2 corner;
        out vec2 moved;
        void main() { moved = corner * 0.75 + vec2(0.25, 0.125); }), NULL, NULL);
    glTransformFeedbackVaryings(program, 1, (const char *[]){"moved"}, GL_INTERLEAVED_ATTRIBS);
    link_and_use(program);
    GLuint drawing = use_shaders(plain_shader, tint_shader);
    ATTRIBUTE(0, 2, -1, -1, 0, -1, -1, 0);
    for (int step = 0; step < 4; step++) {
        GLuint next = new_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, NULL, 6 * sizeof(GLfloat));
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, next);
        glUseProgram(program);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_TRIANGLES);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
        glBindBuffer(GL_ARRAY_BUFFER, next);
        glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
        glUseProgram(drawing);
        glVertexAttrib4Nub(1, palette(step)[0], palette(step)[1], palette(step)[2], 255);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

CORE_SCENE(conditional_rendering)
{
    use_shaders(plain_shader, tint_shader);
    set_ladder();
    GLuint queries[4];
    glGenQueries(4, queries);
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, queries[i]);
        glDrawArrays(GL_TRIANGLES, 0, i % 3 ? 3 : 2);
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glBeginConditionalRender(queries[i], GL_QUERY_WAIT);
        glDrawArrays(GL_TRIANGLE_STRIP, 4, 6);
        glEndConditionalRender();
    }
}
