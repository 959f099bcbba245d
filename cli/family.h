/* Every process that descends from this one, however it detached itself. */
#ifndef FAMILY_H
#define FAMILY_H

#include <stddef.h>

typedef struct {
    size_t processes;
    double resident_mb;
} FamilySize;

/* From now on orphans become this process's children, so that none is lost from sight. */
void family_adopt_orphans(void);
FamilySize family_measure(void);

/* Returns once all are dead and reaped. */
void family_kill(void);

#endif
