#include "common/text_file.h"

#include "common/code_page.h"
#include "common/commands.h"
#include "common/files.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a, LAST_CHARACTER = 0x10ffff };
enum { LONGEST_QUOTE = 80 };

typedef struct {
    size_t width; /* bytes in a code unit */
    bool big_endian;
} Encoding;

static bool is_surrogate(uint32_t unit)
{
    return unit >= 0xd800 && unit <= 0xdfff;
}

int utf8_decode(const char *text, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *character = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 0;
    int length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    *character &= 0x7fu >> length;
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *character = *character << 6 | (bytes[i] & 0x3f);
    }
    if (*character < smallest[length] || *character > LAST_CHARACTER || is_surrogate(*character))
        return 0;
    return length;
}

bool utf8_valid(const char *text)
{
    uint32_t character;
    for (int length; *text; text += length) {
        length = utf8_decode(text, &character);
        if (!length)
            return false;
    }
    return true;
}

void utf8_put(uint32_t character, FILE *stream)
{
    static const int lead[] = {0, 0xc0, 0xe0, 0xf0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    fputc(lead[following] | (int)(character >> 6 * following), stream);
    while (following--)
        fputc(0x80 | (int)(character >> 6 * following & 0x3f), stream);
}

/* The letter's two bytes with that accent, or NULL. */
static const char *with_accent(char letter, const char *accent)
{
    static const struct {
        const char *accent, *letters, *composed;
    } rows[] = {{"\u0300", "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
                {"\u0301", "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"},
                {"\u0302", "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
                {"\u0303", "ANOano", "ÃÑÕãñõ"},
                {"\u0308", "AEIOUaeiouy", "ÄËÏÖÜäëïöüÿ"},
                {"\u030a", "Aa", "Åå"},
                {"\u0327", "Cc", "Çç"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *found = strchr(rows[i].letters, letter);
        if (found && starts_with(accent, rows[i].accent))
            return rows[i].composed + 2 * (found - rows[i].letters);
    }
    return NULL;
}

void utf8_compose_latin_1(char *text)
{
    char *out = text;
    while (*text) {
        const char *composed = text[1] & 0x80 ? with_accent(*text, text + 1) : NULL;
        if (composed) {
            out = mempcpy(out, composed, 2);
            text += 3;
        } else {
            *out++ = *text++;
        }
    }
    *out = '\0';
}

uint32_t windows_1252_decode(unsigned char byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

char *text_from_windows_1252(const char *text)
{
    char *converted;
    size_t size;
    FILE *stream = must_have(open_memstream(&converted, &size));
    for (; *text; text++)
        utf8_put(windows_1252_decode((unsigned char)*text), stream);
    fclose(stream);
    return must_have(converted);
}

static uint32_t unit_at(const char *bytes, size_t index, Encoding encoding)
{
    const unsigned char *first = (const unsigned char *)bytes + index * encoding.width;
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | first[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* Without a mark, wide text shows itself by the zero bytes of its ASCII characters. */
static Encoding detect_encoding(const char *bytes, size_t size)
{
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (size >= wide[i].width && unit_at(bytes, 0, wide[i]) == BYTE_ORDER_MARK)
            return wide[i];
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        size_t units = size / wide[i].width, ascii = 0;
        for (size_t k = 0; k < units; k++) {
            uint32_t unit = unit_at(bytes, k, wide[i]);
            ascii += unit > 0 && unit < 0x80;
        }
        if (size % wide[i].width == 0 && ascii > units / 3)
            return wide[i];
    }
    return (Encoding){1, false};
}

static void write_as_utf8(const char *bytes, size_t size, FILE *stream)
{
    Encoding encoding = detect_encoding(bytes, size);
    if (encoding.width == 1) {
        fwrite(bytes, 1, size, stream);
        return;
    }
    size_t units = size / encoding.width;
    for (size_t i = 0; i < units; i++) {
        uint32_t character = unit_at(bytes, i, encoding);
        uint32_t next = i + 1 < units ? unit_at(bytes, i + 1, encoding) : 0;
        if (character >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            character = 0x10000 + ((character & 0x3ff) << 10 | (next & 0x3ff));
            i++;
        }
        bool valid = character <= LAST_CHARACTER && !is_surrogate(character);
        utf8_put(valid ? character : REPLACEMENT_CHARACTER, stream);
    }
}

char *text_normalise(const char *bytes, size_t size)
{
    char *text;
    size_t length;
    FILE *stream = must_have(open_memstream(&text, &length));
    write_as_utf8(bytes, size, stream);
    fclose(stream);
    must_have(text);

    while (length && (text[length - 1] == '\0' || text[length - 1] == DOS_END_OF_FILE))
        text[--length] = '\0';
    if (strlen(text) != length) {
        free(text);
        return NULL;
    }
    const char *in = text;
    while (starts_with(in, "\ufeff"))
        in += strlen("\ufeff");
    char *out = text;
    while (*in) {
        size_t returns = strspn(in, "\r");
        if (returns && in[returns] == '\n')
            in += returns; /* a file converted twice has CR CR LF */
        if (returns && *in == '\r') {
            memset(out, '\n', returns);
            in += returns;
            out += returns;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    return text;
}

char *text_read_if_possible(const char *path, size_t limit)
{
    size_t size;
    Problem ignored;
    char *bytes = is_file(path) ? file_read(path, limit, &size, &ignored) : NULL;
    char *text = bytes ? text_normalise(bytes, size) : NULL;
    free(bytes);
    return text;
}

/* One stray byte does not turn a line of UTF-8 into Windows-1252. */
static bool is_mostly_utf8(const char *line)
{
    long balance = 0;
    for (uint32_t character; *line;) {
        int length = utf8_decode(line, &character);
        balance += (length > 1) - (length == 0);
        line += length ? length : 1;
    }
    return balance > 0;
}

static char *clean_line(const char *line)
{
    char *cleaned;
    size_t size;
    FILE *stream = must_have(open_memstream(&cleaned, &size));
    bool unicode = is_mostly_utf8(line);
    while (*line) {
        uint32_t character;
        int length = unicode ? utf8_decode(line, &character) : 0;
        if (!length)
            character = windows_1252_decode((unsigned char)*line);
        line += length ? length : 1;
        if (character == 0xa0 || character == 0x202f || character == 0x3000)
            character = ' ';
        if (character != BYTE_ORDER_MARK && character != 0x200b)
            utf8_put(character, stream);
    }
    fclose(stream);
    return must_have(cleaned);
}

/* The advice for a text that may be misread, or NULL. Valid UTF-8 is never taken for anything
 * else, since an editor that converts a file leaves its comments as they were. */
static const char *apply_code_page(char **text)
{
    char *name = code_page_declared(*text);
    const char *doubt = NULL;
    if (utf8_valid(*text)) {
        if (name && !starts_with(name, "utf"))
            doubt = "the file is valid UTF-8, so its encoding comment is ignored; if the line is "
                    "right, remove the comment, and if not, convert the file to UTF-8";
    } else if (name) {
        char *converted = code_page_convert(*text, name);
        if (converted)
            string_replace(text, converted);
        else
            doubt = "the file is not in the code page that its encoding comment names, or that "
                    "one is unknown, so Windows-1252 is a guess; save it as UTF-8";
    } else {
        doubt = "the file is not UTF-8, so Windows-1252 is a guess; save it as UTF-8, or add a "
                "line such as \"# encoding: windows-1252\" or \"# encoding: gbk\"";
    }
    free(name);
    return doubt;
}

static bool decode_lines(const char *bytes, size_t size, StringList *lines, const char **doubt)
{
    *lines = (StringList){0};
    char *text = text_normalise(bytes, size);
    if (!text)
        return false;
    *doubt = apply_code_page(&text);
    for (char *rest = text; rest && *rest;)
        list_take(lines, clean_line(strsep(&rest, "\n")));
    free(text);
    return true;
}

bool text_lines(const char *bytes, size_t size, StringList *lines)
{
    const char *doubt;
    return decode_lines(bytes, size, lines, &doubt);
}

static bool depends_on_encoding(const char *line)
{
    line += strspn(line, " \t");
    if (*line == '#' || *line == ';')
        return false;
    while (*line && !(*line & 0x80))
        line++;
    return *line;
}

static void warn_of_guess(const char *path, const StringList *lines, const char *doubt)
{
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->items[i];
        if (!depends_on_encoding(line))
            continue;
        size_t length = strnlen(line, LONGEST_QUOTE);
        while ((line[length] & 0xc0) == 0x80)
            length--;
        remark(EXIT_OK, "%s:%zu: warning: read as \"%.*s\": %s", path, i + 1, (int)length, line,
               doubt);
        return;
    }
}

bool text_file_read(const char *path, StringList *lines, Problem *problem)
{
    *lines = (StringList){0};
    size_t size;
    char *bytes = file_read(path, TEXT_FILE_LIMIT, &size, problem);
    if (!bytes)
        return false;
    const char *doubt = NULL;
    bool is_text = decode_lines(bytes, size, lines, &doubt);
    free(bytes);
    if (doubt)
        warn_of_guess(path, lines, doubt);
    return is_text || problem_set(problem, "%s is not a text file", path);
}
