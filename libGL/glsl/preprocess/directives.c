/* Reads the source a line at a time: obeys the lines that start with #, drops those that #if
 * skips, and hands on the tokens of the rest. */
#include "glsl/preprocess/preprocess.h"

#include <string.h>

void preprocess_begin(Compiler *c, const char *source, size_t length)
{
    const Location start = {.line = 1};
    c->source = "";
    if (strnlen(source, length) > MAX_SOURCE_BYTES)
        log_limit(c, start, "bytes of source", MAX_SOURCE_BYTES);
    if (length >= 2 && (!memcmp(source, "\xff\xfe", 2) || !memcmp(source, "\xfe\xff", 2)))
        log_fatal(c, start, "the source is in UTF-16; save it as UTF-8");
    c->source = normalize_source(c->pool, source, length);
    if (!c->source[strspn(c->source, " \t\n")])
        log_fatal(c, start, "the source is empty; was its file found and read?");
    c->preprocessor = NEW(c->pool, Preprocessor);
    c->preprocessor->scanner = (Scanner){c->source, .line = 1};
    c->preprocessor->is_line_start = true;
}

static Conditional *innermost(const Preprocessor *pp)
{
    return pp->conditionals.count ? &pp->conditionals.items[pp->conditionals.count - 1] : NULL;
}

static bool is_skipping(const Preprocessor *pp)
{
    return pp->conditionals.count && innermost(pp)->is_skipping;
}

static const Token *read_line(Compiler *c)
{
    TokenList line = {0};
    for (Token token = {0}; token.kind != TOKEN_NEWLINE;) {
        scan_token(c, &c->preprocessor->scanner, &token);
        if (token.kind == TOKEN_END)
            token.kind = TOKEN_NEWLINE;
        if (line.count == MAX_TOKENS)
            log_limit(c, token.at, "tokens", MAX_TOKENS);
        APPEND(c->pool, line, token);
    }
    return line.items;
}

static void expect_end(Compiler *c, const Token *directive, const Token *rest)
{
    if (rest->kind != TOKEN_NEWLINE)
        log_fatal(c, rest->at, "#%s is followed by %s", directive->name->text,
                  describe_token(c, rest));
}

static bool condition_holds(Compiler *c, const Token *line)
{
    const Token *rest = line + 1;
    bool holds;
    if (is_word(line, "ifdef") || is_word(line, "ifndef")) {
        if (rest->kind != TOKEN_NAME)
            log_fatal(c, rest->at, "#%s needs the name of a macro", line->name->text);
        holds = is_defined(c, rest++->name) == is_word(line, "ifdef");
    } else {
        c->preprocessor->is_in_condition = true;
        rest = expand_line(c, rest);
        c->preprocessor->is_in_condition = false;
        holds = evaluate_condition(c, &rest) != 0;
    }
    expect_end(c, line, rest);
    return holds;
}

static void open_conditional(Compiler *c, const Token *line)
{
    Preprocessor *pp = c->preprocessor;
    if (pp->conditionals.count == MAX_NESTING)
        log_limit(c, line->at, "levels of nesting", MAX_NESTING);
    bool is_skipped = is_skipping(pp), holds = !is_skipped && condition_holds(c, line);
    APPEND(c->pool, pp->conditionals,
           {line->at, .is_skipping = !holds, .was_taken = holds || is_skipped});
}

static void continue_conditional(Compiler *c, const Token *line)
{
    Conditional *conditional = innermost(c->preprocessor);
    if (!conditional)
        log_fatal(c, line->at, "#%s has no #if before it", line->name->text);
    if (!is_word(line, "elif") && line[1].kind != TOKEN_NEWLINE)
        log_warning(c, line[1].at, "what follows #%s is ignored", line->name->text);
    if (is_word(line, "endif")) {
        c->preprocessor->conditionals.count--;
        return;
    }
    if (conditional->has_else)
        log_fatal(c, line->at, "#%s comes after #else", line->name->text);
    conditional->has_else = is_word(line, "else");
    bool holds = !conditional->was_taken && (conditional->has_else || condition_holds(c, line));
    conditional->is_skipping = !holds;
    conditional->was_taken |= holds;
}

