#include "languages.h"

#include "common/files.h"
#include "common/text_file.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_UNNAMED_SOURCE = 4 << 20 };

static bool has_inner_extension(const char *path, const char *extensions)
{
    size_t suffix = has_extension(path, ".txt") ? strlen(".txt") : 0;
    char *name = string_part(path, strlen(path) - suffix);
    bool listed = has_extension(name, extensions);
    free(name);
    return listed;
}

/* LAB.C comes from a system that shouts, not from one where that means C++. */
Language language_of(const char *path)
{
    if (!has_inner_extension(path, SOURCE_EXTENSIONS))
        return LANGUAGE_UNKNOWN;
    return has_inner_extension(path, ".c") ? LANGUAGE_C : LANGUAGE_CXX;
}

bool is_header(const char *path)
{
    return has_inner_extension(path, HEADER_EXTENSIONS);
}

bool looks_like_source(const char *path)
{
    if (language_of(path) != LANGUAGE_UNKNOWN)
        return true;
    if (is_header(path) ||
        has_extension(path,
                      ".md .html .htm .rtf .tex .pdf .bak .orig .save .rc .log .depend .m .mm "
                      ".glsl .vert .frag .geom .vs .fs .tpp .inc .in .bmp .png .jpg .wav .mp3"))
        return false;
    char *text = text_read_if_possible(path, LONGEST_UNNAMED_SOURCE);
    bool includes = false;
    for (const char *line = text; line && !includes; line = strchr(line, '\n')) {
        line += strspn(line, " \t\n");
        includes = *line == '#' && starts_with(line + 1 + strspn(line + 1, " \t"), "include");
    }
    free(text);
    return includes;
}

bool seems_to_define_main(const char *path)
{
    char *text = looks_like_source(path) ? text_read_if_possible(path, TEXT_FILE_LIMIT) : NULL;
    if (!text || !strcasestr(text, "main")) {
        free(text);
        return false;
    }
    Tokens tokens = tokens_scan(text);
    bool defines = main_definition(&tokens) != NULL;
    tokens_free(&tokens);
    return defines;
}
