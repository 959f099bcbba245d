/* <conio.h> and <dos.h>: single keys from the terminal, or from standard input. */
#ifndef CHALKGL_CONIO_H
#define CHALKGL_CONIO_H
#pragma GCC system_header

#if CHALKGL_NEEDS(getch)
int getch(void) CHALKGL_FROM(console_key);
#endif
#if CHALKGL_NEEDS(_getch)
int _getch(void) CHALKGL_FROM(console_key);
#endif
#if CHALKGL_NEEDS(getche)
int getche(void) CHALKGL_FROM(console_echoed_key);
#endif
#if CHALKGL_NEEDS(_getche)
int _getche(void) CHALKGL_FROM(console_echoed_key);
#endif
#if CHALKGL_NEEDS(kbhit)
int kbhit(void) CHALKGL_FROM(console_key_waiting);
#endif
#if CHALKGL_NEEDS(_kbhit)
int _kbhit(void) CHALKGL_FROM(console_key_waiting);
#endif
#if CHALKGL_NEEDS(clrscr)
void clrscr(void) CHALKGL_FROM(console_clear);
#endif
#if CHALKGL_NEEDS(delay)
void delay(unsigned milliseconds) CHALKGL_FROM(windows_sleep);
#endif
#if CHALKGL_NEEDS(cprintf) || CHALKGL_NEEDS(_cprintf)
#include <stdio.h>
#define cprintf printf
#define _cprintf printf
#endif
#if CHALKGL_NEEDS(putch) || CHALKGL_NEEDS(_putch)
#include <stdio.h>
#define putch putchar
#define _putch putchar
#endif

#endif
