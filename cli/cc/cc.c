/* chalkgl cc */
#include "common/commands.h"
#include "common/files.h"
#include "compiler.h"
#include "inventory.h"
#include "libraries.h"
#include "linker.h"
#include "loaders.h"
#include "selection.h"
#include "win32.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char help[] =
    "Usage: chalkgl cc FILE... [-o OUT] [COMPILER FLAG...]\n"
    "       chalkgl cc FOLDER|PROJECT [-o OUT] [COMPILER FLAG...]\n"
    "Compile C or C++ course code as it was saved on Windows, macOS or Linux, and link it with\n"
    "ChalkGL's GL, GLU and GLUT. The source is never changed, and messages name its own lines.\n\n"
    "A PROJECT is a .cbp, .vcxproj, .vcproj, .dsp, .sln or .dev file. Of a FOLDER it builds what\n"
    "its project file lists, or else all sources but leftovers such as \"main - Copy.c\".\n\n"
    "Options:\n"
    "  -o OUT            the program to write (default: a.out)\n"
    "  --files PATTERN   take only these sources from a folder; may be repeated\n"
    "  --inventory FILE  list the folder to start in and the files read, each ended by a NUL\n"
    "  --system-gl       link with the system's libraries instead\n"
    "  --verbose         show each compiler command\n"
    "  -h, --help        show this help\n"
    "Other flags go to the compiler, which is $CC or $CXX, or else cc or c++. -g is always on.\n\n"
    "It accepts:\n"
    "  <gl\\glut.h>, <GLUT/GLUT.h>, \"glut.h\", <OpenGL/gl.h>, <GL/glew.h> and their kin\n"
    "  GLFW, glad, GLM, SDL2, SOIL, stb, Assimp and FreeType, which need no flags\n"
    "  <windows.h> and <conio.h> for what labs use; an absent \"stdafx.h\" or \"pch.h\"\n"
    "  your own headers in any letter case; UTF-16, byte-order marks, Windows-1252 and CRLF\n"
    "  void main, _tmain, scanf_s and its kin, and globals such as y1 that clash with <math.h>\n\n"
    "Examples:\n"
    "  chalkgl cc \"Lab 1.cpp\" -o lab1\n"
    "  chalkgl cc main.c camera.c -o game -O2 -Wall\n"
    "  chalkgl cc Snake/Snake.cbp -o snake\n\n"
    "Exit codes:\n"
    "  0  built\n"
    "  1  the code does not compile or link, or two files define main\n"
    "  2  a bad command line\n"
    "  3  a source or a project file cannot be read\n"
    "  4  the output cannot be written\n"
    "  5  there is no compiler, or ChalkGL's headers are missing\n";

typedef struct {
    char *messages;
    int status;
} Attempt;

typedef struct {
    const Arguments *arguments;
    Project project;
    Compiler compiler;
    Unit *units;
    size_t unit_count;
    StringList objects;     /* for each unit */
    Attempt *attempts;      /* the best so far, for each unit */
    const char *loader_gap; /* a name that only the real GLEW has, when that is not installed */
} Job;

static size_t count_errors(const char *messages)
{
    size_t errors = 0;
    for (; (messages = strstr(messages, "error")); messages++)
        errors++;
    return errors;
}

static bool writes_to_stdout(const Arguments *arguments)
{
    return arguments->stop_flag && !arguments->output && !is_one_of(arguments->stop_flag, "-c -S");
}

/* When every attempt fails, the one with the fewest errors shows the real mistakes best. */
static void compile_unit(Job *job, size_t index, Leniency first, Leniency last)
{
    const Unit *unit = &job->units[index];
    const Compiler *compiler = &job->compiler;
    const char *object = writes_to_stdout(job->arguments) ? NULL : job->objects.items[index];
    Attempt *best = &job->attempts[index];
    if (first == AS_WRITTEN) {
        string_replace(&best->messages, NULL);
        best->status = EXIT_FAILED;
    }
    if (last == AS_C && language_of(unit->sources[0]->path) != LANGUAGE_UNKNOWN)
        last = AS_OLDER_CXX;
    for (Leniency leniency = first; leniency <= last && best->status == EXIT_FAILED; leniency++) {
        bool changes_language = compiler_takes_as_cxx(compiler, unit, leniency) !=
                                    compiler_takes_as_cxx(compiler, unit, WITH_IMPLIED_HEADERS) &&
                                leniency != AS_WRITTEN;
        char *messages;
        best->status = compiler_compile(&job->compiler, unit, leniency, object, &messages);
        if (changes_language && best->status == EXIT_SYSTEM)
            best->status = EXIT_FAILED; /* C does not need a C++ compiler */
        if (!best->messages || best->status == EXIT_OK || best->status == EXIT_SYSTEM ||
            (!changes_language && count_errors(messages) < count_errors(best->messages)))
            string_replace(&best->messages, messages);
        else
            free(messages);
    }
}

