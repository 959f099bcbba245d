/* Runs the vertex shader, a wave of vertices at a time: attributes go into its rows, and its
 * outputs come back as the vertices' values. */
#include "geometry/fetch.h"
#include "geometry/outputs.h"
#include "geometry/project.h"
#include "shader/run.h"

enum { WAVE_GROUPS = WAVE_SIZE / LANES };

/* The vectors of vertices in a wave. */
typedef struct {
    VertexGroup groups[WAVE_GROUPS];
    int firsts[WAVE_GROUPS];
    int count;
} Roster;

ALWAYS_INLINE Vectors fetch_by_instance(const GeometryStage *stage, const Source *source, int first,
                                        uint32_t divisor)
{
    const uint32_t *instances = (const uint32_t *)&stage->instances[first];
    if (instances[0] == instances[LANES - 1] && source->type == GL_FLOAT && source->size == 4) {
        const char *address =
            source->data +
            (size_t)(divisor == 1 ? *instances : *instances / divisor) * source->stride;
        Vectors value;
        UNROLLED_FOR (int i = 0; i < 4; i++) {
            int32_t bits;
            memcpy(&bits, address + i * sizeof bits, sizeof bits);
            value.c[i] = (Floats)splat_int(bits);
        }
        return value;
    }
    VertexGroup group = {.is_padded = stage->draw->is_padded};
    if (divisor == 1)
        store_ints(group.ids, load_ints(instances));
    else
        for (int lane = 0; lane < LANES; lane++)
            group.ids[lane] = (int32_t)(instances[lane] / divisor);
    KEEP_IN_MEMORY(group.ids);
    return fetch_from(source, &group);
}

ALWAYS_INLINE void store_rows(WaveRow *rows, ptrdiff_t lane, Vectors value, unsigned read)
{
    UNROLLED_FOR (int i = 0; i < 4; i++)
        if (read >> i & 1)
            store_ints(&rows[i].ints[lane], (Ints)value.c[i]);
}

static void load_attribute(GeometryStage *stage, const Roster *roster, int attrib, unsigned read)
{
    const Instances *instances = stage->draw->instances;
    const Source source = stage->sources[attrib];
    const ptrdiff_t count = roster->count;
    WaveRow *rows = &stage->inputs[4 * attrib];
    if (instances && instances->divisors[attrib])
        for (ptrdiff_t n = 0; n < count; n++)
            store_rows(
                rows, n * LANES,
                fetch_by_instance(stage, &source, roster->firsts[n], instances->divisors[attrib]),
                15);
    else
        for (ptrdiff_t n = 0; n < count; n++)
            store_rows(rows, n * LANES, fetch_from(&source, &roster->groups[n]), read);
}

static void run_wave(GeometryStage *stage, const ShaderCall *call, Roster *roster)
{
    const Draw *draw = stage->draw;
    const SlotSet *read = &call->shader->traits.inputs;
    for (int n = 0; n < roster->count; n++)
        locate_group(stage, roster->firsts[n], &roster->groups[n]);
    for (AttribSet set = stage->state->inputs; set; set &= set - 1)
        if (slots_of_vector(read, first_attrib(set)))
            load_attribute(stage, roster, first_attrib(set),
                           slots_of_vector(read, first_attrib(set)));
    for (int n = 0; slots_of_vector(read, SLOT_VERTEX_ID / 4) && n < roster->count; n++) {
        store_ints(&stage->inputs[SLOT_VERTEX_ID].ints[n * LANES],
                   load_ints(roster->groups[n].ids) + (int32_t)draw->first_vertex_id);
        store_ints(&stage->inputs[SLOT_INSTANCE_ID].ints[n * LANES],
                   draw->instances ? load_ints(&stage->instances[roster->firsts[n]])
                                   : splat_int(0));
    }
    int last = roster->count - 1;
    stage->wave.count = last * LANES + min_int(stage->vertex_count - roster->firsts[last], LANES);
    run_shader(call, &stage->wave);
}

static void store_values(GeometryStage *stage, const Shader *shader, const Roster *roster,
                         ValueSet values)
{
    for (; values; values &= values - 1) {
        int value = __builtin_ctzll(values);
        for (int n = 0; n < roster->count; n++)
            if (stage->state->amplifier)
                store_vectors(&stage->emitted.inputs[value][roster->firsts[n]],
                              output_value(stage, shader, value, n * LANES));
            else
                store_vectors(&stage->values[value][roster->firsts[n]],
                              final_value(stage, shader, value, n * LANES));
    }
}

void run_vertex_shader(GeometryStage *stage)
{
    const GeometryState *state = stage->state;
    const VertexCalls *calls = stage->draw->calls;
    const Shader *shader = calls->first.shader;
    ValueSet values = state->amplifier     ? state->amplifier->inputs
                      : calls->rest.shader ? values_for_culling(state)
                                           : state->values | VALUE_BIT(VALUE_CLIP);
    Projector projector = begin_projecting(state);
    for (int first = 0; first < stage->vertex_count;) {
        Roster roster;
        for (roster.count = 0; roster.count < WAVE_GROUPS && first < stage->vertex_count;
             first += LANES)
            roster.firsts[roster.count++] = first;
        run_wave(stage, &calls->first, &roster);
        store_values(stage, shader, &roster, values);
        for (int n = 0; n < roster.count && !state->amplifier; n++)
            project(stage, &projector, roster.firsts[n],
                    output_value(stage, shader, VALUE_CLIP, n * LANES));
    }
    end_projecting(stage, projector);
}

void finish_vertex_shader(GeometryStage *stage)
{
    const ShaderCall *call = &stage->draw->calls->rest;
    ValueSet values = stage->state->values & ~values_for_culling(stage->state);
    mark_needed_vertices(stage, false);
    for (int first = 0; first < stage->vertex_count;) {
        Roster roster;
        for (roster.count = 0; roster.count < WAVE_GROUPS && first < stage->vertex_count;
             first += LANES) {
            roster.firsts[roster.count] = first;
            roster.count += stage->is_needed[first / LANES];
        }
        if (roster.count == 0)
            return;
        run_wave(stage, call, &roster);
        store_values(stage, call->shader, &roster, values);
    }
}
