/* glutInitDisplayString. Its words set a display mode, and are also kept as criteria that the
 * formats on offer are held against. */
#include "core.h"

#include <stdlib.h>
#include <string.h>

enum { LESS = 1, EQUAL = 2, GREATER = 4, ANY = LESS | EQUAL | GREATER };

/* What a criterion measures. */
typedef enum {
    NOTHING,
    ALWAYS_0,
    ALWAYS_1,
    COLOUR_BITS,
    ALPHA_BITS,
    ACCUM_BITS,
    ACCUM_ALPHA_BITS,
    BUFFER_BITS,
    INDEX_BITS,
    DEPTH_BITS,
    STENCIL_BITS,
    SAMPLES,
    IS_DOUBLE,
    IS_SINGLE,
    IS_STEREO,
    ORDINAL,
} Measure;

/* A word with no comparison asks for at least 1, unless it is optional. */
static const struct {
    const char *name;
    Measure measure;
    int mode;
    bool is_optional;
} capabilities[] = {
    {"acc", ACCUM_BITS, GLUT_ACCUM, false},
    {"acca", ACCUM_ALPHA_BITS, GLUT_ACCUM | GLUT_ALPHA, false},
    {"alpha", ALPHA_BITS, GLUT_ALPHA, false},
    {"aux", NOTHING, GLUT_AUX, true},
    {"auxbufs", NOTHING, GLUT_AUX, true},
    {"blue", COLOUR_BITS, 0, false},
    {"borderless", NOTHING, GLUT_BORDERLESS, true},
    {"buffer", BUFFER_BITS, 0, false},
    {"conformant", ALWAYS_1, 0, false},
    {"depth", DEPTH_BITS, GLUT_DEPTH, false},
    {"double", IS_DOUBLE, GLUT_DOUBLE, false},
    {"green", COLOUR_BITS, 0, false},
    {"index", INDEX_BITS, GLUT_INDEX, false},
    {"luminance", NOTHING, GLUT_LUMINANCE, true},
    {"num", ORDINAL, 0, true},
    {"red", COLOUR_BITS, 0, false},
    {"rgb", COLOUR_BITS, 0, false},
    {"rgba", COLOUR_BITS, 0, false},
    {"samples", SAMPLES, GLUT_MULTISAMPLE, true},
    {"single", IS_SINGLE, 0, false},
    {"slow", ALWAYS_0, 0, true},
    {"stencil", STENCIL_BITS, GLUT_STENCIL, false},
    {"stereo", IS_STEREO, GLUT_STEREO, false},
    {"win32pdf", NOTHING, 0, true},
    {"win32pfd", NOTHING, 0, true},
    {"xtruecolor", ALWAYS_1, 0, false},
    {"xtruecolour", ALWAYS_1, 0, false},
    {"xvisual", NOTHING, 0, true},
};

static int measure(Measure what, const ChalkglFormat *format)
{
    switch (what) {
    case ALWAYS_1: return 1;
    case COLOUR_BITS: return format->indexed ? 0 : 8;
    case ALPHA_BITS: return format->alpha_bits ? 8 : 0;
    case ACCUM_BITS: return format->accum_bits ? 16 : 0;
    case ACCUM_ALPHA_BITS: return format->accum_bits && format->alpha_bits ? 16 : 0;
    case BUFFER_BITS: return format->indexed ? 8 : format->alpha_bits ? 32 : 24;
    case INDEX_BITS: return format->indexed ? 8 : 0;
    case DEPTH_BITS: return format->depth_bits ? 24 : 0;
    case STENCIL_BITS: return format->stencil_bits ? 8 : 0;
    case SAMPLES: return format->samples ? 4 : 0;
    case IS_DOUBLE: return format->double_buffered;
    case IS_SINGLE: return !format->double_buffered;
    case IS_STEREO: return format->stereo;
    default: return 0;
    }
}

static bool satisfies(int value, Criterion criterion)
{
    return criterion.orders & (value < criterion.value    ? LESS
                               : value == criterion.value ? EQUAL
                                                          : GREATER);
}

