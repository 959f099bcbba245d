/* Each line of the input as one argument of `chalkgl cc`, `run` and `check`, as a pattern for
 * --record, and as a process's line in /proc. Some files are included whole, to reach their
 * parsers without the work that follows. */
#include "cc/arguments.h"
#include "check/check.c"        /* NOLINT(bugprone-suspicious-include) */
#include "common/descendants.c" /* NOLINT(bugprone-suspicious-include) */
#include "run/options.h"
#include "run/recording.c" /* NOLINT(bugprone-suspicious-include) */

static void read_as_cc(int count, char **words)
{
    Arguments arguments;
    if (arguments_read(count, words, &arguments) == EXIT_OK && !arguments.help &&
        arguments.sources.count + arguments.objects.count + arguments.projects.count == 0)
        abort();
    arguments_free(&arguments);
}

static void read_as_run(int count, char **words)
{
    RunOptions options;
    optind = 0;
    if (run_options_read(count, words, &options) == OPTIONS_READ &&
        (!options.program[0] || options.frames < 0 || options.width > IMAGE_SIDE_LIMIT))
        abort();
}

static void read_as_check(int count, char **words)
{
    Options options = {.manifest = ""};
    optind = 0;
    if (read_options(&options, count, words) == CARRY_ON &&
        (options.plan.shard < 1 || options.plan.shard > options.plan.shards))
        abort();
    free_options(&options);
}

static void read_as_pattern(const char *word)
{
    Recording recording = {0};
    if (split_at_pattern(&recording, word))
        free(frame_name(&recording, 1));
    recording_finish(&recording, &(Problem){0});
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static FILE *nowhere; /* for help and usage messages */
    if (!nowhere)
        stdout = stderr = nowhere = must_have(fopen("/dev/null", "we"));

    StringList words = {0};
    list_add(&words, "chalkgl");
    char *text = must_have(strndup((const char *)bytes, size));
    for (char *rest = text, *word; (word = strsep(&rest, "\n"));) {
        list_add(&words, word);
        read_as_pattern(word);
        parse_status(word, &(Process){0});
    }
    read_as_cc((int)words.count, words.items);
    read_as_run((int)words.count, words.items);
    read_as_check((int)words.count, words.items);
    list_free(&words);
    free(text);
    return 0;
}
