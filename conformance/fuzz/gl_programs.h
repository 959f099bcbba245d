/* Shaders for the fuzzer's calls: a few that link and use much, since the compiler has a target of
 * its own. What is wild here is the state and the data that they run with. */
#ifndef GL_PROGRAMS_H
#define GL_PROGRAMS_H

#include "gl_values.h"

#define PREAMBLE                                                                                   \
    "#version 330 compatibility\n"                                                                 \
    "uniform vec4 tint[3]; uniform int count; uniform mat3 turn;"                                  \
    "layout(std140) uniform Block { vec4 far[40]; };"
#define CARRIED "{ vec4 shade; flat ivec2 number; noperspective float height; }"

static const char *const vertex_sources[] = {
    PREAMBLE "layout(location = 0) in vec4 place; layout(location = 1) in ivec2 pair;"
             "layout(location = 2) in mat2 spin; out Carried" CARRIED ";"
             "void main() { gl_Position = vec4(spin * place.xy + place.xy, place.zw) + far[pair.x];"
             "  shade = tint[pair.y] + gl_Color; number = ivec2(gl_VertexID, gl_InstanceID);"
             "  height = (turn * place.xyz).y; gl_PointSize = place.w * 3.0;"
             "  gl_ClipDistance[0] = place.x; }",
    PREAMBLE "uniform samplerBuffer list; out Carried" CARRIED ";"
             "void main() { gl_Position = ftransform(); number = ivec2(count); height = 1.0;"
             "  gl_TexCoord[0] = gl_MultiTexCoord0; shade = texelFetch(list, gl_VertexID); }",
    ("void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_BackColor = gl_Color;"
     "  gl_ClipVertex = gl_Vertex; gl_TexCoord[1] = gl_LightSource[0].position; }"),
};

#define GEOMETRY(input, output)                                                                    \
    PREAMBLE "layout(" input ") in; layout(" output ", max_vertices = 5) out;"                     \
             "in Carried" CARRIED " given[]; out Carried" CARRIED ";"                              \
             "void main() { for (int i = 0; i < 3 + count % 5; i++) {"                             \
             "  gl_Position = gl_in[i].gl_Position + vec4(i & 1, i & 2, 0, 0) / 4.0;"              \
             "  gl_Layer = count; shade = given[i].shade; number = ivec2(gl_PrimitiveIDIn);"       \
             "  EmitVertex(); if (shade.x > 1.0) EndPrimitive(); } }"

static const char *const geometry_sources[] = {
    GEOMETRY("points", "triangle_strip"),
    GEOMETRY("lines_adjacency", "points"),
    GEOMETRY("triangles", "line_strip"),
    GEOMETRY("triangles_adjacency", "triangle_strip"),
};

#define SAMPLING(sampler, call)                                                                    \
    PREAMBLE "uniform " sampler " image; in Carried" CARRIED ";"                                   \
             "void main() { gl_FragColor = vec4(" call ") + dFdx(shade) + far[number.x]; }"

static const char *const fragment_sources[] = {
    SAMPLING("sampler2D", "texture(image, shade.xy + gl_PointCoord, height)"),
    SAMPLING("sampler2DShadow", "textureProj(image, shade)"),
    SAMPLING("samplerCube", "textureGrad(image, shade.xyz, tint[0].xyz, tint[1].xyz)"),
    SAMPLING("isampler3D", "texelFetch(image, ivec3(number, count), count)"),
    SAMPLING("sampler2DArray", "textureLodOffset(image, shade.xyz, height, ivec2(-8, 7))"),
    SAMPLING("sampler2DMS", "texelFetch(image, number, count)"),
    PREAMBLE "in Carried" CARRIED "; layout(location = 0) out vec4 color;"
             "layout(location = 1) out ivec4 whole;"
             "void main() { if (height < 0.0) discard; color = shade; whole = number.xyxy;"
             "  gl_FragDepth = shade.z; }",
    PREAMBLE "layout(location = 0, index = 0) out vec4 color;"
             "layout(location = 0, index = 1) out vec4 second;"
             "void main() { color = gl_FragCoord; second = tint[gl_PrimitiveID]; }",
    "void main() { gl_FragData[0] = gl_FrontFacing ? gl_Color : gl_Fog.color; }",
};

