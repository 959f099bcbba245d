/* Uniforms that the program meant to set, and did not. */
#ifndef EXPLAIN_WARNINGS_UNIFORM_CHECKS_H
#define EXPLAIN_WARNINGS_UNIFORM_CHECKS_H

#include "state/program_objects.h"

enum { MOST_STRAY_NAMES = 16, FACT_BITS = 1 << 16 };

/* A name that glGetUniformLocation did not find. */
typedef struct {
    GLuint program;
    char name[64];
    const void *caller;
    bool is_set; /* the program has gone on to set location -1 */
} StrayName;

/* What is known of a program's location. */
typedef enum { FACT_LOOKED_UP, FACT_SET, FACT_JUDGED, FACT_COUNT } Fact;

typedef struct {
    StrayName strays[MOST_STRAY_NAMES];
    int stray_count;
    uint8_t facts[FACT_BITS / 8]; /* hashed: a collision can only keep a warning back */
} UniformHistory;

/* Records the fact, and gives whether it is new. */
bool uniforms_learn(UniformHistory *history, Fact fact, GLuint program, int location);

void uniforms_note_lookup(UniformHistory *history, Context *ctx, GLuint program, const char *name,
                          GLint location);
void uniforms_note_setting(UniformHistory *history, GLuint program, GLint location);

/* At a draw. */
void check_uniforms(const Context *ctx, UniformHistory *history);

/* A matrix of the stages before rasterising that is all zeros, or NULL. */
const char *zero_matrix_in_use(const Context *ctx);

#endif
