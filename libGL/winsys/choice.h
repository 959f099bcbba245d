/* Choosing among configurations, which GLX and EGL do in the same way with different tables. */
#ifndef WINSYS_CHOICE_H
#define WINSYS_CHOICE_H

#include "support/base.h"

enum { DONT_CARE = -1, MAX_CRITERIA = 40, MAX_SORT_KEYS = 12 };

typedef enum { MATCH_EXACT, MATCH_AT_LEAST, MATCH_MASK, MATCH_ANYTHING } Match;

typedef struct {
    int attribute, default_value;
    Match match;
} Criterion;

typedef struct Choice Choice;

typedef struct {
    const Criterion *criteria;
    int criterion_count;
    int id_attribute; /* when it is asked for, nothing else counts */
    int (*attribute)(const void *config, int attribute);

    /* Smaller keys come first, and the first key counts most. */
    void (*sort_keys)(const Choice *choice, const void *config, int keys[MAX_SORT_KEYS]);
} ChoiceRules;

struct Choice {
    const ChoiceRules *rules;
    int wanted[MAX_CRITERIA];
};

Choice choice_begin(const ChoiceRules *rules);

/* False if there is no such criterion. */
bool choice_ask(Choice *choice, int attribute, int value);

/* The configuration's total for those of the attributes that were asked to be above 0. */
int choice_asked_bits(const Choice *choice, const void *config, const int *attributes, int count);

/* Keeps those of `configs` that match, best first, and gives their number. */
int choice_make(const Choice *choice, void **configs, int count);

#endif
