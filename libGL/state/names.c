/* Open addressing with linear probing, at most half full. Name 0 marks a free slot. */
#include "state/names.h"

#include "support/memory.h"

#include <stdlib.h>

typedef struct NameEntry {
    GLuint name;
    void *object;
    char *label;
} NameEntry;

enum { FIRST_CAPACITY = 64, MAX_NAMES = 1 << 24 };

static uint32_t home_slot(const NameTable *table, GLuint name)
{
    return (uint64_t)(name * 0x9e3779b1u) * table->capacity >> 32;
}

/* The name's entry, or the free one where it belongs. */
static NameEntry *probe(const NameTable *table, GLuint name)
{
    uint32_t slot = home_slot(table, name);
    while (table->entries[slot].name && table->entries[slot].name != name)
        slot = (slot + 1) & (table->capacity - 1);
    return &table->entries[slot];
}

static bool make_room(NameTable *table, GLuint more)
{
    if (more > MAX_NAMES - table->count)
        return false;
    NameTable grown = *table;
    while (grown.capacity < 2 * (table->count + more))
        grown.capacity = grown.capacity ? 2 * grown.capacity : FIRST_CAPACITY;
    if (grown.capacity == table->capacity)
        return true;
    grown.entries = memory_zeroed(grown.capacity * sizeof *grown.entries);
    if (!grown.entries)
        return false;
    for (uint32_t slot = 0; slot < table->capacity; slot++)
        if (table->entries[slot].name)
            *probe(&grown, table->entries[slot].name) = table->entries[slot];
    free(table->entries);
    *table = grown;
    return true;
}

void *names_find(const NameTable *table, GLuint name)
{
    return table->count ? probe(table, name)->object : NULL;
}

bool names_is_taken(const NameTable *table, GLuint name)
{
    return table->count && probe(table, name)->name;
}

char **names_label(const NameTable *table, GLuint name)
{
    return &probe(table, name)->label;
}

bool names_set(NameTable *table, GLuint name, void *object)
{
    if (!names_is_taken(table, name)) {
        if (!make_room(table, 1))
            return false;
        table->count++;
    }
    NameEntry *entry = probe(table, name);
    entry->name = name;
    entry->object = object;
    if (name > table->highest)
        table->highest = name;
    return true;
}

void *names_remove(NameTable *table, GLuint name)
{
    if (!names_is_taken(table, name))
        return NULL;
    uint32_t mask = table->capacity - 1, hole = probe(table, name) - table->entries;
    void *object = table->entries[hole].object;
    free(table->entries[hole].label);
    /* Entries that had to step over this one move back. */
    for (uint32_t slot = (hole + 1) & mask; table->entries[slot].name; slot = (slot + 1) & mask) {
        uint32_t home = home_slot(table, table->entries[slot].name);
        if (((slot - home) & mask) >= ((slot - hole) & mask)) {
            table->entries[hole] = table->entries[slot];
            hole = slot;
        }
    }
    table->entries[hole] = (NameEntry){0};
    table->count--;
    return object;
}

void names_remove_range(NameTable *table, GLuint first, GLuint count, void (*release)(void *object))
{
    bool by_slot = count > table->capacity;
    for (GLuint i = 0; i < (by_slot ? table->capacity : count);) {
        GLuint name = by_slot ? table->entries[i].name : first + i;
        if (name < first || name - first >= count || !names_is_taken(table, name)) {
            i++;
            continue;
        }
        /* Another entry may move into the slot, so it is looked at again. */
        void *object = names_remove(table, name);
        if (object)
            release(object);
    }
}

static GLuint first_free_run(const NameTable *table, GLuint count)
{
    if (count <= UINT32_MAX - table->highest)
        return table->highest + 1;
    GLuint run = 0;
    for (GLuint name = 1; name; name++) {
        run = names_is_taken(table, name) ? 0 : run + 1;
        if (run == count)
            return name - count + 1;
    }
    return 0;
}

GLuint names_reserve(NameTable *table, GLuint count)
{
    GLuint first = count && make_room(table, count) ? first_free_run(table, count) : 0;
    for (GLuint i = 0; first && i < count; i++)
        names_set(table, first + i, NULL);
    return first;
}

void names_clear(NameTable *table, void (*release)(void *object))
{
    for (uint32_t slot = 0; slot < table->capacity; slot++) {
        free(table->entries[slot].label);
        table->entries[slot].label = NULL; /* `release` may remove other names */
        if (table->entries[slot].object)
            release(table->entries[slot].object);
    }
    free(table->entries);
    *table = (NameTable){0};
}
