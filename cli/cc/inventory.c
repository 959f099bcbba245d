#include "inventory.h"

#include "common/files.h"

#include <stdlib.h>
#include <string.h>

enum { NAME_LIMIT = 100, FOLDER_LIMIT = 30 };

/* The strings that could name a file: "shaders/a.vert", or of "maps/%d.bmp" the folder. */
static StringList file_names_in(const Project *project)
{
    StringList names = {0};
    for (size_t i = 0; i < project->count; i++) {
        const Tokens *tokens = &project->sources[i]->tokens;
        for (size_t k = 0; k < tokens->count && names.count < NAME_LIMIT; k++) {
            const Token *token = &tokens->items[k];
            if (token->kind != TOKEN_LITERAL || *token->text != '"' || strlen(token->text) < 2)
                continue;
            char *name = string_part(token->text + 1, strlen(token->text) - 2);
            string_substitute(&name, "\\\\", "/");
            if (strchr(name, '%') && strchr(name, '/'))
                *strrchr(name, '/') = '\0';
            else if (!strchr(name, '/') && strlen(path_extension(name)) < 2)
                *name = '\0';
            if (name[strspn(name, "./")] && *name != '/' && !strpbrk(name, ":%\\"))
                list_add_once(&names, name);
            free(name);
        }
    }
    return names;
}

static size_t count_found(const char *folder, const StringList *names)
{
    size_t found = 0;
    for (size_t i = 0; i < names->count; i++) {
        char *path = path_find_loosely(folder, names->items[i]);
        found += path != NULL;
        free(path);
    }
    return found;
}

/* Those from which one of the `names` leads to one of the `files`, or to its folder. */
static StringList likely_folders(const StringList *files, const StringList *names)
{
    StringList folders = {0};
    for (size_t k = 0; k < names->count; k++) {
        const char *name = names->items[k] + strspn(names->items[k], "./");
        for (size_t i = 0; i < files->count && folders.count < FOLDER_LIMIT; i++) {
            const char *file = files->items[i], *found = strcasestr(file, name);
            if (!found || (found > file && found[-1] != '/'))
                continue;
            char *folder =
                found > file ? string_part(file, (size_t)(found - file) - 1) : string_copy(".");
            list_add_once(&folders, folder);
            free(folder);
        }
    }
    return folders;
}

/* The project's own folder, unless the program finds more of its files from another. */
static char *best_start(const Arguments *arguments, const Project *project)
{
    if (!arguments->start_folder)
        return string_copy(".");
    StringList names = file_names_in(project);
    StringList folders = likely_folders(&arguments->neighbours, &names);
    const char *best = arguments->start_folder;
    size_t most = count_found(best, &names);
    for (size_t i = 0; i < folders.count; i++) {
        size_t found = count_found(folders.items[i], &names);
        if (found > most) {
            most = found;
            best = folders.items[i];
        }
    }
    char *folder = string_copy(best);
    list_free(&folders);
    list_free(&names);
    return folder;
}

bool inventory_write(const Arguments *arguments, const Project *project, Problem *problem)
{
    OutputFile output;
    if (!output_open(&output, arguments->inventory, problem))
        return false;
    char *start = best_start(arguments, project);
    fprintf(output.stream, "%s%c", start, '\0');
    free(start);
    for (size_t i = 0; i < project->count; i++)
        fprintf(output.stream, "%s%c", project->sources[i]->path, '\0');
    return output_commit(&output, problem);
}
