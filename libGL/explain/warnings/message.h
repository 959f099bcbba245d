/* Warnings and hints on standard error. docs/warnings.md lists them all. */
#ifndef EXPLAIN_WARNINGS_MESSAGE_H
#define EXPLAIN_WARNINGS_MESSAGE_H

#include "explain/source_line.h"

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

#define give_advice(is_sure, ...) ((is_sure) ? give_warning : give_hint)(__VA_ARGS__)

/* The last line of a run that gave only warnings. The lock must be held. */
void tell_of_held_back_hints(void);

/* Whether a message has been printed whose id starts so. */
bool message_was_given(const char *prefix);

/* Guards all that explain/ shares between threads. It is recursive. */
void explain_lock(void);
void explain_unlock(void);

#endif
