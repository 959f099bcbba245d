#include "arguments.h"

#include "common/commands.h"
#include "common/files.h"

#include <stdlib.h>
#include <string.h>

static const char flags_with_values[] =
    "-o -I -L -l -D -U -x -include -imacros -isystem -iquote -idirafter -Xlinker -framework -arch "
    "-MF -MT -MQ -u -T -z --param --files --inventory";

/* What a Windows or macOS build line asks for is either linked anyway or has no meaning here. */
static bool is_foreign(const char *flag, const char *value)
{
    if (!starts_with(flag, "-l"))
        return is_one_of(flag, "-framework -arch -mwindows -mconsole");
    char *library = string_lowered(value ? value : flag + 2);
    bool foreign = is_one_of(library, "opengl32 glu32 glut32 glut64 freeglut freeglut_static glaux "
                                      "glew glew32 glew32s winmm gdi32 user32 kernel32 mingw32 "
                                      "glfw3 glfw3dll sdl2main comdlg32 shell32 soil2");
    free(library);
    return foreign;
}

void arguments_add_file(Arguments *arguments, const char *path)
{
    if (is_folder(path) || has_extension(path, PROJECT_EXTENSIONS)) {
        list_add(&arguments->projects, path);
        return;
    }
    if (has_extension(path, ".o .a .so") || strstr(path_name(path), ".so.")) {
        list_add(&arguments->objects, path);
        list_add(&arguments->linker_flags, path);
        return;
    }
    char *folder = path_folder(path);
    list_add_once(&arguments->search.sources, folder);
    free(folder);
    if (!has_extension(path, ".lib .dll") && !is_header(path))
        list_add(&arguments->sources, path);
}

static void pass_on(StringList *flags, const char *flag, const char *value)
{
    list_add(flags, flag);
    if (value)
        list_add(flags, value);
}

static void add_compiler_flag(Arguments *arguments, const char *flag, const char *value)
{
    if (starts_with(flag, "-I"))
        list_add(&arguments->search.angled, value ? value : flag + strlen("-I"));
    if (starts_with(flag, "-iquote"))
        list_add(&arguments->search.quoted, value ? value : flag + strlen("-iquote"));
    bool for_linker = starts_with(flag, "-l") || starts_with(flag, "-L") ||
                      starts_with(flag, "-Wl,") || starts_with(flag, "-static") ||
                      is_one_of(flag, "-Xlinker -u -T -z -shared -rdynamic -s -pie -no-pie");
    bool for_preprocessor = flag[1] && strchr("IDUiM", flag[1]);
    if (!for_linker)
        pass_on(&arguments->compiler_flags, flag, value);
    if (!for_preprocessor)
        pass_on(&arguments->linker_flags, flag, value);
}

static int add_flag(Arguments *arguments, const char *flag, const char *value)
{
    if (is_one_of(flag, "-h --help")) {
        arguments->help = true;
    } else if (strcmp(flag, "--system-gl") == 0) {
        arguments->system_gl = true;
    } else if (strcmp(flag, "--verbose") == 0) {
        arguments->verbose = true;
    } else if (strcmp(flag, "--files") == 0) {
        list_add(&arguments->patterns, value);
    } else if (strcmp(flag, "--inventory") == 0) {
        arguments->inventory = value;
    } else if (starts_with(flag, "-o")) {
        arguments->output = value ? value : flag + 2;
    } else if (starts_with(flag, "-x")) {
        const char *language = value ? value : flag + 2;
        if (!is_one_of(language, "c c++"))
            return usage_error("cc", "-x takes c or c++, not '%s'", language);
        arguments->language = language[1] ? LANGUAGE_CXX : LANGUAGE_C;
    } else if (starts_with(flag, "-std=")) {
        *(strstr(flag, "++") ? &arguments->cxx_standard : &arguments->c_standard) = flag;
    } else if (is_one_of(flag, "-c -S -E -M -MM -fsyntax-only")) {
        arguments->stop_flag = flag;
    } else if (!is_foreign(flag, value)) {
        add_compiler_flag(arguments, flag, value);
    }
    return EXIT_OK;
}

int arguments_read(int argc, char **argv, Arguments *arguments)
{
    *arguments = (Arguments){0};
    bool only_files = false;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (only_files || *word != '-') {
            arguments_add_file(arguments, word);
        } else if (strcmp(word, "--") == 0) {
            only_files = true;
        } else {
            bool takes_value = is_one_of(word, flags_with_values);
            if (takes_value && ++i == argc)
                return usage_error("cc", "%s needs a value", word);
            if (add_flag(arguments, word, takes_value ? argv[i] : NULL) != EXIT_OK)
                return EXIT_USAGE;
        }
    }
    if (arguments->help)
        return EXIT_OK;
    if (!arguments->sources.count && !arguments->objects.count && !arguments->projects.count)
        return usage_error("cc", "give a C or C++ file, a folder or a project file");
    return EXIT_OK;
}

void arguments_free(Arguments *arguments)
{
    list_free(&arguments->sources);
    list_free(&arguments->projects);
    list_free(&arguments->patterns);
    list_free(&arguments->cxx_sources);
    list_free(&arguments->neighbours);
    free(arguments->start_folder);
    free(arguments->guessed_main);
    list_free(&arguments->compiler_flags);
    list_free(&arguments->linker_flags);
    list_free(&arguments->objects);
    list_free(&arguments->search.quoted);
    list_free(&arguments->search.angled);
    list_free(&arguments->search.sources);
}
