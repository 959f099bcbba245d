/* Runs a program just as it was built, for one quad, and tells each thing that it does. It is slow
 * and simple: the tests check the executors against it, and the inspector's page does the same in
 * its own code. It gives their results, except for derivatives where the quad's lanes have parted.
 */
#ifndef TRACE_H
#define TRACE_H

#include "shader/builder.h"

enum { TRACED_LANES = 4 };

typedef enum {
    TRACE_STORE,   /* `values` go to element `elements` of `array` */
    TRACE_BRANCH,  /* an if; `values` are its condition */
    TRACE_LEAVE,   /* a break, a continue, a return or the end of a loop */
    TRACE_DISCARD, /* the lanes go on */
    TRACE_NAN,     /* arithmetic on numbers made one; a library function may do so and recover */
    TRACE_EMIT,
    TRACE_END_PRIMITIVE,
} TraceKind;

typedef struct {
    TraceKind kind;
    int line;
    unsigned lanes;   /* a bit for each that does it; never none */
    IrVariable array; /* the first of the variables that were made together; 0 for the outputs */
    const char *name; /* of those; NULL if they have none */
    int elements[TRACED_LANES];
    uint32_t values[TRACED_LANES];
} TraceEvent;

typedef struct Trace Trace;
struct Trace {
    unsigned lanes;        /* a bit for each of the first four that runs */
    const WaveRow *inputs; /* as in Wave */
    const UniformSpace *spaces;

    /* Fills the four results for the first four lanes; the request's `first` and `end` are 0. */
    void (*sample)(Trace *trace, int sampler, const SampleRequest *request);
    bool (*observe)(Trace *trace, const TraceEvent *event); /* false stops the run; may be NULL */

    /* These are up to date at each event and at the end. */
    uint32_t outputs[MAX_SLOTS][TRACED_LANES];
    unsigned discarded;
};

/* False if memory runs out. */
bool shader_trace(const IrProgram *program, Trace *trace);

#endif
