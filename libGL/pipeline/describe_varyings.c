/* Lists what fragments read of their vertices, and lays the planes out in a packet. */
#include "pipeline/recorder.h"

#include "fragment/rows.h"
#include "state/programs.h"

static uint16_t place_rows(Varyings *list, Varying *varying)
{
    int first = __builtin_ctz(varying->components), end = 32 - __builtin_clz(varying->components);
    varying->row = list->row_count - first * PLANE_ROWS;
    list->row_count += (end - first) * PLANE_ROWS;
    return varying->row;
}

static uint16_t add_varying(Varyings *list, Varying varying)
{
    list->items[list->count] = varying;
    return place_rows(list, &list->items[list->count++]);
}

static Interpolation color_interpolation(const Context *ctx)
{
    return ctx->lighting.shade_model == GL_FLAT ? INTERPOLATE_FLAT : INTERPOLATE_PERSPECTIVE;
}

void describe_fixed_varyings(const Context *ctx, const FragmentState *state, Varyings *list)
{
    Varying color = {.value = VALUE_COLOR,
                     .components = 15,
                     .interpolation = color_interpolation(ctx),
                     .is_in_bytes = !(state->shading & SHADE_INDEX)};
    list->count = 0;
    list->row_count = ROW_VARYINGS;
    add_varying(list, color);
    color.value = VALUE_SECONDARY;
    color.components = 7;
    if (state->shading & SHADE_SECONDARY)
        list->secondary_row = add_varying(list, color);
    if (state->shading & SHADE_FOG)
        list->fog_row = add_varying(list, (Varying){.value = VALUE_FOG_AND_SIZE, .components = 1});
    for (unsigned units = state->units; units; units &= units - 1) {
        int unit = __builtin_ctz(units);
        list->texcoord_rows[unit] =
            add_varying(list, (Varying){.value = VALUE_TEXCOORD0 + unit,
                                        .components = state->textures[unit].needs_r ? 15 : 11,
                                        .unit_bit = 1u << unit,
                                        .is_sprite = ctx->point.coord_replace[unit]});
    }
}

/* Where one of a shader's inputs comes from. */
typedef struct {
    int slot, source;
    Interpolation interpolation;
    bool is_centroid, is_sprite;
    const Varying *varying;
} Input;

static Input describe_input(const Context *ctx, int slot)
{
    const ActiveShaders *shaders = &ctx->pipeline->shaders;
    const int16_t *sources =
        shaders->has_own_fragment_code ? stage_input_sources(ctx, STAGE_FRAGMENT) : NULL;
    const int unit = slot / 4 - VALUE_TEXCOORD0, own = 4 * VALUE_OF_PRIMITIVE;
    if (slot == SLOT_POINT_S || slot == SLOT_POINT_T)
        return (Input){slot, slot, INTERPOLATE_LINEAR, .is_sprite = true};
    if (slot / 4 == VALUE_WINDOW)
        return (Input){slot, slot, .interpolation = INTERPOLATE_LINEAR};
    if (slot == SLOT_FRONT_FACING)
        return (Input){slot, slot, .interpolation = INTERPOLATE_FLAT};
    if (slot == SLOT_PRIMITIVE_ID || slot == SLOT_LAYER) {
        bool is_counted = slot == SLOT_PRIMITIVE_ID && !shaders->codes[STAGE_GEOMETRY];
        return (Input){slot, is_counted ? own + 3 : slot, .interpolation = INTERPOLATE_FLAT};
    }
    if (sources && sources[slot] < 0) /* nothing feeds it, and this plane is zero */
        return (Input){slot, own, .interpolation = INTERPOLATE_FLAT};
    int given = shaders->codes[STAGE_FRAGMENT]->interpolation[slot];
    Interpolation how = given & ~INTERPOLATE_CENTROID;
    return (Input){slot,
                   sources ? sources[slot] : slot,
                   how == INTERPOLATE_AS_COLOR ? color_interpolation(ctx) : how,
                   given & INTERPOLATE_CENTROID && ctx->pipeline->batch.target.multisampled,
                   unit >= 0 && unit < MAX_TEXTURE_UNITS && ctx->point.coord_replace[unit],
                   NULL};
}

