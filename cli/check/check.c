/* chalkgl check */
#include "archives.h"
#include "common/commands.h"
#include "common/files.h"
#include "common/text_file.h"
#include "escape.h"
#include "marks.h"
#include "outcome.h"
#include "report.h"
#include "schedule.h"
#include "supervise.h"

#include <errno.h>
#include <getopt.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char help[] =
    "Usage: chalkgl check [OPTION...] MANIFEST\n"
    "       chalkgl check [OPTION...] --reference FILE.png FOLDER|ARCHIVE\n"
    "Build and run many programs, with no display, and compare their pictures with references.\n"
    "A submission is confined to the system, its own files and what the manifest names.\n\n"
    "Options:\n"
    "  -u, --update          write the references instead of checking them\n"
    "      --html FILE       write one page: a table of marks, then each row's pictures\n"
    "      --marks FILE      write a CSV file with a row for each student\n"
    "      --gradescope FILE write one student's results.json\n"
    "      --tap FILE, --junit FILE, --csv FILE\n"
    "                        write TAP, JUnit XML or CSV; '-' is standard output\n"
    "      --pictures FOLDER keep each row's picture as FOLDER/NAME.png\n"
    "      --only PATTERN    check only the rows whose name matches; may be repeated\n"
    "      --shard I/N       check only part I of N, counting from 1\n"
    "      --set KEY=VALUE   override a key in every entry; may be repeated\n"
    "      --reference FILE  the picture that each submission in FOLDER should give\n"
    "      --strict          refuse an OpenGL version or a shader that Mesa would refuse\n"
    "      --system-gl       run on the system's libraries, on DISPLAY or else under Xvfb\n"
    "      --no-sandbox      let submissions do all that you can\n"
    "  -j, --jobs N          run N at once (default: one for each processor)\n"
    "  -l, --list            check the manifest and list its rows; run nothing\n"
    "  -v, --verbose         also show the rows that pass, and the output of those that fail\n"
    "  -q, --quiet           show no rows, summary or progress bar\n"
    "  -h, --help            show this help\n\n";

static const char manifest_help[] =
    "A manifest has a [NAME] line for each entry, then KEY = VALUE lines. Keys before the first\n"
    "entry, or under [defaults], hold for the entries after them. '#' and ';' start comments.\n"
    "{name} in a value is the entry's name. Paths are relative to the manifest. In a list,\n"
    "quote a word that has spaces.\n\n"
    "  What to run (one of the first four):\n"
    "    source = FILE...      built by 'chalkgl cc', once for all entries that share it\n"
    "    program = FILE        already built\n"
    "    submissions = PATH    a folder or an archive, as a learning platform gives it; each\n"
    "                          student's work in it is a row, NAME/SUBMISSION\n"
    "    submission = PATH     one student's file, folder or archive\n"
    "    solution = FILE...    what --update builds instead\n"
    "    files = PATTERN...    the sources to take from a submission's folder\n"
    "    flags = WORD...       for the compiler\n"
    "  How to run it:\n"
    "    args = WORD...        the program's arguments\n"
    "    input = FILE          a script of keys and clicks; see 'chalkgl run --help'\n"
    "    stdin = FILE          its standard input, or\n"
    "    stdin-text = TEXT     one line of it; may be repeated\n"
    "    data = FILE...        run in a scratch folder with copies of these\n"
    "    frames = N            take the picture at frame N (default: 1, or the script's end)\n"
    "    size = WxH            the window's size (default: the program's own)\n"
    "  What to expect (default: the same pixels):\n"
    "    reference = FILE      default: references/{name}.png\n"
    "    tolerance = N         let each channel differ by up to N, from 0 to 255\n"
    "    pixels = N or N%      let this many pixels differ\n"
    "    shift = yes or no     let a pixel match any of its eight neighbours\n"
    "    points = N            what a pass is worth (default: 1)\n"
    "  Limits, with their defaults:\n"
    "    timeout = 10, build-timeout = 120     seconds\n"
    "    memory = 1024, output-limit = 16      megabytes\n\n";

static const char examples[] =
    "Examples:\n"
    "  # lab1.ini\n"
    "  submissions = handed-in\n"
    "  solution = model.c\n"
    "  tolerance = 2\n"
    "  [short line]\n"
    "  stdin-text = 10 10 60 40\n"
    "  [after a click]\n"
    "  input = click.txt\n\n"
    "  chalkgl check --update lab1.ini\n"
    "  chalkgl check lab1.ini --html report.html --marks marks.csv\n"
    "  chalkgl check --reference house.png --set frames=30 handed-in\n"
    "  parallel chalkgl check lab1.ini -j1 --shard {}/4 --junit part{}.xml ::: 1 2 3 4\n\n"
    "Exit codes:\n"
    "  0  every row passed\n"
    "  1  a row failed\n"
    "  2  a bad command line\n"
    "  3  a bad manifest or script, or a missing file; nothing was run\n"
    "  4  a report cannot be written\n"
    "  5  the system let the check down, as when there is no temporary folder\n";

