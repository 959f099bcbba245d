#include "linker.h"

#include "common/files.h"
#include "common/locations.h"
#include "libraries.h"

#include <stdlib.h>
#include <string.h>

enum { OBJECT_LIMIT = 1 << 30 };

/* Object files end to end, to search for symbols. */
typedef struct {
    char *bytes;
    size_t size;
} Contents;

/* The support code ships as source, so that it suits whichever compiler and target are in use. */
static const struct {
    const char *symbols; /* any of these in an object calls for it */
    const char *files, *flags;
} support[] = {
    {"chalkgl_bitmap_", "bitmap.c files.c", ""},
    {"chalkgl_files_", "files.c", ""},
    {"basic_ifstream basic_ofstream basic_fstream basic_filebuf SOIL_load stbi_load _ZN6Assimp "
     "IMG_Load SDL_RWFromFile FreeImage_Load ilLoad",
     "library_files.c files.c", ""},
    {"chalkgl_console_", "console.c", ""},
    {"chalkgl_scan_", "scan.c", ""},
    {"chalkgl_windows_", "windows.c", ""},
    {"chalkgl_threads_", "threads.c", ""},
    {"chalkgl_timers_", "timers.c", ""},
    {"chalkgl_wgl_", "wgl.c", ""},
    {"chalkgl_input_", "input.c",
     "-Wl,--wrap=glutCreateWindow,--wrap=glutEnterGameMode,--wrap=glutKeyboardFunc "
     "-Wl,--wrap=glutKeyboardUpFunc,--wrap=glutSpecialFunc,--wrap=glutSpecialUpFunc "
     "-Wl,--wrap=glutMouseFunc,--wrap=glutMotionFunc,--wrap=glutPassiveMotionFunc"},
    {"__glew __GLEW", "glew.c", "-Wl,--wrap=glewInit"},
    {"chalkgl_entry_", "entry.c", ""},
};

static void read_objects(const StringList *objects, FILE *stream)
{
    for (size_t i = 0; i < objects->count; i++) {
        size_t size;
        Problem problem;
        char *bytes = file_read(objects->items[i], OBJECT_LIMIT, &size, &problem);
        if (bytes)
            fwrite(bytes, 1, size, stream);
        free(bytes);
    }
}

static bool mentions(const Contents *contents, const char *symbols)
{
    StringList words = {0};
    list_add_words(&words, symbols);
    bool found = false;
    for (size_t i = 0; !found && i < words.count; i++)
        found = memmem(contents->bytes, contents->size, words.items[i], strlen(words.items[i]));
    list_free(&words);
    return found;
}

static void add_support_code(const Arguments *arguments, const Contents *contents,
                             StringList *command)
{
    StringList files = {0};
    for (size_t i = 0; i < COUNT_OF(support); i++) {
        bool needs_loader = starts_with(support[i].files, "library_files.c");
        if (mentions(contents, support[i].symbols) &&
            !(needs_loader && (list_has(&arguments->linker_flags, "-static") ||
                               list_has(&arguments->linker_flags, "-shared")))) {
            list_add_words(&files, support[i].files);
            list_add_words(command, support[i].flags);
        }
    }
    for (size_t i = 0; i < files.count; i++) {
        char *path = string_format("%s/course/%s", location_of_data(), files.items[i]);
        if (!list_has(command, path)) {
            list_add_words(command, "-x c");
            list_add(command, path);
            list_add_words(command, "-x none");
        }
        free(path);
    }
    list_free(&files);
}

int linker_link(const Compiler *compiler, const StringList *objects, const char *output,
                char **messages)
{
    const Arguments *arguments = compiler->arguments;
    Contents contents;
    FILE *stream = must_have(open_memstream(&contents.bytes, &contents.size));
    read_objects(objects, stream);
    read_objects(&arguments->objects, stream);
    fclose(stream);
    must_have(contents.bytes);

    StringList command =
        compiler_command(compiler->needs_cxx_library || mentions(&contents, "_ZSt") ||
                         memmem(contents.bytes, contents.size, "GNU C++", strlen("GNU C++")));
    if (compiler_loads_low(arguments))
        list_add(&command, "-no-pie");
    list_extend(&command, objects);
    add_support_code(arguments, &contents, &command);
    if (!arguments->system_gl) {
        list_take(&command, string_format("-L%s", location_of_libraries()));
        list_add_words(&command, "-Wl,--enable-new-dtags -Xlinker -rpath -Xlinker");
        list_add(&command, location_of_libraries());
    }
    list_extend(&command, &arguments->linker_flags);
    if (!list_has(&arguments->linker_flags, "-flto"))
        list_add(&command, "-g0"); /* a crash in the support code is blamed on its caller */
    libraries_add_linker_flags(contents.bytes, contents.size, &command);
    /* GLFW, SDL and GLEW load libGL by name, and are to find that ours is loaded already. */
    list_add_words(&command, "-lglut -lGLU -Wl,--push-state,--no-as-needed -lGL -Wl,--pop-state");
    list_add_words(&command, "-lm -pthread -o");
    list_add(&command, output);
    free(contents.bytes);
    return compiler_run(compiler, &command, messages);
}
