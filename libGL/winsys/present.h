/* Getting what was drawn to a surface's output: flushes and swaps. */
#ifndef WINSYS_PRESENT_H
#define WINSYS_PRESENT_H

#include "winsys/surface.h"

enum { MAX_SWAP_INTERVAL = 60 };

/* Finishes the context's drawing and shows what has changed in its front buffer. */
void present_flush(Context *ctx, Urgency urgency);

void present_swap(Surface *surface);

/* Copies a part of the back buffer to the front, and shows it. */
void present_part(Surface *surface, Rect area);

/* Shows the whole picture again. */
void present_again(Surface *surface);

typedef void ShownWatcher(Surface *surface, int width, int height, int swapped);
void present_watch(ShownWatcher *watcher);

#endif
