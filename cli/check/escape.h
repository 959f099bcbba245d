/* Writes names and program output so that they stay text. Whatever goes in, valid UTF-8 without
 * control characters comes out. */
#ifndef ESCAPE_H
#define ESCAPE_H

#include <stdio.h>

typedef enum {
    AS_TEXT,
    AS_LINE,       /* for a terminal, on one line */
    AS_TAP_NAME,   /* on one line, with no directive */
    AS_YAML,       /* inside double quotes */
    AS_MARKUP,     /* in the content of XML or HTML */
    AS_ATTRIBUTE,  /* inside an attribute's quotes */
    AS_CSV_INSIDE, /* inside a field's quotes */
} Escaping;

void put_escaped(const char *text, Escaping escaping, FILE *stream);

/* Quoted, and with an apostrophe before whatever a spreadsheet would take for a formula. */
void put_csv_field(const char *text, FILE *stream);

#endif
