#include "explain/draw_outcome.h"

#include <inttypes.h>
#include <stdio.h>

void survey_begin(Survey *survey, const Command *command)
{
    survey->draw = command->kind == COMMAND_DRAW ? (const Draw *)command : NULL;
    survey->state = survey->draw ? survey->draw->fragment
                    : command->kind == COMMAND_RECTANGLES
                        ? ((const RectangleDraw *)command)->fragment
                        : NULL;
    survey->tally = (Tally){0};
    survey->primitive_count = 0;
    survey->has_met_other_depth = false;
}

void survey_add_primitive(Survey *survey, const int corners[3], int count, PrimitiveFate fate)
{
    if (survey->is_list_over)
        survey->primitive_count = 0;
    survey->is_list_over = false;
    survey->corner_count = count;
    survey->tally.primitives[fate]++;
    if (survey->primitive_count < MAX_DRAW_PRIMITIVES)
        survey->primitives[survey->primitive_count++] =
            (SurveyedPrimitive){{corners[0], corners[1], corners[2]}, fate};
}

void survey_add_fragments(Survey *survey, const ObservedFragment *fragments, int count)
{
    for (const ObservedFragment *fragment = fragments; fragment < fragments + count; fragment++) {
        if (survey->tally.fragments[fragment->fate]++ == 0)
            survey->examples[fragment->fate] = *fragment;
        survey->has_met_other_depth |= survey->state->tests_depth &&
                                       fragment->stored_depth != DEPTH_MAX &&
                                       fragment->stored_depth != fragment->depth;
        survey->tally.changed_pixels += fragment_changed_pixel(fragment) && !fragment->is_nan;
        survey->tally.nan_colors += fragment->is_nan && fragment->fate == FRAGMENT_PASSED;
    }
}

Vec4 survey_face_normal(const Survey *survey, int triangle)
{
    Vec4 origin = survey_corner(survey, triangle, 0)->object;
    Vec4 a = survey_corner(survey, triangle, 1)->object - origin;
    Vec4 b = survey_corner(survey, triangle, 2)->object - origin;
    return (Vec4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

float survey_brightest_given(const Survey *survey)
{
    const Draw *draw = survey->draw;
    if (!(draw->attribs >> ATTRIB_COLOR & 1))
        return 0;
    const Source *colors = &draw->sources[1]; /* after the position's */
    uint32_t count = colors->stride == 0 ? 1 : draw->is_dense ? draw->vertex_count : 0;
    float brightest = 0;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        Vec4 color = source_read(colors, vertex);
        for (int i = 0; i < 3; i++)
            brightest = color[i] > brightest ? color[i] : brightest;
    }
    return brightest;
}

void tally_add(Tally *sum, const Tally *more)
{
    for (int fate = 0; fate < PRIMITIVE_FATES; fate++)
        sum->primitives[fate] += more->primitives[fate];
    for (int fate = 0; fate < FRAGMENT_FATES; fate++)
        sum->fragments[fate] += more->fragments[fate];
    sum->changed_pixels += more->changed_pixels;
    sum->nan_colors += more->nan_colors;
}

static uint64_t total(const uint64_t *counts, int length)
{
    uint64_t sum = 0;
    for (int i = 0; i < length; i++)
        sum += counts[i];
    return sum;
}

uint64_t tally_primitives(const Tally *tally)
{
    return total(tally->primitives, PRIMITIVE_FATES);
}

uint64_t tally_fragments(const Tally *tally)
{
    return total(tally->fragments, FRAGMENT_FATES);
}

void tally_print(const Tally *tally, long draws)
{
    const uint64_t *primitives = tally->primitives, *fragments = tally->fragments;
    fprintf(
        stderr,
        "chalkgl: the last frame had %ld draw%s\n"
        "chalkgl:   primitives: %" PRIu64 " in, %" PRIu64 " clipped away, %" PRIu64
        " culled, %" PRIu64 " covering no pixel, %" PRIu64 " partly clipped, %" PRIu64 " whole\n"
        "chalkgl:   fragments: %" PRIu64 " made, %" PRIu64 " passed, %" PRIu64
        " failed the depth test, %" PRIu64 " the stencil test, %" PRIu64 " the alpha test, %" PRIu64
        " discarded or stippled out\n",
        draws, draws == 1 ? "" : "s", tally_primitives(tally), primitives[PRIMITIVE_OUTSIDE],
        primitives[PRIMITIVE_CULLED], primitives[PRIMITIVE_NO_PIXEL], primitives[PRIMITIVE_CLIPPED],
        primitives[PRIMITIVE_WHOLE], tally_fragments(tally), fragments[FRAGMENT_PASSED],
        fragments[FRAGMENT_FAILED_DEPTH], fragments[FRAGMENT_FAILED_STENCIL],
        fragments[FRAGMENT_FAILED_ALPHA], fragments[FRAGMENT_MASKED]);
}
