/* Evaluates a GLSL expression for each pixel, on inputs of the test's choosing. */
#ifndef PROBE_H
#define PROBE_H

#include "../state/fixture.h"

typedef struct {
    float at[SIZE][SIZE][4];
} Field;

/* A context that draws to floats. The texture under test belongs on unit 0, which is active. */
void open_probe(void);

/* The expression may use `map`, of that sampler type; the inputs `a` and `b`; and `pixel`. */
void use_expression(const char *sampler_type, const char *expression);
void set_inputs(const Field *a, const Field *b);
void draw_probe(void);
const Field *read_probe(void);

/* All of that for an expression without inputs; gives the result for the first pixel. */
const float *evaluate(const char *sampler_type, const char *expression);

/* A new texture, left bound, with that filter both ways. */
GLuint new_texture(GLenum target, GLenum filter);

#endif
