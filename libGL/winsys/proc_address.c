/* This file sees no window system's header, so every function is declared with one type. */
#include "winsys/proc_address.h"

#include "api/entry.h"
#include "winsys/exports.h"

#include <stdio.h>

typedef uintptr_t AnyFunction(void);

static uintptr_t report_unsupported(const char *name, atomic_bool *is_reported)
{
    if (!atomic_exchange(is_reported, true))
        fprintf(stderr, "chalkgl: %s does nothing: ChalkGL lacks its extension\n", name);
    return 0;
}

#define DEFINE_UNSUPPORTED(name)                                                                   \
    EXPORTED uintptr_t name(void)                                                                  \
    {                                                                                              \
        static atomic_bool is_reported;                                                            \
        return report_unsupported(#name, &is_reported);                                            \
    }
GLX_UNSUPPORTED_FUNCTIONS(DEFINE_UNSUPPORTED)

#define DECLARE(name) AnyFunction name;
#define DECLARE_OSMESA(name) AnyFunction osmesa_##name;
GLX_FUNCTIONS(DECLARE)
GLX_EXTENSION_FUNCTIONS(DECLARE)
EGL_FUNCTIONS(DECLARE)
EGL_EXTENSION_FUNCTIONS(DECLARE)
OSMESA_FUNCTIONS(DECLARE_OSMESA)

#define ROW(name) {#name, name},
#define OSMESA_ROW(name) {"OSMesa" #name, osmesa_##name},
static const struct {
    const char *name;
    AnyFunction *function;
} functions[] = {
    /* clang-format off */
    GLX_FUNCTIONS(ROW)
    GLX_EXTENSION_FUNCTIONS(ROW)
    GLX_UNSUPPORTED_FUNCTIONS(ROW)
    EGL_FUNCTIONS(ROW)
    EGL_EXTENSION_FUNCTIONS(ROW)
    OSMESA_FUNCTIONS(OSMESA_ROW)
    /* clang-format on */
};

void *proc_address(const char *name)
{
    void *address = gl_proc_address(name);
    for (size_t i = 0; name && !address && i < COUNT_OF(functions); i++)
        if (strcmp(name, functions[i].name) == 0)
            address = (void *)functions[i].function;
    return address;
}
