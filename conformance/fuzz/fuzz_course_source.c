/* Any bytes as a source for `chalkgl cc`. No repair may move a line. */
#include "cc/includes.h"
#include "cc/names.h"
#include "cc/repairs.h"
#include "common/text_file.h"

#include <stdlib.h>

static size_t count_lines(const char *text)
{
    size_t lines = 0;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = text_normalise((const char *)bytes, size);
    if (!text)
        return 0;
    size_t lines = count_lines(text);
    Tokens tokens = tokens_scan(text);
    Names names = names_collect(&tokens);
    repair_dialect(&tokens);
    repair_name(&tokens, "y1", names_roles(&names, "y1") & NAME_VARIABLE);
    for (size_t i = 0; i < tokens.count; i++) {
        if (tokens.items[i].kind == TOKEN_HEADER) {
            Inclusion found = resolve_include(tokens.items[i].text, "fuzz.c", &(SearchPath){0});
            free(found.local_file);
            free(found.system_name);
        }
    }
    char *repaired;
    FILE *stream = must_have(open_memstream(&repaired, &size));
    tokens_write(&tokens, stream);
    fclose(stream);
    if (count_lines(repaired) != lines)
        abort();
    free(repaired);
    names_free(&names);
    tokens_free(&tokens);
    return 0;
}
