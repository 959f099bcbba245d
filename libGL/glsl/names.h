/* Each spelling is stored once, so names compare by address, and each phase keeps what a name
 * means in the name itself. */
#ifndef GLSL_NAMES_H
#define GLSL_NAMES_H

#include "glsl/pool.h"

typedef struct Name {
    struct Name *next;
    uint32_t hash, length;

    struct Macro *macro;                /* the preprocessor's */
    const struct Keyword *keyword;      /* the parser's, once `is_classified` */
    struct Symbol *symbol;              /* the checker's innermost declaration */
    struct Function *overloads;         /* the shader's own functions of this name */
    struct Function *builtin_overloads; /* made when they are first called */
    void *linked; /* what it stands for in the tables of members and of the linker */
    bool is_classified;
    char text[];
} Name;

/* It starts as all zeros. */
typedef struct {
    Name **buckets;
    uint32_t bucket_count, count;
} Spellings;

Name *name_intern(Pool *pool, Spellings *table, const char *text, size_t length);
Name *name_of(Pool *pool, Spellings *table, const char *text);

bool is_spelt(const char *text, const char *other);
bool starts_with(const char *text, const char *prefix);

/* The search for what a misspelt name was meant to be. */
typedef struct {
    const char *wrong;
    const char *best; /* NULL while nothing is near enough */
    int distance, compared;
} NearMiss;

void near_miss_consider(NearMiss *search, const char *candidate);
const char *near_miss_hint(Pool *pool, const NearMiss *search); /* "; did you mean...", or "" */

#endif
