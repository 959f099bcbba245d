/* How a script spells keys, buttons and modifiers, as in "a", "F1" or "ctrl+shift+left". */
#ifndef KEY_NAMES_H
#define KEY_NAMES_H

#include "capture_hooks.h"

#include <stdio.h>

/* These fill in the event's kind, code and modifiers. */
bool key_parse(const char *word, InputEvent *event);
bool key_of_character(uint32_t character, InputEvent *event);
bool button_parse(const char *word, InputEvent *event);

/* What follows any "shift+", "ctrl+", "alt+" and "super+". */
const char *modifiers_parse(const char *word, int *modifiers);

void key_print(const InputEvent *event, FILE *stream);
void button_print(const InputEvent *event, FILE *stream);
void modifiers_print(int modifiers, FILE *stream);

#endif
