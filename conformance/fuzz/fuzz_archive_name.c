/* Any bytes as a name in an archive, and as the end of a name that a platform gave. Neither may
 * lead out of its folder. */
#include "check/archive_names.h"
#include "check/platform_names.h"
#include "common/text_file.h"

#include <stdlib.h>
#include <string.h>

static void read_as_platform_name(const char *name)
{
    static const char *const starts[] = {"",
                                         "a_1_2_",
                                         "a_LATE_1_",
                                         "a_1_assignsubmission_file",
                                         "a_b_attempt_2024-01-01-00-00-00",
                                         "1-2 - a - Jan 1, 2024 "};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        char *whole = string_format("%s%s", starts[i], name);
        PlatformName parsed = platform_name_parse(whole);
        if (parsed.platform &&
            (is_one_of(parsed.file, ". ..") || parsed.id[strspn(parsed.id, "0123456789")]))
            abort();
        platform_name_free(&parsed);
        free(whole);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *raw = string_part((const char *)bytes, size), *clean = archive_name_clean(raw);
    if (!utf8_valid(clean) || *clean == '/' || *clean == '.' || strstr(clean, "/.") ||
        strstr(clean, "//") || strchr(clean, '\\'))
        abort();
    read_as_platform_name(clean);
    free(clean);
    free(raw);
    return 0;
}
