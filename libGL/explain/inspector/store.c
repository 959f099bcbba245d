#include "explain/inspector/store.h"

#include <string.h>

static const char *row_of(const Slab *slab, int number)
{
    return (const char *)slab->data + number / slab->rows * slab->layer_stride +
           number % slab->rows * slab->row_stride;
}

ptrdiff_t store_keep(Store *store, uint64_t key, Slab slab, size_t limit)
{
    const int rows = slab.rows * slab.layers;
    const size_t size = slab.row_size * rows;
    __typeof__(*store->latest) *latest = &store->latest[key % STORE_KEYS];
    if (size == 0)
        return 0;
    bool is_same = latest->size == size && !store->bytes.has_failed;
    for (int i = 0; i < rows && is_same; i++)
        is_same = memcmp(store->bytes.data + latest->at + i * slab.row_size, row_of(&slab, i),
                         slab.row_size) == 0;
    if (is_same)
        return latest->at;
    if (store->bytes.size + size > limit)
        return -1;
    latest->at = store->bytes.size;
    latest->size = size;
    for (int i = 0; i < rows; i++)
        bytes_add(&store->bytes, row_of(&slab, i), slab.row_size);
    return latest->at;
}
