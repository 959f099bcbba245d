#include "build_files.h"

#include "cc/languages.h"
#include "common/files.h"
#include "common/text_file.h"

#include <stdlib.h>
#include <string.h>

enum { FILE_BYTES_SHOWN = 48 << 10, BUILD_BYTES_SHOWN = 128 << 10 };

char *build_root(const Plan *plan, long index)
{
    char *staged = build_file(plan, index, "files");
    const char *own = plan->builds[index].root;
    if (!is_folder(staged))
        string_replace(&staged, own ? string_copy(own) : NULL);
    return staged;
}

static StringList read_texts(const Plan *plan, long index, const char *name)
{
    StringList texts = {0};
    size_t size = 0;
    Problem ignored;
    char *path = build_file(plan, index, name);
    char *bytes = file_read(path, TEXT_FILE_LIMIT, &size, &ignored);
    for (const char *text = bytes; bytes && text < bytes + size; text += strlen(text) + 1)
        list_add(&texts, text);
    free(bytes);
    free(path);
    return texts;
}

/* NULL for a path that leads out of `root`, as a project file or a link can make one do. */
static char *really_below(const char *path, const char *root)
{
    char *real = realpath(path, NULL), *real_root = realpath(root, NULL), *below = NULL;
    if (real && real_root && path_is_within(real, real_root))
        below = string_copy(path_below(real, real_root));
    free(real);
    free(real_root);
    return below;
}

char *build_start_folder(const Plan *plan, long index)
{
    StringList inventory = read_texts(plan, index, "out/inventory");
    char *root = build_root(plan, index);
    char *start = root && inventory.count ? really_below(inventory.items[0], root) : NULL;
    free(root);
    list_free(&inventory);
    return start ? start : string_copy("");
}

static size_t keep_source(const char *name, const char *path, size_t room, FILE *stream)
{
    char *text = text_read_if_possible(path, TEXT_FILE_LIMIT);
    size_t length = text ? strlen(text) : 0,
           limit = room < FILE_BYTES_SHOWN ? room : FILE_BYTES_SHOWN;
    size_t shown = length <= limit ? length : limit;
    while (shown < length && shown && text[shown - 1] != '\n')
        shown--;
    if (text) {
        fprintf(stream, "%s%c%.*s", name, '\0', (int)shown, text);
        if (shown < length)
            fprintf(stream, "[%zu bytes left out]", length - shown);
        fputc('\0', stream);
    }
    free(text);
    return shown;
}

/* Sources come before headers, and libraries' headers not at all. */
void build_keep_sources(const Plan *plan, long index)
{
    StringList inventory = read_texts(plan, index, "out/inventory");
    const Submission *submission = plan->builds[index].submission;
    char *root = build_root(plan, index), *kept = build_file(plan, index, "sources");
    FILE *stream = fopen(kept, "wbe");
    size_t room = BUILD_BYTES_SHOWN;
    for (int headers = 0; stream && headers < 2; headers++) {
        for (size_t i = 1; i < inventory.count && room > FILE_BYTES_SHOWN / 8; i++) {
            const char *path = inventory.items[i];
            if (is_header(path) != headers || starts_with(path_name(path), "stb_") ||
                strstr(path, "glm/") || starts_with(path_name(path), "glad."))
                continue;
            bool is_own = !submission || same_file(path, submission->parts.items[0]);
            char *name = root     ? really_below(path, root)
                         : is_own ? string_copy(path_name(path))
                                  : NULL;
            if (name)
                room -= keep_source(name, path, room, stream);
            free(name);
        }
    }
    if (stream)
        fclose(stream);
    free(kept);
    free(root);
    list_free(&inventory);
}

StringList build_sources(const Plan *plan, long index)
{
    return read_texts(plan, index, "sources");
}

static void rename_path(char **text, char *owned_path, const char *name)
{
    string_substitute(text, owned_path, name);
    free(owned_path);
}

static void hide_in(const Plan *plan, long index, char *buffer, size_t size)
{
    if (!strstr(buffer, plan->work))
        return;
    char *text = string_copy(buffer);
    if (index != NO_BUILD) {
        rename_path(&text, build_file(plan, index, "out/program"), "the program");
        rename_path(&text, build_file(plan, index, "files/"), "");
        rename_path(&text, build_file(plan, index, "files"), "the submission");
    }
    for (size_t i = 0; i < plan->class_count; i++)
        if (path_is_within(plan->classes[i]->folder, plan->work))
            rename_path(&text, string_format("%s/", plan->classes[i]->folder), "");
    /* Of any other path there, the last part is left. */
    for (char *start; (start = strstr(text, plan->work));) {
        const char *rest = start + strlen(plan->work);
        const char *slash = memrchr(rest, '/', strcspn(rest, " \n:'\"`"));
        rest = slash ? slash + 1 : rest;
        memmove(start, rest, strlen(rest) + 1);
    }
    snprintf(buffer, size, "%s", text);
    free(text);
}

void hide_temporary_paths(const Plan *plan, long index, Outcome *outcome)
{
    hide_in(plan, index, outcome->output, sizeof outcome->output);
    hide_in(plan, index, outcome->reason, sizeof outcome->reason);
}
