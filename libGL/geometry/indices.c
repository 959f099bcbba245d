/* Reads indices, and gives the vertices that a draw uses numbers of their own. */
#include "geometry/stage.h"

#define WIDEN(Type)                                                                                \
    do {                                                                                           \
        typedef Type Narrow __attribute__((vector_size(LANES * sizeof(Type)), aligned(1)));        \
        typedef Type Single __attribute__((aligned(1)));                                           \
        const Single *indices = (const Single *)source + first;                                    \
        uint32_t i = 0;                                                                            \
        for (; i + LANES <= count; i += LANES)                                                     \
            store_ints(out + i,                                                                    \
                       __builtin_convertvector(*(const Narrow *)(indices + i), Ints) - base);      \
        for (; i < count; i++)                                                                     \
            out[i] = (int32_t)indices[i] - base;                                                   \
    } while (0)

void widen_indices(const void *source, int index_size, int32_t base, uint32_t first, uint32_t count,
                   int32_t *out)
{
    if (index_size == 1)
        WIDEN(uint8_t);
    else if (index_size == 2)
        WIDEN(uint16_t);
    else
        WIDEN(uint32_t);
}

/* Unsigned numbers with their top bit flipped, which then compare as signed ones. */
typedef struct {
    Ints lowest, highest;
} Extremes;

#define NO_EXTREMES ((Extremes){splat_int(INT32_MAX), splat_int(INT32_MIN)})

/* The values fill whole vectors. */
ALWAYS_INLINE Extremes include_values(Extremes extremes, const int32_t *values, int count)
{
    for (int i = 0; i < count; i += LANES) {
        Ints flipped = load_ints(values + i) ^ INT32_MIN;
        extremes = (Extremes){minimum_int(extremes.lowest, flipped),
                              maximum_int(extremes.highest, flipped)};
    }
    return extremes;
}

ALWAYS_INLINE Span span_of(Extremes extremes)
{
    int32_t low = INT32_MAX, high = INT32_MIN;
    for (int lane = 0; lane < LANES; lane++) {
        low = min_int(low, extremes.lowest[lane]);
        high = max_int(high, extremes.highest[lane]);
    }
    return (Span){(uint32_t)(low ^ INT32_MIN), (uint32_t)(high ^ INT32_MIN)};
}

Span index_span(const void *indices, int index_size, uint32_t count)
{
    enum { STEP = 512 };
    _Alignas(64) int32_t wide[STEP + LANES];
    Extremes extremes = NO_EXTREMES;
    for (uint32_t first = 0; first < count; first += STEP) {
        uint32_t size = count - first < STEP ? count - first : STEP;
        widen_indices(indices, index_size, 0, first, size, wide);
        store_ints(wide + size, splat_int(wide[0]));
        extremes = include_values(extremes, wide, (int)size);
    }
    return span_of(extremes);
}

/* Gives each distinct id a vertex number, in the order of first use. */
static void number_scattered_vertices(GeometryStage *stage)
{
    PrimitiveList *list = &stage->assembled;
    uint32_t size = 2 * list->count * list->corner_count;
    int count = 0;
    memset(stage->id_table, 0, size * sizeof *stage->id_table);
    for (int i = 0; i < list->count; i++)
        for (int corner = 0; corner < list->corner_count; corner++) {
            int32_t id = list->corners[corner][i];
            uint32_t slot = (uint32_t)((uint64_t)((uint32_t)id * 0x9e3779b1u) * size >> 32);
            while (stage->id_table[slot] && stage->ids[stage->id_table[slot] - 1] != id)
                slot = slot + 1 == size ? 0 : slot + 1;
            if (!stage->id_table[slot]) {
                stage->ids[count++] = id;
                stage->id_table[slot] = (uint16_t)count;
            }
            list->corners[corner][i] = stage->id_table[slot] - 1;
        }
    store_ints(&stage->ids[count], splat_int(stage->ids[0]));
    stage->vertex_count = count;
    stage->is_scattered = true;
    pad_list(list);
}

void number_vertices(GeometryStage *stage)
{
    PrimitiveList *list = &stage->assembled;
    Extremes extremes = NO_EXTREMES;
    for (int corner = 0; corner < list->corner_count; corner++)
        extremes = include_values(extremes, list->corners[corner], list->count);
    Span span = span_of(extremes);
    stage->first_id = span.first;
    stage->last_id = span.last;
    if (stage->last_id - stage->first_id >= (uint32_t)(3 * list->count)) {
        number_scattered_vertices(stage);
        return;
    }
    stage->vertex_count = (int)(stage->last_id - stage->first_id) + 1;
    for (int corner = 0; corner < list->corner_count; corner++)
        for (int i = 0; i < list->count; i += LANES) {
            int32_t *ids = &list->corners[corner][i];
            store_ints(ids, load_ints(ids) - (int32_t)stage->first_id);
        }
}
