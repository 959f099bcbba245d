/* Every process that descends from this one, however it detached itself. */
#ifndef DESCENDANTS_H
#define DESCENDANTS_H

#include <stddef.h>

typedef struct {
    size_t processes;
    double resident_mb;
} DescendantsSize;

/* From now on orphans become this process's children, so that none is lost from sight. */
void descendants_adopt_orphans(void);
DescendantsSize descendants_measure(void);

/* Returns once all are dead and reaped. */
void descendants_kill(void);

#endif
