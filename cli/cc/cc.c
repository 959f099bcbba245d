/* chalkgl cc */
#include "common/commands.h"
#include "common/files.h"
#include "compiler.h"
#include "languages.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char help[] =
    "Usage: chalkgl cc FILE... [-o OUT] [COMPILER FLAG...]\n"
    "Compile C or C++ course code as it was saved on Windows, macOS or Linux, and link it with\n"
    "ChalkGL's GL, GLU and GLUT. The source is never changed, and messages name its own lines.\n\n"
    "Options:\n"
    "  -o OUT       the program to write (default: a.out)\n"
    "  --system-gl  link with the system's libraries instead\n"
    "  --verbose    show each compiler command\n"
    "  -h, --help   show this help\n"
    "Other flags go to the compiler, which is $CC or $CXX, or else cc or c++. -g is always on.\n\n"
    "It accepts:\n"
    "  <gl\\glut.h>, <GLUT/GLUT.h>, \"glut.h\", <OpenGL/gl.h>, <GL/glew.h> and their kin\n"
    "  <windows.h> and <conio.h> for what labs use; an absent \"stdafx.h\" or \"pch.h\"\n"
    "  your own headers in any letter case; UTF-16, byte-order marks, Windows-1252 and CRLF\n"
    "  void main, _tmain, scanf_s and its kin, and globals such as y1 that clash with <math.h>\n\n"
    "Examples:\n"
    "  chalkgl cc \"Lab 1.cpp\" -o lab1\n"
    "  chalkgl cc main.c camera.c -o game -O2 -Wall\n\n"
    "Exit codes:\n"
    "  0  built\n"
    "  1  the code does not compile or link\n"
    "  2  a bad command line\n"
    "  3  a source cannot be read\n"
    "  4  the output cannot be written\n"
    "  5  there is no compiler, or ChalkGL's headers are missing\n";

typedef struct {
    const Arguments *arguments;
    Project project;
    Compiler compiler;
    Unit *units;
    size_t unit_count;
    StringList objects;  /* for each unit */
    StringList messages; /* for each unit compiled so far */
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
static int compile_unit(Job *job, size_t index, Leniency first, Leniency last)
{
    const Unit *unit = &job->units[index];
    const char *object = writes_to_stdout(job->arguments) ? NULL : job->objects.items[index];
    char *best = NULL;
    int status = EXIT_FAILED;
    for (Leniency leniency = first; leniency <= last && status == EXIT_FAILED; leniency++) {
        bool changes_language = leniency == AS_OLDER_CXX && !unit->sources[0]->includes_cxx &&
                                has_extension(unit->sources[0]->path, ".c");
        char *messages;
        status = compiler_compile(&job->compiler, unit, leniency, object, &messages);
        if (changes_language && status == EXIT_SYSTEM)
            status = EXIT_FAILED; /* C does not need a C++ compiler */
        if (!best || status == EXIT_OK || status == EXIT_SYSTEM ||
            (!changes_language && count_errors(messages) < count_errors(best)))
            string_replace(&best, messages);
        else
            free(messages);
    }
    list_take(&job->messages, best);
    return status;
}

static int compile_units(Job *job, Leniency first, Leniency last)
{
    Problem problem;
    if (!project_write_copies(&job->project, &problem))
        return complain(EXIT_SYSTEM, "%s", problem.text);
    list_free(&job->messages);
    int worst = EXIT_OK;
    for (size_t i = 0; i < job->unit_count && worst <= EXIT_FAILED; i++) {
        int status = compile_unit(job, i, first, last);
        worst = status > worst ? status : worst;
    }
    return worst;
}

/* A renamed global has to be renamed in every unit, so that takes a round of its own. */
static int compile_all(Job *job)
{
    bool may_retry = !writes_to_stdout(job->arguments);
    bool has_clashes = may_retry && project_has_clashes(&job->project);
    int status =
        compile_units(job, AS_WRITTEN, may_retry && !has_clashes ? AS_OLDER_CXX : AS_WRITTEN);
    if (status == EXIT_FAILED && has_clashes) {
        project_rename_clashes(&job->project);
        status = compile_units(job, AS_WRITTEN, AS_OLDER_CXX);
    }
    for (size_t i = 0; i < job->messages.count; i++)
        fputs(job->messages.items[i], stderr);
    return status;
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

/* Students #include their other .cpp files. Those are then in the program already. */
static void drop_included_units(Job *job)
{
    for (size_t i = job->unit_count; i-- > 0;) {
        bool included = false;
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

static int link_program(Job *job)
{
    char *linked = path_join(job->project.work, "program"),
         *output = output_name(job->arguments, 0);
    int status = compiler_link(&job->compiler, &job->objects, linked);
    Problem problem;
    if (status == EXIT_OK && !file_copy(linked, output, &problem))
        status = complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    free(linked);
    free(output);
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
               .units = must_allocate(arguments->sources.count, sizeof(Unit))};
    int status = compiler_prepare(&job.compiler);
    if (status == EXIT_OK)
        status = load_units(&job);
    if (status == EXIT_OK)
        status = compile_all(&job);
    if (status == EXIT_OK && !arguments->stop_flag)
        status = link_program(&job);

    for (size_t i = 0; i < job.unit_count; i++)
        free(job.units[i].sources);
    free(job.units);
    list_free(&job.objects);
    list_free(&job.messages);
    list_free(&job.compiler.optional_names);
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
    else if (status == EXIT_OK)
        status = build(&arguments);
    arguments_free(&arguments);
    if (compiler_interruption()) {
        signal(compiler_interruption(), SIG_DFL);
        raise(compiler_interruption());
    }
    return status;
}
