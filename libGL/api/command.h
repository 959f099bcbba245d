/* A command is a hand-written api_Name. Its number and its ArgsName record let it be treated as
 * data: refused, recorded in a display list, watched or replayed. */
#ifndef API_COMMAND_H
#define API_COMMAND_H

#include "generated/commands.h"
#include "state/error.h"
#include "state/uniform_format.h"
#include "state/watcher.h"

enum {
    COMMAND_IMMEDIATE = 1 << 0,     /* never goes into a display list */
    COMMAND_SAVED_BY_HAND = 1 << 1, /* goes there through its save_Name */
    COMMAND_TAKES_PROXY = 1 << 2,   /* immediate if its first argument is a proxy target */
    COMMAND_INSIDE_BEGIN = 1 << 3,  /* allowed between glBegin and glEnd */
    COMMAND_NOT_IN_CORE = 1 << 4,
};

typedef struct {
    uint8_t flags, args_size;
} CommandTraits;

extern const CommandTraits command_traits[COMMAND_COUNT];

const char *command_name(CommandId command);
void command_execute(Context *ctx, CommandId command, void *args);
void command_save(Context *ctx, CommandId command, void *args);

/* Where an entry point goes when Context.divert is set. */
void command_diverted(Context *ctx, CommandId command, void *args, CallSite site);

#define NOT_IN_CORE "it is not part of the core profile, which the program asked for"
#define NOT_INSIDE_BEGIN "it is not allowed between glBegin and glEnd"

/* Carries out a command that was diverted or comes from a display list. */
static inline void command_run(Context *ctx, CommandId command, void *args)
{
    REQUIRE_STATE(!(ctx->divert & DIVERT_INSIDE_BEGIN) ||
                      command_traits[command].flags & COMMAND_INSIDE_BEGIN,
                  NOT_INSIDE_BEGIN);
    if (UNLIKELY(ctx->divert & DIVERT_WATCHED))
        watcher->command(ctx, command, args);
    else
        command_execute(ctx, command, args);
}

#endif
