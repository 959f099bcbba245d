/* Tells the user why the picture is not what they meant. It watches, and never changes a pixel.
 * These are its Watcher and the calls of the layers above; all do nothing while it is switched off.
 */
#ifndef EXPLAIN_EXPLAIN_H
#define EXPLAIN_EXPLAIN_H

#include "state/watcher.h"

extern const Watcher explainer;

void explain_context_created(Context *ctx);
void explain_context_ending(Context *ctx);

/* Carries out a command, a CommandId, while DIVERT_WATCHED is set. */
void explain_command(Context *ctx, int command, void *args);

/* The program is about to swap the buffers of its current surface, or has drawn in the front. */
void explain_showing(Context *ctx, bool swaps);

/* A display callback has returned. `ctx` may be NULL. */
void explain_end_frame(Context *ctx, bool swapped);

void explain_event(ChalkglEvent event);

/* Prints the message once for each `id`. */
void explain_warn(const char *id, const char *message);

/* Mistakes that others notice in passing. */
__attribute__((cold)) void explain_error(Context *ctx, GLenum error, const char *cause,
                                         va_list values);
__attribute__((cold)) void explain_no_context(const char *function);
__attribute__((cold)) void explain_stray_vertex(const Context *ctx);
__attribute__((cold)) void explain_missing_vertices(const Context *ctx);
__attribute__((cold)) void explain_array_overrun(const Context *ctx, const VertexArray *array,
                                                 uint32_t last_element);
__attribute__((cold)) void explain_missing_indices(const Context *ctx, const void *offset,
                                                   size_t size);
__attribute__((cold)) void explain_incomplete_textures(const Context *ctx);
__attribute__((cold)) void explain_padded_rows(const Context *ctx, const PaddedRows *image);
__attribute__((cold)) void explain_alignment_set(const Context *ctx);
__attribute__((cold)) void explain_shader_notes(const Context *ctx, GLuint shader,
                                                const char *slips, const char *missing);

#endif
