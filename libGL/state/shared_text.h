/* Text that never changes, with a count of its holders: sources, logs and names. */
#ifndef STATE_SHARED_TEXT_H
#define STATE_SHARED_TEXT_H

#include "support/base.h"

typedef struct {
    atomic_int references;
    size_t length;
    char chars[]; /* ends with a NUL */
} SharedText;

/* Each of the strings ends at its NUL, or sooner if it has a length that is not negative. The
 * result has one reference. NULL when memory runs out. */
SharedText *text_join(const char *const *strings, const GLint *lengths, int count);

static inline SharedText *text_copy(const char *string)
{
    return text_join(&string, NULL, 1);
}

/* These take NULL. */
SharedText *text_retain(SharedText *text);
void text_release(SharedText *text);

static inline const char *text_chars(const SharedText *text)
{
    return text ? text->chars : "";
}

/* Takes over the caller's reference to `text`. */
static inline void text_replace(SharedText **holder, SharedText *text)
{
    text_release(*holder);
    *holder = text;
}

#endif
