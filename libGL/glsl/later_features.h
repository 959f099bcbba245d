/* What GLSL 4 added, of which ChalkGL knows only the names. */
#ifndef GLSL_LATER_FEATURES_H
#define GLSL_LATER_FEATURES_H

#include <stdint.h>

typedef struct {
    char pattern[26]; /* a final * stands for any ending */
    uint16_t version;
    char description[36];
} LaterFeature;

const LaterFeature *later_feature_of_name(const char *name); /* NULL if it is none */
const LaterFeature *later_feature_of_layout(const char *name);

#endif