/* `text` is what follows the word's name, such as ">=16", "~2" or nothing. */
static Criterion read_criterion(size_t capability, const char *text)
{
    size_t length = strspn(text, "=<>!~");
    if (length == 0)
        return (Criterion){capability, capabilities[capability].is_optional ? ANY : EQUAL | GREATER,
                           1};
    int orders = 0;
    for (size_t i = 0; i < length; i++)
        orders |= text[i] == '<'   ? LESS
                  : text[i] == '>' ? GREATER
                  : text[i] == '~' ? EQUAL | GREATER
                                   : EQUAL;
    long value = strtol(text + length, NULL, 10);
    return (Criterion){capability, *text == '!' ? LESS | GREATER : orders,
                       (int)(value < -1          ? -1
                             : value > INT32_MAX ? INT32_MAX
                                                 : value)};
}

static bool wants_buffer(Criterion criterion, const char *comparison)
{
    return criterion.value > 0 || *comparison == '>' || *comparison == '!';
}

void glutInitDisplayString(const char *displayMode)
{
    DisplayString *string = &toolkit.options.display_string;
    string->count = 0;
    if (!displayMode)
        return;
    int mode = 0;
    for (const char *word = displayMode; *(word += strspn(word, " \t"));
         word += strcspn(word, " \t")) {
        size_t length = strcspn(word, " \t=<>!~"), i = 0;
        while (i < COUNT_OF(capabilities) && (strlen(capabilities[i].name) != length ||
                                              strncmp(capabilities[i].name, word, length) != 0))
            i++;
        if (i == COUNT_OF(capabilities) || string->count == MOST_CRITERIA) {
            report_warning("glutInitDisplayString ignores \"%.*s\"", (int)length, word);
            continue;
        }
        Criterion criterion = string->criteria[string->count++] = read_criterion(i, word + length);
        if (wants_buffer(criterion, word + length))
            mode |= capabilities[i].mode;
    }
    toolkit.options.display_mode = mode;
}

static bool meets_criteria(const ChalkglFormat *format, const DisplayString *string)
{
    for (int i = 0; i < string->count; i++) {
        Measure what = capabilities[string->criteria[i].capability].measure;
        if (what != NOTHING && what != ORDINAL &&
            !satisfies(measure(what, format), string->criteria[i]))
            return false;
    }
    return true;
}

/* "num=N" asks for the Nth match. */
static int wanted_ordinal(const DisplayString *string)
{
    int ordinal = 1;
    for (int i = 0; i < string->count; i++)
        if (capabilities[string->criteria[i].capability].measure == ORDINAL)
            ordinal = string->criteria[i].value;
    return ordinal;
}

/* The matches are counted from the string's own mode, with one choice after another changed. */
bool format_asked_for(ChalkglFormat *format)
{
    static const int choices[] = {GLUT_ALPHA, GLUT_DEPTH,       GLUT_STENCIL,
                                  GLUT_ACCUM, GLUT_MULTISAMPLE, GLUT_DOUBLE};
    const DisplayString *string = &toolkit.options.display_string;
    int asked = toolkit.options.display_mode, ordinal = wanted_ordinal(string);
    *format = format_of_mode(asked);
    if (string->count == 0)
        return toolkit.backend->format_possible(format);
    for (unsigned changed = 0; changed < 1U << COUNT_OF(choices); changed++) {
        int changes = 0;
        for (size_t i = 0; i < COUNT_OF(choices); i++)
            changes |= changed >> i & 1 ? choices[i] : 0;
        ChalkglFormat other = format_of_mode(asked ^ changes);
        bool is_repeat = other.indexed && (changes & (GLUT_ALPHA | GLUT_ACCUM | GLUT_MULTISAMPLE));
        if (!is_repeat && meets_criteria(&other, string) &&
            toolkit.backend->format_possible(&other) && --ordinal == 0) {
            *format = other;
            return true;
        }
    }
    return false;
}