#define NEXT_OF(array) (&(array)[next_byte() % COUNT_OF(array)])

static const GLchar *const *sources_for(GLenum type)
{
    return type == GL_VERTEX_SHADER     ? NEXT_OF(vertex_sources)
           : type == GL_GEOMETRY_SHADER ? NEXT_OF(geometry_sources)
                                        : NEXT_OF(fragment_sources);
}

static const GLenum shader_types[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};

static GLenum next_shader_type(void)
{
    return next_enum(shader_types, COUNT_OF(shader_types));
}

static const GLchar *const *next_sources(void)
{
    return sources_for(next_shader_type());
}

/* As many as any count asks for. */
static const GLchar *const *next_names(void)
{
    static const char *const known[] = {"gl_Position",
                                        "Carried.shade",
                                        "Carried.number",
                                        "tint",
                                        "tint[2]",
                                        "tint[-1]",
                                        "count",
                                        "turn",
                                        "Block",
                                        "far[39]",
                                        "place",
                                        "spin",
                                        "image",
                                        "whole",
                                        "gl_ClipDistance[0]",
                                        "",
                                        "[",
                                        "tint[4294967296]"};
    static const char *names[MAX_EXTENT];
    unsigned first = next_byte();
    for (unsigned i = 0; i < MAX_EXTENT; i++)
        names[i] = known[(first + i) % COUNT_OF(known)];
    return names;
}

static GLint next_location(void)
{
    unsigned byte = next_byte();
    return byte < 224 ? (GLint)byte % 8 : next_int();
}

static const GLchar *next_text(void)
{
    return next_byte() == 255 ? NULL : "%s is more than twenty bytes of text";
}

static void read_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                         const GLchar *text, const void *data)
{
    (void)source, (void)type, (void)id, (void)severity, (void)data;
    memcpy(results, text, length + 1);
}

static const char *chosen_assembly;

/* Returns its length. */
static GLsizei choose_assembly(void)
{
    static const char *const programs[] = {
        "!!ARBvp1.0 ADDRESS a; PARAM p[4] = {program.env[0..3]}; ARL a.x, vertex.attrib[1].x;"
        "ADD result.position, vertex.position, p[a.x + 1]; MOV result.color, program.local[2]; END",
        "!!ARBfp1.0 OPTION ARB_fog_exp; TEMP t; TXP t, fragment.texcoord, texture[0], 2D; KIL t;"
        "MUL result.color, t, fragment.color; END",
    };
    chosen_assembly = *NEXT_OF(programs);
    return (GLsizei)strlen(chosen_assembly);
}

/* Links some of the three stages, uses them, and may begin to capture. */
static void make_program(void)
{
    unsigned style = next_byte();
    GLuint program = glCreateProgram();
    const bool has_stage[] = {style % 8 != 0, style % 4 == 1, style % 8 != 2};
    for (size_t stage = 0; stage < COUNT_OF(shader_types); stage++) {
        if (!has_stage[stage])
            continue;
        GLuint shader = glCreateShader(shader_types[stage]);
        glShaderSource(shader, 1, sources_for(shader_types[stage]), NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    static const char *const captured[] = {"gl_Position", "Carried.number"};
    glTransformFeedbackVaryings(program, style / 8 % 3, captured,
                                GL_INTERLEAVED_ATTRIBS + style / 128);
    glLinkProgram(program);
    glUseProgram(program);
    if (style & 64)
        glBeginTransformFeedback(*NEXT_OF(((GLenum[]){GL_POINTS, GL_LINES, GL_TRIANGLES})));
}

#endif
