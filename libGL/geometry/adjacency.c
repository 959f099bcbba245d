/* Assembles the primitives with adjacency, sections 2.6.1 and 2.12.1 of OpenGL 3.3. */
#include "geometry/stage.h"

/* Table 2.4, counted from 0, in the order in which a geometry shader sees them. */
static void strip_elements(int32_t n, bool is_last, int32_t *elements)
{
    int32_t i = 2 * n, before = n ? i - 2 : 1, after = is_last ? i + 5 : i + 6;
    const int32_t even[] = {i, before, i + 2, after, i + 4, i + 3};
    const int32_t odd[] = {i + 2, before, i, i + 3, i + 4, after};
    memcpy(elements, n % 2 ? odd : even, sizeof even);
}

/* Adds the run's primitives after the list's count, which it leaves as it is. */
void list_adjacent_elements(const Run *run, int32_t first, bool keeps_adjacent, PrimitiveList *list)
{
    int count = corner_count(run->mode), at = list->count;
    for (uint32_t n = run->begin; n < run->end; n++, at++) {
        int32_t elements[MOST_CORNERS] = {0};
        uint32_t first_back = count / 2 - 1;
        for (int corner = 0; corner < count; corner++)
            elements[corner] = (int32_t)first_element(run->mode, n) + corner;
        if (run->mode == GL_TRIANGLE_STRIP_ADJACENCY) {
            strip_elements((int32_t)n, n + 1 == run->total, elements);
            first_back -= n % 2;
        }
        for (int corner = 0; corner < list->corner_count; corner++)
            list->corners[corner][at] = first + elements[keeps_adjacent ? corner
                                                         : count == 4   ? corner + 1
                                                                        : 2 * corner];
        bool starts_figure = run->mode != GL_LINE_STRIP_ADJACENCY || n == 0;
        list->flags[at] = ALL_EDGES | starts_figure * STARTS_FIGURE | first_back << PROVOKER_SHIFT |
                          at << NUMBER_SHIFT;
    }
}
