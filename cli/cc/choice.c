#include "choice.h"

#include "common/files.h"
#include "languages.h"
#include "leftovers.h"
#include "project.h"

#include <stdlib.h>
#include <string.h>

enum { NAMES_IN_MESSAGE = 6 };

typedef struct {
    const char *path, *below;
    Unit unit; /* empty if it cannot be read, which the build will report */
    bool has_main, has_sure_main;
    bool included;       /* by another, so it is in the program if that one is */
    const char *dropped; /* why, or NULL */
} Candidate;

typedef struct {
    Candidate *items;
    size_t count;
} Candidates;

#define EACH_CANDIDATE(each, all)                                                                  \
    for (Candidate *each = (all)->items; each < (all)->items + (all)->count; each++)

bool too_many_mains(const char *what, const StringList *paths, const char *root, Problem *problem)
{
    if (paths->count == 2)
        problem_set(problem, "two %s define main:", what);
    else
        problem_set(problem, "%zu %s define main:", paths->count, what);
    for (size_t i = 0; i < paths->count && i < NAMES_IN_MESSAGE; i++)
        problem_set(problem, "%s%s %s", problem->text,
                    !i                      ? ""
                    : i + 1 == paths->count ? " and"
                                            : ",",
                    path_below(paths->items[i], root));
    return problem_set(problem, "%s%s", problem->text,
                       paths->count > NAMES_IN_MESSAGE ? " and others" : "");
}

static void examine(Candidate *candidate, Project *project)
{
    Problem ignored;
    project_load(project, candidate->path, &candidate->unit, &ignored);
    for (size_t i = 0; i < candidate->unit.count; i++) {
        const Token *name = main_definition(&candidate->unit.sources[i]->tokens);
        candidate->has_main |= name != NULL;
        candidate->has_sure_main |= name && !name->in_conditional;
    }
}

static bool is_rival(const Candidate *candidate)
{
    return candidate->has_main && !candidate->included && !candidate->dropped;
}

/* Drops the rivals that fail a test, unless they all do. */
static void narrow(Candidates *all, bool (*fails)(const Candidate *), const char *why)
{
    bool any_passes = false;
    EACH_CANDIDATE (each, all)
        any_passes |= is_rival(each) && !fails(each);
    EACH_CANDIDATE (each, all)
        if (any_passes && is_rival(each) && fails(each))
            each->dropped = why;
}

static bool has_odd_name(const Candidate *candidate)
{
    return !has_extension(candidate->path, SOURCE_EXTENSIONS);
}

static bool seems_left_over(const Candidate *candidate)
{
    return is_named_as_leftover(candidate->below);
}

static bool is_example(const Candidate *candidate)
{
    return is_set_aside(candidate->below);
}

/* It stands alone, and includes nothing for graphics. */
static bool cannot_draw(const Candidate *candidate)
{
    const Tokens *tokens = &candidate->unit.sources[0]->tokens;
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (starts_with(token->text, "gl") ||
            (token->kind == TOKEN_HEADER && (*token->text == '"' || strcasestr(token->text, "gl"))))
            return false;
    }
    return candidate->unit.count == 1;
}

/* iGraphics comes with demonstrations, beside the file that students are to fill in. */
static bool is_not_igraphics_main(const Candidate *candidate)
{
    return strcasecmp(path_name(candidate->path), "iMain.cpp") != 0;
}

static bool same_text(const Candidate *first, const Candidate *second)
{
    bool same = first->unit.count == second->unit.count;
    for (size_t i = 0; same && i < first->unit.count; i++)
        same =
            strcmp(first->unit.sources[i]->tokens.text, second->unit.sources[i]->tokens.text) == 0;
    return same;
}

static void narrow_rivals(Candidates *all)
{
    bool any_sure = false;
    EACH_CANDIDATE (each, all) {
        EACH_CANDIDATE (other, all)
            each->included |= each->unit.count && other != each &&
                              unit_has(&other->unit, each->unit.sources[0]) &&
                              (other < each || !unit_has(&each->unit, other->unit.sources[0]));
        any_sure |= each->has_sure_main && !has_odd_name(each) && !seems_left_over(each);
    }
    EACH_CANDIDATE (each, all) /* a main under #ifdef TEST is no rival */
        each->has_main &= each->has_sure_main || !any_sure || seems_left_over(each);
    narrow(all, seems_left_over, "which looks like a leftover");
    narrow(all, has_odd_name, "which is not named as a source");
    narrow(all, is_example, "which is an example or a test");
    narrow(all, cannot_draw, "whose main draws nothing");
    narrow(all, is_not_igraphics_main, "since iMain.cpp has a main");
    EACH_CANDIDATE (each, all)
        for (const Candidate *earlier = all->items; earlier < each; earlier++)
            if (is_rival(each) && is_rival(earlier) && same_text(each, earlier))
                each->dropped = "which is an exact copy";
}

