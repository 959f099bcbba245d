/* The spelling of a script's line: blanks, quotation marks and comments. */
#ifndef SCRIPT_WORDS_H
#define SCRIPT_WORDS_H

#include "common/support.h"

/* Adds the line's words, without their quotes. Free them whatever the result. */
bool script_split_words(const char *text, StringList *words, Problem *problem);

#endif
