#include "loaders.h"

#include "common/files.h"
#include "common/locations.h"
#include "common/text_file.h"
#include "libraries.h"

#include <stdlib.h>
#include <string.h>

bool loaders_have_glad_code(const Arguments *arguments)
{
    bool found = arguments->stop_flag || arguments->objects.count;
    for (size_t i = 0; i < arguments->sources.count; i++) {
        const char *name = path_name(arguments->sources.items[i]);
        found |= strcasestr(name, "glad") || is_one_of(name, "gl.c gl.cpp");
    }
    for (size_t i = 0; i < arguments->linker_flags.count; i++)
        found |= strstr(arguments->linker_flags.items[i], "glad") != NULL;
    return found;
}

bool loaders_replace_unit(const Unit *unit)
{
    const Source *source = unit->sources[0];
    return source->includes_glad && (names_roles(&source->names, "gladLoadGL") & NAME_FUNCTION);
}

static Tokens stand_in_tokens(void)
{
    char *path = path_join(location_of_data(), "course/glew.h");
    char *text = text_read_if_possible(path, TEXT_FILE_LIMIT);
    free(path);
    return tokens_scan(text ? text : string_copy(""));
}

static const char *name_beyond_stand_in(const Unit *whole)
{
    Tokens stand_in = stand_in_tokens();
    Names known = names_collect(&stand_in);
    const char *found = NULL;
    for (size_t i = 0; !found && i < whole->count; i++) {
        const Tokens *tokens = &whole->sources[i]->tokens;
        for (size_t k = 0; !found && k < tokens->count; k++) {
            const Token *token = &tokens->items[k];
            const char *name = token->text + strspn(token->text, "_");
            bool is_glews =
                starts_with(name, "GLEW_") || starts_with(name, "GLXEW_") ||
                (starts_with(name, "glew") && token_is(token_after(tokens, token), "("));
            if (is_glews && !token->in_directive && !names_roles(&known, token->text) &&
                unit_roles(whole, token->text) == NAME_USED)
                found = token->text;
        }
    }
    names_free(&known);
    tokens_free(&stand_in);
    return found;
}

bool loaders_choose(Project *project, const char **gap)
{
    Unit whole = project_whole(project);
    bool includes_glew = false;
    for (size_t i = 0; i < project->count; i++)
        includes_glew |= project->sources[i]->includes_glew;
    *gap = includes_glew ? name_beyond_stand_in(&whole) : NULL;
    if (*gap && real_glew_is_installed()) {
        project_use_real_glew(project);
        *gap = NULL;
        return true;
    }
    return unit_roles(&whole, "glad_glClear") != 0;
}
