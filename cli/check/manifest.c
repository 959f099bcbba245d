#include "manifest.h"

#include "ini.h"

#include <stdlib.h>
#include <string.h>

enum {
    FRAME_LIMIT = 100000000,
    DAY = 24 * 60 * 60,
    MEGABYTE_LIMIT = 1 << 24,
    POINT_LIMIT = 1000000
};

static const struct {
    const char *name;
    const char *expects;
} keys[KEY_COUNT] = {
    [KEY_SOURCE] = {"source", NULL},
    [KEY_PROGRAM] = {"program", NULL},
    [KEY_SUBMISSION] = {"submission", NULL},
    [KEY_SUBMISSIONS] = {"submissions", NULL},
    [KEY_SOLUTION] = {"solution", NULL},
    [KEY_FILES] = {"files", NULL},
    [KEY_FLAGS] = {"flags", NULL},
    [KEY_ARGS] = {"args", NULL},
    [KEY_INPUT] = {"input", NULL},
    [KEY_STDIN] = {"stdin", NULL},
    [KEY_STDIN_TEXT] = {"stdin-text", NULL},
    [KEY_DATA] = {"data", NULL},
    [KEY_FRAMES] = {"frames", "a whole number from 1 to 100000000"},
    [KEY_SIZE] = {"size", "WIDTHxHEIGHT, each from 1 to 16384"},
    [KEY_REFERENCE] = {"reference", NULL},
    [KEY_TOLERANCE] = {"tolerance", "a whole number from 0 to 255"},
    [KEY_PIXELS] = {"pixels", "a count such as 20, or a share such as 0.5%"},
    [KEY_SHIFT] = {"shift", "yes or no"},
    [KEY_POINTS] = {"points", "a number from 0 to 1000000, such as 5 or 2.5"},
    [KEY_TIMEOUT] = {"timeout", "seconds, above 0 and up to a day"},
    [KEY_BUILD_TIMEOUT] = {"build-timeout", "seconds, above 0 and up to a day"},
    [KEY_MEMORY] = {"memory", "megabytes, above 0"},
    [KEY_OUTPUT_LIMIT] = {"output-limit", "megabytes, above 0"},
};

static const Entry built_in = {
    .settings[KEY_REFERENCE].value = "references/{name}.png",
    .points = 1,
    .seconds = 10,
    .build_seconds = 120,
    .memory_mb = 1024,
    .output_mb = 16,
};

typedef struct {
    Manifest *manifest;
    Entry defaults;
    Entry *section;
    bool given[KEY_COUNT]; /* in this section */
} Parser;

static bool parse_switch(const char *text, bool *on)
{
    *on = is_one_of(text, "yes true on 1");
    return *on || is_one_of(text, "no false off 0");
}

static bool parse_amount(const char *text, const char *units, double limit, double *amount)
{
    const char *unit = scan_decimal(text, amount);
    return unit && (!*unit || is_one_of(unit + strspn(unit, " "), units)) && *amount > 0 &&
           *amount <= limit;
}

static bool parse_points(const char *text, double *points)
{
    const char *unit = scan_decimal(text, points);
    return unit && *points <= POINT_LIMIT &&
           (!*unit || is_one_of(unit + strspn(unit, " "), "pt pts point points"));
}

static bool parse_typed(Entry *entry, Key key, const char *text)
{
    static const char seconds[] = "s sec second seconds", megabytes[] = "m mb mib";
    switch (key) {
    case KEY_FRAMES: return parse_integer(text, 1, FRAME_LIMIT, &entry->frames);
    case KEY_SIZE: return parse_size(text, IMAGE_SIDE_LIMIT, &entry->width, &entry->height);
    case KEY_TOLERANCE: return parse_integer(text, 0, 255, &entry->tolerance.channel);
    case KEY_PIXELS: return parse_pixel_allowance(text, &entry->tolerance);
    case KEY_SHIFT: return parse_switch(text, &entry->tolerance.shift);
    case KEY_POINTS: return parse_points(text, &entry->points);
    case KEY_TIMEOUT: return parse_amount(text, seconds, DAY, &entry->seconds);
    case KEY_BUILD_TIMEOUT: return parse_amount(text, seconds, DAY, &entry->build_seconds);
    case KEY_MEMORY: return parse_amount(text, megabytes, MEGABYTE_LIMIT, &entry->memory_mb);
    case KEY_OUTPUT_LIMIT: return parse_amount(text, megabytes, MEGABYTE_LIMIT, &entry->output_mb);
    default: return true;
    }
}

