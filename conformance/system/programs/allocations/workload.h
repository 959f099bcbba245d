/* What the workloads share. Each ends by printing a checksum of its results, or "reported" if
 * ChalkGL told it of a failure. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stdlib.h>

void note_report(void);

void add_result(const void *bytes, size_t size);

/* Notes GL_OUT_OF_MEMORY, and adds the colour buffer's bottom left to the results. */
void add_picture(void);

int print_outcome(void);

/* Ends the workload, as reported, if a call has failed that it cannot do without. */
static inline void need(int has_succeeded)
{
    if (has_succeeded)
        return;
    note_report();
    exit(print_outcome());
}

#endif
