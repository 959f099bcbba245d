#include "options.h"

#include "common/commands.h"
#include "common/files.h"
#include "common/image.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_TIMEOUT = 100000000 };

static const char HELP[] =
    "Usage: chalkgl run [OPTION...] [--] PROGRAM [ARG...]\n"
    "Run an OpenGL program on ChalkGL, in a window or with no display.\n\n"
    "Options:\n"
    "  --headless           open no window, even if there is a display\n"
    "  --size WxH           open GLUT's windows at this size\n"
    "  --timeout SECONDS    stop the program after this much real time\n"
    "  --strict             refuse an OpenGL version or a shader that Mesa would refuse\n"
    "  --quiet              print nothing of our own, unless the command itself fails\n"
    "  --explain            print hints too, and an account of the last frame\n"
    "  -h, --help           show this help\n\n"
    "These capture the run, on a virtual clock of 60 frames a second:\n"
    "  --frames N           stop after N frames\n"
    "  --screenshot FILE    save the last frame as a PNG\n"
    "  --record TARGET      save every frame: NAME.gif, NAME.png (NAME-0001.png, ...),\n"
    "                       a pattern such as f%03d.png, or a folder\n"
    "  --input FILE         play a script of input\n"
    "  --record-input FILE  write what you do in the window as such a script\n"
    "  --inspect FILE.html  write a page that takes frame N apart (default: the first)\n\n"
    "A script has one step a line; # starts a comment. X and Y count from the top left.\n"
    "  key KEY...                   a, A, Space, Enter, Escape, Left, F1, ctrl+z, ...\n"
    "  type TEXT                    each character in turn\n"
    "  click [BUTTON] X Y           left (the default), middle, right, shift+left, ...\n"
    "  drag [BUTTON] X1 Y1 X2 Y2\n"
    "  wheel up|down [X Y]\n"
    "  menu LABEL [> LABEL]...      choose an entry of a pop-up menu\n"
    "  resize WxH\n"
    "  close                        as the window's close button does\n"
    "  wait N | Nms | Ns            frames, milliseconds or seconds\n"
    "  screenshot FILE\n"
    "  window N                     send what follows to the program's window N\n"
    "  move X Y, press [BUTTON] [X Y], release [BUTTON] [X Y], keydown KEY, keyup KEY\n\n"
    "Exit status: the program's own, or 0 if the run came to its end, or\n"
    "  2 bad usage, 3 bad script, 4 cannot write, 5 system fault, 6 no picture,\n"
    "  124 timed out, 126 cannot execute, 127 not found, 128+N killed by signal N.\n\n"
    "Examples:\n"
    "  chalkgl run ./lab1\n"
    "  chalkgl run --screenshot lab1.png ./lab1\n"
    "  chalkgl run --frames 120 --record spin.gif ./cube\n"
    "  echo 10 10 200 150 | chalkgl run --timeout 5 --screenshot line.png ./bresenham\n"
    "  chalkgl run --record-input keys.txt ./paint\n"
    "  chalkgl run --headless --input keys.txt --screenshot paint.png ./paint\n";

static const struct option LONG_OPTIONS[] = {
    {"explain", no_argument, NULL, 'e'},
    {"frames", required_argument, NULL, 'f'},
    {"headless", no_argument, NULL, 'H'},
    {"help", no_argument, NULL, 'h'},
    {"input", required_argument, NULL, 'i'},
    {"inspect", required_argument, NULL, 'n'},
    {"quiet", no_argument, NULL, 'q'},
    {"record", required_argument, NULL, 'r'},
    {"record-input", required_argument, NULL, 'R'},
    {"screenshot", required_argument, NULL, 's'},
    {"size", required_argument, NULL, 'z'},
    {"strict", no_argument, NULL, 'S'},
    {"timeout", required_argument, NULL, 't'},
    {0},
};

static bool parse_timeout(const char *text, double *seconds)
{
    const char *unit;
    return parse_decimal(text, seconds, &unit) && (!*unit || strcmp(unit, "s") == 0) &&
           *seconds > 0 && *seconds <= LONGEST_TIMEOUT;
}

static int read_option(int option, char **argv, RunOptions *options)
{
    switch (option) {
    case 'h': fputs(HELP, stdout); return EXIT_OK;
    case 'H': options->headless = true; break;
    case 'S': options->strict = true; break;
    case 'q': options->explain = "0"; break;
    case 'e': options->explain = "2"; break;
    case 's': options->screenshot = optarg; break;
    case 'r': options->record = optarg; break;
    case 'i': options->input = optarg; break;
    case 'R': options->record_input = optarg; break;
    case 'n': options->inspect = optarg; break;
    case 'f':
        if (!parse_integer(optarg, 1, INT32_MAX, &options->frames))
            return usage_error("run", "--frames takes a whole number from 1, not '%s'", optarg);
        break;
    case 't':
        if (!parse_timeout(optarg, &options->timeout))
            return usage_error("run", "--timeout takes seconds above 0, not '%s'", optarg);
        break;
    case 'z':
        if (!parse_size(optarg, IMAGE_SIDE_LIMIT, &options->width, &options->height))
            return usage_error("run", "--size takes WxH, from 1x1 to %dx%d, not '%s'",
                               IMAGE_SIDE_LIMIT, IMAGE_SIDE_LIMIT, optarg);
        break;
    default: return option_error("run", option, argv);
    }
    return OPTIONS_READ;
}

static bool is_recording_target(const char *target)
{
    const char *extension = path_extension(target);
    return *target && (!*extension || strcasecmp(extension, ".gif") == 0 ||
                       strcasecmp(extension, ".png") == 0 || is_folder(target));
}

/* Forgetting the file's name would otherwise write a picture over the program. */
static bool is_overwritten(const RunOptions *options, const char *precious)
{
    const char *outputs[] = {options->screenshot, options->record, options->record_input,
                             options->inspect};
    for (size_t i = 0; precious && i < COUNT_OF(outputs); i++)
        if (outputs[i] && is_file(precious) && same_file(outputs[i], precious))
            return true;
    return false;
}

static int check_together(RunOptions *options)
{
    if (!options->program[0])
        return usage_error("run", "name a program to run");
    if (options->record && !is_recording_target(options->record))
        return usage_error("run", "--record takes NAME.gif, NAME.png or a folder, not '%s'",
                           options->record);
    if (options->record_input && options->input)
        return usage_error("run", "--record-input and --input cannot be used together");
    if (options->record_input && (options->headless || !have_display()))
        return usage_error("run", "--record-input needs a window, and so a display");
    if (is_overwritten(options, options->program[0]) || is_overwritten(options, options->input))
        return usage_error("run", "an output file is also the program or its script");
    if (options->inspect && !options->frames && !options->input && !options->record &&
        !options->screenshot && !options->record_input)
        options->frames = 1;
    return OPTIONS_READ;
}

int run_options_read(int argc, char **argv, RunOptions *options)
{
    *options = (RunOptions){0};
    for (int option; (option = getopt_long(argc, argv, "+:hq", LONG_OPTIONS, NULL)) != -1;) {
        int result = read_option(option, argv, options);
        if (result != OPTIONS_READ)
            return result;
    }
    options->program = argv + optind;
    if (options->explain && strcmp(options->explain, "0") == 0)
        stay_quiet();
    return check_together(options);
}

bool run_is_captured(const RunOptions *options)
{
    return options->frames || options->screenshot || options->record || options->input ||
           options->record_input;
}
