/* The corner of <windows.h> that lab programs use. There are no Win32 windows here. */
#ifndef CHALKGL_WINDOWS_H
#define CHALKGL_WINDOWS_H
#pragma GCC system_header

#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if CHALKGL_NEEDS(BOOL)
typedef int BOOL;
#endif
#if CHALKGL_NEEDS(BYTE)
typedef unsigned char BYTE;
#endif
#if CHALKGL_NEEDS(WORD)
typedef uint16_t WORD;
#endif
#if CHALKGL_NEEDS(DWORD)
typedef uint32_t DWORD;
#endif
#if CHALKGL_NEEDS(LONG)
typedef int32_t LONG;
#endif
#if CHALKGL_NEEDS(ULONG)
typedef uint32_t ULONG;
#endif
#if CHALKGL_NEEDS(UINT)
typedef unsigned UINT;
#endif
#if CHALKGL_NEEDS(INT)
typedef int INT;
#endif
#if CHALKGL_NEEDS(SHORT)
typedef short SHORT;
#endif
#if CHALKGL_NEEDS(USHORT)
typedef unsigned short USHORT;
#endif
#if CHALKGL_NEEDS(CHAR)
typedef char CHAR;
#endif
#if CHALKGL_NEEDS(UCHAR)
typedef unsigned char UCHAR;
#endif
#if CHALKGL_NEEDS(TCHAR)
typedef char TCHAR;
#endif
#if CHALKGL_NEEDS(FLOAT)
typedef float FLOAT;
#endif
#if CHALKGL_NEEDS(DOUBLE)
typedef double DOUBLE;
#endif
#if CHALKGL_NEEDS(VOID)
typedef void VOID;
#endif
#if CHALKGL_NEEDS(LONGLONG)
typedef long long LONGLONG;
#endif
#if CHALKGL_NEEDS(ULONGLONG)
typedef unsigned long long ULONGLONG;
#endif
#if CHALKGL_NEEDS(COLORREF)
typedef uint32_t COLORREF;
#endif
#if CHALKGL_NEEDS(LPSTR)
typedef char *LPSTR;
#endif
#if CHALKGL_NEEDS(PSTR)
typedef char *PSTR;
#endif
#if CHALKGL_NEEDS(LPCSTR)
typedef const char *LPCSTR;
#endif
#if CHALKGL_NEEDS(LPCTSTR)
typedef const char *LPCTSTR;
#endif
#if CHALKGL_NEEDS(LPCWSTR)
typedef const wchar_t *LPCWSTR;
#endif
#if CHALKGL_NEEDS(LPVOID)
typedef void *LPVOID;
#endif
#if CHALKGL_NEEDS(HANDLE)
typedef void *HANDLE;
#endif
#if CHALKGL_NEEDS(HWND)
typedef void *HWND;
#endif
#if CHALKGL_NEEDS(byte)
typedef unsigned char byte;
#endif
#if CHALKGL_NEEDS(boolean)
typedef unsigned char boolean;
#endif

#if CHALKGL_NEEDS(TRUE)
#define TRUE 1
#endif
#if CHALKGL_NEEDS(FALSE)
#define FALSE 0
#endif
#if CHALKGL_NEEDS(CALLBACK)
#define CALLBACK
#endif
#if CHALKGL_NEEDS(WINAPI)
#define WINAPI
#endif
#if CHALKGL_NEEDS(MAX_PATH)
#define MAX_PATH 260
#endif
#ifndef APIENTRY
#define APIENTRY
#endif
#if CHALKGL_NEEDS(TEXT)
#define TEXT(text) text
#endif
#if CHALKGL_NEEDS(ZeroMemory)
#define ZeroMemory(bytes, size) memset(bytes, 0, size)
#endif
#if CHALKGL_NEEDS(RGB)
#define RGB(r, g, b)                                                                               \
    ((uint32_t)(uint8_t)(r) | (uint32_t)(uint8_t)(g) << 8 | (uint32_t)(uint8_t)(b) << 16)
#endif
#if CHALKGL_NEEDS(GetRValue) || CHALKGL_NEEDS(GetGValue) || CHALKGL_NEEDS(GetBValue)
#define GetRValue(colour) ((uint8_t)(colour))
#define GetGValue(colour) ((uint8_t)((colour) >> 8))
#define GetBValue(colour) ((uint8_t)((colour) >> 16))
#endif
#if CHALKGL_NEEDS(POINT)
typedef struct tagPOINT {
    int32_t x, y;
} POINT;
#endif
#if CHALKGL_NEEDS(RECT)
typedef struct tagRECT {
    int32_t left, top, right, bottom;
} RECT;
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

