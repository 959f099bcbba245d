#include "explain/inspector/byte_stream.h"

#include "support/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(Bytes *bytes, size_t size)
{
    if (size > bytes->room - bytes->size && !bytes->has_failed) {
        size_t room = 2 * (bytes->size + size) + 256;
        uint8_t *data = memory_resize(bytes->data, room);
        bytes->has_failed = !data;
        if (data) {
            bytes->data = data;
            bytes->room = room;
        }
    }
    return !bytes->has_failed;
}

void bytes_add(Bytes *bytes, const void *data, size_t size)
{
    if (size == 0 || !make_room(bytes, size))
        return;
    memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
}

void bytes_print(Bytes *bytes, const char *format, ...)
{
    char text[512];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    bytes_add(bytes, text, strlen(text));
}

void bytes_add_string(Bytes *bytes, const char *text)
{
    bytes_add(bytes, "\"", 1);
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || strchr("\"\\<>&", *text))
            bytes_print(bytes, "\\u%04x", *text);
        else
            bytes_add(bytes, text, 1);
    }
    bytes_add(bytes, "\"", 1);
}

void bytes_add_words(Bytes *bytes, const void *words, int count)
{
    for (int i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        bytes_add(bytes, (uint8_t[]){word, word >> 8, word >> 16, word >> 24}, sizeof word);
    }
}

void bytes_add_count(Bytes *bytes, uint32_t count)
{
    if (!make_room(bytes, 5))
        return;
    for (; count > 127; count >>= 7)
        bytes->data[bytes->size++] = (uint8_t)(count | 128);
    bytes->data[bytes->size++] = (uint8_t)count;
}

void bytes_add_difference(Bytes *bytes, uint32_t value, uint32_t previous)
{
    uint32_t difference = value - previous;
    bytes_add_count(bytes, difference << 1 ^ -(difference >> 31));
}

void bytes_free(Bytes *bytes)
{
    free(bytes->data);
    *bytes = (Bytes){0};
}