/* Of keys that answer the same question, an entry has one. */
static bool are_rivals(Key first, Key second)
{
    bool first_is_stdin = first == KEY_STDIN || first == KEY_STDIN_TEXT;
    bool second_is_stdin = second == KEY_STDIN || second == KEY_STDIN_TEXT;
    return first != second && ((first <= KEY_SUBMISSIONS && second <= KEY_SUBMISSIONS) ||
                               (first_is_stdin && second_is_stdin));
}

static bool apply_setting(Entry *entry, Key key, Setting setting, Problem *problem)
{
    char *unquoted = ini_text(setting.value), *text = string_lowered(unquoted);
    bool valid = parse_typed(entry, key, text);
    free(text);
    free(unquoted);
    if (!*setting.value && (key == KEY_FRAMES || key == KEY_SIZE)) {
        valid = true;
        if (key == KEY_FRAMES)
            entry->frames = 0;
        else
            entry->width = entry->height = 0;
    }
    if (!valid)
        return problem_set(problem, "%s takes %s, not '%.80s'", keys[key].name, keys[key].expects,
                           setting.value);
    if (key == KEY_REFERENCE && !*setting.value)
        return problem_set(problem, "reference takes the name of a PNG file");
    for (Key other = 0; other < KEY_COUNT; other++)
        if (are_rivals(key, other) && *setting.value)
            entry->settings[other] = (Setting){0};
    entry->settings[key] = setting;
    return true;
}

static bool find_key(const char *name, Key *key, Problem *problem)
{
    for (*key = 0; *key < KEY_COUNT; ++*key)
        if (strcmp(name, keys[*key].name) == 0)
            return true;
    problem_set(problem, "unknown key '%.80s'; the keys are", name);
    for (Key known = 0; known < KEY_COUNT; known++)
        problem_set(problem, "%s%s %s", problem->text, known ? "," : "", keys[known].name);
    return false;
}

static char *keep(Manifest *manifest, char *owned)
{
    list_take(&manifest->strings, owned);
    return owned;
}

static bool read_setting(Parser *parser, const IniLine *line, size_t number, Problem *problem)
{
    Key key;
    if (!find_key(line->name, &key, problem))
        return false;
    for (Key other = 0; other < KEY_COUNT; other++)
        if (parser->given[other] && are_rivals(key, other))
            return problem_set(problem, "give %s or %s, not both", keys[other].name, line->name);

    Setting setting = {line->value, number}, earlier = parser->section->settings[key];
    if (key == KEY_STDIN_TEXT) {
        char *text = ini_text(line->value);
        setting.value =
            keep(parser->manifest,
                 string_format("%s%s\n", parser->given[key] ? earlier.value : "", text));
        free(text);
    } else if (parser->given[key]) {
        return problem_set(problem, "%s is already set on line %zu", line->name, earlier.line);
    }
    parser->given[key] = true;
    return apply_setting(parser->section, key, setting, problem);
}

static bool open_section(Parser *parser, const char *name, size_t number, Problem *problem)
{
    Manifest *manifest = parser->manifest;
    memset(parser->given, 0, sizeof parser->given);
    if (strcasecmp(name, "defaults") == 0 || strcasecmp(name, "default") == 0) {
        parser->section = &parser->defaults;
        return true;
    }
    for (size_t i = 0; i < manifest->count; i++)
        if (strcmp(manifest->entries[i].name, name) == 0)
            return problem_set(problem, "[%.80s] is already on line %zu", name,
                               manifest->entries[i].line);
    manifest->entries = array_grow(manifest->entries, manifest->count, sizeof(Entry));
    parser->section = &manifest->entries[manifest->count++];
    *parser->section = parser->defaults;
    parser->section->name = name;
    parser->section->line = number;
    return true;
}

