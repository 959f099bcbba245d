/* Runs the geometry shader, a wave of primitives at a time. What each wave emits goes on through
 * the stage as a list of primitives of its own. */
#include "geometry/outputs.h"
#include "geometry/project.h"
#include "shader/run.h"

static void load_corner(GeometryStage *stage, int corner, int first, int count)
{
    const Amplifier *amplifier = stage->state->amplifier;
    const SlotSet *read = &stage->draw->calls->geometry.shader->traits.inputs;
    const int32_t *vertices = &stage->assembled.corners[corner][first];
    for (int own = 0; own < VALUE_COUNT; own++)
        for (unsigned left = slots_of_vector(read, own); left;) {
            /* The components that come from one value are gathered together. */
            const uint8_t *sources = &amplifier->sources[4 * own];
            int value = sources[__builtin_ctz(left)] / 4;
            WaveRow *rows[4] = {0};
            for (int i = 0; i < 4; i++)
                if (left >> i & 1 && sources[i] / 4 == value && !rows[sources[i] % 4]) {
                    rows[sources[i] % 4] = &stage->inputs[corner * MAX_SLOTS + 4 * own + i];
                    left ^= 1u << i;
                }
            for (int lane = 0; lane < count; lane += LANES) {
                Vectors given = {0};
                if (value != VALUE_WINDOW) /* which stands for no source */
                    given =
                        gather_vectors(stage->emitted.inputs[value], vertices + lane, sizeof(Vec4));
                UNROLLED_FOR (int i = 0; i < 4; i++)
                    if (rows[i])
                        store_ints(&rows[i]->ints[lane], (Ints)given.c[i]);
            }
        }
}

static void store_emitted(GeometryStage *stage, int first_lane, unsigned lanes, bool is_in_step)
{
    const Emitted *emitted = &stage->emitted;
    const Shader *shader = stage->draw->calls->geometry.shader;
    const int32_t *counts = &emitted->counts[first_lane];
    for (ValueSet set = stage->state->values | VALUE_BIT(VALUE_CLIP); set; set &= set - 1) {
        int value = __builtin_ctzll(set);
        Vec4 apart[LANES], *column = &stage->values[value][first_lane];
        store_vectors(is_in_step ? column + counts[0] * emitted->lane_count : apart,
                      final_value(stage, shader, value, first_lane));
        for (unsigned left = is_in_step ? 0 : lanes; left; left &= left - 1) {
            int lane = lowest_lane(left);
            column[counts[lane] * emitted->lane_count + lane] = apart[lane];
        }
    }
}

static void emit_vertex(Wave *wave, const WaveRow *active)
{
    GeometryStage *stage = (GeometryStage *)wave;
    Emitted *emitted = &stage->emitted;
    const Ints limit = splat_int(stage->state->amplifier->max_vertices);
    for (int first = 0; first < wave->count; first += LANES) {
        Ints counts = load_ints(&emitted->counts[first]);
        Ints lengths = load_ints(&emitted->strip_lengths[first]);
        unsigned present = first_lanes(wave->count - first);
        unsigned lanes = negative_lanes(load_ints(&active->ints[first])) &
                         lanes_of(less_int(counts, limit)) & present;
        if (!lanes)
            continue;
        bool is_in_step =
            (lanes & lanes_of(equal_int(counts, splat_int(emitted->counts[first])))) == present;
        store_emitted(stage, first, lanes, is_in_step);
        int32_t *places = &emitted->places_in_strip[first];
        if (is_in_step)
            store_ints(places + counts[0] * emitted->lane_count, lengths);
        for (unsigned left = is_in_step ? 0 : lanes; left; left &= left - 1) {
            int lane = lowest_lane(left);
            places[counts[lane] * emitted->lane_count + lane] = lengths[lane];
        }
        Ints step = choose_int(mask_of(lanes), splat_int(1), splat_int(0));
        store_ints(&emitted->counts[first], counts + step);
        store_ints(&emitted->strip_lengths[first], lengths + step);
    }
}

static void end_primitive(Wave *wave, const WaveRow *active)
{
    int32_t *lengths = ((GeometryStage *)wave)->emitted.strip_lengths;
    for (int first = 0; first < wave->count; first += LANES)
        store_ints(lengths + first, load_ints(lengths + first) & ~load_ints(&active->ints[first]));
}

/* Each vertex that is far enough into its strip ends one primitive. Returns the most vertices that
 * any invocation emitted. */
static int list_emitted(Emitted *emitted, GLenum mode, int invocations)
{
    PrimitiveList *list = &emitted->list;
    const int step = emitted->lane_count, corners = list->corner_count = corner_count(mode);
    int count = 0, most = 0;
    for (int lane = 0; lane < invocations; lane++) {
        most = max_int(most, emitted->counts[lane]);
        for (int vertex = lane; vertex < emitted->counts[lane] * step; vertex += step) {
            int n = emitted->places_in_strip[vertex] - (corners - 1), odd = corners == 3 && n & 1;
            if (n < 0)
                continue;
            int first = vertex - (corners - 1) * step;
            list->corners[0][count] = first + odd * step;
            list->corners[1][count] = first + !odd * step;
            list->corners[2][count] = vertex;
            list->flags[count] = ALL_EDGES | (corners == 3 || n == 0 ? STARTS_FIGURE : 0) |
                                 (corners - 1 - odd) << PROVOKER_SHIFT | count << NUMBER_SHIFT;
            count++;
        }
    }
    list->count = count;
    pad_list(list);
    return most;
}

static void project_emitted(GeometryStage *stage)
{
    Projector projector = begin_projecting(stage->state);
    for (int first = 0; first < stage->vertex_count; first += LANES)
        project(stage, &projector, first,
                load_vectors(&stage->values[VALUE_CLIP][first], sizeof(Vec4)));
    end_projecting(stage, projector);
}

void amplify(GeometryStage *stage)
{
    const Amplifier *amplifier = stage->state->amplifier;
    const PrimitiveList *given = &stage->assembled;
    Emitted *emitted = &stage->emitted;
    if (given->corner_count != amplifier->corner_count || amplifier->max_vertices == 0)
        return;
    int step = min_int(WAVE_SIZE, MAX_DRAW_PRIMITIVES / amplifier->max_vertices & -LANES);
    stage->wave.emit_vertex = emit_vertex;
    stage->wave.end_primitive = end_primitive;
    for (int first = 0; first < given->count; first += step) {
        int count = stage->wave.count = min_int(given->count - first, step);
        for (int corner = 0; corner < given->corner_count; corner++)
            load_corner(stage, corner, first, count);
        if (stage->state->needs_primitive_ids)
            memcpy(stage->inputs[SLOT_PRIMITIVE_ID].ints, &stage->traits.ids[first],
                   count * sizeof(int32_t));
        emitted->first_primitive = first;
        emitted->lane_count = (int)round_up(count, LANES);
        memset(emitted->counts, 0, sizeof emitted->counts);
        memset(emitted->strip_lengths, 0, sizeof emitted->strip_lengths);
        run_shader(&stage->draw->calls->geometry, &stage->wave);
        stage->vertex_count =
            list_emitted(emitted, amplifier->output_mode, count) * emitted->lane_count;
        if (emitted->list.count == 0)
            continue;
        project_emitted(stage);
        process_primitives(stage, &emitted->list);
    }
}
