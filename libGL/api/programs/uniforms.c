/* Setting the uniforms of the default block. The generator reduces every glUniform and
 * glProgramUniform to the two commands here, which take a UNIFORM_FORMAT and 32-bit words. */
#include "api/programs/lookup.h"

#include <stdio.h>

/* As in "vec3", for messages. */
static const char *format_name(unsigned format, char name[static 16])
{
    static const char scalars[][8] = {"float", "int", "uint", "bool", "sampler", "double"};
    static const char prefixes[][2] = {"", "i", "u", "b", "", "d"};
    int scalar = uniform_scalar(format), columns = uniform_columns(format);
    int rows = uniform_rows(format);
    if (rows == 1)
        snprintf(name, 16, "%s", scalars[scalar]);
    else if (columns == 1 || columns == rows)
        snprintf(name, 16, "%s%s%d", prefixes[scalar], columns == 1 ? "vec" : "mat", rows);
    else
        snprintf(name, 16, "%smat%dx%d", prefixes[scalar], columns, rows);
    return name;
}

static bool can_set(unsigned uniform, unsigned given)
{
    int scalar = uniform_scalar(uniform), given_scalar = uniform_scalar(given);
    if ((uniform ^ given) & UNIFORM_SHAPE_MASK || given_scalar == UNIFORM_DOUBLE)
        return false;
    return scalar == UNIFORM_BOOL ||
           given_scalar == (scalar == UNIFORM_SAMPLER ? UNIFORM_INT : scalar);
}

static const char *name_at(const Executable *executable, GLint location)
{
    const GlslProgram *linked = executable->linked;
    return linked->uniforms[linked->uniform_at[location]].symbol.name;
}

/* False also where the call is to be ignored without an error. */
static bool check_uniform(Context *ctx, const Executable *executable, GLint location, GLsizei count,
                          unsigned format)
{
    REQUIRE_NOT_NEGATIVE(count, false);
    int index = (unsigned)location < executable->location_count
                    ? executable->linked->uniform_at[location]
                    : GLSL_NO_UNIFORM;
    if (location == -1 || index == GLSL_INACTIVE_UNIFORM)
        return false;
    REQUIRE_OR(index >= 0,
               raise_error(ctx, GL_INVALID_OPERATION, "program %u has no uniform at location %d",
                           executable->program, location),
               false);
    const UniformLocation *at = &executable->locations[location];
    char wanted[16], given[16];
    REQUIRE_OR(can_set(at->format, format),
               raise_error(ctx, GL_INVALID_OPERATION,
                           "the type of `%s` in program %u is %s, and this sets %s",
                           name_at(executable, location), executable->program,
                           format_name(at->format, wanted), format_name(format, given)),
               false);
    REQUIRE_OR(count <= 1 || at->elements,
               raise_error(ctx, GL_INVALID_OPERATION, "count is %d, but `%s` is not an array",
                           count, name_at(executable, location)),
               false);
    return true;
}

static uint32_t word_at(const void *values, int index)
{
    uint32_t word;
    memcpy(&word, (const char *)values + index * sizeof word, sizeof word);
    return word;
}

/* Gives whether anything changed. Programs set the same value over and over, and a draw is much
 * cheaper when it can join the one before it. */
static bool store_converted(uint32_t *words, unsigned uniform, unsigned given, int count,
                            const void *values)
{
    int columns = uniform_columns(given), rows = uniform_rows(given);
    bool is_transposed = given & UNIFORM_TRANSPOSED,
         is_bool = uniform_scalar(uniform) == UNIFORM_BOOL;
    uint32_t significant = uniform_scalar(given) == UNIFORM_FLOAT ? INT32_MAX : UINT32_MAX,
             change = 0;
    for (int first = 0; first < count * columns * rows; first += columns * rows)
        for (int column = 0; column < columns; column++)
            for (int row = 0; row < rows; row++) {
                int to = first + column * rows + row;
                uint32_t word =
                    word_at(values, is_transposed ? first + row * columns + column : to);
                if (is_bool)
                    word = (word & significant) != 0;
                change |= words[to] ^ word;
                words[to] = word;
            }
    return change;
}

