#include "compiler.h"

#include "common/commands.h"
#include "common/files.h"
#include "common/locations.h"
#include "common/text_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OBJECT_LIMIT = 1 << 30 };

/* A global called `time` or `select` must not replace the C library's for our libraries, and the
 * program's own arithmetic should be the same on every processor. */
static const char common_flags[] =
    "-g -fvisibility=hidden -ffp-contract=off -fsigned-char -fno-strict-aliasing";

/* What newer compilers turned into errors. */
static const char c_flags[] = "-x c -std=gnu17 -fcommon -Wno-error=implicit-int "
                              "-Wno-error=implicit-function-declaration -Wno-error=int-conversion "
                              "-Wno-error=incompatible-pointer-types";
static const char cxx_flags[] =
    "-x c++ -fpermissive -Wno-narrowing -Wno-write-strings -Wno-register";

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

static void add_words(StringList *list, const char *words)
{
    char *copy = string_copy(words), *rest = copy;
    for (char *word; (word = strsep(&rest, " \t"));)
        if (*word)
            list_add(list, word);
    free(copy);
}

static StringList start_command(bool cxx)
{
    StringList command = {0};
    const char *chosen = getenv(cxx ? "CXX" : "CC");
    add_words(&command, chosen ? chosen : "");
    if (!command.count)
        list_add(&command, cxx ? "c++" : "cc");
    if (isatty(STDERR_FILENO) && !getenv("NO_COLOR"))
        list_add(&command, "-fdiagnostics-color");
    return command;
}

/* Frees the command. */
static int run_command(const Compiler *compiler, StringList *command, char **messages)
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
        *messages = file_read(log, OBJECT_LIMIT, &size, &problem);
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
        char *name = must_have(strndup(text, strcspn(text, ")")));
        if (!list_has(names, name))
            list_add(names, name);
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
        size_t size;
        Problem problem;
        char *path = path_join(folder, headers.items[i]);
        char *text = file_read(path, TEXT_FILE_LIMIT, &size, &problem);
        note_optional_names(&compiler->optional_names, text ? text : "");
        free(text);
        free(path);
    }
    int status = compiler->optional_names.count
                     ? EXIT_OK
                     : complain(EXIT_SYSTEM, "the headers in %s are missing", folder);
    list_free(&headers);
    free(folder);
    return status;
}

static bool is_cxx(const Compiler *compiler, const Unit *unit, Leniency leniency)
{
    if (compiler->arguments->language != LANGUAGE_BY_NAME)
        return compiler->arguments->language == LANGUAGE_CXX;
    /* LAB.C comes from a system that shouts, not from one where that means C++. */
    const Source *source = unit->sources[0];
    return !has_extension(source->path, ".c") || leniency == AS_OLDER_CXX ||
           (source->includes_cxx && leniency != AS_WRITTEN);
}

/* Many labs keep a font in an int, as in `(int)GLUT_BITMAP_9_BY_15`. That works only while the
 * program, which holds a copy of the font's symbol, is loaded at a low address. */
static bool loads_low(const Arguments *arguments)
{
    for (size_t i = 0; i < arguments->linker_flags.count; i++)
        if (is_one_of(arguments->linker_flags.items[i], "-shared -pie -fPIC -fpic -fPIE -fpie"))
            return false;
    return !arguments->stop_flag;
}

static void add_language_flags(const Arguments *arguments, bool cxx, Leniency leniency,
                               StringList *command)
{
    add_words(command, common_flags);
    add_words(command, cxx ? cxx_flags : c_flags);
    if (loads_low(arguments))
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

static void add_course_headers(const Compiler *compiler, const Unit *unit, Leniency leniency,
                               StringList *command)
{
    for (size_t i = 0; i < compiler->optional_names.count; i++) {
        const char *name = compiler->optional_names.items[i];
        if (unit_roles(unit, name) == NAME_USED)
            list_take(command, string_format("-DCHALKGL_NEEDS_%s", name));
    }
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
    bool cxx = is_cxx(compiler, unit, leniency);
    StringList command = start_command(cxx);
    bool is_clang = false;
    for (size_t i = 0; i < command.count; i++)
        is_clang |= strstr(path_name(command.items[i]), "clang") != NULL;
    if (is_clang && leniency != AS_WRITTEN)
        list_add(&command, "-fms-extensions"); /* it ignores -fpermissive */
    add_language_flags(arguments, cxx, leniency, &command);
    add_course_headers(compiler, unit, leniency, &command);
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
    int status = run_command(compiler, &command, messages);
    compiler->needs_cxx_library |= cxx && status == EXIT_OK;
    return status;
}

static bool any_mentions(const StringList *objects, const char *symbol)
{
    bool found = false;
    for (size_t i = 0; !found && i < objects->count; i++) {
        size_t size;
        Problem problem;
        char *bytes = file_read(objects->items[i], OBJECT_LIMIT, &size, &problem);
        found = bytes && memmem(bytes, size, symbol, strlen(symbol));
        free(bytes);
    }
    return found;
}

/* The support code ships as source, so that it suits whichever compiler and target are in use. */
static void add_support_code(const Arguments *arguments, const StringList *objects,
                             StringList *command)
{
    static const struct {
        const char *file, *symbol;
    } parts[] = {{"bitmap.c", "chalkgl_bitmap_"}, {"files.c", "chalkgl_bitmap_"},
                 {"files.c", "chalkgl_files_"},   {"console.c", "chalkgl_console_"},
                 {"scan.c", "chalkgl_scan_"},     {"windows.c", "chalkgl_windows_"},
                 {"entry.c", "chalkgl_entry_"}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char *path = string_format("%s/course/%s", location_of_data(), parts[i].file);
        if (!list_has(command, path) && (any_mentions(objects, parts[i].symbol) ||
                                         any_mentions(&arguments->objects, parts[i].symbol))) {
            add_words(command, "-x c");
            list_add(command, path);
            add_words(command, "-x none");
        }
        free(path);
    }
}

int compiler_link(Compiler *compiler, const StringList *objects, const char *output)
{
    const Arguments *arguments = compiler->arguments;
    StringList command =
        start_command(compiler->needs_cxx_library || any_mentions(&arguments->objects, "GNU C++") ||
                      any_mentions(&arguments->objects, "_ZSt"));
    if (loads_low(arguments))
        list_add(&command, "-no-pie");
    list_extend(&command, objects);
    add_support_code(arguments, objects, &command);
    if (!arguments->system_gl) {
        list_take(&command, string_format("-L%s", location_of_libraries()));
        add_words(&command, "-Wl,--enable-new-dtags -Xlinker -rpath -Xlinker");
        list_add(&command, location_of_libraries());
    }
    list_extend(&command, &arguments->linker_flags);
    add_words(&command, "-lglut -lGLU -lGL -lm -pthread -o");
    list_add(&command, output);
    char *messages;
    int status = run_command(compiler, &command, &messages);
    fputs(messages, stderr);
    free(messages);
    return status;
}
