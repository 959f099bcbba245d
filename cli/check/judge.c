#include "judge.h"

#include "common/commands.h"
#include "common/files.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* `run` has printed "chalkgl: crash: FILE:LINE: what happened" if it could find the line. */
static void blame_crash(Outcome *outcome, int signal_number)
{
    static const char sign[] = "chalkgl: crash: ";
    const char *found = strstr(outcome->output, sign);
    char *place = string_copy(found ? found + strlen(sign) : "");
    place[strcspn(place, "\n")] = '\0';
    char *end = strstr(place, ": ");
    if (end)
        *end = '\0';
    outcome_set(outcome, STATUS_CRASHED, "it crashed with signal %d (%s)%s%s", signal_number,
                strsignal(signal_number), end ? " at " : "", end ? path_name(place) : "");
    free(place);
}

/* True when the program ended well and left a picture. */
static bool judge_ending(const Row *row, int code, bool has_picture)
{
    Outcome *outcome = row->outcome;
    int signal_number = code - EXIT_SIGNAL_BASE;
    if (code == EXIT_TIMED_OUT || outcome->status == STATUS_TIMED_OUT)
        outcome_set(outcome, STATUS_TIMED_OUT, "it timed out after %g s",
                    row->setup->entry->seconds);
    else if (signal_number > 0 && signal_number <= SIGSYS)
        blame_crash(outcome, signal_number);
    else if (!has_picture && (code == EXIT_OK || code == EXIT_NO_PICTURE))
        outcome_set(outcome, STATUS_NO_PICTURE, "it ended without showing a picture");
    else if (code > 0)
        outcome_set(outcome, STATUS_EXITED, "it exited with code %d", code);
    return code == EXIT_OK && has_picture;
}

static void judge_picture(const Row *row, const Image *expected, const Image *actual)
{
    Outcome *outcome = row->outcome;
    if (expected->width != actual->width || expected->height != actual->height) {
        outcome_set(outcome, STATUS_WRONG_SIZE, "the picture's size is %dx%d, not %dx%d",
                    actual->width, actual->height, expected->width, expected->height);
        return;
    }
    outcome->comparison = compare_images(expected, actual, &row->setup->entry->tolerance);
    outcome->compared = true;
    char *words = describe_comparison(&outcome->comparison, FROM_BOTTOM_LEFT);
    outcome_set(outcome, outcome->comparison.passed ? STATUS_PASSED : STATUS_WRONG_PICTURE, "%s",
                words);
    free(words);
}

/* The reference is saved again so that a browser shows the colours that were compared. */
static bool save_evidence(const Plan *plan, const Row *row, const Image *expected,
                          const Image *actual, Problem *problem)
{
    char *copy = row_file(plan, row, "expected.png");
    char *difference = row_file(plan, row, "difference.png");
    bool saved =
        image_write(copy, expected, problem) &&
        write_difference(difference, expected, actual, &row->setup->entry->tolerance, problem);
    free(copy);
    free(difference);
    return saved;
}

static bool update_reference(const Row *row, const Image *actual, Problem *problem)
{
    const char *reference = row->setup->reference;
    char *folder = path_folder(reference);
    make_folders(folder);
    free(folder);
    outcome_set(row->outcome, STATUS_UPDATED, "wrote %s", reference);
    return image_write(reference, actual, problem);
}

void judge_row(const Plan *plan, const Row *row, int code)
{
    Outcome *outcome = row->outcome;
    const Setup *setup = row->setup;
    char *picture = row_file(plan, row, "actual.png");
    Image expected = {0}, actual = {0};
    Problem problem;
    bool has_picture = is_file(picture) && image_read(picture, &actual, &problem);
    bool ended_well = judge_ending(row, code, has_picture);
    bool has_reference = has_picture && image_decode(setup->reference_bytes, setup->reference_size,
                                                     &expected, &problem);
    if (ended_well && has_reference)
        judge_picture(row, &expected, &actual);
    else if (ended_well)
        outcome_set(outcome, STATUS_NO_REFERENCE, "%s", problem.text);

    bool identical = outcome->compared && outcome->comparison.largest == 0;
    bool updating = ended_well && plan->options->update && !identical;
    if ((has_reference && !identical && !save_evidence(plan, row, &expected, &actual, &problem)) ||
        (updating && !update_reference(row, &actual, &problem)))
        outcome_set(outcome, STATUS_ERROR, "%s", problem.text);
    outcome->blank_passes =
        ended_well && plan->options->update && blank_would_pass(&actual, &setup->entry->tolerance);
    image_free(&expected);
    image_free(&actual);
    free(picture);
}

/* The colours tried are each channel's median, which is the background if that fills half of the
 * picture, and the middle of each channel's range, which a wide tolerance would accept. */
bool blank_would_pass(const Image *expected, const Tolerance *tolerance)
{
    size_t total = (size_t)expected->width * (size_t)expected->height;
    uint32_t median = 0, middle = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        size_t counts[256] = {0}, below = 0;
        for (size_t i = 0; i < total; i++)
            counts[expected->pixels[i] >> shift & 0xff]++;
        uint32_t low = 0, high = 255, half = 0;
        while (!counts[low])
            low++;
        while (!counts[high])
            high--;
        while ((below += counts[half]) * 2 < total)
            half++;
        median |= half << shift;
        middle |= (low + high) / 2 << shift;
    }
    const uint32_t colours[] = {median, middle, 0, 0xffffff};
    Image blank;
    if (!image_create(&blank, expected->width, expected->height))
        must_have(NULL);
    bool passes = false;
    for (size_t k = 0; !passes && k < COUNT_OF(colours); k++) {
        for (size_t i = 0; i < total; i++)
            blank.pixels[i] = 0xff000000 | colours[k];
        passes = compare_images(expected, &blank, tolerance).passed;
    }
    image_free(&blank);
    return passes;
}
