/* Primitive assembly: strips, fans, quads and polygons become lines and triangles. */
#include "geometry/stage.h"

typedef struct {
    Ints corners[3], flags;
} Assembled;

/* Where the first vertex is: see PROVOKER_SHIFT. Quads and polygons keep to one convention. */
enum { ONE_BACK = 1 << PROVOKER_SHIFT, TWO_BACK = 2 << PROVOKER_SHIFT };

ALWAYS_INLINE Ints flags_where(Mask mask, int flags)
{
    return choose_int(mask, splat_int(flags), splat_int(0));
}

ALWAYS_INLINE Assembled either(Mask mask, Assembled a, Assembled b)
{
    UNROLLED_FOR (int i = 0; i < 3; i++)
        a.corners[i] = choose_int(mask, a.corners[i], b.corners[i]);
    a.flags = choose_int(mask, a.flags, b.flags);
    return a;
}

/* The elements of primitive `n`, counted from the run's first. Quads split as Mesa's do; with flat
 * shading both halves must end at the fourth vertex, whose colour they take. */
ALWAYS_INLINE Assembled elements_of(const Run *run, Ints n, bool is_flat)
{
    const int whole = ALL_EDGES | STARTS_FIGURE;
    Ints zero = {0}, odd = n & 1, pair = n - odd, quad = 2 * pair;
    Mask is_first = is_zero(n), is_last = equal_int(n, splat_int((int32_t)run->total - 1));
    switch (run->mode) {
    case GL_POINTS: return (Assembled){{n, n, n}, zero};
    case GL_LINES: return (Assembled){{2 * n, 2 * n + 1, n}, zero + (STARTS_FIGURE | ONE_BACK)};
    case GL_LINE_STRIP:
        return (Assembled){{n, n + 1, n}, flags_where(is_first, STARTS_FIGURE) | ONE_BACK};
    case GL_LINE_LOOP:
        return (Assembled){{n, choose_int(is_last, zero, n + 1), n},
                           flags_where(is_first, STARTS_FIGURE) | ONE_BACK};
    case GL_TRIANGLES: return (Assembled){{3 * n, 3 * n + 1, 3 * n + 2}, zero + (whole | TWO_BACK)};
    case GL_TRIANGLE_STRIP:
        return (Assembled){{n + odd, n + 1 - odd, n + 2},
                           (whole | TWO_BACK) - (odd << PROVOKER_SHIFT)};
    case GL_TRIANGLE_FAN: return (Assembled){{zero, n + 1, n + 2}, zero + (whole | ONE_BACK)};
    case GL_QUADS:
        if (is_flat)
            return either(is_zero(odd),
                          (Assembled){{quad, quad + 1, quad + 3},
                                      zero + (EDGE_0 | EDGE_2 | STARTS_FIGURE | STARTS_AT_EDGE_2)},
                          (Assembled){{quad + 1, quad + 2, quad + 3}, zero + (EDGE_0 | EDGE_1)});
        return either(
            is_zero(odd),
            (Assembled){{quad, quad + 1, quad + 2}, zero + (EDGE_0 | EDGE_1 | STARTS_FIGURE)},
            (Assembled){{quad, quad + 2, quad + 3}, zero + (EDGE_1 | EDGE_2)});
    case GL_QUAD_STRIP:
        return either(
            is_zero(odd),
            (Assembled){{pair, pair + 1, pair + 3}, zero + (EDGE_0 | EDGE_1 | STARTS_FIGURE)},
            (Assembled){{pair + 2, pair, pair + 3}, zero + (EDGE_0 | EDGE_2 | STARTS_AT_EDGE_2)});
    default:
        return (Assembled){{n + 1, n + 2, zero},
                           EDGE_0 | flags_where(is_last, EDGE_1) |
                               flags_where(is_first, EDGE_2 | STARTS_FIGURE | STARTS_AT_EDGE_2)};
    }
}

static void read_indices(const Draw *draw, uint32_t first, uint32_t count, int32_t *out)
{
    widen_indices(draw->indices, draw->index_size, (int32_t)draw->index_base, first, count, out);
}

