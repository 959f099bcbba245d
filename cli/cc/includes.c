#include "includes.h"

#include "common/files.h"
#include "common/text_file.h"
#include "languages.h"
#include "libraries.h"

#include <stdlib.h>
#include <string.h>

/* In lower case. A library's header is matched whatever folders come before it, and projects often
 * ship a Windows copy of it. */
static const struct {
    const char *names;
    const char *header;
    bool is_library;
} stand_ins[] = {
    {"gl.h opengl.h gltypes.h", "GL/gl.h", true},
    {"glu.h", "GL/glu.h", true},
    {"glut.h glut32.h freeglut_std.h", "GL/glut.h", true},
    {"freeglut.h freeglut_ext.h openglut.h", "GL/freeglut.h", true},
    {"glext.h", "course/glext.h", true},
    {"glew.h glee.h", "course/glew.h", true},
    {"gl3.h gl3ext.h", "course/gl3.h", true},
    {"wglew.h wglext.h", "course/windows.h", true},
    {"glaux.h", "course/glaux.h", true},
    {"windows.h windef.h winbase.h wingdi.h winuser.h winnt.h wtypes.h minwindef.h mmsystem.h "
     "windowsx.h synchapi.h playsoundapi.h timeapi.h sysinfoapi.h profileapi.h mciapi.h "
     "basetsd.h wincon.h winerror.h winnls.h commdlg.h commctrl.h shellapi.h",
     "course/windows.h", false},
    {"conio.h dos.h", "course/conio.h", false},
    {"stdafx.h pch.h framework.h targetver.h sdkddkver.h tchar.h", "stdio.h", false},
    {"alloc.h process.h io.h direct.h crtdbg.h corecrt.h corecrt_malloc.h vcruntime.h", "stdlib.h",
     false},
    {"corecrt_math.h corecrt_math_defines.h", "math.h", false},
    {"mem.h", "string.h", false},
    {"iostream.h fstream.h iomanip.h istream.h ostream.h ios.h strstrea.h strstream.h",
     "course/iostream.h", false},
};

/* These live in the compiler's own folders. */
static const char compiler_headers[] =
    "float.h iso646.h stdarg.h stdbool.h stddef.h stdint.h limits.h math.h stdio.h stdlib.h "
    "string.h time.h omp.h sys/time.h sys/timeb.h sys/types.h sys/stat.h";

static char *file_in(const char *folder, const char *name)
{
    char *path = path_find_loosely(folder, name);
    if (!path && !utf8_valid(name)) {
        char *converted = text_from_windows_1252(name);
        path = path_find_loosely(folder, converted);
        free(converted);
    }
    /* As a platform that takes only text files has it. */
    if (!path && has_extension(name, HEADER_EXTENSIONS " " SOURCE_EXTENSIONS)) {
        char *as_text = string_format("%s.txt", name);
        path = path_find_loosely(folder, as_text);
        free(as_text);
    }
    if (path && !is_file(path))
        string_replace(&path, NULL);
    return path;
}

static char *file_in_any(const StringList *folders, const char *name)
{
    char *path = NULL;
    for (size_t i = 0; !path && i < folders->count; i++)
        path = file_in(folders->items[i], name);
    return path;
}

static char *find_near(const char *name, const char *folder, const SearchPath *search)
{
    char *path = file_in(folder, name);
    if (!path)
        path = file_in_any(&search->quoted, name);
    if (!path)
        path = file_in_any(&search->angled, name);
    return path ? path : file_in_any(&search->sources, name);
}

static bool is_system_header(const char *name)
{
    char *path = path_join("/usr/include", name);
    bool is_cxx_library = !strpbrk(name, "./");
    bool known = is_cxx_library || is_one_of(name, compiler_headers) || is_file(path);
    free(path);
    return known;
}

/* As against the student's own header that happens to be called gl.h. */
static bool is_library_copy(const char *path)
{
    static const char *const marks[] = {
        "WINGDIAPI",  "dllimport",  "GLUT_API_VERSION", "GL_GLEXT_VERSION", "__gl_h_",
        "__glu_h_",   "__glut_h_",  "__freeglut",       "__glew_h_",        "__glaux_h_",
        "__glext_h_", "__wglew_h_", "__wglext_h_"};
    char *text = text_read_if_possible(path, TEXT_FILE_LIMIT);
    bool marked = false;
    for (size_t i = 0; text && !marked && i < COUNT_OF(marks); i++)
        marked = strcasestr(text, marks[i]) != NULL;
    free(text);
    return marked;
}