/* The second round is for the units that failed, or for all when a global has been renamed. */
static int compile_round(Job *job, bool is_second)
{
    bool renamed = is_second && project_rename_clashes(&job->project), widened = false;
    for (size_t i = 0; is_second && i < job->unit_count; i++)
        widened |= job->attempts[i].status == EXIT_FAILED && unit_widen_loop_scopes(&job->units[i]);
    Problem problem;
    if (!project_write_copies(&job->project, &problem))
        return complain(EXIT_SYSTEM, "%s", problem.text);
    int worst = EXIT_OK;
    for (size_t i = 0; i < job->unit_count && worst <= EXIT_FAILED; i++) {
        if (!is_second)
            compile_unit(job, i, AS_WRITTEN, AS_WRITTEN);
        else if (renamed || job->attempts[i].status == EXIT_FAILED)
            compile_unit(job, i, renamed || widened ? AS_WRITTEN : WITH_IMPLIED_HEADERS, AS_C);
        worst = job->attempts[i].status > worst ? job->attempts[i].status : worst;
    }
    return worst;
}

/* Gives the messages the user's names for our temporary files, and says what is missing. */
static void show_messages(const Job *job, const Unit *unit, char **messages, int status)
{
    for (size_t i = 0; i < job->project.count; i++) {
        const Source *source = job->project.sources[i];
        char *object = string_format("%s.o", source->copy);
        string_substitute(messages, object, source->path);
        string_substitute(messages, source->copy, source->path);
        free(object);
    }
    bool failed = status == EXIT_FAILED, certain = false;
    char *win32 =
        failed ? win32_explain(job->compiler.win32_names, unit, *messages, &certain) : NULL;
    char *library = failed ? libraries_explain(*messages) : NULL;
    fprintf(stderr, "%s%s", certain ? "" : *messages, win32 ? win32 : "");
    if (library)
        complain(status, "%s", library);
    else if (failed && job->loader_gap && strstr(*messages, job->loader_gap))
        complain(status,
                 "the program needs GLEW for %s, and it is not installed; the Debian "
                 "package is libglew-dev",
                 job->loader_gap);
    free(win32);
    free(library);
}

static int compile_all(Job *job)
{
    int status = compile_round(job, false);
    return status == EXIT_FAILED && !writes_to_stdout(job->arguments) ? compile_round(job, true)
                                                                      : status;
}

static char *output_name(const Arguments *arguments, size_t index)
{
    if (arguments->output || !arguments->stop_flag)
        return string_copy(arguments->output ? arguments->output : "a.out");
    const char *name = path_name(arguments->sources.items[index]);
    return string_format("%.*s.%c", (int)(path_extension(name) - name), name,
                         strcmp(arguments->stop_flag, "-S") == 0 ? 's' : 'o');
}

static size_t output_count(const Arguments *arguments)
{
    if (!arguments->stop_flag)
        return 1;
    bool writes_nothing = strcmp(arguments->stop_flag, "-fsyntax-only") == 0;
    return writes_nothing || writes_to_stdout(arguments) ? 0 : arguments->sources.count;
}

/* The compiler sees only copies, so it cannot tell when it is about to overwrite a source. */
static int check_output(const Job *job, const char *output)
{
    for (size_t i = 0; i < job->project.count; i++)
        if (same_file(output, job->project.sources[i]->path))
            return usage_error("cc", "the output would overwrite %s", output);
    if (has_extension(output, SOURCE_EXTENSIONS " " HEADER_EXTENSIONS) && is_file(output))
        return usage_error("cc", "the output would overwrite %s", output);
    Problem problem;
    return output_possible(output, &problem) ? EXIT_OK
                                             : complain(EXIT_BAD_OUTPUT, "%s", problem.text);
}

/* Students #include their other .cpp files. Those are then in the program already, as is
 * the code of a loader that we stand in for. */
static void drop_included_units(Job *job)
{
    for (size_t i = job->unit_count; i-- > 0;) {
        bool included = loaders_replace_unit(&job->units[i]);
        for (size_t k = 0; k < job->unit_count; k++)
            included |= k != i && unit_has(&job->units[k], job->units[i].sources[0]);
        if (included) {
            free(job->units[i].sources);
            memmove(&job->units[i], &job->units[i + 1], (--job->unit_count - i) * sizeof(Unit));
        }
    }
}

static int load_units(Job *job)
{
    const Arguments *arguments = job->arguments;
    Problem problem;
    for (; job->unit_count < arguments->sources.count; job->unit_count++)
        if (!project_load(&job->project, arguments->sources.items[job->unit_count],
                          &job->units[job->unit_count], &problem))
            return complain(EXIT_BAD_INPUT, "%s", problem.text);
    if (!arguments->stop_flag)
        drop_included_units(job);
    job->compiler.uses_real_loader = loaders_choose(&job->project, &job->loader_gap);
    if (arguments->inventory && !inventory_write(arguments, &job->project, &problem))
        return complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    /* With -c the compiler writes in place, so that -MD names the right file. */
    for (size_t i = 0; i < job->unit_count; i++)
        list_take(&job->objects, arguments->stop_flag
                                     ? output_name(arguments, i)
                                     : string_format("%s.o", job->units[i].sources[0]->copy));
    int status = EXIT_OK;
    for (size_t i = 0; status == EXIT_OK && i < output_count(arguments); i++) {
        char *output = output_name(arguments, i);
        status = check_output(job, output);
        free(output);
    }
    return status;
}