/* Replaces the elements in `list`, from `start` on, by the indices that they stand for. */
static void look_up_indices(GeometryStage *stage, const Run *run, int start)
{
    PrimitiveList *list = &stage->assembled;
    int32_t *window = stage->ids + LANES;
    int32_t low = (int32_t)first_element(run->mode, run->begin);
    int32_t count = (int32_t)end_element(run) - low;
    read_indices(stage->draw, run->first + low, count, window);
    if (run->mode == GL_TRIANGLES) {
        for (int i = start; i < list->count; i += LANES, window += 3 * LANES) {
            Vectors indices = load_vectors(window, 3 * sizeof *window);
            UNROLLED_FOR (int corner = 0; corner < 3; corner++)
                store_ints(&list->corners[corner][i], (Ints)indices.c[corner]);
        }
        return;
    }
    read_indices(stage->draw, run->first, 1, window - 1);
    for (int corner = 0; corner < list->corner_count; corner++)
        for (int i = start, end = list->count; i < end; i++)
            list->corners[corner][i] = window[max_int(list->corners[corner][i] - low, -1)];
}

static void assemble_run(GeometryStage *stage, const Run *run)
{
    PrimitiveList *list = &stage->assembled;
    Run own = *run;
    int start = list->count, end = start + (int)(own.end - own.begin);
    int32_t first = stage->draw->indices ? 0 : (int32_t)own.first;
    bool is_flat = stage->state->needs_provoking;
    Ints n = lane_numbers() + (int32_t)own.begin, numbers = (lane_numbers() + start)
                                                            << NUMBER_SHIFT;
    if (UNLIKELY(stage->state->needs_primitive_ids))
        for (int i = start; i < end; i++)
            stage->traits.ids[i] =
                (int32_t)(own.first_id + ids_before(own.mode, own.begin + i - start));
    if (UNLIKELY(has_adjacency(own.mode)))
        list_adjacent_elements(run, first, list->corner_count > 3, list);
    else
        for (int i = start; i < end; i += LANES, n += LANES, numbers += LANES << NUMBER_SHIFT) {
            Assembled primitives = elements_of(&own, n, is_flat);
            UNROLLED_FOR (int corner = 0; corner < 3; corner++)
                store_ints(&list->corners[corner][i], primitives.corners[corner] + first);
            store_ints(&list->flags[i], primitives.flags | numbers);
        }
    list->count = end;
    if (stage->draw->indices)
        look_up_indices(stage, run, start);
}

/* Edge flags count only for separate triangles, separate quads and polygons. */
static void apply_edge_flags(GeometryStage *stage, GLenum mode, int start)
{
    PrimitiveList *list = &stage->assembled;
    if (mode != GL_TRIANGLES && mode != GL_QUADS && mode != GL_POLYGON)
        return;
    for (int i = start; i < list->count; i++)
        for (int corner = 0; corner < 3; corner++)
            if (source_read(&stage->sources[ATTRIB_EDGE_FLAG],
                            (uint32_t)list->corners[corner][i])[0] == 0)
                list->flags[i] &= ~(EDGE_0 << corner);
}

static bool has_false_edge_flags(const GeometryStage *stage)
{
    const Source *flags = &stage->sources[ATTRIB_EDGE_FLAG];
    if (!(stage->draw->attribs >> ATTRIB_EDGE_FLAG & 1))
        return false;
    if (!stage->draw->is_dense && flags->stride)
        return true;
    if (flags->type != GL_FLOAT || flags->stride % sizeof(float))
        return true;
    for (uint32_t i = 0; i < (flags->stride ? stage->draw->vertex_count : 1); i++) {
        float flag;
        memcpy(&flag, flags->data + (size_t)i * flags->stride, sizeof flag);
        if (flag == 0)
            return true;
    }
    return false;
}

void assemble(GeometryStage *stage)
{
    const Draw *draw = stage->draw;
    PrimitiveList *list = &stage->assembled;
    bool has_edge_flags = has_false_edge_flags(stage);
    list->count = 0;
    list->corner_count = corner_count(draw->runs[0].mode);
    if (UNLIKELY(list->corner_count > 3) && !stage->state->amplifier)
        list->corner_count /= 2;
    for (int i = 0; i < draw->run_count; i++) {
        int start = list->count;
        assemble_run(stage, &draw->runs[i]);
        if (has_edge_flags)
            apply_edge_flags(stage, draw->runs[i].mode, start);
    }
    pad_list(list);
    stage->is_scattered = false;
    if (draw->is_dense) {
        stage->vertex_count = (int)draw->vertex_count;
        stage->first_id = 0;
        stage->last_id = draw->vertex_count - 1;
    } else {
        number_vertices(stage);
    }
    if (draw->instances)
        repeat_for_instances(stage);
}
