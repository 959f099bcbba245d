/* The `chalkgl` command: picks a subcommand. */
#include "common/commands.h"
#include "common/support.h"

#include <errno.h>
#include <string.h>

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"run", command_run, "run a program on ChalkGL, in a window or with no display"},
    {"cc", command_cc, "compile C or C++ course code, wherever it was written"},
    {"diff", command_diff, "compare two PNG pictures"},
    {"check", command_check, "build and run many programs against reference pictures"},
    {"info", command_info, "show what ChalkGL offers, and how it draws on this machine"},
};

static void print_help(FILE *stream)
{
    fputs("Usage: chalkgl COMMAND [ARG...]\n"
          "Build, run and check OpenGL programs on ChalkGL, a software OpenGL, GLU and GLUT.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-7s%s\n", commands[i].name, commands[i].summary);
    fputs("\nOptions:\n"
          "  -h, --help     show this help; 'chalkgl COMMAND --help' shows a command's\n"
          "  -V, --version  show the version\n\n"
          "Examples:\n"
          "  chalkgl cc lab1.cpp -o lab1\n"
          "  chalkgl run --screenshot lab1.png ./lab1\n"
          "  chalkgl diff expected.png lab1.png\n"
          "  chalkgl check lab1.ini --html report.html\n",
          stream);
}

static int run_command(int argc, char **argv)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(argv[0], commands[i].name) == 0)
            return commands[i].run(argc, argv);
    return complain(EXIT_USAGE, "unknown %s '%s'\nTry 'chalkgl --help'.",
                    argv[0][0] == '-' ? "option" : "command", argv[0]);
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return EXIT_USAGE;
    }
    if (strcmp(argv[1], "--version") == 0 || strcmp(argv[1], "-V") == 0) {
        puts("chalkgl (ChalkGL) " PACKAGE_VERSION);
        return EXIT_OK;
    }
    if (strcmp(argv[1], "--help") != 0 && strcmp(argv[1], "-h") != 0 &&
        strcmp(argv[1], "help") != 0)
        return run_command(argc - 1, argv + 1);
    if (argc > 2)
        return run_command(2, (char *[]){argv[2], "--help", NULL});
    print_help(stdout);
    return EXIT_OK;
}

int main(int argc, char **argv)
{
    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        return complain(EXIT_BAD_OUTPUT, "cannot write to standard output: %s", strerror(errno));
    return status;
}
