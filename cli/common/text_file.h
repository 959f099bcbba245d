/* Text as users save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or the
 * code page that a comment names, or else Windows-1252, with any kind of line end. */
#ifndef TEXT_FILE_H
#define TEXT_FILE_H

#include "common/support.h"

#include <stdint.h>

enum { TEXT_FILE_LIMIT = 64 << 20, REPLACEMENT_CHARACTER = 0xfffd };

/* Fills `lines` with UTF-8, item i being line i + 1, without line ends. No-break spaces become
 * spaces, and zero-width ones vanish. Where the encoding is a guess, and matters outside the
 * comments, a warning names the first such line. Free it with list_free. */
bool text_file_read(const char *path, StringList *lines, Problem *problem);

/* The same from memory, without the warning. False when the bytes are not text. */
bool text_lines(const char *bytes, size_t size, StringList *lines);

/* The text with '\n' line ends and no byte-order mark. Unicode comes out as UTF-8; bytes in a
 * legacy code page are left as they are. NULL when the bytes are not text. */
char *text_normalise(const char *bytes, size_t size);

/* A plain file's text in that form. NULL if it is not text, cannot be read or is over `limit`. */
char *text_read_if_possible(const char *path, size_t limit);

/* The length of the UTF-8 character that starts a NUL-terminated text, or 0 if it is malformed. */
int utf8_decode(const char *text, uint32_t *character);
bool utf8_valid(const char *text);
void utf8_put(uint32_t character, FILE *stream);

/* Joins a letter and the accent after it, as macOS saves them, where Latin-1 has the pair. */
void utf8_compose_latin_1(char *text);

uint32_t windows_1252_decode(unsigned char byte);
char *text_from_windows_1252(const char *text);

#endif