enum { TAP, JUNIT, CSV, HTML, MARKS, GRADESCOPE, FORMAT_COUNT };
enum { PICTURES = FORMAT_COUNT, NO_SANDBOX, ONLY, SHARD, SET, REFERENCE, STRICT, SYSTEM_GL };
enum { LONG_ONLY = 256, JOB_LIMIT = 4096, SHARD_LIMIT = 1000000, CARRY_ON = -1 };

static void (*const writers[FORMAT_COUNT])(const Report *, FILE *) = {
    [TAP] = report_tap,   [JUNIT] = report_junit, [CSV] = report_csv,
    [HTML] = report_html, [MARKS] = report_marks, [GRADESCOPE] = report_gradescope};

typedef struct {
    const char *manifest, *reference;
    char *reports[FORMAT_COUNT], *pictures; /* absolute, since we move to the manifest's folder */
    StringList overrides;
    bool list, quiet;
    PlanOptions plan;
    ScheduleOptions schedule;
} Options;

static bool parse_shard(const char *text, PlanOptions *plan)
{
    char *copy = string_copy(text), *total = copy;
    const char *part = strsep(&total, "/");
    bool valid = total && parse_integer(total, 1, SHARD_LIMIT, &plan->shards) &&
                 parse_integer(part, 1, plan->shards, &plan->shard);
    free(copy);
    return valid;
}

static char *path_setting(const char *key, const char *path)
{
    return string_format(strchr(path, '"') ? "%s='%s'" : "%s=\"%s\"", key, path);
}

static int take_option(Options *options, int option, char **argv)
{
    Problem problem;
    if (option >= LONG_ONLY && option < LONG_ONLY + FORMAT_COUNT) {
        string_replace(&options->reports[option - LONG_ONLY],
                       strcmp(optarg, "-") == 0 ? string_copy("-") : path_absolute(optarg));
        return CARRY_ON;
    }
    switch (option) {
    case LONG_ONLY + PICTURES: string_replace(&options->pictures, path_absolute(optarg)); break;
    case LONG_ONLY + ONLY: list_add(&options->plan.only, optarg); break;
    case LONG_ONLY + STRICT: options->plan.strict = true; break;
    case LONG_ONLY + SYSTEM_GL: options->plan.system_gl = true; break;
    case LONG_ONLY + NO_SANDBOX: options->plan.sandbox = false; break;
    case LONG_ONLY + SHARD:
        if (!parse_shard(optarg, &options->plan))
            return usage_error("check", "--shard takes I/N with I from 1 to N, not '%s'", optarg);
        break;
    case LONG_ONLY + SET:
        if (!manifest_check_override(optarg, &problem))
            return usage_error("check", "--set: %s", problem.text);
        list_add(&options->overrides, optarg);
        break;
    case LONG_ONLY + REFERENCE: options->reference = optarg; break;
    case 'j':
        if (!parse_integer(optarg, 1, JOB_LIMIT, &options->schedule.jobs))
            return usage_error("check", "--jobs takes 1 to %d, not '%s'", JOB_LIMIT, optarg);
        break;
    case 'u': options->plan.update = true; break;
    case 'l': options->list = true; break;
    case 'v': options->schedule.verbose = true; break;
    case 'q': options->quiet = true; break;
    case 'h': printf("%s%s%s", help, manifest_help, examples); return EXIT_OK;
    default: return option_error("check", option, argv);
    }
    return CARRY_ON;
}

static int choose_streams(Options *options)
{
    int on_stdout = 0;
    for (int i = 0; i < FORMAT_COUNT; i++) {
        const char *path = options->reports[i];
        on_stdout += path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
        if (path && same_file(path, options->manifest))
            return usage_error("check", "a report would overwrite %s", options->manifest);
        for (int k = 0; path && k < i; k++)
            if (options->reports[k] && strcmp(path, options->reports[k]) == 0)
                return usage_error("check", "two reports cannot both go to %s", path);
        if (path)
            list_add(&options->plan.outputs, path);
    }
    if (options->pictures)
        list_add(&options->plan.outputs, options->pictures);
    if (!options->quiet) {
        options->schedule.log = on_stdout ? stderr : stdout;
        options->schedule.progress_bar = isatty(STDERR_FILENO);
    }
    return CARRY_ON;
}

static bool is_class(const char *path)
{
    return is_folder(path) || is_archive(path);
}

