/* The interpreter. Each step is one short loop over the lanes of the wave, so choosing the step
 * costs little beside it. Where there is generated code, whole runs of steps are one call, and
 * what remains here is sampling, arrays, emitting, and the control flow round those.
 *
 * Inside a branch or a loop, only the groups of lanes in which one takes part are worked on. */
#include "shader/run.h"

#include "image/sample_wave.h"
#include "shader/code.h"
#include "shader/evaluate.h"
#include "shader/lane_arithmetic.h"

enum {
    VECTOR = sizeof(Ints),
    GROUP = 4 * VECTOR < 4 * WAVE_STEP ? 4 * VECTOR : 4 * WAVE_STEP, /* bytes */
};

/* Bytes of a row. The first is at a group and the end at a vector. */
typedef struct {
    uint16_t first, end;
} LaneRange;

typedef uint32_t Groups; /* a bit for each */
_Static_assert(4 * WAVE_SIZE / GROUP < 32, "Groups");

typedef char *Areas[AREA_COUNT];

#define EACH_OFFSET(at, range) for (size_t at = (range).first; at < (range).end; at += VECTOR)

ALWAYS_INLINE char *address_of(const Areas areas, Place place)
{
    return areas[area_of(place)] + offset_of(place);
}

ALWAYS_INLINE WaveRow *row_or_null(const Areas areas, Place place)
{
    return place ? (WaveRow *)address_of(areas, place) : NULL;
}

ALWAYS_INLINE Ints word_at(const char *address)
{
    return splat_int(*(const int32_t *)address);
}

ALWAYS_INLINE void do_arithmetic(int op, int count, int form, const Areas areas, const Step *step,
                                 Groups groups)
{
    char *result = address_of(areas, step->result);
    const char *x = address_of(areas, step->operands[0]);
    const char *y = count > 1 ? address_of(areas, step->operands[1]) : x;
    const char *z = count > 2 ? address_of(areas, step->operands[2]) : x;
    Ints a = {0}, b = {0}, c = {0};
    a = form & 1 ? word_at(x) : a;
    b = form & 2 ? word_at(y) : b;
    c = form & 4 ? word_at(z) : c;
    do {
        const size_t group = (size_t)__builtin_ctz(groups) * GROUP;
        UNROLLED_FOR (size_t i = 0; i < GROUP; i += VECTOR) {
            size_t at = group + i;
            store_ints(result + at, evaluate_lanes(op, form & 1 ? a : load_ints(x + at),
                                                   form & 2 || count < 2 ? b : load_ints(y + at),
                                                   form & 4 || count < 3 ? c : load_ints(z + at)));
        }
    } while (groups &= groups - 1);
}

/* Those of the groups that have a lane of the mask before byte `end`. */
ALWAYS_INLINE Groups narrowed(const Areas areas, Place place, Groups groups, size_t end)
{
    const char *mask = address_of(areas, place);
    if (is_scalar(place))
        return *(const int32_t *)mask < 0 ? groups : 0;
    Groups kept = 0;
    for (; groups; groups &= groups - 1) {
        const size_t group = (size_t)__builtin_ctz(groups) * GROUP;
        Ints any = load_ints(mask + group);
        UNROLLED_FOR (size_t i = VECTOR; i < GROUP; i += VECTOR)
            if (LIKELY(group + i < end))
                any |= load_ints(mask + group + i);
        kept |= negative_lanes(any) ? groups & -groups : 0;
    }
    return kept;
}

/* Takes the first run of neighbours out of the groups. */
ALWAYS_INLINE LaneRange take_range(Groups *groups, size_t end)
{
    const Groups carried = *groups + (*groups & -*groups);
    LaneRange range = {__builtin_ctz(*groups) * GROUP,
                       min_int(__builtin_ctz(carried) * GROUP, (int)end)};
    *groups &= carried;
    return range;
}

static void mark_live_lanes(char *row, int count)
{
    for (int lane = 0; lane < (int)round_up(count, WAVE_STEP); lane += LANES)
        store_ints(row + 4 * lane, lane_numbers() + lane < count);
}

static void shuffle_quads(const Areas areas, const Step *step, LaneRange range)
{
    const char *from = address_of(areas, step->operands[0]);
    char *to = address_of(areas, step->result);
    uint32_t order = step->number;
    for (size_t at = range.first; at < range.end; at += 16) {
        const int32_t *quad = (const int32_t *)(from + at);
        int32_t picked[4] = {quad[order & 3], quad[order >> 2 & 3], quad[order >> 4 & 3],
                             quad[order >> 6]};
        memcpy(to + at, picked, sizeof picked);
    }
}

