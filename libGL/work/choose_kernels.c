/* Picks the instruction set. */
#include "work/kernels.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

extern const Kernels kernels_sse2, kernels_portable;

/* A quick build leaves one of these out. */
__attribute__((weak, visibility("hidden"))) extern const Kernels kernels_avx512, kernels_avx2;

static const Kernels *chosen;

#ifdef HAVE_X86_KERNELS
#include <cpuid.h>

static bool has_half_floats(void)
{
    unsigned unused, features = 0;
    return __get_cpuid(1, &unused, &unused, &features, &unused) && features & bit_F16C;
}
#endif

/* Widest first. */
static int list_usable(const Kernels **usable)
{
    int count = 0;
#ifdef HAVE_X86_KERNELS
    __builtin_cpu_init();
    bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt") &&
                    has_half_floats();
    if (&kernels_avx512 && has_avx2 && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        usable[count++] = &kernels_avx512;
    if (&kernels_avx2 && has_avx2)
        usable[count++] = &kernels_avx2;
    usable[count++] = &kernels_sse2;
#else
    usable[count++] = &kernels_portable;
#endif
    return count;
}

static void choose_kernels(void)
{
    const Kernels *usable[3];
    int count = list_usable(usable);
    const char *wanted = getenv("CHALKGL_SIMD");
    chosen = usable[0];
    if (!wanted || !*wanted || strcasecmp(wanted, "auto") == 0)
        return;
    for (int i = 0; i < count; i++)
        if (strcasecmp(wanted, usable[i]->name) == 0) {
            chosen = usable[i];
            return;
        }
    fprintf(stderr, "chalkgl: CHALKGL_SIMD=%s cannot be used here, so %s is. The choices are: auto",
            wanted, chosen->name);
    for (int i = 0; i < count; i++)
        fprintf(stderr, ", %s", usable[i]->name);
    fputs(".\n", stderr);
}

const Kernels *kernels_in_use(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose_kernels);
    return chosen;
}
