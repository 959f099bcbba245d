/* `chalkgl info`: what ChalkGL offers, and how it draws on this machine. */
#include "common/commands.h"
#include "common/files.h"
#include "common/locations.h"

#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <getopt.h>
#include <stdlib.h>

static const char HELP[] = "Usage: chalkgl info [--extensions]\n"
                           "Show what ChalkGL offers, and how it draws on this machine.\n\n"
                           "Options:\n"
                           "  --extensions  list the OpenGL extensions instead, one on each line\n"
                           "  -h, --help    show this help\n\n"
                           "Examples:\n"
                           "  chalkgl info\n"
                           "  chalkgl info --extensions | grep texture\n";

static const ChalkglApi *load_library(void)
{
    char *path = path_join(location_of_libraries(), "libGL.so.1");
    void *library = dlopen(path, RTLD_LAZY | RTLD_GLOBAL);
    free(path);
    return library ? chalkgl_find_api() : NULL;
}

static const char *gl_string(const ChalkglApi *chalk, GLenum name)
{
    const char *(*get_string)(GLenum);
    *(void **)&get_string = chalk->proc_address("glGetString");
    const char *text = get_string(name);
    return text ? text : "none";
}

static void print_facts(const ChalkglApi *chalk)
{
    const char *instruction_set;
    int threads;
    chalk->describe_machine(&instruction_set, &threads);
    printf("version:          " PACKAGE_VERSION "\n"
           "renderer:         %s\n"
           "OpenGL:           %s\n"
           "GLSL:             %s\n"
           "instruction set:  %s\n"
           "threads:          %d\n"
           "libraries:        %s\n",
           gl_string(chalk, GL_RENDERER), gl_string(chalk, GL_VERSION),
           gl_string(chalk, GL_SHADING_LANGUAGE_VERSION), instruction_set, threads,
           location_of_libraries());
}

static void print_extensions(const ChalkglApi *chalk)
{
    char last = ' ';
    for (const char *at = gl_string(chalk, GL_EXTENSIONS); *at; last = *at++)
        putchar(*at == ' ' ? '\n' : *at);
    if (last != ' ')
        putchar('\n');
}

int command_info(int argc, char **argv)
{
    static const struct option options[] = {
        {"extensions", no_argument, NULL, 'e'}, {"help", no_argument, NULL, 'h'}, {0}};
    bool lists_extensions = false;
    for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;) {
        if (option == 'h')
            return fputs(HELP, stdout) < 0 ? EXIT_BAD_OUTPUT : EXIT_OK;
        if (option != 'e')
            return option_error("info", option, argv);
        lists_extensions = true;
    }
    if (optind < argc)
        return usage_error("info", "it takes no argument, such as '%s'", argv[optind]);

    setenv("CHALKGL_EXPLAIN", "0", true);
    const ChalkglApi *chalk = load_library();
    if (!chalk)
        return complain(EXIT_SYSTEM,
                        "cannot load libGL.so.1 from %s; build or install ChalkGL again",
                        location_of_libraries());
    ChalkglContext *context = chalk->create_context(&(ChalkglFormat){0}, NULL);
    if (!context || !chalk->make_current(context, NULL))
        return complain(EXIT_SYSTEM, "there is no memory for an OpenGL context");
    (lists_extensions ? print_extensions : print_facts)(chalk);
    chalk->make_current(NULL, NULL);
    chalk->destroy_context(context);
    return EXIT_OK;
}