static int line_operand(Compiler *c, const Token **rest)
{
    Location at = (*rest)->at;
    int64_t value = evaluate_condition(c, rest);
    if (value < 0 || value >= INT32_MAX)
        log_fatal(c, at, "#line cannot take the number %lld", (long long)value);
    return value;
}

static void obey_line(Compiler *c, const Token *line)
{
    Scanner *scanner = &c->preprocessor->scanner;
    const Token *rest = expand_line(c, line + 1);
    /* Until 3.30 the number is that of the directive's own line. */
    scanner->line = line_operand(c, &rest) + (c->dialect->version < 330 && !c->dialect->is_es);
    if (rest->kind != TOKEN_NEWLINE)
        scanner->file = line_operand(c, &rest);
    expect_end(c, line, rest);
}

static void obey_error(Compiler *c, const Token *line)
{
    const Token *last = line;
    while (last[1].kind != TOKEN_NEWLINE)
        last++;
    log_fatal(c, line->at, "#%.*s", (int)(last->text + last->length - line->text), line->text);
}

/* No result depends on a pragma: all are invariant, optimised or not. */
static void obey_pragma(Compiler *c, const Token *line)
{
    c->unit->is_all_invariant |= is_word(line + 1, "STDGL") && is_word(line + 2, "invariant");
    if ((is_word(line + 1, "debug") || is_word(line + 1, "optimize")) && is_in_function(c))
        log_error(c, line[1].at, "#pragma %s must be outside any function", line[1].name->text);
}

static void report_unknown(Compiler *c, const Token *line)
{
    static const char known[][10] = {"define", "undef",   "if",       "ifdef", "ifndef",
                                     "else",   "elif",    "endif",    "error", "pragma",
                                     "line",   "version", "extension"};
    if (is_word(line, "include"))
        log_fatal(c, line->at, "GLSL has no #include: the program must join the sources itself");
    NearMiss search = {.wrong = line->name ? line->name->text : ""};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        near_miss_consider(&search, known[i]);
    if (starts_with(search.wrong, "version"))
        search.best = pool_print(c->pool, "version %.10s", search.wrong + strlen("version"));
    log_fatal(c, line->at, "%s is not a directive%s", describe_token(c, line),
              near_miss_hint(c->pool, &search));
}

static void obey_directive(Compiler *c, Location at)
{
    const Token *line = read_line(c);
    if (is_word(line, "if") || is_word(line, "ifdef") || is_word(line, "ifndef"))
        open_conditional(c, line);
    else if (is_word(line, "elif") || is_word(line, "else") || is_word(line, "endif"))
        continue_conditional(c, line);
    else if (is_skipping(c->preprocessor) || line->kind == TOKEN_NEWLINE)
        return;
    else if (is_word(line, "define"))
        define_macro(c, line + 1);
    else if (is_word(line, "undef"))
        undefine_macro(c, line + 1);
    else if (is_word(line, "version"))
        obey_version(c, at, line + 1);
    else if (is_word(line, "extension"))
        obey_extension(c, at, line + 1);
    else if (is_word(line, "line"))
        obey_line(c, line);
    else if (is_word(line, "error"))
        obey_error(c, line);
    else if (is_word(line, "pragma"))
        obey_pragma(c, line);
    else
        report_unknown(c, line);
    c->preprocessor->has_begun = true;
}

void read_source_token(Compiler *c, Token *token)
{
    Preprocessor *pp = c->preprocessor;
    for (;;) {
        scan_token(c, &pp->scanner, token);
        if (token->kind == TOKEN_END) {
            if (pp->conditionals.count)
                log_fatal(c, innermost(pp)->at, "this #if has no #endif");
            return;
        }
        if (token->kind == '#' && pp->is_line_start) {
            obey_directive(c, token->at);
            continue;
        }
        pp->is_line_start = token->kind == TOKEN_NEWLINE;
        if (!pp->is_line_start && !is_skipping(pp)) {
            pp->has_begun = true;
            return;
        }
    }
}
