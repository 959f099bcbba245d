/* What Microsoft's C library has beyond the standard one. */
#pragma GCC system_header

#if CHALKGL_NEEDS(errno_t)
typedef int errno_t;
#endif
#if CHALKGL_NEEDS(_countof)
#define _countof(array) (sizeof(array) / sizeof((array)[0]))
#endif
#if CHALKGL_NEEDS(_MAX_PATH)
#define _MAX_PATH 260
#endif
#if CHALKGL_NEEDS(CLK_TCK)
#define CLK_TCK CLOCKS_PER_SEC
#endif
#if CHALKGL_NEEDS(__argc) && CHALKGL_NEEDS(__argv)
extern int __argc CHALKGL_FROM(windows_argc);
extern char **__argv CHALKGL_FROM(windows_argv);
#endif

/* Standard functions under other names. */
#if CHALKGL_NEEDS(printf_s) || CHALKGL_NEEDS(fprintf_s)
#define printf_s printf
#define fprintf_s fprintf
#endif
#if CHALKGL_NEEDS(_snprintf)
#define _snprintf snprintf
#endif
#if CHALKGL_NEEDS(_vsnprintf)
#define _vsnprintf vsnprintf
#endif
#if CHALKGL_NEEDS(_strdup)
#define _strdup strdup
#endif
#if CHALKGL_NEEDS(strtok_s)
#define strtok_s strtok_r
#endif
#if CHALKGL_NEEDS(stricmp)
#define stricmp strcasecmp
#endif
#if CHALKGL_NEEDS(_stricmp) || CHALKGL_NEEDS(strcmpi)
#define _stricmp strcasecmp
#define strcmpi strcasecmp
#endif
#if CHALKGL_NEEDS(_strnicmp) || CHALKGL_NEEDS(strnicmp)
#define _strnicmp strncasecmp
#define strnicmp strncasecmp
#endif
#if CHALKGL_NEEDS(_getcwd) || CHALKGL_NEEDS(_chdir) || CHALKGL_NEEDS(_access)
#define _getcwd getcwd
#define _chdir chdir
#define _access access
#endif
#if CHALKGL_NEEDS(_mkdir)
#include <sys/stat.h>
#define _mkdir(name) mkdir(name, 0777)
#endif
#if CHALKGL_NEEDS(_timeb) || CHALKGL_NEEDS(_ftime)
#define _timeb timeb
#define _ftime ftime
#endif
#if CHALKGL_NEEDS(__debugbreak)
#define __debugbreak __builtin_trap
#endif
#if CHALKGL_NEEDS(__FUNCSIG__)
#define __FUNCSIG__ __PRETTY_FUNCTION__
#endif
#if CHALKGL_NEEDS(_alloca)
#define _alloca __builtin_alloca
#endif
#if CHALKGL_NEEDS(_gcvt)
#define _gcvt gcvt
#endif
#if CHALKGL_NEEDS(_CrtDumpMemoryLeaks) || CHALKGL_NEEDS(_CrtSetDbgFlag)
#define _CrtDumpMemoryLeaks() ((void)0)
#define _CrtSetDbgFlag(flags) ((void)0)
#endif
#if CHALKGL_NEEDS(fread_s)
#define fread_s(out, room, size, count, file) fread(out, size, count, file)
#endif
#if CHALKGL_NEEDS(freopen_s)
#define freopen_s(out, name, mode, file) ((*(out) = freopen(name, mode, file)) == NULL)
#endif
#if CHALKGL_NEEDS(gmtime_s) || CHALKGL_NEEDS(ctime_s) || CHALKGL_NEEDS(asctime_s)
#include <time.h>
#define gmtime_s(out, when) (gmtime_r(when, out) == NULL)
#define ctime_s(out, size, when) (ctime_r(when, out) == NULL)
#define asctime_s(out, size, date) (asctime_r(date, out) == NULL)
#endif
#if CHALKGL_NEEDS(ltoa) || CHALKGL_NEEDS(_ltoa)
char *ltoa(int value, char *out, int radix) CHALKGL_FROM(windows_digits);
#define _ltoa ltoa
#endif
#if CHALKGL_NEEDS(_ASSERT) || CHALKGL_NEEDS(_ASSERTE)
#include <assert.h>
#define _ASSERT assert
#define _ASSERTE assert
#endif
#if CHALKGL_NEEDS(_hypot)
#define _hypot __builtin_hypot
#endif
#if CHALKGL_NEEDS(_isnan)
#define _isnan __builtin_isnan
#endif
#if CHALKGL_NEEDS(_finite)
#define _finite __builtin_isfinite
#endif

#if CHALKGL_NEEDS(scanf_s) || CHALKGL_NEEDS(fscanf_s) || CHALKGL_NEEDS(sscanf_s)
#include <stdio.h>
int scanf_s(const char *format, ...) CHALKGL_FROM(scan_input);
int fscanf_s(FILE *file, const char *format, ...) CHALKGL_FROM(scan_file);
int sscanf_s(const char *text, const char *format, ...) CHALKGL_FROM(scan_text);
#endif

#if CHALKGL_NEEDS(fopen_s)
#include <stdio.h>
int fopen_s(FILE **file, const char *name, const char *mode) CHALKGL_FROM(files_open_checked);
#endif

