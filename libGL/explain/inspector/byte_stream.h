/* A growing buffer of text or packed numbers. Once memory has run out it takes nothing more. */
#ifndef EXPLAIN_INSPECTOR_BYTE_STREAM_H
#define EXPLAIN_INSPECTOR_BYTE_STREAM_H

#include "support/base.h"

typedef struct {
    uint8_t *data;
    size_t size, room;
    bool has_failed;
} Bytes;

void bytes_add(Bytes *bytes, const void *data, size_t size);
__attribute__((format(printf, 2, 3))) void bytes_print(Bytes *bytes, const char *format, ...);

/* A JSON string that is safe inside a script element, whatever the text. */
void bytes_add_string(Bytes *bytes, const char *text);

/* Four bytes each, the lowest first. `words` may be floats. */
void bytes_add_words(Bytes *bytes, const void *words, int count);

/* Seven bits a byte, the lowest first, with the high bit set in all but the last. */
void bytes_add_count(Bytes *bytes, uint32_t count);

/* As a count, in the order 0, -1, 1, -2... */
void bytes_add_difference(Bytes *bytes, uint32_t value, uint32_t previous);

void bytes_free(Bytes *bytes);

#endif
