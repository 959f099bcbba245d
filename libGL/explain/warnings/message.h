/* Warnings and hints, for standard error and KHR_debug. docs/warnings.md lists them all. */
#ifndef EXPLAIN_WARNINGS_MESSAGE_H
#define EXPLAIN_WARNINGS_MESSAGE_H

#include "explain/source_line.h"
#include "state/context.h"

/* The values of CHALKGL_EXPLAIN. */
typedef enum { EXPLAIN_NOTHING, EXPLAIN_WARNINGS, EXPLAIN_HINTS } ExplainLevel;

enum { MESSAGE_ROOM = 640 };

ExplainLevel explain_level(void);

/* As a `caller`: the message belongs to no line. */
extern const char message_nowhere[];

/* Each prints once for each `id`. `caller` is as for origin_of_call. */
__attribute__((cold, format(printf, 3, 4))) void give_warning(const char *id, const void *caller,
                                                              const char *format, ...);
__attribute__((cold, format(printf, 3, 4))) void give_hint(const char *id, const void *caller,
                                                           const char *format, ...);

/* For a GL error, of which KHR_debug is told anyway. */
__attribute__((cold, format(printf, 3, 4))) void give_error(const char *id, const void *caller,
                                                            const char *format, ...);

/* For an input that a shader may have no use for: a hint that is not counted as held back. */
#define give_if_needed(is_sure, ...)                                                               \
    do {                                                                                           \
        if (is_sure)                                                                               \
            give_warning(__VA_ARGS__);                                                             \
        else if (explain_level() == EXPLAIN_HINTS)                                                 \
            give_hint(__VA_ARGS__);                                                                \
    } while (0)

#define give_advice(is_sure, ...) ((is_sure) ? give_warning : give_hint)(__VA_ARGS__)

/* Hands KHR_debug the last message that was given on a thread with no context. */
void send_delayed_message(Context *ctx);

/* At exit, when what the program's callback needs may be gone. */
void stop_debug_messages(void);

/* Adds as much as fits to the string in `text`. */
__attribute__((format(printf, 3, 4))) void append_text(char *text, size_t room, const char *format,
                                                       ...);
uint32_t hash_text(const char *text, size_t length);

/* The last line of a run that gave only warnings. The lock must be held. */
void tell_of_held_back_hints(void);

/* Whether a message has been printed whose id starts so. */
bool message_was_given(const char *prefix);

/* Guards all that explain/ shares between threads. It is recursive. */
void explain_lock(void);
void explain_unlock(void);

#endif
