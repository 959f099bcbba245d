#include "leftovers.h"

#include "common/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What file managers put in a copy's name, in the languages that they speak, and what people do. */
static const char copy_words[] =
    "copy copia cópia còpia copie kopie kopia kopija kopio kopya kópia másolat salin salinan "
    "копия Копия копія 副本 複製 复件 コピー のコピー 복사본 old older backup backups bak orig "
    "previous conflicted";

static const char aside_folders[] =
    "demo demos example examples sample samples test tests progs tools doc docs vendor extern "
    "external thirdparty third_party third-party 3rdparty deps dependencies packages";

static bool is_numbered_copy(const char *stem)
{
    const char *opening = strrchr(stem, '(');
    size_t digits = opening ? strspn(opening + 1, "0123456789") : 0;
    return digits && digits < 3 && strcmp(opening + 1 + digits, ")") == 0;
}

static bool has_copy_word(const char *part)
{
    StringList words = {0};
    list_add_parts(&words, part, " -_.()0123456789");
    bool found = false;
    for (size_t i = 0; i < words.count; i++)
        found |= is_one_of(words.items[i], copy_words) || ends_with(words.items[i], "副本") ||
                 ends_with(words.items[i], "のコピー");
    list_free(&words);
    return found;
}

bool is_named_as_leftover(const char *path)
{
    char *lowered = string_lowered(path);
    lowered[path_extension(lowered) - lowered] = '\0';
    StringList parts = {0};
    list_add_parts(&parts, lowered, "/");
    bool found = false;
    for (size_t i = 0; i < parts.count; i++)
        found |= has_copy_word(parts.items[i]) || is_numbered_copy(parts.items[i]);
    list_free(&parts);
    free(lowered);
    return found;
}

/* As in "freeglut" or "glfw-3.3.8", but not "glfw_lab". */
static bool is_library_folder(const char *name)
{
    size_t length = strcspn(name, "-");
    char *stem = string_part(name, length);
    bool known = is_one_of(stem, "freeglut glfw glew glut assimp freetype sdl2") &&
                 (!name[length] || isdigit((unsigned char)name[length + 1]) ||
                  strcmp(name + length, "-master") == 0);
    free(stem);
    return known;
}

static bool is_aside_folder(const char *name)
{
    return is_one_of(name, aside_folders) || is_library_folder(name);
}

static bool any_folder(const char *path, bool (*test)(const char *name))
{
    char *lowered = string_lowered(path);
    StringList parts = {0};
    list_add_parts(&parts, lowered, "/");
    bool found = false;
    for (size_t i = 0; i + 1 < parts.count; i++)
        found |= test(parts.items[i]);
    list_free(&parts);
    free(lowered);
    return found;
}

bool is_set_aside(const char *path)
{
    return any_folder(path, is_aside_folder);
}

bool is_library_source(const char *path)
{
    const char *name = path_name(path);
    bool is_glm =
        strstr(path, "glm/detail/") || strstr(path, "glm/core/") || strstr(path, "glm/test/");
    return is_glm || is_one_of(name, "glew.c glewinfo.c visualinfo.c") ||
           (any_folder(path, is_library_folder) && has_extension(name, ".c") &&
            (strstr(path, "/src/") || strstr(path, "/deps/")));
}
