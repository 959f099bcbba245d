/* Any bytes as a manifest: decoding, the INI syntax, the keys and their values. */
#include "check/manifest.h"
#include "common/text_file.h"

#include <stdlib.h>
#include <string.h>

static void check_is_utf8(const StringList *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        if (!utf8_valid(lines->items[i]))
            abort();
}

/* Chance would seldom spell the comment that names a code page. */
static void read_in_a_code_page(const uint8_t *bytes, size_t size)
{
    static const char *const names[] = {"gbk", "shift_jis", "cp1251", "utf-16", ""};
    char *text = must_have(strndup((const char *)bytes, size));
    string_replace(&text, string_format("# encoding: %s\n%s", names[size % COUNT_OF(names)], text));
    StringList lines;
    text_lines(text, strlen(text), &lines);
    check_is_utf8(&lines);
    list_free(&lines);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    read_in_a_code_page(bytes, size);
    StringList lines;
    if (!text_lines((const char *)bytes, size, &lines))
        return 0;
    check_is_utf8(&lines);
    Manifest manifest;
    Problem problem;
    bool valid = manifest_parse("fuzz.ini", &lines, &(StringList){0}, &manifest, &problem);
    if (!valid && !starts_with(problem.text, "fuzz.ini"))
        abort();
    for (size_t i = 0; valid && i < manifest.count; i++) {
        for (Key key = 0; key < KEY_COUNT; key++) {
            StringList words = entry_words(&manifest.entries[i], key);
            list_free(&words);
            free(entry_text(&manifest.entries[i], key));
        }
    }
    manifest_free(&manifest);
    if (lines.count)
        manifest_check_override(lines.items[0], &problem);
    list_free(&lines);
    return 0;
}