static int read_options(Options *options, int argc, char **argv)
{
    static const struct option known[] = {
        {"tap", required_argument, NULL, LONG_ONLY + TAP},
        {"junit", required_argument, NULL, LONG_ONLY + JUNIT},
        {"csv", required_argument, NULL, LONG_ONLY + CSV},
        {"html", required_argument, NULL, LONG_ONLY + HTML},
        {"marks", required_argument, NULL, LONG_ONLY + MARKS},
        {"gradescope", required_argument, NULL, LONG_ONLY + GRADESCOPE},
        {"no-sandbox", no_argument, NULL, LONG_ONLY + NO_SANDBOX},
        {"pictures", required_argument, NULL, LONG_ONLY + PICTURES},
        {"only", required_argument, NULL, LONG_ONLY + ONLY},
        {"shard", required_argument, NULL, LONG_ONLY + SHARD},
        {"set", required_argument, NULL, LONG_ONLY + SET},
        {"reference", required_argument, NULL, LONG_ONLY + REFERENCE},
        {"strict", no_argument, NULL, LONG_ONLY + STRICT},
        {"system-gl", no_argument, NULL, LONG_ONLY + SYSTEM_GL},
        {"jobs", required_argument, NULL, 'j'},
        {"update", no_argument, NULL, 'u'},
        {"list", no_argument, NULL, 'l'},
        {"verbose", no_argument, NULL, 'v'},
        {"quiet", no_argument, NULL, 'q'},
        {"help", no_argument, NULL, 'h'},
        {0},
    };
    cpu_set_t processors;
    bool counted = sched_getaffinity(0, sizeof processors, &processors) == 0;
    options->schedule.jobs = counted ? CPU_COUNT(&processors) : 1;
    options->plan.shard = options->plan.shards = 1;
    options->plan.sandbox = true;
    for (int option; (option = getopt_long(argc, argv, ":j:ulvqh", known, NULL)) != -1;) {
        int status = take_option(options, option, argv);
        if (status != CARRY_ON)
            return status;
    }
    if (argc - optind != 1)
        return usage_error("check", "give one manifest, or one folder of submissions");
    options->manifest = argv[optind];
    if (is_class(options->manifest) && !options->reference)
        return usage_error("check",
                           "%s holds submissions; give --reference FILE.png, or a manifest",
                           options->manifest);
    if (!is_class(options->manifest) && options->reference)
        return usage_error("check",
                           "--reference goes with a folder or an archive, and %s is neither",
                           options->manifest);
    if (options->reference)
        list_take(&options->overrides, path_setting("reference", options->reference));
    return choose_streams(options);
}

static void free_options(Options *options)
{
    for (int i = 0; i < FORMAT_COUNT; i++)
        free(options->reports[i]);
    free(options->pictures);
    list_free(&options->overrides);
    list_free(&options->plan.only);
    list_free(&options->plan.outputs);
}

/* A folder or an archive stands for a manifest of one entry. */
static bool read_manifest_lines(const char *path, StringList *lines, Problem *problem)
{
    if (is_class(path)) {
        char *real = must_have(realpath(path, NULL));
        list_take(lines, string_format("[%s]", path_name(real)));
        list_take(lines, path_setting("submissions", path));
        free(real);
        return true;
    }
    if (!text_file_read(path, lines, problem))
        return false;
    char *folder = path_folder(path);
    bool moved = !is_file(path) || starts_with(path, "/dev/") || chdir(folder) == 0 ||
                 problem_set(problem, "cannot enter %s: %s", folder, strerror(errno));
    free(folder);
    return moved;
}

static bool outputs_possible(const Options *options, Problem *problem)
{
    for (int i = 0; i < FORMAT_COUNT; i++)
        if (options->reports[i] && !output_possible(options->reports[i], problem))
            return false;
    return !options->pictures || make_folders(options->pictures) ||
           problem_set(problem, "cannot make the folder %s: %s", options->pictures,
                       strerror(errno));
}

/* One report that fails does not cost the others. */
static bool write_outputs(const Options *options, const Report *report)
{
    Problem problem;
    int failures = 0;
    for (int i = 0; i < FORMAT_COUNT; i++) {
        OutputFile output;
        if (!options->reports[i])
            continue;
        bool opened = output_open(&output, options->reports[i], &problem);
        if (opened)
            writers[i](report, output.stream);
        if (!opened || !output_commit(&output, &problem))
            failures += complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    }
    if (options->pictures && !report_pictures(report->plan, options->pictures, &problem))
        failures += complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    return failures == 0;
}

static void warn(Report *report, char *owned)
{
    fputs("chalkgl: warning: ", stderr);
    put_escaped(owned, AS_LINE, stderr);
    fputc('\n', stderr);
    list_take(&report->warnings, owned);
}

