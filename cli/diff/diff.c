/* chalkgl diff */
#include "common/commands.h"
#include "common/compare.h"
#include "common/files.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: chalkgl diff [OPTION...] A.png B.png\n"
    "Compare two pictures. Without options they must be equal, pixel for pixel.\n\n"
    "Options:\n"
    "  -t, --tolerance N  let each channel differ by up to N, from 0 to 255\n"
    "  -p, --pixels N     let N pixels differ, or with N% that share of the picture\n"
    "  -s, --shift        let a pixel match any of its eight neighbours\n"
    "  -o, --output FILE  write a difference picture: A in pale grey, with red where the two\n"
    "                     differ and amber where they differ within the tolerance\n"
    "  -q, --quiet        print only errors\n"
    "  -h, --help         show this help\n\n"
    "Any PNG is read, as 8 bits a channel. Alpha counts only when both files have it.\n"
    "Positions count from the top left.\n\n"
    "Examples:\n"
    "  chalkgl diff expected.png actual.png\n"
    "  chalkgl diff --tolerance 2 --pixels 0.5% --shift -o difference.png mesa.png ours.png\n\n"
    "Exit codes:\n"
    "  0  the pictures match\n"
    "  1  they differ, in pixels or in size\n"
    "  2  a bad command line\n"
    "  3  a picture cannot be read\n"
    "  4  the difference picture cannot be written\n";

typedef struct {
    Tolerance tolerance;
    const char *output;
    bool quiet;
} Options;

static int compare_pair(const Options *options, const Image images[2], char **paths)
{
    Problem problem;
    if (options->output &&
        !write_difference(options->output, &images[0], &images[1], &options->tolerance, &problem))
        return complain(EXIT_BAD_OUTPUT, "%s", problem.text);

    Comparison comparison = {0};
    char *verdict;
    if (images[0].width == images[1].width && images[0].height == images[1].height) {
        comparison = compare_images(&images[0], &images[1], &options->tolerance);
        verdict = describe_comparison(&comparison, FROM_TOP_LEFT);
    } else {
        verdict = string_format("the sizes differ: %s is %dx%d, and %s is %dx%d", paths[0],
                                images[0].width, images[0].height, paths[1], images[1].width,
                                images[1].height);
    }
    bool stdout_taken = options->output && strcmp(options->output, "-") == 0;
    if (!options->quiet)
        fprintf(stdout_taken ? stderr : stdout, "%s\n", verdict);
    free(verdict);
    return comparison.passed ? EXIT_OK : EXIT_FAILED;
}

static int compare_files(const Options *options, char **paths)
{
    for (int i = 0; i < 2; i++)
        if (options->output && same_file(options->output, paths[i]))
            return usage_error("diff", "the difference picture would overwrite %s", paths[i]);
    Image images[2] = {0};
    Problem problem;
    bool readable =
        image_read(paths[0], &images[0], &problem) && image_read(paths[1], &images[1], &problem);
    int status = readable ? compare_pair(options, images, paths)
                          : complain(EXIT_BAD_INPUT, "%s", problem.text);
    image_free(&images[0]);
    image_free(&images[1]);
    return status;
}

int command_diff(int argc, char **argv)
{
    static const struct option known[] = {
        {"tolerance", required_argument, NULL, 't'},
        {"pixels", required_argument, NULL, 'p'},
        {"shift", no_argument, NULL, 's'},
        {"output", required_argument, NULL, 'o'},
        {"quiet", no_argument, NULL, 'q'},
        {"help", no_argument, NULL, 'h'},
        {0},
    };
    Options options = {0};
    for (int option; (option = getopt_long(argc, argv, ":t:p:so:qh", known, NULL)) != -1;) {
        switch (option) {
        case 't':
            if (!parse_integer(optarg, 0, 255, &options.tolerance.channel))
                return usage_error("diff", "--tolerance takes 0 to 255, not '%s'", optarg);
            break;
        case 'p':
            if (!parse_pixel_allowance(optarg, &options.tolerance))
                return usage_error("diff", "--pixels takes a count or a percentage, not '%s'",
                                   optarg);
            break;
        case 's': options.tolerance.shift = true; break;
        case 'o': options.output = optarg; break;
        case 'q': options.quiet = true; break;
        case 'h': fputs(help, stdout); return EXIT_OK;
        default: return option_error("diff", option, argv);
        }
    }
    if (argc - optind != 2)
        return usage_error("diff", "give two pictures, not %d", argc - optind);
    return compare_files(&options, argv + optind);
}