static bool is_guessed_main(const Job *job, size_t index)
{
    const char *path = job->arguments->guessed_main;
    return path && strcmp(path, job->units[index].sources[0]->path) == 0;
}

/* A folder may hold drafts that are no part of the program. They are passed over if it links
 * without those that do not compile, or from the main source alone. */
static bool link_without_drafts(Job *job, bool main_alone, const char *linked, char **messages)
{
    StringList objects = {0};
    bool *kept = must_allocate(job->unit_count, sizeof(bool)), has_main = false;
    for (size_t i = 0; i < job->unit_count; i++) {
        bool was_asked_for = !list_has(&job->arguments->neighbours, job->units[i].sources[0]->path);
        kept[i] = was_asked_for ||
                  (job->attempts[i].status == EXIT_OK && (!main_alone || is_guessed_main(job, i)));
        has_main |= kept[i] && is_guessed_main(job, i);
        if (kept[i])
            list_add(&objects, job->objects.items[i]);
    }
    char *fresh = NULL;
    bool links = has_main && objects.count < job->unit_count &&
                 linker_link(&job->compiler, &objects, linked, &fresh) == EXIT_OK;
    for (size_t i = 0; links && i < job->unit_count; i++) {
        if (!kept[i]) {
            complain(EXIT_OK, "note: passed over %s, which does not build and is not needed",
                     job->units[i].sources[0]->path);
            string_replace(&job->attempts[i].messages, NULL);
        }
    }
    if (links)
        string_replace(messages, fresh);
    else
        free(fresh);
    free(kept);
    list_free(&objects);
    return links;
}

/* `status` is that of compiling. */
static int link_program(Job *job, int status, char **messages)
{
    char *linked = path_join(job->project.work, "program"),
         *output = output_name(job->arguments, 0);
    if (status == EXIT_OK)
        status = linker_link(&job->compiler, &job->objects, linked, messages);
    if (status == EXIT_FAILED && (link_without_drafts(job, false, linked, messages) ||
                                  link_without_drafts(job, true, linked, messages)))
        status = EXIT_OK;
    Problem problem;
    if (status == EXIT_OK && !file_copy(linked, output, &problem))
        status = complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    free(linked);
    free(output);
    return status;
}

static int compile_and_link(Job *job)
{
    char *link_messages = NULL;
    int status = compile_all(job);
    if (!job->arguments->stop_flag)
        status = link_program(job, status, &link_messages);
    for (size_t i = 0; i < job->unit_count; i++)
        if (job->attempts[i].messages)
            show_messages(job, &job->units[i], &job->attempts[i].messages, job->attempts[i].status);
    Unit whole = project_whole(&job->project);
    if (link_messages)
        show_messages(job, &whole, &link_messages, status);
    free(link_messages);
    return status;
}

static int open_projects(Arguments *arguments)
{
    int status = EXIT_OK;
    for (size_t i = 0; status == EXIT_OK && i < arguments->projects.count; i++)
        status = selection_add(arguments->projects.items[i], arguments);
    if (arguments->stop_flag && arguments->output && arguments->sources.count > 1)
        return usage_error("cc", "with %s, -o takes one source at a time", arguments->stop_flag);
    arguments->search.has_glad_code = loaders_have_glad_code(arguments);
    return status;
}

static int build(const Arguments *arguments)
{
    Problem problem;
    char *work = make_temporary_folder(&problem);
    if (!work)
        return complain(EXIT_SYSTEM, "%s", problem.text);
    Job job = {.arguments = arguments,
               .project = {.search = &arguments->search, .work = work},
               .compiler = {.arguments = arguments, .work = work},
               .units = must_allocate(arguments->sources.count, sizeof(Unit)),
               .attempts = must_allocate(arguments->sources.count, sizeof(Attempt))};
    int status = compiler_prepare(&job.compiler);
    if (status == EXIT_OK)
        status = load_units(&job);
    if (status == EXIT_OK)
        status = compile_and_link(&job);

    for (size_t i = 0; i < job.unit_count; i++) {
        free(job.units[i].sources);
        free(job.attempts[i].messages);
    }
    free(job.attempts);
    free(job.units);
    list_free(&job.objects);
    compiler_free(&job.compiler);
    project_free(&job.project);
    remove_tree(work);
    free(work);
    return status;
}

int command_cc(int argc, char **argv)
{
    Arguments arguments;
    int status = arguments_read(argc, argv, &arguments);
    if (status == EXIT_OK && arguments.help)
        fputs(help, stdout);
    else if (status == EXIT_OK && (status = open_projects(&arguments)) == EXIT_OK)
        status = build(&arguments);
    arguments_free(&arguments);
    if (compiler_interruption()) {
        signal(compiler_interruption(), SIG_DFL);
        raise(compiler_interruption());
    }
    return status;
}
