#include "archive_names.h"

#include "common/code_page.h"
#include "common/files.h"
#include "common/text_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What the words with bytes beyond ASCII look like. */
typedef struct {
    size_t high, letters;
    bool dos_accents;  /* a letter that only code page 850 has there */
    bool not_cyrillic; /* in code page 866, with no capital after the first letter */
    bool low_lead;     /* as Shift-JIS has, and the EUC family has not */
    bool not_hangul;
} Traits;

static void note_word(const unsigned char *word, size_t length, Traits *traits)
{
    size_t high = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = word[i];
        if (byte < 0x80)
            continue;
        bool is_sharp_s = byte == 0xe1 && i && strchr("aeiou", word[i - 1]);
        traits->dos_accents |= byte < 0xc0 || byte == 0xc6 || is_sharp_s;
        traits->not_cyrillic |= (byte >= 0xb0 && byte < 0xe0) || byte > 0xf1 || (i && byte < 0xa0);
        traits->low_lead |= byte < 0xa1;
        traits->not_hangul |= high % 2 == 0 && (byte < 0xb0 || byte > 0xc8);
        high++;
    }
    traits->high += high;
    traits->letters += high ? length - high : 0;
}

/* A zip file from Windows has its names in the DOS code page of its maker's language, and does not
 * say which. */
static const char *likely_code_page(const char *name)
{
    Traits traits = {0};
    for (const unsigned char *word = (const unsigned char *)name; *word;) {
        size_t length = 0;
        while (word[length] >= 0x80 || isalpha(word[length]))
            length++;
        note_word(word, length, &traits);
        word += length ? length : 1;
    }
    if (traits.letters > traits.high)
        return traits.dos_accents ? "cp850" : "cp1252";
    if (!traits.not_cyrillic && !traits.letters && traits.high >= 3)
        return "cp866";
    if (traits.low_lead)
        return "cp932";
    return !traits.not_hangul && traits.high >= 6 ? "cp949" : "gbk";
}

/* This comes before the backslashes are read, since a character's second byte may look like one. */
static char *as_utf8(const char *name)
{
    if (utf8_valid(name))
        return string_copy(name);
    const char *code_pages[] = {likely_code_page(name), "gbk", "cp850"};
    char *converted = NULL;
    for (size_t i = 0; !converted && i < COUNT_OF(code_pages); i++)
        converted = code_page_decode(name, code_pages[i]);
    return converted ? converted : text_from_windows_1252(name);
}

char *archive_name_clean(const char *raw)
{
    if (isalpha((unsigned char)raw[0]) && raw[1] == ':' && raw[2] && strchr("/\\", raw[2]))
        raw += strlen("C:");
    StringList pieces = {0}, parts = {0};
    list_add_parts(&pieces, raw, "/");
    for (size_t i = 0; i < pieces.count; i++) {
        char *piece = as_utf8(pieces.items[i]);
        utf8_compose_latin_1(piece);
        list_add_parts(&parts, piece, "/\\");
        free(piece);
    }
    char *clean = string_copy("");
    bool wanted = true;
    for (size_t i = 0; i < parts.count; i++) {
        if (is_one_of(parts.items[i], ". .."))
            continue;
        wanted &= parts.items[i][0] != '.' && !is_litter(parts.items[i]);
        string_replace(&clean, path_join(clean, parts.items[i]));
    }
    if (!wanted)
        *clean = '\0';
    list_free(&pieces);
    list_free(&parts);
    return clean;
}
