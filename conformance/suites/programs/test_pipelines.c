/* Separate programs, joined in pipeline objects. */
#include "programs.h"

static GLuint separate(GLenum type, const char *source)
{
    GLuint program = glCreateShaderProgramv(type, 1, &source);
    ck_assert(program_value(program, GL_LINK_STATUS));
    return program;
}

static GLuint bound_pipeline(void)
{
    GLuint pipeline;
    open_rgba();
    use_float_buffer();
    glGenProgramPipelines(1, &pipeline);
    ck_assert(!glIsProgramPipeline(pipeline));
    glBindProgramPipeline(pipeline);
    ck_assert(glIsProgramPipeline(pipeline));
    return pipeline;
}

static GLint is_valid(GLuint pipeline)
{
    GLint status, length;
    glValidateProgramPipeline(pipeline);
    glGetProgramPipelineiv(pipeline, GL_VALIDATE_STATUS, &status);
    glGetProgramPipelineiv(pipeline, GL_INFO_LOG_LENGTH, &length);
    ck_assert_int_eq(status, length == 0);
    return status;
}

static const char two_varyings[] =
    "varying vec2 a, b; uniform float u;"
    "void main() { a = vec2(1, u); b = vec2(3, 4); gl_Position = gl_Vertex; }";

TEST(stages_match_by_name_whatever_their_order)
{
    GLuint pipeline = bound_pipeline(), vertex = separate(GL_VERTEX_SHADER, two_varyings);
    glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, vertex);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT,
                       separate(GL_FRAGMENT_SHADER,
                                "varying vec2 b, a; void main() { gl_FragColor = vec4(b, a); }"));
    BAD_OPERATION(glUniform1f(0, 2));
    glActiveShaderProgram(pipeline, vertex);
    glUniform1f(glGetUniformLocation(vertex, "u"), 2);
    EXPECT_COLOUR(3, 4, 1, 2);
    use_program(NULL, "void main() { gl_FragColor = vec4(7); }");
    EXPECT_COLOUR(7, 7, 7, 7);
    glUseProgram(0);
    glDeleteProgram(vertex);
    EXPECT_COLOUR(3, 4, 1, 2);
    glDeleteProgramPipelines(1, &pipeline);
    ck_assert(!glIsProgram(vertex));
    EXPECT_STATE(GL_PROGRAM_PIPELINE_BINDING, 0);
    EXPECT_COLOUR(1, 1, 1, 1);
}

TEST(a_pipeline_must_use_all_of_each_separable_program)
{
    GLuint pipeline = bound_pipeline();
    GLuint both = new_program(PLAIN_VERTEX_SHADER, "void main() { gl_FragColor = vec4(5); }");
    glLinkProgram(both);
    BAD_OPERATION(glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, both));
    BAD_OPERATION(glUseProgramStages(pipeline + 1, GL_VERTEX_SHADER_BIT, 0));
    BAD_VALUE(glUseProgramStages(pipeline, 0x100, 0));
    glProgramParameteri(both, GL_PROGRAM_SEPARABLE, GL_TRUE);
    glLinkProgram(both);
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, both);
    ck_assert(!is_valid(pipeline));
    BAD_OPERATION(glRectf(-1, -1, 1, 1));
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, both);
    ck_assert(is_valid(pipeline));
    EXPECT_COLOUR(5, 5, 5, 5);
    glProgramParameteri(both, GL_PROGRAM_SEPARABLE, GL_FALSE);
    glLinkProgram(both);
    BAD_OPERATION(glRectf(-1, -1, 1, 1));
}

TEST(a_program_made_from_wrong_source_has_the_compilers_log)
{
    open_rgba();
    GLuint program =
        glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, (const char *[]){"void main() { oops; }"});
    char log[512];
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    ck_assert(!program_value(program, GL_LINK_STATUS) && strstr(log, "oops"));
    ck_assert_int_eq(program_value(program, GL_ATTACHED_SHADERS), 0);
}
