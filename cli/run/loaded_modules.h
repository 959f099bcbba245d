/* Telling which toolkit a program uses, from inside it. */
#ifndef LOADED_MODULES_H
#define LOADED_MODULES_H

#include <link.h>
#include <stdbool.h>
#include <string.h>

static inline int path_has_part(struct dl_phdr_info *module, size_t size, void *part)
{
    return (void)size, strstr(module->dlpi_name, part) != NULL;
}

static inline bool program_uses_qt(void)
{
    return dl_iterate_phdr(path_has_part, "XcbQpa.so");
}

static inline bool program_uses_pygame(void)
{
    return dl_iterate_phdr(path_has_part, "/pygame/display.");
}

#endif
