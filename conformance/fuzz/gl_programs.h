/* Shaders for the fuzzer's calls: a few that link and use much, since the compiler has a target of
 * its own. What is wild here is the state and the data that they run with. */
#ifndef GL_PROGRAMS_H
#define GL_PROGRAMS_H

#include "gl_objects.h"

#define PREAMBLE                                                                                   \
    "#version 330 compatibility\n"                                                                 \
    "uniform vec4 tint[3]; uniform int count; uniform mat3 turn;"                                  \
    "layout(std140) uniform Block { vec4 far[40]; };"
#define CARRIED "{ vec4 shade; flat ivec2 number; noperspective float height; }"

/* The last gives nothing that is CARRIED. */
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

typedef struct {
    const char *source;
    GLenum takes;
} GeometryShader;

static const GeometryShader geometry_shaders[] = {
    {GEOMETRY("points", "triangle_strip"), GL_POINTS},
    {GEOMETRY("lines_adjacency", "points"), GL_LINE_STRIP_ADJACENCY},
    {GEOMETRY("triangles", "line_strip"), GL_TRIANGLE_FAN},
    {GEOMETRY("triangles_adjacency", "triangle_strip"), GL_TRIANGLE_STRIP_ADJACENCY},
};

#define SAMPLING(sampler, call)                                                                    \
    PREAMBLE "uniform " sampler " image; in Carried" CARRIED ";"                                   \
             "void main() { gl_FragColor = vec4(" call ") + dFdx(shade) + far[number.x]; }"

typedef struct {
    const char *source;
    GLenum samples; /* the target, or 0 */
    Texels texels;
} FragmentShader;

/* The first goes with any vertex stage. */
static const FragmentShader fragment_shaders[] = {
    {.source = "void main() { gl_FragData[0] = gl_FrontFacing ? gl_Color : gl_Fog.color; }"},
    {SAMPLING("sampler2D", "texture(image, shade.xy + gl_PointCoord, height)"), GL_TEXTURE_2D,
     TEXELS_COLOR},
    {SAMPLING("sampler2D", "texture(image, gl_FragCoord.xy * tint[0].xy)"), GL_TEXTURE_2D,
     TEXELS_ANY},
    {SAMPLING("sampler2DShadow", "textureProj(image, shade)"), GL_TEXTURE_2D, TEXELS_DEPTH},
    {SAMPLING("samplerCube", "textureGrad(image, shade.xyz, tint[0].xyz, tint[1].xyz)"),
     GL_TEXTURE_CUBE_MAP, TEXELS_COLOR},
    {SAMPLING("samplerCubeShadow", "texture(image, shade)"), GL_TEXTURE_CUBE_MAP, TEXELS_DEPTH},
    {SAMPLING("sampler3D", "textureOffset(image, shade.xyz, ivec3(7))"), GL_TEXTURE_3D,
     TEXELS_COLOR},
    {SAMPLING("isampler3D", "texelFetch(image, ivec3(number, count), count)"), GL_TEXTURE_3D,
     TEXELS_INTEGER},
    {SAMPLING("usampler1D", "textureProj(image, shade) + uint(textureSize(image, count))"),
     GL_TEXTURE_1D, TEXELS_INTEGER},
    {SAMPLING("sampler1DArray", "texture(image, shade.xy)"), GL_TEXTURE_1D_ARRAY, TEXELS_COLOR},
    {SAMPLING("sampler2DArray", "textureLodOffset(image, shade.xyz, height, ivec2(-8, 7))"),
     GL_TEXTURE_2D_ARRAY, TEXELS_COLOR},
    {SAMPLING("sampler2DRect", "texture(image, shade.xy * 9.0)"), GL_TEXTURE_RECTANGLE,
     TEXELS_COLOR},
    {SAMPLING("sampler2DMS", "texelFetch(image, number, count)"), GL_TEXTURE_2D_MULTISAMPLE,
     TEXELS_COLOR},
    {SAMPLING("sampler2DMSArray", "texelFetch(image, number.xyx, count)"),
     GL_TEXTURE_2D_MULTISAMPLE_ARRAY, TEXELS_ANY},
    {.source =
         PREAMBLE "in Carried" CARRIED "; layout(location = 0) out vec4 color;"
                  "layout(location = 1) out ivec4 whole;"
                  "void main() { if (height < 0.0) discard; color = shade; whole = number.xyxy;"
                  "  gl_FragDepth = shade.z; }"},
    {.source = PREAMBLE "layout(location = 0, index = 0) out vec4 color;"
                        "layout(location = 0, index = 1) out vec4 second;"
                        "void main() { color = gl_FragCoord; second = tint[gl_PrimitiveID]; }"},
};

