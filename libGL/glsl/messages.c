/* The log. A message starts in Mesa's form, which editors parse, and then shows the place:
 *
 *     0:4(17): error: `colour' is not declared; did you mean `color'?
 *         result = vec4(colour, 1.0);
 *                       ^
 */
#include "glsl/compiler.h"

#include <string.h>

enum { SHOWN_BEFORE = 80, SHOWN_AFTER = 60, LONGEST_MESSAGE = 600 };

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

static const char *start_of_line(const Compiler *c, Location at)
{
    const char *newline = memrchr(c->source, '\n', at.offset);
    return newline ? newline + 1 : c->source;
}

static void show_place(Compiler *c, Location at)
{
    const char *line = start_of_line(c, at), *place = c->source + at.offset;
    const char *first = place - line > SHOWN_BEFORE ? place - SHOWN_BEFORE : line, *end = place;
    while (first < place && continues_character(*first))
        first++;
    while (*end && *end != '\n' && end - place < SHOWN_AFTER)
        end++;
    while (end > place && continues_character(*end))
        end--;

    char shown[SHOWN_BEFORE + SHOWN_AFTER + 1], margin[SHOWN_BEFORE + 1];
    int length = 0, width = 0;
    for (const char *p = first; p < end; p++) {
        bool is_control = ((uint8_t)*p < ' ' && *p != '\t') || *p == 0x7f;
        shown[length++] = is_control ? '?' : *p;
        if (p < place && !continues_character(*p))
            margin[width++] = *p == '\t' ? '\t' : ' ';
    }
    shown[length] = margin[width] = 0;
    if (length)
        text_add(c->pool, &c->log, "%s%s%s\n    %s^\n", first == line ? "    " : " ...", shown,
                 *end && *end != '\n' ? "..." : "", margin);
}

/* Gives the message's first line. */
static const char *report(Compiler *c, Location at, const char *kind, const char *format,
                          va_list arguments)
{
    Text text = {0};
    text_add_list(c->pool, &text, format, arguments);
    int column = c->source + at.offset - start_of_line(c, at) + 1;
    const char *line =
        pool_print(c->pool, "%d:%d(%d): %s: %.*s%s\n", at.file, at.line, column, kind,
                   LONGEST_MESSAGE, text.chars, text.length > LONGEST_MESSAGE ? "..." : "");
    text_add(c->pool, &c->log, "%s", line);
    show_place(c, at);
    return line;
}

static void count_error(Compiler *c)
{
    if (++c->error_count < MAX_MESSAGES)
        return;
    log_note(c, "stopping after %d errors", MAX_MESSAGES);
    pool_escape(c->pool, ESCAPE_ERROR);
}

void log_error(Compiler *c, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(c, at, "error", format, arguments);
    va_end(arguments);
    count_error(c);
}

void log_fatal(Compiler *c, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(c, at, "error", format, arguments);
    va_end(arguments);
    c->error_count++;
    pool_escape(c->pool, ESCAPE_ERROR);
}

void log_warning(Compiler *c, Location at, const char *format, ...)
{
    if (c->warning_count++ >= MAX_MESSAGES)
        return;
    va_list arguments;
    va_start(arguments, format);
    report(c, at, "warning", format, arguments);
    va_end(arguments);
}

void log_note(Compiler *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add(c->pool, &c->log, "  ");
    text_add_list(c->pool, &c->log, format, arguments);
    text_add(c->pool, &c->log, "\n");
    va_end(arguments);
}

void log_limit(Compiler *c, Location at, const char *what, int limit)
{
    log_fatal(c, at, "the shader passes ChalkGL's limit of %d %s", limit, what);
}

void log_slip(Compiler *c, Location at, Slip slip, const char *format, ...)
{
    if (c->options.is_lenient && c->slips_told >> slip & 1)
        return;
    c->slips_told |= 1U << slip;
    va_list arguments;
    va_start(arguments, format);
    if (c->options.is_lenient) {
        format = pool_print(c->pool, "%s (ChalkGL accepts this, but other drivers do not)", format);
        text_add(c->pool, &c->portability, "%s", report(c, at, "warning", format, arguments));
    } else {
        report(c, at, "error", format, arguments);
    }
    va_end(arguments);
    if (!c->options.is_lenient)
        count_error(c);
}

void log_if_missing(Compiler *c, Location at, const char *spelling, const LaterFeature *feature)
{
    if (!feature || c->dialect->version < 400)
        return;
    c->unit->base.missing_feature =
        pool_print(c->pool, "`%.60s' needs GLSL %d.%02d (%s), and ChalkGL implements GLSL 3.30",
                   spelling, feature->version / 100, feature->version % 100, feature->description);
    log_fatal(c, at, "%s", c->unit->base.missing_feature);
}

const char *describe_need(Compiler *c, int version, Extension extension)
{
    const Dialect *dialect = c->dialect;
    if (dialect->is_es && extension != ES_DERIVATIVES)
        return "is not in GLSL ES 1.00";
    Text text = {0};
    text_add(c->pool, &text, "needs ");
    if (version != NO_VERSION)
        text_add(c->pool, &text, "#version %d%s", version, extension ? " or " : "");
    if (extension)
        text_add(c->pool, &text, "#extension %s : enable", extension_name(extension));
    if (version != NO_VERSION && dialect->is_stated)
        text_add(c->pool, &text, ", and this shader has #version %d", dialect->version);
    else if (version != NO_VERSION)
        text_add(c->pool, &text, ", and a shader with no #version line is GLSL 1.10");
    return text.chars;
}

bool require(Compiler *c, Location at, int version, Extension extension, const char *what)
{
    if (!dialect_has(c->dialect, version, extension)) {
        log_error(c, at, "%s %s", what, describe_need(c, version, extension));
        return false;
    }
    if (c->dialect->version < version && c->dialect->warned >> extension & 1)
        log_warning(c, at, "%s uses the extension %s", what, extension_name(extension));
    return true;
}

void enter_nesting(Compiler *c, Location at)
{
    if (++c->nesting > MAX_NESTING)
        log_limit(c, at, "levels of nesting", MAX_NESTING);
}
