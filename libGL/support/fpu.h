/* Programs may trap floating-point exceptions or change the rounding mode; our arithmetic needs
 * the default mode. Every entry point that calculates runs between fpu_enter and fpu_leave. */
#ifndef SUPPORT_FPU_H
#define SUPPORT_FPU_H

#include "support/base.h"

#if defined(__x86_64__)
typedef uint32_t FpuMode;
enum { FPU_DEFAULT = 0x1f80, FPU_STATUS_BITS = 0x3f };

static inline FpuMode fpu_read(void)
{
    FpuMode mode;
    __asm__ volatile("stmxcsr %0" : "=m"(mode)::"memory");
    return mode;
}

static inline void fpu_write(FpuMode mode)
{
    __asm__ volatile("ldmxcsr %0" ::"m"(mode) : "memory");
}
#elif defined(__aarch64__)
typedef uint64_t FpuMode;
enum { FPU_DEFAULT = 0, FPU_STATUS_BITS = 0 };

static inline FpuMode fpu_read(void)
{
    FpuMode mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode)::"memory");
    return mode;
}

static inline void fpu_write(FpuMode mode)
{
    __asm__ volatile("msr fpcr, %0" ::"r"(mode) : "memory");
}
#else
#include <fenv.h>
typedef int FpuMode;
enum { FPU_DEFAULT = 0, FPU_STATUS_BITS = 0, FPU_TRAP_SHIFT = 16 };

static inline FpuMode fpu_read(void)
{
    return (fegetround() ^ FE_TONEAREST) | max_int(fegetexcept(), 0) << FPU_TRAP_SHIFT;
}

static inline void fpu_write(FpuMode mode)
{
    fesetround((mode & ((1 << FPU_TRAP_SHIFT) - 1)) ^ FE_TONEAREST);
    fedisableexcept(FE_ALL_EXCEPT);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(mode >> FPU_TRAP_SHIFT);
}
#endif

static inline bool fpu_is_default(FpuMode mode)
{
    return (mode & ~(FpuMode)FPU_STATUS_BITS) == FPU_DEFAULT;
}

static inline FpuMode fpu_enter(void)
{
    FpuMode callers = fpu_read();
    if (UNLIKELY(!fpu_is_default(callers)))
        fpu_write(FPU_DEFAULT);
    return callers;
}

static inline void fpu_leave(FpuMode callers)
{
    if (UNLIKELY(!fpu_is_default(callers)))
        fpu_write(callers);
}

#endif