static char *plain_name(const char *spelling)
{
    const char *start = spelling + 1 + strspn(spelling + 1, " ");
    char *name = string_copy(start), *out = name;
    for (const char *in = start; in[0] && in[1]; in++) {
        char character = *in == '\\' ? '/' : *in;
        if (character != '/' || out == name || out[-1] != '/')
            *out++ = character;
    }
    while (out > name && out[-1] == ' ')
        out--;
    *out = '\0';
    return name;
}

/* `name` has plain slashes. Gives the header that the system has for it, or NULL. */
static const char *system_header(const char *name, const char *lowered, const char *stand_in)
{
    /* The real GLEW is for the programs that need it. */
    if (strchr(name, '.') && is_system_header(name) && !(stand_in && strstr(lowered, "glew")))
        return name;
    if (stand_in)
        return stand_in;
    bool is_qt = name[0] == 'Q'; /* Qt's are capitalised, as in <QWidget> */
    return is_system_header(lowered) && !is_qt ? lowered : NULL;
}

/* Its header is of no use without the code that was generated with it. */
static Inclusion resolve_glad(const char *name, const char *folder, const SearchPath *search)
{
    Inclusion found = {search->has_glad_code ? find_near(name, folder, search) : NULL, NULL};
    if (!found.local_file && search->has_glad_code && !ends_with(name, "/gl.h"))
        found.local_file = find_near(path_name(name), folder, search);
    if (!found.local_file && !(search->has_glad_code && is_system_header(name)))
        found.system_name = string_copy("course/glad.h");
    return found;
}

static Inclusion resolve_name(const char *spelling, const char *name, const char *lowered,
                              const char *includer, const SearchPath *search)
{
    char *folder = path_folder(includer);
    const char *stand_in = NULL;
    bool is_library = false, quoted = *spelling == '"';
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if (is_one_of(stand_ins[i].is_library ? path_name(lowered) : lowered, stand_ins[i].names) ||
            (quoted && is_one_of(path_name(lowered), stand_ins[i].names))) {
            stand_in = stand_ins[i].header;
            is_library = stand_ins[i].is_library;
        }
    }
    const char *system = system_header(name, lowered, stand_in);

    /* An IDE searches the project's folder for <name> too, and Xcode ignores its subfolders. */
    bool may_be_project_file = quoted || !system || is_one_of(lowered, "stdafx.h pch.h");
    char *local =
        may_be_project_file ? find_near(name, folder, search) : file_in_any(&search->angled, name);
    if (!local && (stand_in ? !is_library : !system) && (quoted || strchr(name, ':')))
        local = find_near(path_name(name), folder, search);

    /* "Math.h" that includes "math.h" means the system's. So does <math.h> beside a Math.h. */
    bool wrong_case = local && strcmp(path_name(local), path_name(name)) != 0;
    if (local && system &&
        (same_file(local, includer) || (is_library && is_library_copy(local)) ||
         (wrong_case && !stand_in && strcmp(system, name) == 0)))
        string_replace(&local, NULL);

    Inclusion found = {.local_file = local};
    if (!local && system && strcmp(system, name) != 0)
        found.system_name = string_copy(system);
    else if (!local && system &&
             (quoted || strncmp(spelling + 1, name, strlen(name)) != 0 ||
              strlen(spelling) != strlen(name) + 2))
        found.system_name = string_copy(name);
    free(folder);
    return found;
}

Inclusion resolve_include(const char *spelling, const char *includer, const SearchPath *search)
{
    char *name = plain_name(spelling), *lowered = string_lowered(name);
    char *folder = path_folder(includer);
    bool is_glad = strcmp(path_name(lowered), "glad.h") == 0 || ends_with(lowered, "glad/gl.h");
    Inclusion found = is_glad ? resolve_glad(name, folder, search)
                              : resolve_name(spelling, name, lowered, includer, search);
    bool unresolved = !found.local_file && !found.system_name && !is_system_header(name);
    if (unresolved || (found.local_file && library_copy_is_foreign(found.local_file))) {
        found.system_name = library_header(name);
        if (found.system_name)
            string_replace(&found.local_file, NULL);
    }
    free(name);
    free(lowered);
    free(folder);
    return found;
}
