/* The warnings for programs that draw with shaders. A check costs more than a small draw, so calls
 * are checked only in spells: after a program is built or first used, and now and then after that.
 */
#ifndef EXPLAIN_WARNINGS_SHADER_CHECKS_H
#define EXPLAIN_WARNINGS_SHADER_CHECKS_H

#include "explain/warnings/build_logs.h"
#include "explain/warnings/uniform_checks.h"

typedef struct {
    int frames_left, quiet_frames;
    long allowance;
    bool has_built, has_used_program;
    AttribSet constants; /* the attributes that glVertexAttrib has given a value */
    FailedBuilds failures;
    UniformHistory uniforms;
} ShaderChecks;

void checks_begin_spell(ShaderChecks *checks);

static inline bool checks_need_commands(const ShaderChecks *checks)
{
    return (checks->frames_left > 0 && checks->allowance > 0) || checks->failures.count > 0;
}

/* After a command, a CommandId, has been carried out. */
void checks_note_command(ShaderChecks *checks, Context *ctx, int command, const void *args);

/* An array draw that goes ahead, with the arrays and the last vertex that it reads. */
void checks_note_draw(ShaderChecks *checks, Context *ctx, AttribSet arrays, uint32_t last_vertex);

/* `is_whole` is false for a flush, which may come in the middle of a frame. */
void checks_end_frame(ShaderChecks *checks, const Context *ctx, bool is_whole);

/* Of the draw that the pipeline has just prepared. */
void check_attributes(const Context *ctx, AttribSet arrays, AttribSet constants,
                      uint32_t last_vertex);
void check_samplers(const Context *ctx, UniformHistory *history);

#define ELEMENT_BUFFER_ADVICE                                                                      \
    "Bind one while the vertex array object is bound, and do not unbind it before the object."

void warn_of_no_program(const Context *ctx);

/* What makes the bound framebuffer object incomplete, and the fix. False if neither is. */
bool describe_incomplete_framebuffer(Context *ctx, char *text, size_t room);

#endif
