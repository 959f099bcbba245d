/* Changing a buffer's bytes without disturbing the recorded drawing that reads them. */
#ifndef PIPELINE_BUFFER_WRITES_H
#define PIPELINE_BUFFER_WRITES_H

#include "state/context.h"

/* Call before every write. It may finish recorded drawing, and may move Buffer.data, which it
 * returns. NULL if the buffer has no storage, or after raising GL_OUT_OF_MEMORY. */
uint8_t *buffer_begin_write(Context *ctx, Buffer *buffer);

/* Gives the buffer `size` new bytes: a copy of `data`, or zeros. It never waits. False after
 * raising GL_OUT_OF_MEMORY, with the buffer unchanged. */
bool buffer_replace(Context *ctx, Buffer *buffer, size_t size, const void *data);

#endif
