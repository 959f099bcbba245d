/* Any bytes as a manifest: decoding, the INI syntax, the keys and their values. */
#include "check/manifest.h"
#include "text_file.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    StringList lines;
    if (!text_lines((const char *)bytes, size, &lines))
        return 0;
    for (size_t i = 0; i < lines.count; i++)
        if (!utf8_valid(lines.items[i]))
            abort();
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
    list_free(&lines);
    return 0;
}
