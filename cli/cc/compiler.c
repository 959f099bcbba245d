#include "compiler.h"

#include "common/commands.h"
#include "common/files.h"
#include "common/locations.h"
#include "common/text_file.h"
#include "libraries.h"
#include "repairs.h"
#include "win32.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MESSAGES_LIMIT = 1 << 30 };

/* A global called `time` or `select` must not replace the C library's for our libraries, and the
 * program's own arithmetic should be the same on every processor. */
static const char common_flags[] =
    "-g -fvisibility=hidden -ffp-contract=off -fsigned-char -fno-strict-aliasing "
    "-Wno-int-to-pointer-cast -Wno-endif-labels";

/* What newer compilers turned into errors. */
static const char c_flags[] = "-x c -std=gnu17 -fcommon -Wno-error=implicit-int "
                              "-Wno-error=implicit-function-declaration -Wno-error=int-conversion "
                              "-Wno-error=incompatible-pointer-types";
static const char cxx_flags[] =
    "-x c++ -fpermissive -Wno-narrowing -Wno-write-strings -Wno-register -Wno-conversion-null";

static volatile sig_atomic_t interruption, running_child;

static void on_interruption(int number)
{
    interruption = number;
    if (running_child > 0)
        kill(running_child, number);
}

int compiler_interruption(void)
{
    return interruption;
}

StringList compiler_command(bool cxx)
{
    StringList command = {0};
    const char *chosen = getenv(cxx ? "CXX" : "CC");
    list_add_words(&command, chosen ? chosen : "");
    if (!command.count)
        list_add(&command, cxx ? "c++" : "cc");
    if (isatty(STDERR_FILENO) && !getenv("NO_COLOR"))
        list_add(&command, "-fdiagnostics-color");
    return command;
}

int compiler_run(const Compiler *compiler, StringList *command, char **messages)
{
    for (size_t i = 0; compiler->arguments->verbose && i < command->count; i++)
        fprintf(stderr, "%s%c", command->items[i], i + 1 < command->count ? ' ' : '\n');
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    char *log = path_join(compiler->work, "messages");
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    pid_t child;
    int error = posix_spawnp(&child, command->items[0], &actions, NULL, command->items, environ);
    posix_spawn_file_actions_destroy(&actions);
    int result = EXIT_FAILED;
    if (error) {
        result = EXIT_SYSTEM;
        *messages =
            string_format("chalkgl: cannot run %s: %s; the Debian packages are gcc and g++\n",
                          command->items[0], strerror(error));
    } else {
        int status;
        running_child = child;
        if (waitpid(child, &status, 0) == child && status == 0)
            result = EXIT_OK;
        running_child = 0;
        size_t size;
        Problem problem;
        *messages = file_read(log, MESSAGES_LIMIT, &size, &problem);
        if (!*messages)
            *messages = string_format("chalkgl: %s\n", problem.text);
    }
    free(log);
    list_free(command);
    return interruption ? EXIT_SIGNAL_BASE + interruption : result;
}

static void note_optional_names(StringList *names, const char *text)
{
    static const char mark[] = "CHALKGL_NEEDS(";
    while ((text = strstr(text, mark))) {
        text += strlen(mark);
        char *name = string_part(text, strcspn(text, ")"));
        list_add_once(names, name);
        free(name);
    }
}

int compiler_prepare(Compiler *compiler)
{
    signal(SIGCHLD, SIG_DFL);
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        if (signal(signals[i], on_interruption) == SIG_IGN)
            signal(signals[i], SIG_IGN);

    char *folder = path_join(location_of_data(), "course");
    StringList headers = folder_names(folder);
    for (size_t i = 0; i < headers.count; i++) {
        char *path = path_join(folder, headers.items[i]);
        char *text =
            has_extension(path, ".c") ? NULL : text_read_if_possible(path, TEXT_FILE_LIMIT);
        note_optional_names(&compiler->optional_names, text ? text : "");
        if (strcmp(headers.items[i], "windows.names") == 0)
            compiler->win32_names = text;
        else
            free(text);
        free(path);
    }
    int status = compiler->optional_names.count && compiler->win32_names
                     ? EXIT_OK
                     : complain(EXIT_SYSTEM, "the headers in %s are missing", folder);
    list_free(&headers);
    free(folder);
    return status;
}

void compiler_free(Compiler *compiler)
{
    list_free(&compiler->optional_names);
    free(compiler->win32_names);
}

/* A source whose name tells nothing is in the language of the others, and else in C++. */
static Language likely_language(const Arguments *arguments, const char *path)
{
    Language language = list_has(&arguments->cxx_sources, path) ? LANGUAGE_CXX : language_of(path);
    for (size_t i = 0; language == LANGUAGE_UNKNOWN && i < arguments->sources.count; i++)
        language = language_of(arguments->sources.items[i]);
    return language;
}

bool compiler_takes_as_cxx(const Compiler *compiler, const Unit *unit, Leniency leniency)
{
    if (compiler->arguments->language != LANGUAGE_UNKNOWN)
        return compiler->arguments->language == LANGUAGE_CXX;
    const Source *source = unit->sources[0];
    return leniency != AS_C &&
           (likely_language(compiler->arguments, source->path) != LANGUAGE_C ||
            leniency == AS_OLDER_CXX || (source->includes_cxx && leniency != AS_WRITTEN));
}

/* Many labs keep a font in an int, as in `(int)GLUT_BITMAP_9_BY_15`. That works only while the
 * program, which holds a copy of the font's symbol, is loaded at a low address. */
bool compiler_loads_low(const Arguments *arguments)
{
    for (size_t i = 0; i < arguments->linker_flags.count; i++)
        if (is_one_of(arguments->linker_flags.items[i], "-shared -pie -fPIC -fpic -fPIE -fpie"))
            return false;
    return !arguments->stop_flag;
}

