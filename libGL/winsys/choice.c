#include "winsys/choice.h"

Choice choice_begin(const ChoiceRules *rules)
{
    Choice choice = {.rules = rules};
    for (int i = 0; i < rules->criterion_count; i++)
        choice.wanted[i] = rules->criteria[i].default_value;
    return choice;
}

static int criterion_index(const ChoiceRules *rules, int attribute)
{
    int i = rules->criterion_count - 1;
    while (i >= 0 && rules->criteria[i].attribute != attribute)
        i--;
    return i;
}

bool choice_ask(Choice *choice, int attribute, int value)
{
    int index = criterion_index(choice->rules, attribute);
    if (index >= 0)
        choice->wanted[index] = value;
    return index >= 0;
}

static int wanted(const Choice *choice, int attribute)
{
    int index = criterion_index(choice->rules, attribute);
    return index >= 0 ? choice->wanted[index] : DONT_CARE;
}

int choice_asked_bits(const Choice *choice, const void *config, const int *attributes, int count)
{
    int total = 0;
    for (int i = 0; i < count; i++)
        if (wanted(choice, attributes[i]) > 0)
            total += choice->rules->attribute(config, attributes[i]);
    return total;
}

static bool matches(const Choice *choice, const void *config)
{
    const ChoiceRules *rules = choice->rules;
    int id = wanted(choice, rules->id_attribute);
    if (id != DONT_CARE)
        return id == rules->attribute(config, rules->id_attribute);
    for (int i = 0; i < rules->criterion_count; i++) {
        Match match = rules->criteria[i].match;
        int asked = choice->wanted[i];
        if (asked == DONT_CARE || match == MATCH_ANYTHING || (asked == 0 && match != MATCH_EXACT))
            continue;
        int actual = rules->attribute(config, rules->criteria[i].attribute);
        if (match == MATCH_EXACT      ? actual != asked
            : match == MATCH_AT_LEAST ? actual < asked
                                      : (actual & asked) != asked)
            return false;
    }
    return true;
}

static bool comes_before(const Choice *choice, const int *keys, const void *other)
{
    int others[MAX_SORT_KEYS] = {0};
    choice->rules->sort_keys(choice, other, others);
    for (int i = 0; i < MAX_SORT_KEYS; i++)
        if (keys[i] != others[i])
            return keys[i] < others[i];
    return false;
}

/* A binary insertion sort, so that equals keep their order. */
int choice_make(const Choice *choice, void **configs, int count)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        void *config = configs[i];
        if (!matches(choice, config))
            continue;
        int keys[MAX_SORT_KEYS] = {0}, low = 0, high = kept;
        choice->rules->sort_keys(choice, config, keys);
        while (low < high) {
            int middle = (low + high) / 2;
            if (comes_before(choice, keys, configs[middle]))
                high = middle;
            else
                low = middle + 1;
        }
        for (int k = kept++; k > low; k--)
            configs[k] = configs[k - 1];
        configs[low] = config;
    }
    return kept;
}
