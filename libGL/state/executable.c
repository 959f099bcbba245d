#include "state/executable.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)UNIFORM_SAMPLER == GLSL_SAMPLER, "formats number the scalars alike");

typedef struct UniformName {
    const char *name; /* NULL in a free slot */
    uint32_t length;
    int index;
} UniformName;

static uint32_t hash_name(const char *name, size_t length)
{
    uint64_t hash = length, word = 0;
    for (; length >= sizeof word; name += sizeof word, length -= sizeof word) {
        memcpy(&word, name, sizeof word);
        hash = (hash ^ word ^ hash >> 32) * 0x9e3779b97f4a7c15u;
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | (uint8_t)*name++;
    return (hash ^ word ^ hash >> 32) * 0x9e3779b97f4a7c15u >> 32;
}

/* The name's slot, or the free one where it belongs. */
static UniformName *probe(const Executable *executable, const char *name, size_t length)
{
    for (uint32_t at = hash_name(name, length);; at++) {
        UniformName *slot = &executable->names[at & executable->name_mask];
        if (!slot->name || (slot->length == length && memcmp(slot->name, name, length) == 0))
            return slot;
    }
}

static void index_uniforms(Executable *executable)
{
    const GlslProgram *linked = executable->linked;
    for (int index = 0; index < linked->uniform_count; index++) {
        const char *name = linked->uniforms[index].symbol.name;
        size_t length = strlen(name);
        *probe(executable, name, length) = (UniformName){name, length, index};
    }
    for (int location = 0; location < linked->location_count; location++) {
        if (linked->uniform_at[location] < 0)
            continue;
        const GlslUniform *uniform = &linked->uniforms[linked->uniform_at[location]];
        const GlslSymbol *symbol = &uniform->symbol;
        int element = location - uniform->location;
        executable->locations[location] = (UniformLocation){
            .word = uniform->offset + element * symbol->columns * symbol->rows,
            .format = UNIFORM_FORMAT(symbol->scalar, symbol->columns, symbol->rows),
            .elements = symbol->is_array ? symbol->size - element : 0};
    }
}

/* Where the next `size` bytes of a block of memory start. */
static size_t reserve(size_t *total, size_t size)
{
    size_t start = round_up(*total, sizeof(Vec4));
    *total = start + size;
    return start;
}

Executable *executable_create(GlslProgram *linked, int source_count)
{
    uint32_t slots = 1;
    while (slots <= 2u * linked->uniform_count)
        slots *= 2;
    size_t total = sizeof(Executable), word_bytes = linked->word_count * sizeof(uint32_t);
    size_t words = reserve(&total, word_bytes);
    size_t locations = reserve(&total, linked->location_count * sizeof(UniformLocation));
    size_t bindings = reserve(&total, linked->block_count * sizeof(int));
    size_t sources = reserve(&total, source_count * sizeof(LinkedSource));
    size_t names = reserve(&total, slots * sizeof(UniformName));
    char *memory = memory_zeroed(total);
    if (!memory)
        return NULL;
    Executable *executable = (Executable *)memory;
    *executable = (Executable){.references = 1,
                               .linked = linked,
                               .words = (uint32_t *)(memory + words),
                               .locations = (UniformLocation *)(memory + locations),
                               .location_count = linked->location_count,
                               .block_bindings = (int *)(memory + bindings),
                               .sources = (LinkedSource *)(memory + sources),
                               .source_count = source_count,
                               .names = (UniformName *)(memory + names),
                               .name_mask = slots - 1};
    if (word_bytes)
        memcpy(executable->words, linked->initial_words, word_bytes);
    for (int block = 0; block < linked->block_count; block++)
        executable->block_bindings[block] = linked->blocks[block].binding;
    index_uniforms(executable);
    return executable;
}

void executable_destroy(Executable *executable)
{
    for (int i = 0; i < executable->source_count; i++)
        text_release(executable->sources[i].text);
    glsl_program_destroy(executable->linked);
    free(executable);
}

size_t split_subscript(const char *name, size_t length, int *element)
{
    enum { MOST_DIGITS = 9 };
    *element = -1;
    if (length < 4 || name[length - 1] != ']')
        return length;
    size_t end = length - 1, start = end;
    while (start > 1 && name[start - 1] >= '0' && name[start - 1] <= '9')
        start--;
    bool has_leading_zero = name[start] == '0' && end - start > 1;
    if (start == end || end - start > MOST_DIGITS || has_leading_zero || name[start - 1] != '[')
        return length;
    *element = 0;
    for (size_t at = start; at < end; at++)
        *element = *element * 10 + (name[at] - '0');
    return start - 1;
}

int executable_find_uniform(const Executable *executable, const char *name, int *element)
{
    const UniformName *slot = probe(executable, name, split_subscript(name, strlen(name), element));
    if (!slot->name)
        return -1;
    const GlslSymbol *symbol = &executable->linked->uniforms[slot->index].symbol;
    if (*element >= (symbol->is_array ? symbol->size : 0))
        return -1;
    *element = max_int(*element, 0);
    return slot->index;
}