#if CHALKGL_NEEDS(Sleep)
void Sleep(uint32_t milliseconds) CHALKGL_FROM(windows_sleep);
#endif
#if CHALKGL_NEEDS(_sleep)
void _sleep(uint32_t milliseconds) CHALKGL_FROM(windows_sleep);
#endif
#if CHALKGL_NEEDS(GetTickCount)
#define GetTickCount() ((uint32_t)(chalkgl_windows_microseconds() / 1000))
#endif
#if CHALKGL_NEEDS(timeGetTime)
#define timeGetTime() ((uint32_t)(chalkgl_windows_microseconds() / 1000))
#endif
#if CHALKGL_NEEDS(GetTickCount64)
#define GetTickCount64() (chalkgl_windows_microseconds() / 1000)
#endif
long long chalkgl_windows_microseconds(void) CHALKGL_FROM(windows_microseconds);
#if CHALKGL_NEEDS(LARGE_INTEGER)
typedef union {
    long long QuadPart;
} LARGE_INTEGER;
static __inline__ int QueryPerformanceFrequency(LARGE_INTEGER *frequency)
{
    frequency->QuadPart = 1000000;
    return 1;
}
static __inline__ int QueryPerformanceCounter(LARGE_INTEGER *count)
{
    count->QuadPart = chalkgl_windows_microseconds();
    return 1;
}
#endif
#if CHALKGL_NEEDS(SYSTEMTIME)
typedef struct {
    uint16_t wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds;
} SYSTEMTIME;
void chalkgl_windows_date(uint16_t *fields, int local) CHALKGL_FROM(windows_date);
#define GetLocalTime(out) chalkgl_windows_date(&(out)->wYear, 1)
#define GetSystemTime(out) chalkgl_windows_date(&(out)->wYear, 0)
#endif
#if CHALKGL_NEEDS(GetSystemMetrics)
/* Labs ask this before there is a display, to centre their window. */
enum { SM_CXSCREEN, SM_CYSCREEN };
#define GetSystemMetrics(which) ((which) == SM_CXSCREEN ? 1920 : 1080)
#endif
#if CHALKGL_NEEDS(HINSTANCE)
typedef void *HINSTANCE;
int WinMain(HINSTANCE self, HINSTANCE previous, char *line, int show) CHALKGL_FROM(entry_point);
#endif

/* Sound is left out: the calls succeed in silence. */
static __inline__ int chalkgl_silence(void)
{
    return 1;
}
#if CHALKGL_NEEDS(PlaySound) || CHALKGL_NEEDS(PlaySoundA) || CHALKGL_NEEDS(PlaySoundW) ||          \
    CHALKGL_NEEDS(sndPlaySound) || CHALKGL_NEEDS(sndPlaySoundA)
enum {
    SND_SYNC = 0,
    SND_ASYNC = 1,
    SND_NODEFAULT = 2,
    SND_MEMORY = 4,
    SND_LOOP = 8,
    SND_NOSTOP = 16,
    SND_PURGE = 64,
    SND_NOWAIT = 0x2000,
    SND_ALIAS = 0x10000,
    SND_FILENAME = 0x20000
};
#define PlaySound(...) chalkgl_silence()
#define PlaySoundA PlaySound
#define PlaySoundW PlaySound
#define sndPlaySound PlaySound
#define sndPlaySoundA PlaySound
#endif
#if CHALKGL_NEEDS(mciSendString) || CHALKGL_NEEDS(mciSendStringA)
#define mciSendString(...) (chalkgl_silence() - 1)
#define mciSendStringA mciSendString
#endif
#if CHALKGL_NEEDS(Beep)
#define Beep(frequency, milliseconds) chalkgl_silence()
#endif

/* The text goes to standard error, and the answer is the first button. */
#if CHALKGL_NEEDS(MessageBox) || CHALKGL_NEEDS(MessageBoxA) || CHALKGL_NEEDS(MessageBoxW)
enum {
    MB_OK = 0,
    MB_OKCANCEL = 1,
    MB_YESNO = 4,
    MB_ICONERROR = 16,
    MB_ICONSTOP = 16,
    MB_ICONQUESTION = 32,
    MB_ICONWARNING = 48,
    MB_ICONEXCLAMATION = 48,
    MB_ICONINFORMATION = 64
};
enum { IDOK = 1, IDCANCEL = 2, IDYES = 6, IDNO = 7 };
int MessageBoxA(void *window, const char *text, const char *title, unsigned kind)
    CHALKGL_FROM(windows_message);
int MessageBoxW(void *window, const wchar_t *text, const wchar_t *title, unsigned kind)
    CHALKGL_FROM(windows_wide_message);
#define MessageBox MessageBoxA
#ifdef __cplusplus
int MessageBoxA(void *window, const wchar_t *text, const wchar_t *title, unsigned kind)
    CHALKGL_FROM(windows_wide_message);
#endif
#endif

/* For programs that read BMP files themselves. */
#if CHALKGL_NEEDS(BITMAPFILEHEADER)
typedef struct __attribute__((packed)) {
    uint16_t bfType;
    uint32_t bfSize;
    uint16_t bfReserved1, bfReserved2;
    uint32_t bfOffBits;
} BITMAPFILEHEADER;
#endif
#if CHALKGL_NEEDS(BITMAPINFOHEADER)
typedef struct {
    uint32_t biSize;
    int32_t biWidth, biHeight;
    uint16_t biPlanes, biBitCount;
    uint32_t biCompression, biSizeImage;
    int32_t biXPelsPerMeter, biYPelsPerMeter;
    uint32_t biClrUsed, biClrImportant;
} BITMAPINFOHEADER;
#endif
#if CHALKGL_NEEDS(RGBQUAD)
typedef struct {
    uint8_t rgbBlue, rgbGreen, rgbRed, rgbReserved;
} RGBQUAD;
#endif
#if CHALKGL_NEEDS(RGBTRIPLE)
typedef struct {
    uint8_t rgbtBlue, rgbtGreen, rgbtRed;
} RGBTRIPLE;
#endif
#if CHALKGL_NEEDS(BI_RGB)
#define BI_RGB 0
#endif

#if CHALKGL_NEEDS(VK_ESCAPE) || CHALKGL_NEEDS(VK_SPACE) || CHALKGL_NEEDS(VK_RETURN)
enum { VK_BACK = 8, VK_TAB = 9, VK_RETURN = 13, VK_ESCAPE = 27, VK_SPACE = 32 };
#endif

#endif