/* As "name" or "Class::name". */
static StringList functions_defined(const Candidate *candidate)
{
    StringList names = {0};
    const Tokens *tokens = &candidate->unit.sources[0]->tokens;
    bool is_private = false;
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (token->depth || token->in_directive)
            continue;
        is_private =
            (is_private && !token_is(token, "; }")) || token_is(token, "static inline template");
        const Token *body = token->kind == TOKEN_WORD ? function_body(tokens, token) : NULL;
        if (!body)
            continue;
        const Token *before = token_before(tokens, token);
        const Token *owner = token_is(before, "::") ? token_before(tokens, before) : NULL;
        if (!is_private)
            list_take(&names, string_format("%s::%s", owner ? owner->text : "", token->text));
        i = (size_t)(body - tokens->items);
    }
    return names;
}

static bool repeats_another(const Candidates *all, const Candidate *candidate)
{
    StringList own = functions_defined(candidate);
    const char *name = path_name(candidate->path);
    bool repeats = false;
    EACH_CANDIDATE (other, all) {
        if (other == candidate || other->dropped || !other->unit.count || repeats)
            continue;
        const char *other_name = path_name(other->path);
        size_t stem = (size_t)(path_extension(other_name) - other_name);
        StringList theirs = functions_defined(other);
        repeats = same_text(candidate, other) ||
                  (strncasecmp(name, other_name, stem) == 0 && name[stem] == ' ');
        for (size_t i = 0; i < own.count; i++)
            repeats |= list_has(&theirs, own.items[i]);
        list_free(&theirs);
    }
    list_free(&own);
    return repeats;
}

/* It is with a main that was passed over, away from the one that was chosen. */
static bool serves_other_main(const Candidates *all, const Candidate *candidate,
                              const Candidate *chosen)
{
    bool serves = false;
    EACH_CANDIDATE (other, all) {
        char *folder = path_folder(other->path);
        serves |= other->has_main && other->dropped && !path_is_within(chosen->path, folder) &&
                  path_is_within(candidate->path, folder);
        free(folder);
    }
    return serves;
}

static void drop_companions(Candidates *all, const Candidate *chosen)
{
    EACH_CANDIDATE (each, all) {
        if (each->dropped || each == chosen || !each->unit.count)
            continue;
        /* A main that is left is included by the chosen file, or by one that was passed over. */
        if (each->has_main ||
            (language_of(each->path) == LANGUAGE_UNKNOWN && !has_odd_name(chosen)))
            each->dropped = "";
        else if (serves_other_main(all, each, chosen))
            each->dropped = "which is with another main";
    }
    EACH_CANDIDATE (each, all)
        if (!each->dropped && each != chosen && each->unit.count &&
            (seems_left_over(each) || has_odd_name(each) || is_example(each)) &&
            repeats_another(all, each))
            each->dropped = "which looks like a leftover";
}

bool choose_sources(const char *root, const SearchPath *search, StringList *sources,
                    char **main_file, StringList *notes, Problem *problem)
{
    Project project = {.search = search, .work = ""};
    Candidates all = {must_allocate(sources->count, sizeof(Candidate)), sources->count};
    for (size_t i = 0; i < all.count; i++) {
        all.items[i].path = sources->items[i];
        all.items[i].below = path_below(sources->items[i], root);
        examine(&all.items[i], &project);
    }
    narrow_rivals(&all);
    StringList rivals = {0}, kept = {0};
    const Candidate *chosen = NULL;
    EACH_CANDIDATE (each, &all) {
        if (is_rival(each)) {
            list_add(&rivals, each->path);
            chosen = each;
        }
    }
    bool clear = rivals.count < 2 || too_many_mains("files", &rivals, root, problem);
    if (clear && chosen)
        drop_companions(&all, chosen);
    *main_file = chosen ? string_copy(chosen->path) : NULL;
    EACH_CANDIDATE (each, &all) {
        if (!each->dropped)
            list_add(&kept, each->path);
        else if (*each->dropped)
            list_take(notes, string_format("passed over %s, %s", each->below, each->dropped));
        free(each->unit.sources);
    }
    list_free(sources);
    *sources = kept;
    list_free(&rivals);
    free(all.items);
    project_free(&project);
    return clear;
}
