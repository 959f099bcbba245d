/* `chalkgl cc` puts this before every source. It defines CHALKGL_NEEDS_x for each name x that
 * these headers ask about, if the program uses x without declaring it. So a program gets only what
 * it lacks, and its own names stay its own. */
#ifndef CHALKGL_PRELUDE_H
#define CHALKGL_PRELUDE_H
#pragma GCC system_header

#define CHALKGL_NEEDS(name) CHALKGL_NEEDS_##name

/* Binds a declaration to the support code in this folder, without any system header. */
#define CHALKGL_FROM(symbol) __asm__("chalkgl_" #symbol)

#if CHALKGL_NEEDS(__cdecl) || CHALKGL_NEEDS(_cdecl)
#define __cdecl
#define _cdecl
#endif
#if CHALKGL_NEEDS(__stdcall) || CHALKGL_NEEDS(_stdcall) || CHALKGL_NEEDS(__fastcall)
#define __stdcall
#define _stdcall
#define __fastcall
#endif
#if CHALKGL_NEEDS(__declspec)
#define __declspec(attribute)
#endif
#if CHALKGL_NEEDS(__forceinline)
#define __forceinline inline
#endif
#if CHALKGL_NEEDS(__int8) || CHALKGL_NEEDS(__int16) || CHALKGL_NEEDS(__int32)
#define __int8 char
#define __int16 short
#define __int32 int
#endif
#if CHALKGL_NEEDS(__int64)
#define __int64 long long
#endif

/* <tchar.h>, as in a project that does not use Unicode. */
#ifndef _tmain
#define _tmain main
#endif
#if CHALKGL_NEEDS(_TCHAR)
typedef char _TCHAR;
#endif
#if CHALKGL_NEEDS(_T)
#define _T(text) text
#endif

#if CHALKGL_NEEDS(fopen)
#pragma redefine_extname fopen chalkgl_files_open
#endif
#if CHALKGL_NEEDS(system)
#pragma redefine_extname system chalkgl_console_system
#endif

#include "crt.h"

#endif
