#include "explain/inspector/shading.h"

#include "fragment/rows.h"
#include "pipeline/recorder.h"
#include "state/error.h"
#include "state/programs.h"

#include <string.h>

enum { MOST_SPACE_BYTES = 1 << 16 }; /* no uniform block is larger, though its buffer may be */

StageCode *shading_code(const Context *ctx, Stage stage)
{
    const ActiveShaders *shaders = &ctx->pipeline->shaders;
    bool runs = shaders->calls[stage].shader;
    return runs && shaders->codes[stage] == ctx->programs.stages[stage].code ? shaders->codes[stage]
                                                                             : NULL;
}

static const SlotSet *slots_read(const Context *ctx, Stage stage)
{
    return &ctx->pipeline->shaders.calls[stage].shader->traits.inputs;
}

static void add_spaces(Recording *recording, Context *ctx, const StageCode *code, Bytes *json)
{
    StateUniforms state = {0};
    UniformSpace spaces[SPACE_COUNT];
    stage_uniform_spaces(ctx, code, &state, spaces);
    if (!code->state_used)
        spaces[SPACE_STATE].size = 0;
    bytes_print(json, ",\"spaces\":[");
    for (int i = 0; i < SPACE_BLOCK0 + code->block_count; i++) {
        size_t size = spaces[i].size;
        if (i >= SPACE_BLOCK0 && size > MOST_SPACE_BYTES)
            size = MOST_SPACE_BYTES;
        Slab slab = {spaces[i].data, size, 1, 1, 0, 0};
        bytes_print(json, "%s[%td,%zu]", i ? "," : "",
                    store_keep(&recording->constants, (uintptr_t)slab.data, slab, SIZE_MAX), size);
    }
    bytes_print(json, "]");
}

static void add_samplers(Recording *recording, const Context *ctx, const StageCode *code,
                         Bytes *json)
{
    const ShaderCall *call = &ctx->pipeline->shaders.calls[code->stage];
    bytes_print(json, ",\"samplers\":[");
    for (int i = 0; i < code->sampler_count; i++) {
        bytes_print(json, "%s", i ? "," : "");
        if (!(call->shader->traits.samplers >> i & 1)) {
            bytes_print(json, "null");
            continue;
        }
        int unit = stage_sampler_unit(ctx, code, i);
        TextureKind kind = code->samplers[i].kind;
        bytes_print(json, "{\"word\":%d,\"unit\":%d,\"name\":%u,\"target\":\"%s\",",
                    code->samplers[i].unit_word, unit, ctx->texture.units[unit].bound[kind]->name,
                    enum_name(texture_kinds[kind].target));
        texture_describe(recording, call->samplers[i], json);
        bytes_print(json, "}");
    }
    bytes_print(json, "]");
}

static void add_slots(Bytes *json, const SlotSet *slots)
{
    bytes_print(json, ",\"slots\":[");
    for (int slot = 0, count = 0; slot < MAX_SLOTS; slot++)
        if (slots_have(slots, slot))
            bytes_print(json, "%s%d", count++ ? "," : "", slot);
    bytes_print(json, "]");
}

static const Source *source_of(const Draw *draw, int attrib)
{
    AttribSet bit = ATTRIB_BIT(attrib);
    return draw->attribs & bit ? &draw->sources[count_attribs(draw->attribs & (bit - 1))] : NULL;
}

static uint32_t divisor_of(const Draw *draw, int attrib)
{
    return draw->instances ? draw->instances->divisors[attrib] : 0;
}

static void add_arrays(Bytes *json, const Draw *draw)
{
    bytes_print(json, ",\"arrays\":{");
    for (int attrib = 0, count = 0; attrib < ARRAY_COUNT; attrib++) {
        const Source *source = source_of(draw, attrib);
        if (source && source->stride)
            bytes_print(json, "%s\"%d\":{\"size\":%d,\"type\":\"%s\",\"divisor\":%u}",
                        count++ ? "," : "", 4 * attrib, source->size, enum_name(source->type),
                        divisor_of(draw, attrib));
    }
    bytes_print(json, "}");
}

static void add_interpolation(Bytes *json, const FragmentState *state)
{
    const FragmentProgram *program = state->program;
    bytes_print(json, ",\"centre\":[%d,%d],\"yScale\":%d,\"depthScale\":%d,\"varyings\":[",
                (int)(2 * program->x_offset), (int)(2 * program->y_offset), (int)program->y_scale,
                (int)state->depth_scale);
    for (int kind = 0, i = 0; kind < INPUT_KINDS; kind++)
        for (; i < program->input_ends[kind]; i++)
            bytes_print(json, "%s[%d,%d]", i ? "," : "", program->inputs[i].slot, kind);
    bytes_print(json, "]");
}

static void add_targets(Bytes *json, const Target *target)
{
    bytes_print(json, "\"targets\":[");
    for (int number = 0, count = 0; number < TARGET_PLANES; number++) {
        const Plane *plane = target_plane(target, number);
        if (!plane->image || (number >= target->color_count && number < PLANE_OF_DEPTH))
            continue;
        bytes_print(json, "%s{\"plane\":%d,\"format\":\"%s\",\"layer\":%d}", count++ ? "," : "",
                    number, enum_name(plane->image->format->name),
                    plane->layer / plane->image->samples);
    }
    bytes_print(json, "]");
}