/* In C++, each *_s function also has a form that takes its size from an array. Where Windows would
 * end the program for want of room, these cut the text short. */
#ifdef __cplusplus
#define CHALKGL_ARRAY_FORM(result, name)                                                           \
    template <size_t size, class... Rest>                                                          \
    static result name(char(&out)[size], const char *text, Rest... rest)                           \
    {                                                                                              \
        return name(&out[0], size, text, rest...);                                                 \
    }
#else
#define CHALKGL_ARRAY_FORM(result, name)
#endif

#if CHALKGL_NEEDS(sprintf_s) || CHALKGL_NEEDS(vsprintf_s) || CHALKGL_NEEDS(strcpy_s) ||            \
    CHALKGL_NEEDS(strncpy_s) || CHALKGL_NEEDS(strcat_s) || CHALKGL_NEEDS(memcpy_s) ||              \
    CHALKGL_NEEDS(gets_s) || CHALKGL_NEEDS(_snprintf_s)
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#ifndef _TRUNCATE
#define _TRUNCATE ((size_t)-1)
#endif
#endif

#if CHALKGL_NEEDS(sprintf_s)
static __inline__ int sprintf_s(char *out, size_t size, const char *format, ...)
{
    int length;
    va_list arguments;
    va_start(arguments, format);
    length = vsnprintf(out, size, format, arguments);
    va_end(arguments);
    return (size_t)length < size ? length : -1;
}
CHALKGL_ARRAY_FORM(int, sprintf_s)
#endif

#if CHALKGL_NEEDS(_snprintf_s)
#define _snprintf_s(out, size, count, ...)                                                         \
    snprintf(out, (size_t)(count) < (size_t)(size) ? (size_t)(count) + 1 : (size_t)(size),         \
             __VA_ARGS__)
#endif

#if CHALKGL_NEEDS(vsprintf_s)
static __inline__ int vsprintf_s(char *out, size_t size, const char *format, va_list arguments)
{
    int length = vsnprintf(out, size, format, arguments);
    return (size_t)length < size ? length : -1;
}
CHALKGL_ARRAY_FORM(int, vsprintf_s)
#endif

#if CHALKGL_NEEDS(strcpy_s)
static __inline__ int strcpy_s(char *out, size_t size, const char *text)
{
    return (size_t)snprintf(out, size, "%s", text) >= size;
}
CHALKGL_ARRAY_FORM(int, strcpy_s)
#endif

#if CHALKGL_NEEDS(strncpy_s)
static __inline__ int strncpy_s(char *out, size_t size, const char *text, size_t count)
{
    return (size_t)snprintf(out, size, "%.*s", (int)count, text) >= size;
}
CHALKGL_ARRAY_FORM(int, strncpy_s)
#endif

#if CHALKGL_NEEDS(strcat_s)
static __inline__ int strcat_s(char *out, size_t size, const char *text)
{
    size_t used = strlen(out);
    return used >= size || (size_t)snprintf(out + used, size - used, "%s", text) >= size - used;
}
CHALKGL_ARRAY_FORM(int, strcat_s)
#endif

#if CHALKGL_NEEDS(memcpy_s)
static __inline__ int memcpy_s(void *out, size_t size, const void *bytes, size_t count)
{
    memcpy(out, bytes, count < size ? count : size);
    return count > size;
}
#endif

#if CHALKGL_NEEDS(gets_s)
static __inline__ char *gets_s(char *out, size_t size)
{
    if (!fgets(out, (int)size, stdin))
        return NULL;
    out[strcspn(out, "\r\n")] = '\0';
    return out;
}
#ifdef __cplusplus
template <size_t size> static char *gets_s(char (&out)[size])
{
    return gets_s(&out[0], size);
}
#endif
#endif

#if CHALKGL_NEEDS(localtime_s)
#include <time.h>
#define localtime_s(out, when) (localtime_r(when, out) == NULL)
#endif

#if CHALKGL_NEEDS(itoa)
char *itoa(int value, char *out, int radix) CHALKGL_FROM(windows_digits);
#endif
#if CHALKGL_NEEDS(_itoa) || CHALKGL_NEEDS(_itoa_s)
char *_itoa(int value, char *out, int radix) CHALKGL_FROM(windows_digits);
#endif
#if CHALKGL_NEEDS(_itoa_s)
#include <stdio.h>
static __inline__ int _itoa_s(int value, char *out, size_t size, int radix)
{
    char digits[40];
    return (size_t)snprintf(out, size, "%s", _itoa(value, digits, radix)) >= size;
}
#ifdef __cplusplus
template <size_t size> static int _itoa_s(int value, char (&out)[size], int radix)
{
    return _itoa_s(value, &out[0], size, radix);
}
#endif
#endif

#if CHALKGL_NEEDS(strrev) || CHALKGL_NEEDS(_strrev)
char *strrev(char *text) CHALKGL_FROM(windows_reverse);
#define _strrev strrev
#endif
#if CHALKGL_NEEDS(strupr) || CHALKGL_NEEDS(_strupr)
char *strupr(char *text) CHALKGL_FROM(windows_upper);
#define _strupr strupr
#endif
#if CHALKGL_NEEDS(strlwr) || CHALKGL_NEEDS(_strlwr)
char *strlwr(char *text) CHALKGL_FROM(windows_lower);
#define _strlwr strlwr
#endif