static const GLenum shader_types[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};

static GLenum next_shader_type(void)
{
    return next_enum(shader_types, COUNT_OF(shader_types));
}

static const GLchar *const *next_sources(void)
{
    GLenum type = next_shader_type();
    return type == GL_VERTEX_SHADER     ? NEXT_OF(vertex_sources)
           : type == GL_GEOMETRY_SHADER ? &NEXT_OF(geometry_shaders)->source
                                        : &NEXT_OF(fragment_shaders)->source;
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

static const char *const assembly_sources[] = {
    "!!ARBvp1.0 ADDRESS a; PARAM p[4] = {program.env[0..3]}; ARL a.x, vertex.attrib[1].x;"
    "ADD result.position, vertex.position, p[a.x + 1]; MOV result.color, program.local[2]; END",
    "!!ARBfp1.0 OPTION ARB_fog_exp; TEMP t; TXP t, fragment.texcoord, texture[0], 2D; KIL t;"
    "MUL result.color, t, fragment.color; END",
};
static const char *chosen_assembly;

/* Returns its length. */
static GLsizei choose_assembly(void)
{
    chosen_assembly = *NEXT_OF(assembly_sources);
    return (GLsizei)strlen(chosen_assembly);
}

static void enable_assembly(void)
{
    GLsizei length = choose_assembly();
    bool is_vertex = chosen_assembly == assembly_sources[0];
    GLenum target = is_vertex ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
    glBindProgramARB(target, 1 + is_vertex);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, length, chosen_assembly);
    glEnable(target);
    glUseProgram(0);
}

enum { ANY_MODE = GL_TRIANGLE_STRIP_ADJACENCY + 1 };

/* What the last program's geometry shader or capture takes. */
static GLenum wanted_mode;

static GLenum next_mode(void)
{
    unsigned byte = next_byte();
    return wanted_mode == ANY_MODE || byte >= 224 ? byte % ANY_MODE : wanted_mode;
}

static void attach_source(GLuint program, GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void give_inputs(GLuint program, const FragmentShader *fragment)
{
    glUniform1i(glGetUniformLocation(program, "list"), 1);
    glUniform1i(glGetUniformLocation(program, "count"), next_int());
    glUniform4fv(glGetUniformLocation(program, "tint"), 3,
                 next_vector(ELEMENT_FLOAT, 12 * sizeof(float)));
    glUniformMatrix3fv(glGetUniformLocation(program, "turn"), 1, GL_FALSE, vertices + next_byte());
    make_buffer();
    if (fragment->samples)
        make_texture(fragment->samples, fragment->texels);
}

/* Links stages that go together, gives them all that they read, and may begin to capture. */
static void make_program(void)
{
    static const char *const captured[] = {"gl_Position", "Carried.number"};
    unsigned style = next_byte(), capture = next_byte();
    bool carries = style % 8 >= 2, is_separable = style >= 224;
    const FragmentShader *fragment = carries ? NEXT_OF(fragment_shaders) : fragment_shaders;
    const GeometryShader *geometry =
        carries && style / 8 % 4 == 0 ? NEXT_OF(geometry_shaders) : NULL;
    int captured_count = style % 8 && capture < 64 ? 1 + (carries && capture % 2) : 0;

    glEndTransformFeedback();
    GLuint program = glCreateProgram();
    if (style % 8)
        attach_source(program, GL_VERTEX_SHADER, vertex_sources[carries ? style % 2 : 2]);
    if (geometry)
        attach_source(program, GL_GEOMETRY_SHADER, geometry->source);
    if (style % 8 == 0 || capture % 16)
        attach_source(program, GL_FRAGMENT_SHADER, fragment->source);
    glTransformFeedbackVaryings(program, captured_count, captured,
                                GL_INTERLEAVED_ATTRIBS + capture / 32);
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, is_separable);
    glLinkProgram(program);
    glUseProgram(program);
    give_inputs(program, fragment);
    if (is_separable) {
        glUseProgram(0);
        glBindProgramPipeline(1);
        glUseProgramStages(1, style % 3 ? GL_ALL_SHADER_BITS : next_byte() % 8, program);
    }
    wanted_mode = geometry ? geometry->takes : ANY_MODE;
    if (captured_count) {
        GLenum mode = *NEXT_OF(((GLenum[]){GL_POINTS, GL_LINES, GL_TRIANGLES}));
        glBeginTransformFeedback(mode);
        wanted_mode = geometry ? wanted_mode : mode;
    }
}

#endif