static void set_any_uniform(Context *ctx, Executable *executable, GLint location, GLsizei count,
                            unsigned format, const void *values)
{
    if (!check_uniform(ctx, executable, location, count, format) || !values)
        return;
    const UniformLocation *at = &executable->locations[location];
    count = at->elements ? min_int(count, at->elements) : count;
    uint32_t *words = executable->words + at->word;
    if (at->format == format) {
        size_t size = sizeof *words * count * uniform_words(format);
        if (memcmp(words, values, size) != 0) {
            memcpy(words, values, size);
            ctx->dirty |= DIRTY_UNIFORMS;
        }
        return;
    }
    bool is_sampler = uniform_scalar(at->format) == UNIFORM_SAMPLER;
    for (int i = 0; is_sampler && i < count; i++)
        REQUIRE_OR(word_at(values, i) < MAX_IMAGE_UNITS,
                   raise_error(ctx, GL_INVALID_VALUE,
                               "the sampler `%s` is set to %d, but takes the number of a texture "
                               "unit, from 0 to %d",
                               name_at(executable, location), (int)word_at(values, i),
                               MAX_IMAGE_UNITS - 1));
    if (!store_converted(words, at->format, format, count, values))
        return;
    ctx->dirty |= DIRTY_UNIFORMS | (is_sampler ? DIRTY_TEXTURE : 0);
    if (is_sampler)
        ctx->programs.drawable_modes = 0;
}

/* Programs that keep their matrices by rows send them all this way. */
static bool store_transposed(uint32_t *words, const void *values)
{
    uint32_t change = 0;
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) {
        uint32_t word = word_at(values, i % 4 * 4 + i / 4);
        change |= words[i] ^ word;
        words[i] = word;
    }
    return change;
}

/* One value of the uniform's own type needs no further check. */
ALWAYS_INLINE void set_uniform(Context *ctx, Executable *executable, GLint location, GLsizei count,
                               unsigned format, const void *values)
{
    enum {
        MAT4 = UNIFORM_FORMAT(UNIFORM_FLOAT, 4, 4),
        TRANSPOSED_MAT4 = MAT4 | UNIFORM_TRANSPOSED
    };
    if (UNLIKELY((unsigned)location >= executable->location_count || count != 1 || !values ||
                 executable->locations[location].format !=
                     (format == TRANSPOSED_MAT4 ? MAT4 : format))) {
        set_any_uniform(ctx, executable, location, count, format, values);
        return;
    }
    uint32_t *words = executable->words + executable->locations[location].word, change = 0;
    if (format == TRANSPOSED_MAT4) {
        change = store_transposed(words, values);
    } else if (format == MAT4) {
        change = memcmp(words, values, sizeof(Matrix));
        memcpy(words, values, sizeof(Matrix));
    } else {
        for (int i = uniform_words(format) - 1; i >= 0; i--) {
            uint32_t word = word_at(values, i);
            change |= words[i] ^ word;
            words[i] = word;
        }
    }
    ctx->dirty |= change ? DIRTY_UNIFORMS : 0;
}

void api_ProgramUniform(Context *ctx, GLuint program, GLint location, GLsizei count, GLuint format,
                        const void *value)
{
    LOCK_PROGRAMS(ctx);
    Executable *executable = find_executable(ctx, program);
    if (executable)
        set_uniform(ctx, executable, location, count, format, value);
}

void api_Uniform(Context *ctx, GLint location, GLsizei count, GLuint format, const void *value)
{
    const ProgramGroup *programs = &ctx->programs;
    if (LIKELY(programs->executable)) {
        set_uniform(ctx, programs->executable, location, count, format, value);
        return;
    }
    REQUIRE_STATE(programs->pipeline && programs->pipeline->active,
                  "no program is in use: glUseProgram must come first");
    api_ProgramUniform(ctx, programs->pipeline->active->object.name, location, count, format,
                       value);
}
