/* Recorded commands, and those of them that need no geometry stage. */
#ifndef RASTER_COMMANDS_H
#define RASTER_COMMANDS_H

#include "fragment/rectangle.h"
#include "fragment/state.h"
#include "image/image.h"

typedef enum { COMMAND_DRAW, COMMAND_RECTANGLES, COMMAND_CLEAR } CommandKind;

typedef struct Command {
    struct Command *next;
    CommandKind kind;
} Command;

enum { MAX_RECTANGLES = 16 };

typedef struct {
    Command command;
    const FragmentState *fragment;
    bool are_bitmaps;
    int count;
    PixelRectangle rectangles[MAX_RECTANGLES];
} RectangleDraw;

typedef struct {
    PixelWords value, mask;
    bool is_whole; /* the value replaces whole pixels */
} PlaneClear;

typedef struct {
    Command command;
    Rect box;
    unsigned planes;                  /* a bit for each that is cleared */
    PlaneClear clears[TARGET_PLANES]; /* as target_plane numbers them */
} Clear;

#endif