static void add_language_flags(const Arguments *arguments, bool cxx, Leniency leniency,
                               StringList *command)
{
    list_add_words(command, common_flags);
    list_add_words(command, cxx ? cxx_flags : c_flags);
    if (compiler_loads_low(arguments))
        list_add(command, "-fno-pie");
    const char *standard = cxx ? arguments->cxx_standard : arguments->c_standard;
    if (standard)
        list_add(command, standard);
    else if (cxx)
        list_add(command, leniency == AS_OLDER_CXX ? "-std=gnu++14" : "-std=gnu++17");
    /* Gives a plain `inline` function a body to call, which in several files would be repeated. */
    if (!cxx && !arguments->stop_flag && arguments->sources.count == 1)
        list_add(command, "-fgnu89-inline");
}

/* glad has a variable for each version and extension. */
static void add_glad_flags(const Unit *unit, StringList *command)
{
    for (size_t i = 0; i < unit->count; i++) {
        const Tokens *tokens = &unit->sources[i]->tokens;
        for (size_t k = 0; k < tokens->count; k++) {
            const char *name = tokens->items[k].text;
            if (starts_with(name, "GLAD_GL_") && unit_roles(unit, name) == NAME_USED)
                list_take(command, string_format("-D%s=chalkgl_gl_supports(\"%s\")", name,
                                                 name + strlen("GLAD_")));
        }
    }
}

static bool add_stand_ins(const Compiler *compiler, const Unit *unit, Leniency leniency,
                          StringList *command, Problem *problem)
{
    bool windows = leniency != AS_WRITTEN && win32_is_used(compiler->win32_names, unit);
    if (windows)
        list_add(command, "-DCHALKGL_USES_WIN32");
    bool glad = false, glew = false;
    for (size_t i = 0; i < unit->count; i++) {
        windows |= unit->sources[i]->includes_windows;
        glad |= unit->sources[i]->includes_glad;
        glew |= unit->sources[i]->includes_glew;
    }
    if (glad)
        add_glad_flags(unit, command);
    if (compiler->uses_real_loader)
        list_add(command, "-DCHALKGL_USES_REAL_LOADER");
    else if ((glad || (glew && leniency != AS_WRITTEN)) &&
             !(unit_roles(unit, "GL_GLEXT_PROTOTYPES") & NAME_MACRO))
        list_add(command, "-DGL_GLEXT_PROTOTYPES"); /* GL's header may come before theirs */
    if (!windows)
        return true;
    char *path = path_join(compiler->work, "chalkgl-win32.h");
    bool written = win32_write_header(compiler->win32_names, unit, path, problem);
    list_add_words(command, "-DCHALKGL_HAS_WIN32_NAMES -idirafter");
    list_add(command, compiler->work);
    free(path);
    return written;
}

static void add_course_headers(const Compiler *compiler, const Unit *unit, Leniency leniency,
                               StringList *command)
{
    for (size_t i = 0; i < compiler->optional_names.count; i++) {
        const char *name = compiler->optional_names.items[i];
        if (unit_roles(unit, name) == NAME_USED)
            list_take(command, string_format("-DCHALKGL_NEEDS_%s", name));
    }
    /* The compiler would warn that its own y1 is a function. */
    for (const char *const *name = contested_names; *name; name++)
        if (unit_roles(unit, *name) & (NAME_VARIABLE | NAME_CONSTANT | NAME_FUNCTION))
            list_take(command, string_format("-fno-builtin-%s", *name));
    libraries_add_compiler_flags(command);
    list_add(command, "-isystem");
    list_add(command, location_of_data());
    list_add(command, "-include");
    list_take(command, path_join(location_of_data(),
                                 leniency == AS_WRITTEN ? "course/prelude.h" : "course/implied.h"));
}

int compiler_compile(Compiler *compiler, const Unit *unit, Leniency leniency, const char *output,
                     char **messages)
{
    const Arguments *arguments = compiler->arguments;
    bool cxx = compiler_takes_as_cxx(compiler, unit, leniency);
    StringList command = compiler_command(cxx);
    bool is_clang = false;
    for (size_t i = 0; i < command.count; i++)
        is_clang |= strstr(path_name(command.items[i]), "clang") != NULL;
    if (is_clang && leniency != AS_WRITTEN)
        list_add(&command, "-fms-extensions"); /* it ignores -fpermissive */
    add_language_flags(arguments, cxx, leniency, &command);
    add_course_headers(compiler, unit, leniency, &command);
    Problem problem;
    if (!add_stand_ins(compiler, unit, leniency, &command, &problem)) {
        *messages = string_format("chalkgl: %s\n", problem.text);
        list_free(&command);
        return EXIT_SYSTEM;
    }
    for (size_t i = 0; i < unit->count; i++)
        if (unit->sources[i]->wide)
            list_add(&command, is_clang ? "-fno-caret-diagnostics" : "-fno-diagnostics-show-caret");

    /* For the debugger's name of the unit, and for an #include that is spelled by a macro. */
    const Source *source = unit->sources[0];
    if (!strchr(source->path, '='))
        list_take(&command, string_format("-fdebug-prefix-map=%s=%s", source->copy, source->path));
    list_add(&command, "-iquote");
    list_take(&command, path_folder(source->path));

    list_extend(&command, &arguments->compiler_flags);
    list_add(&command, arguments->stop_flag ? arguments->stop_flag : "-c");
    list_add(&command, unit_input(unit));
    if (output) {
        list_add(&command, "-o");
        list_add(&command, output);
    }
    int status = compiler_run(compiler, &command, messages);
    compiler->needs_cxx_library |= cxx && status == EXIT_OK;
    return status;
}
