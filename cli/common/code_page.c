#include "common/code_page.h"

#include "common/support.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { UTF8_BYTES_PER_BYTE = 4 };

/* Also as Python and Emacs have it: "# -*- coding: gbk -*-". */
static char *declared_in_line(const char *line)
{
    line += strspn(line, " \t");
    if (*line != '#' && *line != ';')
        return NULL;
    line += strspn(line, "#; \t-*");
    line += strncasecmp(line, "en", strlen("en")) == 0 ? strlen("en") : 0;
    if (strncasecmp(line, "coding", strlen("coding")) != 0)
        return NULL;
    line += strlen("coding");
    line += strspn(line, " \t");
    if (*line != ':' && *line != '=')
        return NULL;
    line += 1 + strspn(line + 1, " \t");
    char *word = string_part(line, strcspn(line, " \t\n;/"));
    char *name = *word ? string_lowered(word) : NULL;
    free(word);
    return name;
}

char *code_page_declared(const char *text)
{
    char *name = NULL;
    for (const char *line = text; !name && *line; line += *line == '\n') {
        name = declared_in_line(line);
        line += strcspn(line, "\n");
    }
    return name;
}

/* Windows saves more than these standards hold, and in Shift-JIS keeps the backslash. */
static const char *iconv_name(const char *name)
{
    if (is_one_of(name, "shift_jis shift-jis sjis"))
        return "cp932";
    if (strcmp(name, "gb2312") == 0)
        return "gbk";
    return strcmp(name, "latin-1") == 0 ? "latin1" : name;
}

char *code_page_decode(const char *text, const char *name)
{
    iconv_t converter = iconv_open("UTF-8", iconv_name(name));
    if ((intptr_t)converter == -1)
        return NULL;
    size_t left = strlen(text), room = UTF8_BYTES_PER_BYTE * left;
    char *converted = must_allocate(room + 1, 1), *in = (char *)text, *out = converted;
    bool whole = iconv(converter, &in, &left, &out, &room) != (size_t)-1 &&
                 iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    iconv_close(converter);
    if (!whole)
        string_replace(&converted, NULL);
    return converted;
}

char *code_page_convert(const char *text, const char *name)
{
    char *converted = code_page_decode(text, name);
    /* One that does not keep ASCII, such as UTF-16, cannot be what the comment was written in. */
    char *still_declared = converted ? code_page_declared(converted) : NULL;
    if (!still_declared)
        string_replace(&converted, NULL);
    free(still_declared);
    return converted;
}
