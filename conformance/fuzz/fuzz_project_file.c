/* Any bytes as a project file of each kind. Chance would seldom spell their names, so bytes from
 * 0x80 up stand for pieces of them in a second reading. */
#include "cc/ide_files.h"
#include "cc/leftovers.h"
#include "common/text_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void check_paths(const StringList *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (strchr(path, '\\') || !utf8_valid(path))
            abort();
        is_named_as_leftover(path);
        is_set_aside(path);
        is_library_source(path);
    }
}

static void read_each_way(const char *bytes, size_t size)
{
    static const char *const names[] = {"fuzz.cbp", "fuzz.sln", "fuzz.dev"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        IdeFile file;
        Problem problem;
        if (!ide_file_parse(names[i], bytes, size, &file, &problem) &&
            !starts_with(problem.text, names[i]))
            abort();
        check_paths(&file.files);
        check_paths(&file.include_folders);
        for (size_t k = 0; k < file.definitions.count; k++)
            if (!isalpha((unsigned char)file.definitions.items[k][0]))
                abort();
        ide_file_free(&file);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const pieces[] = {"<Unit filename=\"",
                                         "</Unit>",
                                         "<Option compile=\"0",
                                         "<Option target=\"",
                                         "<Target title=\"",
                                         "</Target>",
                                         "<Add option=\"-D",
                                         "<Add directory=\"",
                                         "<ClCompile Include=\"",
                                         "</ClCompile>",
                                         "<ExcludedFromBuild>true</ExcludedFromBuild>",
                                         "<PreprocessorDefinitions>",
                                         "</PreprocessorDefinitions>",
                                         "<ProjectConfiguration Include=\"",
                                         "<File RelativePath=\"",
                                         "\" Condition=\"$(Configuration)$(Platform)",
                                         "\">",
                                         "\"/>",
                                         "$(ProjectDir)",
                                         "\n[Unit1]\n",
                                         "\nFileName=",
                                         "\nCompile=0",
                                         "\nCompiler=-I",
                                         "_@@_",
                                         "\nSOURCE=",
                                         "\nProject(\"",
                                         ".vcxproj\""};
    read_each_way((const char *)bytes, size);
    char *text;
    size_t length;
    FILE *stream = must_have(open_memstream(&text, &length));
    fputs("<Project>", stream);
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] < 0x80)
            fputc(bytes[i], stream);
        else
            fputs(pieces[bytes[i] % COUNT_OF(pieces)], stream);
    }
    fputs("</Project>", stream);
    fclose(stream);
    read_each_way(text, length);
    free(text);
    return 0;
}
