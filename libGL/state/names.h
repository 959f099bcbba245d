/* A table from GL names to objects. Any non-zero GLuint may be a name. A zeroed table is empty. */
#ifndef STATE_NAMES_H
#define STATE_NAMES_H

#include "support/base.h"

typedef struct {
    struct NameEntry *entries;
    uint32_t capacity, count;
    GLuint highest;
} NameTable;

/* NULL if the name is free or only reserved. */
void *names_find(const NameTable *table, GLuint name);
bool names_is_taken(const NameTable *table, GLuint name);

/* Where a taken name keeps its debugging label, which is freed with it. */
char **names_label(const NameTable *table, GLuint name);

/* A NULL object reserves the name. False when memory runs out. */
bool names_set(NameTable *table, GLuint name, void *object);

/* Frees the name and returns its object, if it had one. */
void *names_remove(NameTable *table, GLuint name);

/* Frees those of `count` names from `first` that are taken, handing each object to `release`. */
void names_remove_range(NameTable *table, GLuint first, GLuint count, void (*release)(void *));

/* Reserves `count` consecutive names and returns the first, or 0 on failure. */
GLuint names_reserve(NameTable *table, GLuint count);

/* Empties the table, handing each object to `release`. */
void names_clear(NameTable *table, void (*release)(void *object));

#endif
