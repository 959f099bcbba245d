/* The Windows console: single keys, and the shell commands that labs give it. */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>

/* False when standard input is not a terminal. */
static int stop_line_editing(struct termios *before)
{
    fflush(stdout);
    if (tcgetattr(STDIN_FILENO, before) != 0)
        return 0;
    struct termios raw = *before;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    return tcsetattr(STDIN_FILENO, TCSANOW, &raw) == 0;
}

/* A terminal is read past stdio, where the end of the line that scanf read is still waiting. */
int chalkgl_console_key(void)
{
    struct termios before;
    int key = EOF;
    if (stop_line_editing(&before)) {
        unsigned char byte;
        if (read(STDIN_FILENO, &byte, 1) == 1)
            key = byte;
        tcsetattr(STDIN_FILENO, TCSANOW, &before);
    } else {
        key = getchar();
    }
    return key == '\n' ? '\r' : key;
}

int chalkgl_console_echoed_key(void)
{
    int key = chalkgl_console_key();
    return key == EOF ? EOF : putchar(key);
}

int chalkgl_console_key_waiting(void)
{
    struct termios before;
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    int is_terminal = stop_line_editing(&before), ready = poll(&input, 1, 0) == 1;
    if (is_terminal) {
        tcsetattr(STDIN_FILENO, TCSANOW, &before);
        return ready;
    }
    return ready && !feof(stdin) && ungetc(getchar(), stdin) != EOF;
}

void chalkgl_console_clear(void)
{
    if (isatty(STDOUT_FILENO))
        fputs("\033[H\033[2J", stdout);
}

static int is_command(const char *line, const char *name)
{
    size_t length = line ? strcspn(line, " >") : 0;
    return length == strlen(name) && strncasecmp(line, name, length) == 0;
}

int chalkgl_console_system(const char *line)
{
    if (is_command(line, "cls")) {
        chalkgl_console_clear();
    } else if (is_command(line, "pause")) {
        if (isatty(STDIN_FILENO)) {
            puts("Press any key to continue . . .");
            chalkgl_console_key();
        }
    } else if (!is_command(line, "color") && !is_command(line, "title") &&
               !is_command(line, "chcp") && !is_command(line, "mode")) {
        return system(line);
    }
    return 0;
}