static const Varying *include_input(Varyings *list, const Input *input)
{
    Varying *varying = list->items + list->count;
    while (varying > list->items && (varying[-1].value != input->source / 4 ||
                                     varying[-1].interpolation != input->interpolation))
        varying--;
    if (varying > list->items)
        varying--;
    else
        *(varying = &list->items[list->count++]) = (Varying){.value = input->source / 4,
                                                             .interpolation = input->interpolation,
                                                             .is_sprite = input->is_sprite};
    varying->components |= 1u << input->source % 4;
    return varying;
}

static InputKind kind_of(const Input *input)
{
    if (input->interpolation == INTERPOLATE_FLAT)
        return INPUT_FLAT;
    return (input->is_centroid ? INPUT_CENTROID_PERSPECTIVE : INPUT_PERSPECTIVE) +
           (input->interpolation == INTERPOLATE_LINEAR);
}

static void describe_window_axes(const Context *ctx, const SlotSet *read, FragmentProgram *program)
{
    const StageCode *code = ctx->pipeline->shaders.codes[STAGE_FRAGMENT];
    float centre = code->pixel_center_is_integer ? 0 : 0.5f;
    program->window_axes = slots_of_vector(read, VALUE_WINDOW) & 7;
    program->x_offset = program->y_offset = centre;
    program->y_scale = code->origin_is_upper_left ? -1 : 1;
    if (code->origin_is_upper_left)
        program->y_offset += (float)(ctx->pipeline->batch.target.height - 1);
}

static void put_coordinates_first(const SlotSet *coordinates, FragmentProgram *program)
{
    int count = 0, wanted = 0;
    for (int i = 0; i < program->input_ends[INPUT_PERSPECTIVE]; i++) {
        ShaderInput input = program->inputs[i];
        if (slots_have(coordinates, input.slot)) {
            program->inputs[i] = program->inputs[count];
            program->inputs[count++] = input;
        }
    }
    for (size_t word = 0; word < COUNT_OF(coordinates->words); word++)
        wanted += __builtin_popcountll(coordinates->words[word]);
    program->coordinate_count = count == wanted ? count : -1;
}

void describe_shader_inputs(const Context *ctx, Varyings *list, FragmentProgram *program)
{
    const ShaderTraits *traits = &ctx->pipeline->shaders.calls[ROLE_FRAGMENT].shader->traits;
    const SlotSet *read = &traits->inputs;
    Input inputs[FRAGMENT_INPUT_SLOTS];
    int count = 0, listed = 0;
    list->count = 0;
    list->row_count = ROW_VARYINGS;
    for (size_t word = 0; word < COUNT_OF(read->words); word++)
        for (uint64_t set = read->words[word] & (word ? ~0ull : ~7ull); set; set &= set - 1) {
            inputs[count] = describe_input(ctx, (int)word * 64 + __builtin_ctzll(set));
            inputs[count].varying = include_input(list, &inputs[count]);
            count++;
        }
    for (int i = 0; i < list->count; i++)
        place_rows(list, &list->items[i]);
    for (InputKind kind = 0; kind < INPUT_KINDS; kind++) {
        for (const Input *input = inputs; input < inputs + count && listed < count; input++)
            if (kind_of(input) == kind)
                program->inputs[listed++] = (ShaderInput){
                    input->varying->row + input->source % 4 * PLANE_ROWS, input->slot};
        program->input_ends[kind] = listed;
    }
    put_coordinates_first(&traits->coordinates, program);
    describe_window_axes(ctx, read, program);
    program->has_centroids =
        program->input_ends[INPUT_CENTROID_LINEAR] > program->input_ends[INPUT_LINEAR];
    program->is_plain =
        program->input_ends[INPUT_PERSPECTIVE] == program->input_ends[INPUT_CENTROID_LINEAR] &&
        !(program->window_axes & 4);
}
