#include "key_names.h"

#include "common/text_file.h"

#include <GL/freeglut.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { CONTROL_BITS = 0x1f, LAST_LATIN_1 = 0xff, FIRST_PRINTABLE_LATIN_1 = 0xa1 };

typedef struct {
    const char *name;
    int code;
} Name;

/* Where a code has several names, the first is the one that is written. */
static const Name characters[] = {
    {"Space", ' '}, {"Enter", '\r'},     {"Return", '\r'}, {"Tab", '\t'}, {"Escape", 27},
    {"Esc", 27},    {"Backspace", '\b'}, {"Delete", 127},  {"Del", 127},  {"Hash", '#'},
    {"Quote", '"'}, {"Plus", '+'},       {"Minus", '-'},
};

static const Name specials[] = {
    {"Left", GLUT_KEY_LEFT},          {"Up", GLUT_KEY_UP},
    {"Right", GLUT_KEY_RIGHT},        {"Down", GLUT_KEY_DOWN},
    {"PageUp", GLUT_KEY_PAGE_UP},     {"Page_Up", GLUT_KEY_PAGE_UP},
    {"PageDown", GLUT_KEY_PAGE_DOWN}, {"Page_Down", GLUT_KEY_PAGE_DOWN},
    {"Home", GLUT_KEY_HOME},          {"End", GLUT_KEY_END},
    {"Insert", GLUT_KEY_INSERT},      {"NumLock", GLUT_KEY_NUM_LOCK},
    {"Begin", GLUT_KEY_BEGIN},        {"KeypadDelete", GLUT_KEY_DELETE},
    {"Shift", GLUT_KEY_SHIFT_L},      {"RightShift", GLUT_KEY_SHIFT_R},
    {"Ctrl", GLUT_KEY_CTRL_L},        {"RightCtrl", GLUT_KEY_CTRL_R},
    {"Alt", GLUT_KEY_ALT_L},          {"RightAlt", GLUT_KEY_ALT_R},
    {"Super", GLUT_KEY_SUPER_L},      {"RightSuper", GLUT_KEY_SUPER_R},
};

static const Name buttons[] = {
    {"left", GLUT_LEFT_BUTTON}, {"middle", GLUT_MIDDLE_BUTTON}, {"right", GLUT_RIGHT_BUTTON}};

static const Name modifier_prefixes[] = {{"ctrl+", GLUT_ACTIVE_CTRL},
                                         {"alt+", GLUT_ACTIVE_ALT},
                                         {"shift+", GLUT_ACTIVE_SHIFT},
                                         {"super+", GLUT_ACTIVE_SUPER}};

static bool find_code(const Name *names, size_t count, const char *word, int *code)
{
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(names[i].name, word) == 0) {
            *code = names[i].code;
            return true;
        }
    }
    return false;
}

static const char *find_name(const Name *names, size_t count, int code)
{
    for (size_t i = 0; i < count; i++)
        if (names[i].code == code)
            return names[i].name;
    return NULL;
}

/* As in "F3" or "button8". */
static bool parse_numbered(const char *word, const char *prefix, long low, long high, int *code)
{
    long number;
    size_t length = strlen(prefix);
    if (strncasecmp(word, prefix, length) != 0 || !parse_integer(word + length, low, high, &number))
        return false;
    *code = (int)number;
    return true;
}

const char *modifiers_parse(const char *word, int *modifiers)
{
    *modifiers = 0;
    for (size_t i = 0; i < COUNT_OF(modifier_prefixes);) {
        size_t length = strlen(modifier_prefixes[i].name);
        if (strncasecmp(word, modifier_prefixes[i].name, length) == 0) {
            *modifiers |= modifier_prefixes[i].code;
            word += length;
            i = 0;
        } else {
            i++;
        }
    }
    return word;
}

static bool is_letter(uint32_t character)
{
    return (character | ' ') >= 'a' && (character | ' ') <= 'z';
}

/* Letters arrive as a keyboard sends them: Shift makes capitals, and Ctrl makes codes 1 to 26. */
bool key_of_character(uint32_t character, InputEvent *event)
{
    event->kind = INPUT_KEY;
    event->code = (int)(character & LAST_LATIN_1);
    if (is_letter(character) && (event->modifiers & GLUT_ACTIVE_CTRL)) {
        event->code &= CONTROL_BITS;
    } else if (is_letter(character) && (character < 'a' || event->modifiers & GLUT_ACTIVE_SHIFT)) {
        event->code &= ~' ';
        event->modifiers |= GLUT_ACTIVE_SHIFT;
    }
    return character <= LAST_LATIN_1;
}

bool key_parse(const char *word, InputEvent *event)
{
    word = modifiers_parse(word, &event->modifiers);
    uint32_t character;
    int length = *word ? utf8_decode(word, &character) : 0;
    if (length > 0 && !word[length])
        return key_of_character(character, event);

    event->kind = INPUT_KEY;
    if (find_code(characters, COUNT_OF(characters), word, &event->code) ||
        parse_numbered(word, "code", 0, LAST_LATIN_1, &event->code))
        return true;
    event->kind = INPUT_SPECIAL;
    return find_code(specials, COUNT_OF(specials), word, &event->code) ||
           parse_numbered(word, "F", GLUT_KEY_F1, GLUT_KEY_F12, &event->code);
}

bool button_parse(const char *word, InputEvent *event)
{
    word = modifiers_parse(word, &event->modifiers);
    event->kind = INPUT_BUTTON;
    return find_code(buttons, COUNT_OF(buttons), word, &event->code) ||
           parse_numbered(word, "button", 0, BUTTON_COUNT - 1, &event->code);
}

void modifiers_print(int modifiers, FILE *stream)
{
    for (size_t i = 0; i < COUNT_OF(modifier_prefixes); i++)
        if (modifiers & modifier_prefixes[i].code)
            fputs(modifier_prefixes[i].name, stream);
}

static void print_character(int code, int modifiers, FILE *stream)
{
    bool control = modifiers & GLUT_ACTIVE_CTRL, shift = modifiers & GLUT_ACTIVE_SHIFT;
    bool reads_back = !is_letter(code) || (!control && shift == (code < 'a'));
    const char *name = find_name(characters, COUNT_OF(characters), code);
    modifiers_print(is_letter(code) && reads_back ? modifiers & ~GLUT_ACTIVE_SHIFT : modifiers,
                    stream);
    if (name && code != '+' && code != '-')
        fputs(name, stream);
    else if (control && code >= 1 && code <= ('z' & CONTROL_BITS))
        fputc('a' + code - 1, stream);
    else if (reads_back && ((code > ' ' && code <= '~') || code >= FIRST_PRINTABLE_LATIN_1))
        utf8_put(code, stream);
    else
        fprintf(stream, "code%d", code);
}

void key_print(const InputEvent *event, FILE *stream)
{
    if (event->kind == INPUT_KEY) {
        print_character(event->code & LAST_LATIN_1, event->modifiers, stream);
        return;
    }
    const char *name = find_name(specials, COUNT_OF(specials), event->code);
    modifiers_print(event->modifiers, stream);
    if (name)
        fputs(name, stream);
    else
        fprintf(stream, "F%d", event->code);
}

void button_print(const InputEvent *event, FILE *stream)
{
    const char *name = find_name(buttons, COUNT_OF(buttons), event->code);
    modifiers_print(event->modifiers, stream);
    if (name)
        fputs(name, stream);
    else
        fprintf(stream, "button%d", event->code);
}
