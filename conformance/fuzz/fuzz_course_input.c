/* The parsers that `chalkgl cc` links into a user's program: BMP files and scanf_s formats. They
 * are included whole, to reach them below the point where they open files or store results. */
#include "cc/course/bitmap.c" /* NOLINT(bugprone-suspicious-include) */
#include "cc/course/files.c"  /* NOLINT(bugprone-suspicious-include) */
#include "cc/course/scan.c"   /* NOLINT(bugprone-suspicious-include) */

static void rewrite_format(const char *format, ...)
{
    void *targets[TARGET_LIMIT];
    char *standard = malloc(rewritten_size(format));
    va_list arguments;
    va_start(arguments, format);
    if (standard)
        rewrite(format, arguments, standard, targets);
    va_end(arguments);
    free(standard);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    FILE *file = size ? fmemopen((void *)bytes, size, "rb") : NULL;
    if (!file)
        return 0;
    Bitmap bitmap = {0};
    read_bitmap(file, &bitmap);
    free(bitmap.pixels);
    fclose(file);

    void *sizes[TARGET_LIMIT];
    memset(sizes, bytes[0], sizeof sizes);
    char *format = strndup((const char *)bytes, size);
    if (format)
        rewrite_format(format, ALL(sizes), ALL(sizes));
    free(format);
    return 0;
}