static void warn_of_blank(Report *report, const Setup *setup)
{
    warn(report, string_format("[%s]: a blank picture would pass, since %s is of one colour to "
                               "within the tolerance",
                               setup->entry->name, setup->reference));
}

/* What the user should know before anything runs. */
static void open_report(const Options *options, Report *report)
{
    const Plan *plan = report->plan;
    const char *shortfall =
        plan->options->sandbox && plan_has_submissions(plan) ? sandbox_shortfall() : NULL;
    if (shortfall)
        warn(report, string_copy(shortfall));
    for (size_t i = 0; i < plan->setup_count; i++)
        if (plan->setups[i].blank_passes)
            warn_of_blank(report, &plan->setups[i]);
    for (size_t i = 0; i < plan->class_count; i++)
        list_extend(&report->passed_over, &plan->classes[i]->passed_over);
    FILE *log = options->list && !options->quiet ? stderr : options->schedule.log;
    for (size_t i = 0; log && i < report->passed_over.count; i++) {
        fputs("passed over ", log);
        put_escaped(report->passed_over.items[i], AS_LINE, log);
        fputc('\n', log);
    }
}

static int run_plan(const Options *options, Report *report)
{
    const Plan *plan = report->plan;
    Problem problem;
    if (!outputs_possible(options, &problem))
        return complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    if (options->schedule.jobs > 1 && plan->row_count > 1)
        setenv("CHALKGL_THREADS", "1", false); /* the other processors are taken */

    double started = seconds_now();
    int interruption = schedule_run(plan, &options->schedule);
    if (interruption) {
        raise(interruption); /* it is held until the temporary folder is gone */
        return EXIT_SIGNAL_BASE + interruption;
    }
    report->seconds = seconds_now() - started;
    for (size_t i = 0; i < plan->row_count; i++)
        if (plan->rows[i].outcome->blank_passes)
            warn_of_blank(report, plan->rows[i].setup);
    bool written = write_outputs(options, report);
    size_t failures = count_failures(plan);
    if (options->schedule.log)
        fprintf(options->schedule.log, "%zu passed, %zu failed in %.1f s\n",
                plan->row_count - failures, failures, report->seconds);
    return !written ? EXIT_BAD_OUTPUT : failures ? EXIT_FAILED : EXIT_OK;
}

static int list_rows(const Plan *plan)
{
    for (size_t i = 0; i < plan->row_count; i++) {
        put_escaped(plan->rows[i].name, AS_LINE, stdout);
        putchar('\n');
    }
    return EXIT_OK;
}

static int follow_plan(const Options *options, const Plan *plan)
{
    if (plan->unsharded_count == 0)
        return usage_error("check", "no row is left to check; --list shows them without --only");
    Marks marks = marks_gather(plan);
    size_t students = marks.student_count;
    marks_free(&marks);
    if (options->reports[GRADESCOPE] && students > 1)
        return usage_error("check",
                           "--gradescope is for one student, and there are %zu; name "
                           "that one's work with --set submission=PATH",
                           students);
    Report report = {.plan = plan, .title = options->manifest};
    open_report(options, &report);
    int status = options->list ? list_rows(plan) : run_plan(options, &report);
    list_free(&report.warnings);
    list_free(&report.passed_over);
    return status;
}

static int check_manifest(const Options *options, const Manifest *manifest)
{
    Problem problem;
    sigset_t before;
    schedule_hold_signals(&before);
    char *work = make_temporary_folder(&problem);
    if (!work)
        return complain(EXIT_SYSTEM, "%s", problem.text);
    string_replace(&work, must_have(realpath(work, NULL)));
    if (options->schedule.progress_bar && !options->list)
        fputs("Finding the files...\r", stderr);
    Plan plan;
    bool planned = plan_make(manifest, &options->plan, work, &plan, &problem);
    if (options->schedule.progress_bar && !options->list)
        fputs("\033[K", stderr);
    int status =
        planned ? follow_plan(options, &plan) : complain(EXIT_BAD_INPUT, "%s", problem.text);
    plan_free(&plan);
    remove_tree(work);
    free(work);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return status;
}

static int read_and_check(const Options *options)
{
    StringList lines = {0};
    Manifest manifest = {0};
    Problem problem;
    bool valid =
        read_manifest_lines(options->manifest, &lines, &problem) &&
        manifest_parse(options->manifest, &lines, &options->overrides, &manifest, &problem);
    int status =
        valid ? check_manifest(options, &manifest) : complain(EXIT_BAD_INPUT, "%s", problem.text);
    manifest_free(&manifest);
    list_free(&lines);
    return status;
}

int command_check(int argc, char **argv)
{
    Options options = {.manifest = ""};
    int status = read_options(&options, argc, argv);
    if (status == CARRY_ON)
        status = read_and_check(&options);
    free_options(&options);
    return status;
}
