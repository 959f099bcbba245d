#include "platform_names.h"

#include "common/support.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { GROUP_LIMIT = 8, NO_GROUP = GROUP_LIMIT - 1 };

static const struct {
    Platform platform;
    const char *pattern;
    int student, id, file, attempt; /* its groups */
    const char *aside;
} forms[] = {
    /* Ann Lee_123_assignsubmission_file_, with main.c after it or inside it */
    {MOODLE, "^(.+)_([0-9]+)_assignsubmission_file_?(.*)$", 1, 2, 3, NO_GROUP, NULL},
    {MOODLE, "^(.+)_([0-9]+)_assign(submission|feedback)_", 1, 2, NO_GROUP, NO_GROUP,
     "online text or comments"},
    /* Lab 1_alee_attempt_2024-01-31-23-59-00_main.c */
    {BLACKBOARD, "^.+_([^_]+)_attempt_([0-9]{4}(-[0-9]{2}){5})\\.txt$", 1, NO_GROUP, NO_GROUP, 2,
     "a receipt"},
    {BLACKBOARD, "^.+_([^_]+)_attempt_([0-9]{4}(-[0-9]{2}){5})_(.+)$", 1, NO_GROUP, 4, 2, NULL},
    /* 123-456 - Ann Lee - Jan 31, 2024 1159 PM - main.c */
    {BRIGHTSPACE,
     "^([0-9]+)-[0-9]+ - (.+) - ([A-Z][a-z]+ [0-9]+, [0-9]{4} [0-9]+ [AP]M)( - (.+))?$", 2, 1, 5, 3,
     NULL},
    /* leeann_LATE_123_456_main.c */
    {CANVAS, "^([^_]+(_[^_0-9][^_]*)*)_([0-9]+)_[0-9]+_(.+)$", 1, 3, 4, NO_GROUP, NULL},
    {CANVAS, "^([^_]+(_[^_0-9][^_]*)*)_([0-9]+)_(text|link)\\.html$", 1, 3, NO_GROUP, NO_GROUP,
     "online text or a link"},
};

static char *group_text(const char *name, regmatch_t group)
{
    return group.rm_so < 0 ? string_copy("")
                           : string_part(name + group.rm_so, (size_t)(group.rm_eo - group.rm_so));
}

/* From "Jan 31, 2024 959 PM". */
static char *sortable_time(const char *text)
{
    struct tm date = {0};
    const char *rest = strptime(text, "%b %d, %Y ", &date);
    long clock = rest ? strtol(rest, NULL, 10) % 1200 + (ends_with(rest, "PM") ? 1200 : 0) : 0;
    return string_format("%04d%02d%02d%04ld", date.tm_year, date.tm_mon, date.tm_mday, clock);
}

PlatformName platform_name_parse(const char *name)
{
    static regex_t compiled[COUNT_OF(forms)];
    static size_t ready;
    for (; ready < COUNT_OF(forms); ready++)
        if (regcomp(&compiled[ready], forms[ready].pattern, REG_EXTENDED) != 0)
            must_have(NULL);
    regmatch_t groups[GROUP_LIMIT];
    size_t i = 0;
    while (i < COUNT_OF(forms) && regexec(&compiled[i], name, GROUP_LIMIT, groups, 0) != 0)
        i++;
    if (i == COUNT_OF(forms))
        return (PlatformName){0};
    PlatformName parsed = {forms[i].platform,
                           group_text(name, groups[forms[i].student]),
                           group_text(name, groups[forms[i].id]),
                           group_text(name, groups[forms[i].file]),
                           group_text(name, groups[forms[i].attempt]),
                           forms[i].aside};
    if (parsed.platform == CANVAS &&
        (ends_with(parsed.student, "_LATE") || ends_with(parsed.student, "_late")))
        *strrchr(parsed.student, '_') = '\0';
    if (parsed.platform == BRIGHTSPACE)
        string_replace(&parsed.attempt, sortable_time(parsed.attempt));
    if (is_one_of(parsed.file, ". .."))
        *parsed.file = '_';
    return parsed;
}

void platform_name_free(PlatformName *parsed)
{
    free(parsed->student);
    free(parsed->id);
    free(parsed->file);
    free(parsed->attempt);
}
