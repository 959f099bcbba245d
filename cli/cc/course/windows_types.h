/* Win32's structures, for windows.names and the support code. */
#ifndef CHALKGL_WINDOWS_TYPES_H
#define CHALKGL_WINDOWS_TYPES_H

#include <stdint.h>

typedef void (*chalkgl_procedure)(void);

typedef struct {
    int x, y;
} chalkgl_point;

typedef struct {
    int left, top, right, bottom;
} chalkgl_rect;

typedef struct {
    short X, Y;
} chalkgl_coord;

typedef struct {
    short Left, Top, Right, Bottom;
} chalkgl_small_rect;

typedef struct {
    uint16_t wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds;
} chalkgl_date;

__extension__ typedef union {
    long long QuadPart;
    struct {
        unsigned LowPart;
        int HighPart;
    };
} chalkgl_large;

typedef struct {
    unsigned wPeriodMin, wPeriodMax;
} chalkgl_time_caps;

typedef struct {
    int bmType, bmWidth, bmHeight, bmWidthBytes;
    uint16_t bmPlanes, bmBitsPixel;
    void *bmBits;
} chalkgl_picture;

typedef struct __attribute__((packed)) {
    uint16_t bfType;
    uint32_t bfSize;
    uint16_t bfReserved1, bfReserved2;
    uint32_t bfOffBits;
} chalkgl_bmp_file;

typedef struct {
    uint32_t biSize;
    int32_t biWidth, biHeight;
    uint16_t biPlanes, biBitCount;
    uint32_t biCompression, biSizeImage;
    int32_t biXPelsPerMeter, biYPelsPerMeter;
    uint32_t biClrUsed, biClrImportant;
} chalkgl_bmp_info;

typedef struct {
    uint8_t rgbBlue, rgbGreen, rgbRed, rgbReserved;
} chalkgl_bmp_colour;

/* Labs ask for the screen's size before there is a display, to centre their window. */
enum { CHALKGL_SCREEN_WIDTH = 1920, CHALKGL_SCREEN_HEIGHT = 1080 };

/* Handles that lead nowhere. A font's is its height, added to the last. */
enum { CHALKGL_SOME_HANDLE = 1, CHALKGL_DESKTOP, CHALKGL_FIRST_FONT, CHALKGL_LAST_HANDLE = 1024 };

#endif
