/* Any bytes as a name or as a program's output. They must stay text in every report. */
#include "check/escape.h"
#include "common/text_file.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const forbidden[] = {
        [AS_TEXT] = "\033\r",  [AS_LINE] = "\033\r\n",   [AS_TAP_NAME] = "\r\n",
        [AS_YAML] = "\r\n",    [AS_MARKUP] = "<>\033\1", [AS_ATTRIBUTE] = "<>\"'\n\1",
        [AS_CSV_INSIDE] = "\r"};
    char *text = must_have(strndup((const char *)bytes, size));
    for (Escaping escaping = 0; escaping < COUNT_OF(forbidden); escaping++) {
        char *escaped;
        FILE *stream = must_have(open_memstream(&escaped, &size));
        put_escaped(text, escaping, stream);
        fclose(stream);
        if (!utf8_valid(escaped) || strpbrk(escaped, forbidden[escaping]))
            abort();
        free(escaped);
    }
    free(text);
    return 0;
}
