#include "project.h"

#include "common/files.h"
#include "common/text_file.h"
#include "repairs.h"
#include "visual_cxx.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void append(Source ***sources, size_t *count, Source *source)
{
    *sources = array_grow(*sources, *count, sizeof(Source *));
    (*sources)[(*count)++] = source;
}

static Source *read_source(const char *path, Problem *problem)
{
    size_t size;
    char *bytes = file_read(path, TEXT_FILE_LIMIT, &size, problem);
    if (!bytes)
        return NULL;
    char *text = text_normalise(bytes, size);
    Source *source = text ? must_allocate(1, sizeof *source) : NULL;
    if (source) {
        source->path = string_copy(path);
        source->wide = strlen(bytes) < size;
        source->needs_copy = strlen(text) != size || !is_file(path);
        source->tokens = tokens_scan(text);
        source->names = names_collect(&source->tokens);
        repair_dialect(&source->tokens);
    } else {
        problem_set(problem, "%s is not a text file", path);
    }
    free(bytes);
    return source;
}

static Source *load_source(Project *project, const char *path, Problem *problem);

/* A header that cannot be read is left for the compiler to report, if it ever gets there. */
static void follow_include(Project *project, Source *source, Token *token)
{
    Inclusion found = resolve_include(token->text, source->path, project->search);
    Problem ignored;
    Source *header = found.local_file ? load_source(project, found.local_file, &ignored) : NULL;
    if (header) {
        append(&source->includes, &source->include_count, header);
        token->replacement = string_format("\"%s\"", header->copy);
        char *folder = path_folder(source->path);
        char *name = string_part(token->text + 1, strlen(token->text) - 2);
        char *as_written = path_join(folder, name);
        source->needs_copy |= *token->text != '"' || !same_file(as_written, header->path);
        free(as_written);
        free(name);
        free(folder);
    } else if (found.system_name) {
        token->replacement = string_format("<%s>", found.system_name);
        source->includes_windows |= is_one_of(found.system_name, "course/windows.h course/glaux.h");
        source->includes_glew |= strcmp(found.system_name, "course/glew.h") == 0;
        source->includes_glad |= strcmp(found.system_name, "course/glad.h") == 0;
    }
    source->includes_cxx |=
        !header && (!strchr(token->text, '.') || strcasestr(token->text, "iostream"));
    free(found.local_file);
    free(found.system_name);
}

static Source *load_source(Project *project, const char *path, Problem *problem)
{
    struct stat status = {0};
    bool exists = stat(path, &status) == 0;
    for (size_t i = 0; exists && i < project->count; i++)
        if (project->sources[i]->device == status.st_dev &&
            project->sources[i]->inode == status.st_ino)
            return project->sources[i];
    Source *source = read_source(path, problem);
    if (!source)
        return NULL;
    source->device = status.st_dev;
    source->inode = status.st_ino;
    source->copy = string_format("%s/%zu-%s", project->work, project->count, path_name(path));
    for (char *quote; (quote = strpbrk(source->copy + strlen(project->work), "\"\\\n"));)
        *quote = '_';
    append(&project->sources, &project->count, source);
    for (size_t i = 0; i < source->tokens.count; i++)
        if (source->tokens.items[i].kind == TOKEN_HEADER)
            follow_include(project, source, &source->tokens.items[i]);
    return source;
}

static void gather(Unit *unit, Source *source, unsigned long visit)
{
    if (source->visit == visit)
        return;
    source->visit = visit;
    append(&unit->sources, &unit->count, source);
    for (size_t i = 0; i < source->include_count; i++)
        gather(unit, source->includes[i], visit);
}

bool project_load(Project *project, const char *path, Unit *unit, Problem *problem)
{
    *unit = (Unit){0};
    Source *source = load_source(project, path, problem);
    if (source)
        gather(unit, source, ++project->visits);
    return source != NULL;
}

bool unit_has(const Unit *unit, const Source *source)
{
    for (size_t i = 0; i < unit->count; i++)
        if (unit->sources[i] == source)
            return true;
    return false;
}

unsigned unit_roles(const Unit *unit, const char *name)
{
    unsigned roles = 0;
    for (size_t i = 0; i < unit->count; i++)
        roles |= names_roles(&unit->sources[i]->names, name);
    return roles;
}

