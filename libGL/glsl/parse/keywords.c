/* Which words are keywords, which are reserved, and which are free, in each version. */
#include "glsl/parse/parse.h"

typedef struct Keyword {
    char text[22];
    uint8_t kind;
    uint16_t value;           /* a qualifier's flags, or a basic type's GLenum */
    uint16_t since, reserved; /* the versions from which it is a keyword, and cannot be a name */
    uint8_t extension;
    bool is_in_es; /* though it is not in 1.10 */
} Keyword;

/* clang-format off */
#define WORD(text, kind, since) {text, TOKEN_##kind, 0, since, since, 0, false}
#define TYPE(text, type, since) {text, TOKEN_TYPE, type, since, since, 0, false}
#define VECTORS(text, type, since) \
    TYPE(text "2", type##2, since), TYPE(text "3", type##3, since), TYPE(text "4", type##4, since)
#define QUALIFIER(text, flags, since) {text, TOKEN_QUALIFIER, flags, since, since, 0, false}
#define PRECISION(text) {text, TOKEN_QUALIFIER, HAS_PRECISION, 130, 120, 0, true}
#define RESERVED(text, since) {text, TOKEN_RESERVED, 0, NO_VERSION, since, 0, false}
#define OLD(a, b, c) RESERVED(a, 110), RESERVED(b, 110), RESERVED(c, 110)
#define IMAGES(shape) \
    RESERVED("image" shape, 130), RESERVED("iimage" shape, 130), RESERVED("uimage" shape, 130)

static const Keyword keywords[] = {
    TYPE("void", 0, 110), TYPE("float", GL_FLOAT, 110), TYPE("int", GL_INT, 110),
    TYPE("bool", GL_BOOL, 110), TYPE("uint", GL_UNSIGNED_INT, 130),
    VECTORS("vec", GL_FLOAT_VEC, 110), VECTORS("mat", GL_FLOAT_MAT, 110),
    VECTORS("ivec", GL_INT_VEC, 110), VECTORS("bvec", GL_BOOL_VEC, 110),
    VECTORS("uvec", GL_UNSIGNED_INT_VEC, 130),
    TYPE("mat2x2", GL_FLOAT_MAT2, 120), TYPE("mat2x3", GL_FLOAT_MAT2x3, 120),
    TYPE("mat2x4", GL_FLOAT_MAT2x4, 120), TYPE("mat3x2", GL_FLOAT_MAT3x2, 120),
    TYPE("mat3x3", GL_FLOAT_MAT3, 120), TYPE("mat3x4", GL_FLOAT_MAT3x4, 120),
    TYPE("mat4x2", GL_FLOAT_MAT4x2, 120), TYPE("mat4x3", GL_FLOAT_MAT4x3, 120),
    TYPE("mat4x4", GL_FLOAT_MAT4, 120),

    QUALIFIER("const", IS_CONST, 110), QUALIFIER("uniform", IS_UNIFORM, 110),
    QUALIFIER("in", IS_IN, 110), QUALIFIER("out", IS_OUT, 110),
    QUALIFIER("inout", IS_IN | IS_OUT, 110), QUALIFIER("attribute", IS_ATTRIBUTE, 110),
    QUALIFIER("varying", IS_VARYING, 110), QUALIFIER("centroid", IS_CENTROID, 120),
    QUALIFIER("smooth", IS_SMOOTH, 130), QUALIFIER("flat", IS_FLAT, 130),
    QUALIFIER("noperspective", IS_NOPERSPECTIVE, 130),
    {"invariant", TOKEN_QUALIFIER, IS_INVARIANT, 120, 120, 0, true},
    PRECISION("lowp"), PRECISION("mediump"), PRECISION("highp"),
    {"precision", TOKEN_PRECISION, 0, 130, 120, 0, true},
    {"layout", TOKEN_LAYOUT, 0, 140, 140, ATTRIB_LOCATIONS, false},

    WORD("struct", STRUCT, 110), WORD("true", TRUE, 110), WORD("false", FALSE, 110),
    WORD("if", IF, 110), WORD("else", ELSE, 110), WORD("for", FOR, 110), WORD("while", WHILE, 110),
    WORD("do", DO, 110), WORD("break", BREAK, 110), WORD("continue", CONTINUE, 110),
    WORD("return", RETURN, 110), WORD("discard", DISCARD, 110), WORD("case", CASE, 130),
    {"switch", TOKEN_SWITCH, 0, 130, 110, 0, false},
    {"default", TOKEN_DEFAULT, 0, 130, 110, 0, false},

    OLD("asm", "class", "union"), OLD("enum", "typedef", "template"), OLD("this", "packed", "goto"),
    OLD("inline", "noinline", "volatile"), OLD("public", "static", "extern"),
    OLD("external", "interface", "long"), OLD("short", "double", "half"),
    OLD("fixed", "unsigned", "input"), OLD("output", "sizeof", "cast"),
    OLD("namespace", "using", "sampler3DRect"), OLD("hvec2", "hvec3", "hvec4"),
    OLD("dvec2", "dvec3", "dvec4"), OLD("fvec2", "fvec3", "fvec4"),
    RESERVED("common", 130), RESERVED("partition", 130), RESERVED("active", 130),
    RESERVED("superp", 130), RESERVED("filter", 130), RESERVED("row_major", 130),
    IMAGES("1D"), IMAGES("2D"), IMAGES("3D"), IMAGES("Cube"), IMAGES("1DArray"), IMAGES("2DArray"),
    IMAGES("Buffer"), RESERVED("image1DShadow", 130), RESERVED("image2DShadow", 130),
    RESERVED("image1DArrayShadow", 130), RESERVED("image2DArrayShadow", 130),
};
/* clang-format on */

static const Keyword *find_keyword(Compiler *c, const char *text)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (keywords[i].text[0] == text[0] && is_spelt(keywords[i].text, text))
            return &keywords[i];
    if (!starts_with(text + (*text != 's'), "sampler"))
        return NULL;
    for (const SamplerType *type = sampler_types; type < sampler_types + sampler_type_count; type++)
        if (is_spelt(type->name, text)) {
            Keyword *keyword = NEW(c->pool, Keyword);
            *keyword = (Keyword){"",          TOKEN_TYPE,      type->gl_type, type->since,
                                 type->since, type->extension, false};
            if (type->result == TYPE_FLOAT && type->since == 140) /* reserved before it came */
                keyword->reserved = type->texture == TEXTURE_BUFFER ? 130 : 110;
            if (c->dialect->is_es && type->gl_type != GL_SAMPLER_2D &&
                type->gl_type != GL_SAMPLER_CUBE)
                keyword->since = NO_VERSION;
            return keyword;
        }
    return NULL;
}

