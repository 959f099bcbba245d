/* An observer sees what becomes of every vertex, primitive and fragment. While a batch has one,
 * each command is carried out at once, on the caller's thread, with the same pixels as ever. */
#ifndef GEOMETRY_OBSERVER_H
#define GEOMETRY_OBSERVER_H

#include "fragment/observer.h"
#include "geometry/draw.h"

typedef struct {
    Vec4 object, clip;
    Vec4 window; /* in pixels, after snapping; depth from 0 to 1; and 1/w */
    Vec4 color;  /* of the front */
    Vec4 normal; /* in object coordinates, if the draw uses it */
    unsigned outcode;
} ObservedVertex;

typedef enum {
    PRIMITIVE_WHOLE,
    PRIMITIVE_CLIPPED, /* crosses a plane */
    PRIMITIVE_OUTSIDE,
    PRIMITIVE_CULLED,
    PRIMITIVE_NO_PIXEL,
    PRIMITIVE_FATES
} PrimitiveFate;

/* What the shaders were given for the vertices of a list. */
typedef struct {
    /* The vertex shader's nth is the sources' ids[n], or first_id + n if there are no ids. */
    const int32_t *ids, *instances;
    uint32_t first_id;

    /* After a geometry shader, vertex n is number n / invocations of those that were emitted by
     * invocation n % invocations, which has that lane of these. */
    int invocations;
    const int32_t *corners[MOST_CORNERS];
    const WaveRow *inputs;
} VertexOrigins;

typedef struct Observer Observer;
struct Observer {
    FragmentObserver of_fragments; /* first, so that either leads to the other */
    void (*begin)(Observer *observer, const Command *command);
    void (*vertex)(Observer *observer, int number, const ObservedVertex *vertex);
    void (*primitive)(Observer *observer, const int corners[3], int count, PrimitiveFate fate);
    void (*end)(Observer *observer, const Command *command);

    /* A geometry shader makes many lists in one draw, and each numbers its vertices afresh. */
    void (*end_list)(Observer *observer, const VertexOrigins *origins);
};

#endif
