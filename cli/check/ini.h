/* The syntax of a manifest: sections, settings, comments and quoting. inih would cut long names
 * short and hide empty sections, and a manifest has both. */
#ifndef INI_H
#define INI_H

#include "common/support.h"

typedef enum { INI_BLANK, INI_SECTION, INI_SETTING } IniKind;

typedef struct {
    IniKind kind;
    char *name; /* of the section, or the key in lower case with '-' between its words */
    char *value;
} IniLine;

/* Cuts `text` up in place; `line` points into it. */
bool ini_parse_line(char *text, IniLine *line, Problem *problem);

/* The words of a value, without their quotes. */
StringList ini_words(const char *value);

/* The value as one text: without quotes if they enclose all of it. */
char *ini_text(const char *value);

#endif