void shading_describe(Recording *recording, Context *ctx, const Draw *draw, Bytes *json)
{
    if (!shading_code(ctx, STAGE_VERTEX) && !shading_code(ctx, STAGE_FRAGMENT))
        return;
    bytes_print(json, "{");
    add_targets(json, &ctx->pipeline->batch.target);
    bytes_print(json, ",\"stages\":[");
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        StageCode *code = shading_code(ctx, stage);
        bytes_print(json, "%s", stage ? "," : "");
        if (!code || (stage == STAGE_FRAGMENT && !draw->fragment->program)) {
            bytes_print(json, "null");
            continue;
        }
        bytes_print(json, "{\"code\":%zu",
                    shader_code_number(recording, ctx->programs.stages[stage].executable, code));
        add_spaces(recording, ctx, code, json);
        add_samplers(recording, ctx, code, json);
        add_slots(json, slots_read(ctx, stage));
        if (stage == STAGE_VERTEX)
            add_arrays(json, draw);
        else if (stage == STAGE_GEOMETRY)
            bytes_print(json, ",\"corners\":%d", draw->geometry->amplifier->corner_count);
        else
            add_interpolation(json, draw->fragment);
        bytes_print(json, "}");
    }
    bytes_print(json, "]}");
}

/* gl_VertexID, gl_InstanceID, and then a word for each slot that is read. */
static void add_attributes(Bytes *out, const SlotSet *read, const Draw *draw,
                           const VertexOrigins *origins, int number)
{
    uint32_t id = origins->ids ? (uint32_t)origins->ids[number] : origins->first_id + number;
    uint32_t instance = draw->instances ? origins->instances[number] : 0;
    const RawColor ids = {.uints = {id + draw->first_vertex_id, instance}};
    bytes_add_words(out, &ids, 2);
    for (int attrib = 0; attrib <= ARRAY_COUNT; attrib++) {
        unsigned components = slots_of_vector(read, attrib);
        const Source *source = attrib < ARRAY_COUNT ? source_of(draw, attrib) : NULL;
        RawColor value = ids;
        if (components && source)
            value.floats = source_read(
                source, divisor_of(draw, attrib) ? instance / divisor_of(draw, attrib) : id);
        for (; components; components &= components - 1)
            bytes_add_words(out, &value.uints[__builtin_ctz(components)], 1);
    }
}

/* After a geometry shader: for each corner of its primitive, the vertex shader's inputs and then
 * its own. */
uint32_t shading_add_vertex(Recording *recording, const Context *ctx, const Draw *draw,
                            const VertexOrigins *origins, int number)
{
    Bytes *out = &recording->inputs;
    const uint32_t start = out->size;
    if (!shading_code(ctx, STAGE_VERTEX))
        return start;
    const SlotSet *attributes = slots_read(ctx, STAGE_VERTEX);
    if (!origins->invocations) {
        add_attributes(out, attributes, draw, origins, number);
        return start;
    }
    int lane = number % origins->invocations;
    for (int corner = 0; corner < draw->geometry->amplifier->corner_count; corner++) {
        add_attributes(out, attributes, draw, origins, origins->corners[corner][lane]);
        for (int slot = 0; slot < MAX_SLOTS; slot++)
            if (slots_have(slots_read(ctx, STAGE_GEOMETRY), slot))
                bytes_add_words(out, &origins->inputs[corner * MAX_SLOTS + slot].ints[lane], 1);
    }
    return start;
}

/* The origin, the depth's plane, the slopes of q and each varying's plane: see fragment/rows.h. */
uint32_t shading_add_planes(Recording *recording, const FragmentState *state,
                            const ObservedPlanes *planes)
{
    const FragmentProgram *program = state->program;
    int32_t words[4 + PLANE_ROWS * (1 + FRAGMENT_INPUT_SLOTS)];
    int count = 0;
    for (int row = ROW_ORIGIN_X; row < ROW_DEPTH + PLANE_ROWS; row++)
        words[count++] = observed_row(planes, row);
    for (int row = ROW_Q_X; row <= ROW_Q_Y; row++)
        words[count++] = planes->is_perspective ? observed_row(planes, row) : 0;
    for (int i = 0; i < program->input_ends[INPUT_FLAT]; i++)
        for (int part = 0; part < (i < program->input_ends[INPUT_FLAT - 1] ? PLANE_ROWS : 1);
             part++)
            words[count++] = observed_row(planes, program->inputs[i].row + part);

    /* A primitive's fragments mostly come together, so the last planes are often these. */
    Bytes *out = &recording->inputs;
    size_t size = count * sizeof *words;
    bytes_add_words(out, words, count);
    if (out->has_failed)
        return 0;
    if (out->size >= 2 * size &&
        memcmp(out->data + out->size - 2 * size, out->data + out->size - size, size) == 0)
        out->size -= size;
    return out->size - size;
}
