#include "escape.h"

#include "common/text_file.h"

#include <string.h>

static const char *markup_entity(uint32_t character)
{
    switch (character) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '"': return "&quot;";
    case '\'': return "&#39;";
    default: return NULL;
    }
}

static const char *replacement(uint32_t character, Escaping escaping)
{
    switch (escaping) {
    case AS_TEXT: return NULL;
    case AS_LINE: return character == '\n' ? "\\n" : NULL;
    case AS_TAP_NAME:
    case AS_YAML:
        if (character == '\n' || character == '\\')
            return character == '\n' ? "\\n" : "\\\\";
        if (escaping == AS_YAML)
            return character == '"' ? "\\\"" : NULL;
        return character == '#' ? "\\#" : NULL;
    case AS_MARKUP: return markup_entity(character);
    case AS_ATTRIBUTE: return character == '\n' ? "&#10;" : markup_entity(character);
    case AS_CSV_INSIDE: return character == '"' ? "\"\"" : NULL;
    }
    return NULL;
}

/* Controls, other line separators, and what XML forbids. */
static bool is_unprintable(uint32_t character)
{
    return (character < ' ' && character != '\n' && character != '\t') ||
           (character >= 0x7f && character < 0xa0) || character == 0x2028 || character == 0x2029 ||
           character == 0xfffe || character == 0xffff;
}

void put_escaped(const char *text, Escaping escaping, FILE *stream)
{
    while (*text) {
        if (starts_with(text, "\r\n"))
            text++;
        uint32_t character;
        int length = utf8_decode(text, &character);
        if (!length)
            character = windows_1252_decode((unsigned char)*text);
        text += length ? length : 1;
        const char *escaped = replacement(character, escaping);
        if (escaped)
            fputs(escaped, stream);
        else
            utf8_put(is_unprintable(character) ? REPLACEMENT_CHARACTER : character, stream);
    }
}

void put_csv_field(const char *text, FILE *stream)
{
    char first = text[strspn(text, " \t\r\n")];
    fputs(first && strchr("=+-@", first) ? "\"'" : "\"", stream);
    put_escaped(text, AS_CSV_INSIDE, stream);
    fputc('"', stream);
}
