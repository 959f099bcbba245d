/* Compiles, links and runs GLSL with no context. What these return lasts until the next call. */
#ifndef SOURCES_H
#define SOURCES_H

#include "glsl/glsl.h"
#include "suite.h"

#define V100 "#version 100\n"
#define V330 "#version 330\n"

extern const GlslOptions strict, lenient;

const GlslUnit *compile(Stage stage, const char *source, const GlslOptions *options);

typedef struct {
    const char *vertex, *geometry, *fragment, *second_vertex;
    GlslLinkRequest request; /* but for its units */
} Sources;

/* Each source must compile. The last two programs last. */
const GlslProgram *link_sources(Sources sources);
const GlslProgram *link_well(Sources sources);

/* Runs a vertex shader once, with its initial uniforms, and gives gl_Position. */
Vec4 position_from(const GlslProgram *program);

#define ASSERT_HAS(text, part)                                                                     \
    ck_assert_msg((text) && strstr(text, part), "\"%s\" is not in:\n%.900s", part,                 \
                  (text) ? (text) : "(nothing)")

#endif
