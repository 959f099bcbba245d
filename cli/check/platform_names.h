/* The names that learning platforms give to what students hand in. */
#ifndef PLATFORM_NAMES_H
#define PLATFORM_NAMES_H

#include <stdbool.h>

typedef enum { PLATFORM_NONE, MOODLE, CANVAS, BLACKBOARD, BRIGHTSPACE } Platform;

typedef struct {
    Platform platform;
    char *student, *id;
    char *file;        /* the student's own name for it; empty for a folder or a receipt */
    char *attempt;     /* sorts by time, where the platform keeps several */
    const char *aside; /* what it is, when it is not the student's work */
} PlatformName;

/* All is zero for a name of no platform's. */
PlatformName platform_name_parse(const char *name);
void platform_name_free(PlatformName *parsed);

#endif
