/* Frees a stage's code, and matches the slots of stages that were linked apart. */
#include "glsl/link/link.h"
#include "shader/builder.h"

#include <stdlib.h>

void stage_code_release(StageCode *code)
{
    if (!code || atomic_fetch_sub(&code->references, 1) > 1)
        return;
    for (Variant *variant = code->variants, *next; variant; variant = next) {
        next = variant->next;
        shader_destroy(variant->shader);
        free(variant);
    }
    ir_program_destroy(code->ir);
    free(code->interface);
    free(code);
}

static bool feeds(const SlotKeys *output, const SlotKeys *input)
{
    if (output->by_location && input->by_location)
        return output->by_location == input->by_location;
    return output->by_name == input->by_name;
}

bool glsl_match_stages(const StageCode *producer, const StageCode *consumer,
                       int16_t sources[VERTEX_SLOTS])
{
    const int first = 4 * VALUE_USER0;
    for (int slot = 0; slot < VERTEX_SLOTS; slot++)
        sources[slot] = slot < first ? slot : -1;
    if (!producer || !consumer || !producer->interface || !consumer->interface)
        return true;
    bool is_identity = true;
    for (int i = 0; i < MAX_VARYING_COMPONENTS; i++) {
        const SlotKeys *input = &consumer->interface->inputs[i];
        /* What matches nothing is undefined. Mesa goes by the order of the declarations. */
        if (input->by_name && !input->by_location && producer->interface->outputs[i].by_name)
            sources[first + i] = first + i;
        for (int j = 0; input->by_name && j < MAX_VARYING_COMPONENTS; j++)
            if (feeds(&producer->interface->outputs[j], input)) {
                sources[first + i] = first + j;
                is_identity &= i == j;
                break;
            }
    }
    return is_identity;
}