static void sample(const ShaderCall *call, const Wave *wave, const Areas areas, const Step *step,
                   SampleRequest *request, Groups groups, size_t end)
{
    const SampleStep *planned = &call->shader->code->samples.items[step->number];
    const IrLookup *lookup = &planned->lookup;
    request->method = lookup->method;
    request->reference = row_or_null(areas, lookup->operands[LOOKUP_REFERENCE]);
    request->level = row_or_null(areas, lookup->operands[LOOKUP_LEVEL]);
    memcpy(request->offset, lookup->offset, sizeof request->offset);
    UNROLLED_FOR (int i = 0; i < 3; i++)
        request->coords[i] = row_or_null(areas, lookup->operands[i]);
    UNROLLED_FOR (int i = 0; i < 4; i++)
        request->results[i] = row_or_null(areas, planned->results[i]);
    memset(request->gradients, 0, sizeof request->gradients);
    if (lookup->method == SAMPLE_BY_GRADIENTS)
        for (int i = 0; i < 6; i++)
            request->gradients[i / 3][i % 3] =
                row_or_null(areas, lookup->operands[LOOKUP_GRADIENTS + i]);
    else if (wave->slopes && lookup->method == SAMPLE_BY_QUADS)
        for (int i = 0; i < 3 && area_of(lookup->operands[i]) == AREA_INPUTS; i++) {
            const WaveRow *slopes = wave->slopes[request->coords[i] - wave->inputs];
            request->gradients[0][i] = &slopes[0];
            request->gradients[1][i] = &slopes[1];
        }
    for (bool is_first = true; groups; is_first = false) {
        LaneRange range = take_range(&groups, end);
        request->first = range.first / 4;
        request->end = range.end / 4;
        request->repeats = planned->repeats && is_first && !groups;
        sample_wave(call->samplers[lookup->sampler], request);
    }
}

/* Whether all lanes have the same. */
ALWAYS_INLINE bool load_offsets(const Areas areas, Place place, uint32_t limit, size_t at,
                                int32_t offsets[LANES])
{
    Ints given = place ? load_ints(address_of(areas, place) + at) : splat_int(0);
    Ints clamped = unsigned_minimum(given, splat_int((int32_t)limit));
    store_ints(offsets, clamped);
    return all_zero(clamped ^ clamped[0]);
}

static void load_from_table(const Areas areas, const Step *step, LaneRange range)
{
    WaveRow unwanted;
    const char *table = address_of(areas, step->number);
    const uint32_t limit = step->limit, zeros = step->zeros;
    const char *given = address_of(areas, step->offset);
    const bool is_one_word = is_scalar(step->offset);
    char *results[4] = {address_of(areas, step->result)};
    UNROLLED_FOR (int i = 0; i < 3; i++)
        results[i + 1] =
            step->operands[i] ? address_of(areas, step->operands[i]) : (char *)&unwanted;
    EACH_OFFSET (at, range) {
        const char *first = is_one_word ? given : given + at;
        Vectors words;
        if (is_one_word || all_zero(load_ints(first) ^ word_at(first))) {
            size_t offset = *(const uint32_t *)first > limit ? zeros : *(const uint32_t *)first;
            UNROLLED_FOR (int i = 0; i < 4; i++)
                words.c[i] = (Floats)word_at(table + 4 * (offset + i));
        } else {
            int32_t offsets[LANES];
            Ints wanted = load_ints(first),
                 inside = unsigned_minimum(wanted, splat_int((int32_t)limit));
            store_ints(offsets,
                       choose_int(equal_int(inside, wanted), wanted, splat_int((int32_t)zeros)));
            KEEP_IN_MEMORY(offsets);
            words = gather_vectors(table, offsets, 4);
        }
        UNROLLED_FOR (int i = 0; i < 4; i++)
            store_ints(results[i] + at, (Ints)words.c[i]);
    }
}

static WaveRow *array_of(const Areas areas, const Step *step)
{
    return (WaveRow *)areas[AREA_SCRATCH] + step->number;
}

static void zero_rows(const Areas areas, const Step *step, LaneRange range)
{
    for (uint32_t row = 0; row <= step->limit; row++)
        EACH_OFFSET (at, range)
            store_ints((char *)&array_of(areas, step)[row] + at, splat_int(0));
}

static void load_from_rows(const Areas areas, const Step *step, LaneRange range)
{
    const WaveRow *rows = array_of(areas, step);
    int32_t *result = (int32_t *)address_of(areas, step->result);
    EACH_OFFSET (at, range) {
        int32_t offsets[LANES];
        size_t first = at / 4;
        if (load_offsets(areas, step->operands[0], step->limit, at, offsets))
            store_ints(result + first, load_ints(rows[offsets[0]].ints + first));
        else
            for (size_t lane = 0; lane < LANES; lane++)
                result[first + lane] = rows[offsets[lane]].ints[first + lane];
    }
}

static void store_in_rows(const Areas areas, const Step *step, LaneRange range)
{
    WaveRow *rows = array_of(areas, step);
    const int32_t *values = (const int32_t *)address_of(areas, step->operands[1]);
    EACH_OFFSET (at, range) {
        int32_t offsets[LANES];
        size_t first = at / 4;
        Ints mask = load_ints(address_of(areas, step->operands[2]) + at);
        if (load_offsets(areas, step->operands[0], step->limit, at, offsets)) {
            int32_t *to = rows[offsets[0]].ints + first;
            store_ints(to, select_by_sign(mask, load_ints(values + first), load_ints(to)));
            continue;
        }
        for (unsigned lanes = negative_lanes(mask); lanes; lanes &= lanes - 1) {
            size_t lane = lowest_lane(lanes);
            rows[offsets[lane]].ints[first + lane] = values[first + lane];
        }
    }
}

