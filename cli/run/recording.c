#include "recording.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEFAULT_DIGITS = 4 };

static char *frame_name(const Recording *recording, long number)
{
    return string_format("%s%0*ld%s", recording->prefix, recording->digits, number,
                         recording->suffix);
}

/* Finds a "%d" or a "%04d" in the file's own name. */
static bool split_at_pattern(Recording *recording, const char *target)
{
    for (const char *at = path_name(target); (at = strchr(at, '%')); at++) {
        size_t length = strspn(at + 1, "0123456789");
        if (length > 2 || at[1 + length] != 'd')
            continue;
        recording->prefix = string_part(target, at - target);
        recording->digits = (int)strtol(at + 1, NULL, 10);
        recording->suffix = string_copy(at + length + 2);
        return true;
    }
    return false;
}

static bool name_frames(Recording *recording, const char *target, Problem *problem)
{
    const char *extension = path_extension(target);
    if (split_at_pattern(recording, target))
        return true;
    recording->digits = DEFAULT_DIGITS;
    if (strcasecmp(extension, ".png") == 0) {
        recording->prefix = string_format("%.*s-", (int)(extension - target), target);
        recording->suffix = string_copy(extension);
        return true;
    }
    recording->prefix = path_join(target, "frame-");
    recording->suffix = string_copy(".png");
    return make_folders(target) ||
           problem_set(problem, "cannot make the folder %s: %s", target, strerror(errno));
}

bool recording_start(Recording *recording, const char *target, Problem *problem)
{
    *recording = (Recording){0};
    if (strcasecmp(path_extension(target), ".gif") == 0) {
        if (!output_open(&recording->output, target, problem))
            return false;
        recording->gif = gif_start(recording->output.stream);
        return true;
    }
    if (!name_frames(recording, target, problem))
        return false;
    char *first = frame_name(recording, 1);
    bool possible = output_possible(first, problem);
    free(first);
    return possible;
}

bool recording_add(Recording *recording, const Image *frame, int64_t time, Problem *problem)
{
    recording->frames++;
    if (recording->gif) {
        gif_add(recording->gif, frame, time);
        return true;
    }
    char *name = frame_name(recording, recording->frames);
    bool written = image_write(name, frame, problem);
    free(name);
    return written;
}

bool recording_finish(Recording *recording, Problem *problem)
{
    bool written = true;
    if (recording->gif) {
        written = gif_finish(recording->gif) ||
                  problem_set(problem, "cannot encode %s", recording->output.path);
        if (written && recording->frames > 0)
            written = output_commit(&recording->output, problem);
        else
            output_abandon(&recording->output);
    }
    free(recording->prefix);
    free(recording->suffix);
    *recording = (Recording){0};
    return written;
}
