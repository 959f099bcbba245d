/* Takes a stage that a front end has accepted through the optimiser and the code generator. */
#ifndef TRANSLATE_H
#define TRANSLATE_H

#include "glsl/glsl.h"
#include "shader/code.h"

/* `choice` picks the vector width. The code is never run, so any CPU will do. */
static void translate(const StageCode *stage, size_t choice)
{
    Shader *shader = shader_create(stage->ir, &stage->outputs);
    if (shader)
        shader_try_generating(shader->code, choice % 2 ? 8 : 16);
    shader_destroy(shader);
}

#endif
