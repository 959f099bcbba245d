/* The part of <windows.h> that GLUT programs use. There are no Win32 windows here. Most of it is in
 * windows.names, from which `chalkgl cc` writes the header that is included at the end. */
#ifndef CHALKGL_WINDOWS_H
#define CHALKGL_WINDOWS_H
#pragma GCC system_header

#include "windows_types.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#if CHALKGL_NEEDS(byte)
typedef unsigned char byte;
#endif
#if CHALKGL_NEEDS(boolean)
typedef unsigned char boolean;
#endif
#ifndef APIENTRY
#define APIENTRY
#endif

/* As macros, these would break the C++ library. Unlike std::min, they take mixed types. */
#if CHALKGL_NEEDS(min) && !defined NOMINMAX
#ifdef __cplusplus
template <class A, class B>
static constexpr auto min(const A &a, const B &b) -> decltype(true ? +a : +b)
{
    return a < b ? a : b;
}
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#endif
#endif
#if CHALKGL_NEEDS(max) && !defined NOMINMAX
#ifdef __cplusplus
template <class A, class B>
static constexpr auto max(const A &a, const B &b) -> decltype(true ? +a : +b)
{
    return a > b ? a : b;
}
#else
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif
#endif

#if CHALKGL_NEEDS(HINSTANCE)
int WinMain(void *self, void *previous, char *line, int show) CHALKGL_FROM(entry_point);
#define _tWinMain WinMain
#endif

static __inline__ int chalkgl_silence(void)
{
    return 1;
}

/* For the functions that ignore their arguments. */
#if defined __cplusplus || __STDC_VERSION__ >= 202311L
#define CHALKGL_ANYTHING ...
#else
#define CHALKGL_ANYTHING
#endif

/* Callbacks are written with the integer types of 32-bit and of 64-bit Windows, which differ from
 * each other and from ours. All are passed in registers, so any function will do; and a structure
 * of one pointer is passed as the pointer is. */
#ifdef __cplusplus
#define CHALKGL_IN_CXX(...) __VA_ARGS__
struct chalkgl_callback {
    chalkgl_procedure procedure;
    template <class F> chalkgl_callback(F function) : procedure((chalkgl_procedure)(+function))
    {
    }
#if __cplusplus >= 201103L
    chalkgl_callback(decltype(nullptr)) : procedure(0)
    {
    }
#endif
};
#define CHALKGL_CALLBACK chalkgl_callback
#else
#define CHALKGL_IN_CXX(...)
#define CHALKGL_CALLBACK void *
#endif

#ifdef CHALKGL_HAS_WIN32_NAMES
#include <chalkgl-win32.h>
#endif

#endif