static bool read_line(Parser *parser, const char *text, size_t number, Problem *problem)
{
    IniLine line;
    if (!ini_parse_line(keep(parser->manifest, string_copy(text)), &line, problem))
        return false;
    if (line.kind == INI_SECTION)
        return open_section(parser, line.name, number, problem);
    return line.kind == INI_BLANK || read_setting(parser, &line, number, problem);
}

static bool apply_override(Manifest *manifest, Entry *entry, const char *text, Problem *problem)
{
    Parser parser = {.manifest = manifest, .section = entry};
    IniLine line;
    if (!ini_parse_line(keep(manifest, string_copy(text)), &line, problem) ||
        line.kind != INI_SETTING)
        return problem_set(problem, "expected KEY=VALUE, not '%.80s'", text);
    return read_setting(&parser, &line, 0, problem);
}

bool manifest_check_override(const char *text, Problem *problem)
{
    Manifest scratch = {0};
    Entry entry = built_in;
    bool valid = apply_override(&scratch, &entry, text, problem);
    manifest_free(&scratch);
    return valid;
}

static bool finish_entry(Manifest *manifest, Entry *entry, const StringList *overrides,
                         Problem *problem)
{
    for (size_t i = 0; i < overrides->count; i++)
        if (!apply_override(manifest, entry, overrides->items[i], problem))
            return false;
    if (entry_has(entry, KEY_SOURCE) || entry_has(entry, KEY_PROGRAM) ||
        entry_has_submissions(entry))
        return true;
    return problem_set(problem, "%s:%zu: [%.80s] needs a source, a program or submissions",
                       manifest->path, entry->line, entry->name);
}

bool manifest_parse(const char *path, const StringList *lines, const StringList *overrides,
                    Manifest *manifest, Problem *problem)
{
    *manifest = (Manifest){.path = path};
    Parser parser = {.manifest = manifest, .defaults = built_in, .section = &parser.defaults};
    for (size_t i = 0; i < lines->count; i++)
        if (!read_line(&parser, lines->items[i], i + 1, problem))
            return problem_set(problem, "%s:%zu: %s", path, i + 1, problem->text);
    for (size_t i = 0; i < manifest->count; i++)
        if (!finish_entry(manifest, &manifest->entries[i], overrides, problem))
            return false;
    return manifest->count ||
           problem_set(problem, "%s has no entries; start one with a line such as [lab1]", path);
}

void manifest_free(Manifest *manifest)
{
    free(manifest->entries);
    list_free(&manifest->strings);
}

bool entry_has(const Entry *entry, Key key)
{
    return entry->settings[key].value && *entry->settings[key].value;
}

bool entry_has_submissions(const Entry *entry)
{
    return entry_has(entry, KEY_SUBMISSIONS) || entry_has(entry, KEY_SUBMISSION);
}

/* After unquoting, so that a name with spaces or quotes stays one word. */
static char *fill_in_name(const Entry *entry, char *owned)
{
    static const char mark[] = "{name}";
    size_t done = 0;
    for (const char *found; (found = strcasestr(owned + done, mark));) {
        int before = (int)(found - owned);
        done = (size_t)before + strlen(entry->name);
        string_replace(&owned,
                       string_format("%.*s%s%s", before, owned, entry->name, found + strlen(mark)));
    }
    return owned;
}

char *entry_text(const Entry *entry, Key key)
{
    const char *value = entry_has(entry, key) ? entry->settings[key].value : "";
    return fill_in_name(entry, key == KEY_STDIN_TEXT ? string_copy(value) : ini_text(value));
}

StringList entry_words(const Entry *entry, Key key)
{
    StringList words = ini_words(entry->settings[key].value ? entry->settings[key].value : "");
    for (size_t i = 0; i < words.count; i++)
        words.items[i] = fill_in_name(entry, words.items[i]);
    return words;
}

bool manifest_blame(const Manifest *manifest, const Entry *entry, Key key, Problem *problem)
{
    size_t line = entry->settings[key].line ? entry->settings[key].line : entry->line;
    return problem_set(problem, "%s:%zu: %s: %s", manifest->path, line, keys[key].name,
                       problem->text);
}