/* The mask holds anything outside the groups. */
static void emit(Wave *wave, const Areas areas, const Step *step, Groups groups)
{
    WaveRow active;
    for (int lane = 0; lane < (int)round_up(wave->count, WAVE_STEP); lane += LANES) {
        bool is_inside = lane < wave->count && groups >> 4 * lane / GROUP & 1;
        store_ints(active.ints + lane,
                   is_inside ? load_ints(address_of(areas, step->operands[0]) + 4 * lane)
                             : splat_int(0));
    }
    (step->number ? wave->end_primitive : wave->emit_vertex)(wave, &active);
}

ALWAYS_INLINE void move_words(const Areas areas, const Step *step, LaneRange range)
{
    switch (step->action / FORMS) {
    case IR_QUAD: shuffle_quads(areas, step, range); break;
    case IR_UNIFORM_AT: load_from_table(areas, step, range); break;
    case IR_ZERO_ROWS: zero_rows(areas, step, range); break;
    case IR_LOAD_ROW: load_from_rows(areas, step, range); break;
    default: store_in_rows(areas, step, range); break;
    }
}

#define FORM(name, count, form)                                                                    \
    case IR_##name *FORMS + (form):                                                                \
        do_arithmetic(IR_##name, count, form, areas, step, groups);                                \
        break;
#define SCALAR_FIRST_true(name)
#define SCALAR_FIRST_false(name) FORM(name, 2, 1)
#define FORMS_OF_1(name, scalar_first) FORM(name, 1, 0)
#define FORMS_OF_2(name, scalar_first) FORM(name, 2, 0) FORM(name, 2, 2) scalar_first(name)
#define FORMS_OF_3(name, scalar_first)                                                             \
    FORM(name, 3, 0)                                                                               \
    FORM(name, 3, 1)                                                                               \
    FORM(name, 3, 2) FORM(name, 3, 3) FORM(name, 3, 4) FORM(name, 3, 5) FORM(name, 3, 6)
#define ALL_FORMS(name, count, cost, commutes) FORMS_OF_##count(name, SCALAR_FIRST_##commutes)

void run_shader(const ShaderCall *call, Wave *wave)
{
    ShaderCode *code = call->shader->code;
    if (LANES > 4 && UNLIKELY(!atomic_load_explicit(&code->is_tried, memory_order_relaxed)))
        shader_try_generating(code, LANES);
    const Areas areas = {[AREA_SCRATCH] = wave->scratch,
                         [AREA_INPUTS] = (char *)wave->inputs,
                         [AREA_OUTPUTS] = (char *)wave->outputs,
                         [AREA_CONSTANTS] = (char *)call->constants,
                         [AREA_LITERALS] = (char *)code->literals.items,
                         [AREA_DISCARDED] = (char *)wave->discarded};
    const size_t end = round_up(4 * (size_t)wave->count, VECTOR);
    Groups groups = (1u << (end + GROUP - 1) / GROUP) - 1;
    Groups outer_groups[2 * IR_MAX_NESTING + 1], *outer = outer_groups;
    *outer++ = 0; /* outside the shader, nothing is left to do */
    SampleRequest request;
    request.room = wave->sample_room;
    const Step *steps = atomic_load_explicit(&code->current_steps, memory_order_acquire);
    for (const Step *next = steps; groups;) {
        const Step *step = next++;
        switch (step->action) {
            IR_ARITHMETIC(ALL_FORMS)
            FORM(COPY, 1, 1)
        case STEP_NATIVE *FORMS:
            for (Groups left = groups; left;) {
                LaneRange range = take_range(&left, end);
                ((NativeFunction *)(code->native.machine_code + step->limit))(areas, range.first,
                                                                              range.end);
            }
            next = steps + step->number;
            break;
        case IR_SKIP *FORMS:
        case IR_SKIP *FORMS + 1: *outer++ = groups; __attribute__((fallthrough));
        case IR_EXIT *FORMS:
        case IR_EXIT *FORMS + 1:
            groups = narrowed(areas, step->operands[0], groups, end);
            if (!groups) {
                groups = *--outer;
                next = steps + step->number;
            }
            break;
        case IR_LOOP *FORMS: *outer++ = groups; break;
        case IR_RESUME *FORMS: groups = *--outer; break;
        case IR_REPEAT *FORMS: next = steps + step->number; break;
        case IR_LIVE *FORMS: mark_live_lanes(address_of(areas, step->result), wave->count); break;
        case IR_SAMPLE *FORMS: sample(call, wave, areas, step, &request, groups, end); break;
        case IR_EMIT *FORMS: emit(wave, areas, step, groups); break;
        case STEP_FINISH *FORMS: return;
        default:
            for (Groups left = groups; left;)
                move_words(areas, step, take_range(&left, end));
        }
    }
}
