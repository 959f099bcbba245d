/* #version and #extension, which choose the dialect, and the macros that describe it. */
#include "glsl/preprocess/preprocess.h"

enum { ES_VERSION = 100, LAST_VERSION = 460 };

static const uint16_t versions[] = {110, 120, 130, 140, 150, 330, 400,
                                    410, 420, 430, 440, 450, 460};

static int highest_version(const GlslOptions *options)
{
    if (options->highest_version)
        return options->highest_version;
    return options->is_lenient ? LAST_VERSION : GLSL_VERSION;
}

static void check_version(Compiler *c, const Token *line, uint64_t version)
{
    int highest = highest_version(&c->options);
    bool is_es = is_word(line + 1, "es"), exists = version == ES_VERSION;
    for (size_t i = 0; i < COUNT_OF(versions); i++)
        exists |= versions[i] == version;
    if (exists && !is_es && version <= (unsigned)highest)
        return;
    Text supported = {0};
    for (size_t i = 0; i < COUNT_OF(versions) && versions[i] <= max_int(highest, 110); i++)
        text_add(c->pool, &supported, "%d.%02d, ", versions[i] / 100, versions[i] % 100);
    int shown = version < 10000 ? (int)version : 9999;
    log_fatal(c, line->at, "GLSL %d.%02d%s is not supported. Supported versions are: %sand 1.00 ES",
              shown / 100, shown % 100, is_es ? " ES" : "", supported.chars);
}

void obey_version(Compiler *c, Location at, const Token *line)
{
    if (c->preprocessor->has_begun)
        log_fatal(c, at, "#version must come once, before everything but comments");
    uint64_t version;
    bool is_unsigned;
    if (!read_integer(line, &version, &is_unsigned) || is_unsigned)
        log_fatal(c, line->at, "#version takes a whole number, such as 330 for GLSL 3.30");
    check_version(c, line, version);

    const Token *rest = line + 1;
    bool is_compatibility = is_word(rest, "compatibility");
    if (is_compatibility || is_word(rest, "core")) {
        if (version < 150)
            log_fatal(c, rest->at, "a profile needs #version 150 or later");
        if (is_compatibility && c->options.is_core)
            log_fatal(c, rest->at, "a core context cannot compile the compatibility profile");
        rest++;
    }
    if (rest->kind != TOKEN_NEWLINE)
        log_fatal(c, rest->at,
                  "expected `core', `compatibility' or the end of the #version line, but found "
                  "%s; is a \\n missing?",
                  describe_token(c, rest));

    Dialect *dialect = c->dialect;
    dialect->is_stated = true;
    dialect->is_es = version == ES_VERSION;
    dialect->version = dialect->is_es ? 110 : (int)version;
    dialect->is_compatibility = is_compatibility || (version < 140 && !dialect->is_es) ||
                                (version == 140 && !c->options.is_core);
    if (dialect->is_es)
        dialect->enabled = 0;
}

static Extension find_extension(Compiler *c, const char *name)
{
    for (Extension extension = 1; extension < EXTENSION_COUNT; extension++)
        if (is_spelt(extension_name(extension), name) &&
            extension_is_offered(extension, c->dialect, &c->options))
            return extension;
    return NO_EXTENSION;
}

static void report_unsupported(Compiler *c, const Token *name, bool is_required)
{
    NearMiss search = {.wrong = name->name->text};
    for (Extension extension = 1; extension < EXTENSION_COUNT; extension++)
        near_miss_consider(&search, extension_name(extension));
    (is_required ? log_error : log_warning)(c, name->at, "the extension `%s' is not supported%s",
                                            search.wrong, near_miss_hint(c->pool, &search));
}

void obey_extension(Compiler *c, Location at, const Token *line)
{
    if (line[0].kind != TOKEN_NAME || line[1].kind != ':' || line[2].kind != TOKEN_NAME ||
        line[3].kind != TOKEN_NEWLINE)
        log_fatal(c, at, "expected `#extension NAME : BEHAVIOUR', and nothing after it");
    if (c->preprocessor->has_code)
        log_slip(c, at, SLIP_LATE_EXTENSION, "#extension must come before any declaration");
    const Token *behaviour = line + 2;
    bool requires = is_word(behaviour, "require"), warns = is_word(behaviour, "warn");
    bool disables = is_word(behaviour, "disable");
    if (!requires && !warns && !disables && !is_word(behaviour, "enable"))
        log_fatal(c, behaviour->at, "expected `require', `enable', `warn' or `disable'");

    unsigned chosen = 0;
    if (is_word(line, "all")) {
        if (!warns && !disables)
            log_fatal(c, behaviour->at, "`all' takes only `warn' or `disable'");
        for (Extension extension = 1; extension < EXTENSION_COUNT; extension++)
            chosen |= (unsigned)extension_is_offered(extension, c->dialect, &c->options)
                      << extension;
    } else if (find_extension(c, line->name->text)) {
        chosen = 1U << find_extension(c, line->name->text);
    } else {
        report_unsupported(c, line, requires);
    }
    Dialect *dialect = c->dialect;
    dialect->enabled = disables ? dialect->enabled & ~chosen : dialect->enabled | chosen;
    dialect->warned = warns ? dialect->warned | chosen : dialect->warned & ~chosen;
}

bool predefined_value(Compiler *c, const Name *name, Location at, int *value)
{
    const Dialect *dialect = c->dialect;
    const char *text = name->text;
    *value = 1;
    if (starts_with(text, "__")) {
        if (is_spelt(text, "__LINE__"))
            *value = at.line;
        else if (is_spelt(text, "__FILE__"))
            *value = at.file;
        else if (is_spelt(text, "__VERSION__"))
            *value = dialect->is_es ? ES_VERSION : dialect->version;
        else
            return false;
        return true;
    }
    if (!starts_with(text, "GL_"))
        return false;
    if (is_spelt(text, "GL_ES"))
        return dialect->is_es;
    if (is_spelt(text, "GL_FRAGMENT_PRECISION_HIGH"))
        return dialect->is_es || dialect->version >= 130;
    if (is_spelt(text, "GL_core_profile"))
        return dialect->version >= 150 && !dialect->is_compatibility;
    if (is_spelt(text, "GL_compatibility_profile"))
        return dialect->version >= 150 && dialect->is_compatibility;
    return find_extension(c, text) != NO_EXTENSION;
}
