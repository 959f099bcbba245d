#include "state/shared_text.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

static size_t length_of(const char *const *strings, const GLint *lengths, int i)
{
    return lengths && lengths[i] >= 0 ? strnlen(strings[i], lengths[i]) : strlen(strings[i]);
}

SharedText *text_join(const char *const *strings, const GLint *lengths, int count)
{
    size_t total = 0;
    for (int i = 0; i < count; i++)
        total += length_of(strings, lengths, i);
    SharedText *text = total < INT32_MAX ? memory_allocate(sizeof *text + total + 1) : NULL;
    if (!text)
        return NULL;
    atomic_init(&text->references, 1);
    text->length = 0;
    for (int i = 0; i < count; i++) {
        size_t length = length_of(strings, lengths, i);
        memcpy(text->chars + text->length, strings[i], length);
        text->length += length;
    }
    text->chars[text->length] = 0;
    return text;
}

SharedText *text_retain(SharedText *text)
{
    if (text)
        atomic_fetch_add(&text->references, 1);
    return text;
}

void text_release(SharedText *text)
{
    if (text && atomic_fetch_sub(&text->references, 1) == 1)
        free(text);
}
