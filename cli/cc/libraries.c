#include "libraries.h"

#include "common/files.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name, *package;
    const char *spellings; /* patterns for the end of an #include's path, in any case */
    const char *header;    /* one that is there when it is installed; the others are beside it */
    const char *symbols;   /* how they begin, as objects and the linker's messages have them */
    const char *flags;
} Library;

/* One that builds on another comes before it. */
static const Library libraries[] = {
    {"GLFW", "libglfw3-dev", "glfw3.h glfw3native.h", "GLFW/glfw3.h", "glfw", "-lglfw"},
    {"GLEW", "libglew-dev", "glew.h glxew.h", "GL/glew.h", "__glew __GLEW", "-lGLEW"},
    {"GLM", "libglm-dev", "glm.hpp glm/*.hpp gtc/*.hpp gtx/*.hpp", "glm/glm.hpp", "", ""},
    {"SDL2_image", "libsdl2-image-dev", "SDL_image.h", "SDL2/SDL_image.h", "IMG_Load IMG_Init",
     "-lSDL2_image"},
    {"SDL2_mixer", "libsdl2-mixer-dev", "SDL_mixer.h", "SDL2/SDL_mixer.h", "Mix_", "-lSDL2_mixer"},
    {"SDL2_ttf", "libsdl2-ttf-dev", "SDL_ttf.h", "SDL2/SDL_ttf.h", "TTF_", "-lSDL2_ttf"},
    {"SDL2", "libsdl2-dev", "SDL.h SDL_*.h", "SDL2/SDL.h", "SDL_", "-lSDL2"},
    {"SOIL", "libsoil-dev", "SOIL.h SOIL2.h", "SOIL/SOIL.h", "SOIL_", "-lSOIL"},
    {"stb", "libstb-dev", "stb_*.h", "stb/stb_image.h", "stbi_ stbir_ stbtt_", "-lstb"},
    {"Assimp", "libassimp-dev", "assimp/*", "assimp/scene.h",
     "_ZN6Assimp Assimp:: aiImportFile aiGetMaterial", "-lassimp"},
    {"FreeType", "libfreetype-dev", "ft2build.h freetype/*", "freetype2/ft2build.h", "FT_Init_",
     "-lfreetype"},
    {"FreeImage", "libfreeimage-dev", "FreeImage.h", "FreeImage.h", "FreeImage_", "-lfreeimage"},
    {"DevIL", "libdevil-dev", "IL/il*.h", "IL/il.h", "ilInit ilLoad", "-lILUT -lILU -lIL"},
    {"OpenAL", "libopenal-dev", "al.h alc.h", "AL/al.h", "alcOpenDevice alGenSources", "-lopenal"},
    {"libpng", "libpng-dev", "png.h", "png.h", "png_create_ png_image_", "-lpng"},
    {"libjpeg", "libjpeg-dev", "jpeglib.h", "jpeglib.h", "jpeg_std_error", "-ljpeg"},
};

static const char *const include_folders[] = {"/usr/local/include", "/usr/include"};

/* Gives the header as it is spelled on the disk, or NULL. */
static char *installed(const char *header)
{
    char *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(include_folders); i++) {
        char *path = path_find_loosely(include_folders[i], header);
        if (path && is_file(path))
            found = string_copy(path + strlen(include_folders[i]) + 1);
        free(path);
    }
    return found;
}

static bool is_installed(const char *header)
{
    char *found = installed(header);
    bool is_there = found != NULL;
    free(found);
    return is_there;
}

static const char *next_part(const char *path)
{
    const char *slash = strchr(path, '/');
    return slash ? slash + 1 : NULL;
}

static const Library *library_of_header(const char *name)
{
    const Library *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(libraries); i++) {
        StringList patterns = {0};
        list_add_words(&patterns, libraries[i].spellings);
        for (const char *end = name; end; end = next_part(end))
            for (size_t k = 0; k < patterns.count; k++)
                if (fnmatch(patterns.items[k], end, FNM_CASEFOLD) == 0)
                    found = &libraries[i];
        list_free(&patterns);
    }
    return found;
}

char *library_header(const char *name)
{
    const Library *library = library_of_header(name);
    if (!library)
        return NULL;
    if (strcasecmp(path_name(name), "SOIL2.h") == 0) /* which keeps SOIL's functions */
        return installed(library->header);
    char *folder = path_folder(library->header), *found = NULL;
    for (const char *end = name; end && !found; end = next_part(end)) {
        char *candidate = path_join(folder, end);
        found = *end == '/' || *end == '.' ? NULL : installed(candidate);
        free(candidate);
    }
    free(folder);
    return found;
}

bool library_copy_is_foreign(const char *path)
{
    if (strncasecmp(path_name(path), "SDL", strlen("SDL")) != 0)
        return false;
    char *folder = path_folder(path), *configuration = path_join(folder, "SDL_config.h");
    bool foreign = is_file(configuration);
    free(configuration);
    free(folder);
    return foreign;
}

bool real_glew_is_installed(void)
{
    return is_installed("GL/glew.h");
}

/* FreeType's headers include one another by names that are not on the compiler's path. */
void libraries_add_compiler_flags(StringList *command)
{
    for (size_t i = 0; i < COUNT_OF(include_folders); i++) {
        char *folder = path_join(include_folders[i], "freetype2");
        if (is_folder(folder))
            list_take(command, string_format("-idirafter%s", folder));
        free(folder);
    }
}

/* `before` is what stands before a symbol there. */
static bool mentions(const Library *library, const char *bytes, size_t size, const char *before)
{
    StringList symbols = {0};
    list_add_words(&symbols, library->symbols);
    bool found = false;
    for (size_t i = 0; !found && i < symbols.count; i++) {
        char *wanted = string_format("%s%s", before, symbols.items[i]);
        found = memmem(bytes, size, wanted, strlen(wanted)) != NULL;
        free(wanted);
    }
    list_free(&symbols);
    return found;
}

void libraries_add_linker_flags(const char *objects, size_t size, StringList *command)
{
    list_add(command, "-Wl,--push-state,--as-needed");
    for (size_t i = 0; i < COUNT_OF(libraries); i++)
        if (mentions(&libraries[i], objects, size, "") && is_installed(libraries[i].header))
            list_add_words(command, libraries[i].flags);
    list_add(command, "-Wl,--pop-state");
}

/* GCC says "fatal error: a.h: No such file", and Clang "fatal error: 'a.h' file not found". */
static const Library *library_of_missing_header(const char *messages)
{
    static const char sign[] = "fatal error: ";
    const char *name = strstr(messages, sign);
    if (!name)
        return NULL;
    name += strlen(sign);
    while (*name == '\033') /* a colour */
        name += strcspn(name, "mK") + (strpbrk(name, "mK") != NULL);
    name += *name == '\'';
    char *header = string_part(name, strcspn(name, ":'\n"));
    string_substitute(&header, "\\", "/");
    const Library *library = library_of_header(header);
    free(header);
    return library;
}

char *libraries_explain(const char *messages)
{
    const Library *of_header = library_of_missing_header(messages);
    for (const Library *library = libraries; library < libraries + COUNT_OF(libraries); library++) {
        bool wanted = library == of_header ||
                      mentions(library, messages, strlen(messages), "undefined reference to `");
        if (wanted && !is_installed(library->header))
            return string_format("the program needs %s, which is not installed; the Debian "
                                 "package is %s",
                                 library->name, library->package);
    }
    return NULL;
}
