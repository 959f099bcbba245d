/* What became of one draw, gathered from the pipeline's observer. */
#ifndef EXPLAIN_DRAW_OUTCOME_H
#define EXPLAIN_DRAW_OUTCOME_H

#include "geometry/observer.h"

typedef struct {
    uint64_t primitives[PRIMITIVE_FATES], fragments[FRAGMENT_FATES];
    uint64_t changed_pixels; /* not counting those blackened by a colour that is not a number */
    uint64_t nan_colors;     /* among the fragments that passed */
} Tally;

typedef struct {
    int corners[3];
    PrimitiveFate fate;
} SurveyedPrimitive;

typedef struct {
    const Draw *draw;           /* NULL for a bitmap, an image or a clear */
    const FragmentState *state; /* NULL for a clear */
    Tally tally;
    bool has_met_other_depth; /* a fragment was tested against one that is not the farthest, nor its
                                 own */
    ObservedFragment examples[FRAGMENT_FATES]; /* the first with each fate */
    int primitive_count, corner_count;         /* of the latest list */
    bool is_list_over;
    SurveyedPrimitive primitives[MAX_DRAW_PRIMITIVES];
    ObservedVertex vertices[MAX_DRAW_VERTICES]; /* only those that a primitive names are set */
} Survey;

#define EACH_CORNER(survey, vertex)                                                                \
    for (int n = 0; n < (survey)->primitive_count * (survey)->corner_count; n++)                   \
        for (const ObservedVertex *vertex =                                                        \
                 survey_corner(survey, n / (survey)->corner_count, n % (survey)->corner_count);    \
             vertex; vertex = NULL)

static inline const ObservedVertex *survey_corner(const Survey *survey, int primitive, int corner)
{
    return &survey->vertices[survey->primitives[primitive].corners[corner]];
}

static inline bool fragment_changed_pixel(const ObservedFragment *fragment)
{
    return (fragment->color_before ^ fragment->color_after) & 0xffffff;
}

void survey_begin(Survey *survey, const Command *command);
void survey_add_primitive(Survey *survey, const int corners[3], int count, PrimitiveFate fate);
void survey_add_fragments(Survey *survey, const ObservedFragment *fragments, int count);

/* In object coordinates; its length is twice the triangle's area. */
Vec4 survey_face_normal(const Survey *survey, int triangle);

/* The greatest red, green or blue that the program gave a vertex, before clamping. */
float survey_brightest_given(const Survey *survey);

void tally_add(Tally *sum, const Tally *more);
uint64_t tally_primitives(const Tally *tally);
uint64_t tally_fragments(const Tally *tally);

/* The account that --explain ends with. */
void tally_print(const Tally *tally, long draws);

#endif
