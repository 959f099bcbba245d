/* Animated GIFs. Each frame has its own palette and holds only the rectangle that changed. */
#ifndef GIF_H
#define GIF_H

#include "common/image.h"

typedef struct Gif Gif;

Gif *gif_start(FILE *stream);

/* The first frame fixes the size; later ones are cut or padded to it. `time` is in nanoseconds. */
void gif_add(Gif *gif, const Image *frame, int64_t time);

/* Frees it. False if it could not be encoded; the stream has its own errors. */
bool gif_finish(Gif *gif);

#endif
