#include "win32.h"

#include "common/files.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { NAMES_IN_MESSAGE = 4 };

/* A walk through the table, which describes its own format. */
typedef struct {
    const char *next;
    const char *pattern; /* ends with its line */
    char name[64], value[64];
} Row;

static bool next_row(Row *row)
{
    for (const char *text = row->next; *text;) {
        if (*text == '\n' && text[1] && !strchr(" \n", text[1])) {
            row->pattern = ++text;
            text += strcspn(text, "\n");
        } else if (*text == ' ' || *text == '\n') {
            text++;
        } else if (!row->pattern) {
            text += strcspn(text, "\n");
        } else {
            int length = (int)strcspn(text, "= \n"), whole = (int)strcspn(text, " \n");
            int equals = length < whole;
            snprintf(row->name, sizeof row->name, "%.*s", length, text);
            snprintf(row->value, sizeof row->value, "%.*s", whole - length - equals,
                     text + length + equals);
            row->next = text + whole;
            return true;
        }
    }
    return false;
}

static bool is_lacking(const Row *row)
{
    return *row->pattern == '!';
}

static bool is_needed(const Row *row, const Unit *unit)
{
    return !is_lacking(row) && unit_roles(unit, row->name) == NAME_USED;
}

bool win32_is_used(const char *table, const Unit *unit)
{
    for (Row row = {.next = table}; next_row(&row);)
        if (is_needed(&row, unit))
            return true;
    return false;
}

bool win32_write_header(const char *table, const Unit *unit, const char *path, Problem *problem)
{
    OutputFile output;
    if (!output_open(&output, path, problem))
        return false;
    fputs("#line 1 \"windows.h\"\n", output.stream);
    for (Row row = {.next = table}; next_row(&row);) {
        if (!is_needed(&row, unit))
            continue;
        char *line = string_part(row.pattern, strcspn(row.pattern, "\n"));
        string_substitute(&line, "@", row.name);
        string_substitute(&line, "$", row.value);
        fprintf(output.stream, "#ifndef %s\n%s\n#endif\n", row.name, line);
        free(line);
    }
    return output_commit(&output, problem);
}

/* Win32 has many functions twice, with A or W after the name. */
static bool table_lacks(const char *table, const char *name)
{
    char *stem = string_part(name, strlen(name) - (ends_with(name, "A") || ends_with(name, "W")));
    bool lacks = false, has = false;
    for (Row row = {.next = table}; next_row(&row);) {
        has |= !is_lacking(&row) && strcmp(row.name, name) == 0;
        lacks |= is_lacking(&row) &&
                 (fnmatch(row.name, name, 0) == 0 || fnmatch(row.name, stem, 0) == 0);
    }
    free(stem);
    return lacks && !has;
}

static bool is_name_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

/* The name that a line says is undeclared, as GCC, Clang and the linker word it, or NULL. */
static char *undeclared_name(const char *line)
{
    static const char *const signs[] = {
        "not declared",      "undeclared",          "does not name a type", "not been declared",
        "unknown type name", "undefined reference", "no member named"};
    bool complains = false;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        complains |= strstr(line, signs[i]) != NULL;
    const char *start = strstr(line, "error");
    start = start ? start : strstr(line, "undefined reference");
    const char *name = complains && start ? strpbrk(start, "'`\xe2") : NULL;
    while (name && *name && !is_name_character(*name)) {
        bool is_colour = *name++ == '\033';
        if (is_colour && strpbrk(name, "mK"))
            name = strpbrk(name, "mK") + 1;
    }
    size_t length = 0;
    while (name && is_name_character(name[length]))
        length++;
    return length ? string_part(name, length) : NULL;
}

static char *first_use(const Unit *unit, const char *name)
{
    for (size_t i = 0; i < unit->count; i++) {
        const Tokens *tokens = &unit->sources[i]->tokens;
        for (size_t k = 0; k < tokens->count; k++) {
            if (strcmp(tokens->items[k].text, name) != 0)
                continue;
            size_t line = 1;
            for (size_t offset = 0; offset < tokens->items[k].offset; offset++)
                line += tokens->text[offset] == '\n';
            return string_format("%s:%zu", unit->sources[i]->path, line);
        }
    }
    return string_copy("chalkgl");
}

static bool looks_like_win32(const Unit *unit, const char *name)
{
    bool includes_windows = false;
    for (size_t i = 0; i < unit->count; i++)
        includes_windows |= unit->sources[i]->includes_windows;
    return includes_windows && isupper((unsigned char)*name) && !starts_with(name, "GL") &&
           strpbrk(name + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

static char *describe(const Unit *unit, const StringList *names)
{
    char *place = first_use(unit, names->items[0]), *others = string_copy("");
    for (size_t i = 1; i < names->count && i < NAMES_IN_MESSAGE; i++)
        string_replace(&others,
                       string_format("%s%s%s", others, i > 1 ? ", " : " (nor ", names->items[i]));
    char *line = string_format("%s: error: %s is a Win32 name that chalkgl cc does not have%s%s; "
                               "it covers only what GLUT programs use\n",
                               place, names->items[0], others,
                               names->count > NAMES_IN_MESSAGE ? " and others)"
                               : *others                       ? ")"
                                                               : "");
    free(place);
    free(others);
    return line;
}

char *win32_explain(const char *table, const Unit *unit, const char *messages, bool *certain)
{
    StringList lines = {0}, lacking = {0};
    char *doubtful = NULL;
    list_add_parts(&lines, messages, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        char *name = undeclared_name(lines.items[i]);
        bool foreign = name && unit_roles(unit, name) == NAME_USED;
        if (foreign && table_lacks(table, name))
            list_add_once(&lacking, name);
        else if (foreign && !doubtful && looks_like_win32(unit, name))
            doubtful = string_format("chalkgl: if %s is a Win32 name, it is one that chalkgl cc "
                                     "does not have\n",
                                     name);
        free(name);
    }
    *certain = lacking.count > 0;
    if (*certain)
        string_replace(&doubtful, describe(unit, &lacking));
    list_free(&lines);
    list_free(&lacking);
    return doubtful;
}