const char *unit_input(const Unit *unit)
{
    const Source *first = unit->sources[0];
    bool as_it_is = !strchr("-@", first->path[0]); /* the compiler would misread such a name */
    for (size_t i = 0; as_it_is && i < unit->count; i++) {
        const Source *source = unit->sources[i];
        as_it_is = !source->needs_copy && tokens_changes(&source->tokens) == source->include_count;
    }
    return as_it_is ? first->path : first->copy;
}

static bool is_global(const void *unit, const char *name)
{
    return unit_roles(unit, name) & ~(unsigned)NAME_USED;
}

bool unit_widen_loop_scopes(const Unit *unit)
{
    bool changed = false;
    for (size_t i = 0; i < unit->count; i++)
        changed |= repair_loop_scopes(&unit->sources[i]->tokens, is_global, unit);
    return changed;
}

Unit project_whole(const Project *project)
{
    return (Unit){project->sources, project->count};
}

/* As in `PFNGLACTIVETEXTUREPROC glActiveTexture`, which <GL/gl.h> declares here as a function. */
static StringList gl_function_pointers(const Project *project)
{
    StringList names = {0};
    for (size_t i = 0; i < project->count; i++) {
        const Tokens *tokens = &project->sources[i]->tokens;
        for (size_t k = 1; k < tokens->count; k++) {
            const Token *name = &tokens->items[k];
            if (name->depth == 0 && starts_with(name[-1].text, "PFNGL") &&
                starts_with(name->text, "gl") && !starts_with(name->text, "glad_"))
                list_add_once(&names, name->text);
        }
    }
    return names;
}

bool project_rename_clashes(Project *project)
{
    Unit whole = project_whole(project);
    StringList pointers = gl_function_pointers(project);
    bool renamed = pointers.count > 0;
    for (size_t k = 0; k < pointers.count; k++)
        for (size_t i = 0; i < project->count; i++)
            repair_name(&project->sources[i]->tokens, pointers.items[k], false);
    list_free(&pointers);
    for (const char *const *name = contested_names; *name; name++) {
        /* A prototype alone may well be of the library's function. */
        unsigned roles = unit_roles(&whole, *name) &
                         (NAME_VARIABLE | NAME_CONSTANT | NAME_CLASS | NAME_FUNCTION);
        for (size_t i = 0; roles && i < project->count; i++)
            repair_name(&project->sources[i]->tokens, *name,
                        !(roles & (NAME_CLASS | NAME_FUNCTION)));
        renamed |= roles != 0;
    }
    return renamed;
}

void project_use_real_glew(Project *project)
{
    for (size_t i = 0; i < project->count; i++) {
        Source *source = project->sources[i];
        for (size_t k = 0; k < source->tokens.count; k++) {
            Token *token = &source->tokens.items[k];
            if (token->kind == TOKEN_HEADER && token->replacement &&
                strcmp(token->replacement, "<course/glew.h>") == 0)
                string_replace(&token->replacement, string_copy("<GL/glew.h>"));
        }
        source->includes_glew = false;
    }
}

static void put_line_directive(const char *path, FILE *stream)
{
    fputs("#line 1 \"", stream);
    for (; *path; path++) {
        if (strchr("\"\\\n?", *path))
            fprintf(stream, "\\%03o", (unsigned)*path);
        else
            fputc(*path, stream);
    }
    fputs("\"\n", stream);
}

bool project_write_copies(const Project *project, Problem *problem)
{
    for (size_t i = 0; i < project->count; i++) {
        const Source *source = project->sources[i];
        OutputFile output;
        if (!output_open(&output, source->copy, problem))
            return false;
        put_line_directive(source->path, output.stream);
        tokens_write(&source->tokens, output.stream);
        fputc('\n', output.stream);
        if (!output_commit(&output, problem))
            return false;
    }
    return true;
}

void project_free(Project *project)
{
    for (size_t i = 0; i < project->count; i++) {
        Source *source = project->sources[i];
        names_free(&source->names);
        tokens_free(&source->tokens);
        free(source->includes);
        free(source->path);
        free(source->copy);
        free(source);
    }
    free(project->sources);
}
