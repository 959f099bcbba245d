/* The table of spellings, a hash table with chains, and the search for a misspelt name's
 * neighbour by edit distance. */
#include "glsl/names.h"

#include <string.h>

enum { FIRST_BUCKET_COUNT = 128, LONGEST_COMPARED = 63, MOST_COMPARED = 2000 };

static void add_buckets(Pool *pool, Spellings *table)
{
    uint32_t count = table->bucket_count ? 4 * table->bucket_count : FIRST_BUCKET_COUNT;
    Name **buckets = NEW_ARRAY(pool, Name *, count);
    for (uint32_t i = 0; i < table->bucket_count; i++)
        for (Name *name = table->buckets[i], *next; name; name = next) {
            next = name->next;
            name->next = buckets[name->hash & (count - 1)];
            buckets[name->hash & (count - 1)] = name;
        }
    table->buckets = buckets;
    table->bucket_count = count;
}

Name *name_intern(Pool *pool, Spellings *table, const char *text, size_t length)
{
    if (table->count == table->bucket_count)
        add_buckets(pool, table);
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * 16777619U;
    Name **bucket = &table->buckets[hash & (table->bucket_count - 1)];
    for (Name *name = *bucket; name; name = name->next)
        if (name->hash == hash && name->length == length && memcmp(name->text, text, length) == 0)
            return name;

    Name *name = pool_take(pool, sizeof *name + length + 1);
    memcpy(name->text, text, length);
    name->hash = hash;
    name->length = length;
    name->next = *bucket;
    table->count++;
    return *bucket = name;
}

Name *name_of(Pool *pool, Spellings *table, const char *text)
{
    return name_intern(pool, table, text, strlen(text));
}

bool is_spelt(const char *text, const char *other)
{
    return *text == *other && strcmp(text, other) == 0;
}

bool starts_with(const char *text, const char *prefix)
{
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_same_letter(char a, char b)
{
    return a == b || ((a ^ b) == 32 && (a | 32) >= 'a' && (a | 32) <= 'z');
}

/* Insertions, deletions, replacements and swaps of neighbours. Case is free. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    uint8_t rows[3][LONGEST_COMPARED + 1] = {0};
    for (int i = 0; i <= a_length; i++) {
        uint8_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (int j = 0; j <= b_length; j++) {
            int best = i + j;
            if (i && j)
                best = min_int(min_int(above[j], row[j - 1]) + 1,
                               above[j - 1] + !is_same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = min_int(best, two_above[j - 2] + 1);
            row[j] = best;
        }
    }
    return rows[a_length % 3][b_length];
}

void near_miss_consider(NearMiss *search, const char *candidate)
{
    int length = strnlen(search->wrong, LONGEST_COMPARED + 1);
    int other_length = strnlen(candidate, LONGEST_COMPARED + 1);
    int allowed = min_int(length / 3, 3);
    if (max_int(length, other_length) > LONGEST_COMPARED ||
        max_int(length - other_length, other_length - length) > allowed ||
        is_spelt(search->wrong, candidate) || ++search->compared > MOST_COMPARED)
        return;
    int distance = edit_distance(search->wrong, length, candidate, other_length);
    if (distance <= allowed && (!search->best || distance < search->distance)) {
        search->best = candidate;
        search->distance = distance;
    }
}

const char *near_miss_hint(Pool *pool, const NearMiss *search)
{
    return search->best ? pool_print(pool, "; did you mean `%s'?", search->best) : "";
}