static bool is_keyword_here(const Dialect *dialect, const Keyword *keyword)
{
    const unsigned with_layouts = 1 << ATTRIB_LOCATIONS | 1 << UNIFORM_LOCATIONS |
                                  1 << COORD_CONVENTIONS | 1 << SEPARATE_SHADERS | 1 << PACK_420 |
                                  1 << UNIFORM_BLOCKS;
    return dialect_has(dialect, keyword->since, keyword->extension) ||
           (dialect->is_es && keyword->is_in_es) ||
           (keyword->kind == TOKEN_LAYOUT && dialect->enabled & with_layouts);
}

void classify_keyword(Compiler *c, Token *token)
{
    Name *name = token->name;
    if (!name->is_classified)
        name->keyword = find_keyword(c, name->text);
    name->is_classified = true;
    if (!name->keyword)
        return;
    if (is_keyword_here(c->dialect, name->keyword))
        token->kind = name->keyword->kind;
    else if (c->dialect->version >= name->keyword->reserved)
        token->kind = TOKEN_RESERVED;
}

const Type *keyword_type(const Name *name)
{
    GLenum type = name->keyword->value;
    for (int i = 0; !*name->keyword->text && i < sampler_type_count; i++)
        if (sampler_types[i].gl_type == type)
            return sampler_type(i);
    return type ? type_from_gl(type) : &void_type;
}

unsigned keyword_qualifier(const Name *name)
{
    return name->keyword->value;
}

Precision keyword_precision(const Name *name)
{
    return is_spelt(name->text, "lowp")      ? LOW_PRECISION
           : is_spelt(name->text, "mediump") ? MEDIUM_PRECISION
           : is_spelt(name->text, "highp")   ? HIGH_PRECISION
                                             : NO_PRECISION;
}

const char *explain_keyword(Compiler *c, const Name *name)
{
    const Keyword *keyword = name->keyword;
    if (!keyword || keyword->kind == TOKEN_RESERVED)
        return NULL;
    return describe_need(c, keyword->since, keyword->extension);
}

void consider_keywords(NearMiss *search)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (keywords[i].kind != TOKEN_RESERVED)
            near_miss_consider(search, keywords[i].text);
    for (int i = 0; i < sampler_type_count; i++)
        near_miss_consider(search, sampler_types[i].name);
}
