/* The built-in functions, but for those that read textures. A form is a letter for the result and
 * one for each parameter, and stands for an overload of each size:
 *
 *     f i u b   float, int, uint and bool of that size      o   the same as f, as an output
 *     1 j k z   a float, an int, a uint and a bool          2 3 4   vec2, vec3 and vec4
 *     m t q     a matrix, its transpose, a square matrix    c r     its column and its row
 *     v         void                                        +       first: vectors only
 */
#include "glsl/builtins.h"
#include "glsl/check/check.h"
#include "shader/operations.h"

#include <string.h>

/* clang-format off */
#define OPERATION(name, forms, since, ...) {name, forms, since, BUILTIN_OPERATION, {__VA_ARGS__}, 0}
#define SPECIAL(name, forms, since, kind) {name, forms, since, BUILTIN_##kind, {0}, 0}
#define COMPARISON(name, more, ...) \
    OPERATION(name, "+bff +bii" more, 110, __VA_ARGS__), OPERATION(name, "+buu", 130, __VA_ARGS__)

static const Builtin builtins[] = {
    SPECIAL("radians", "ff", 110, RADIANS),
    SPECIAL("degrees", "ff", 110, DEGREES),
    OPERATION("sin", "ff", 110, IR_SIN),
    OPERATION("cos", "ff", 110, IR_COS),
    OPERATION("tan", "ff", 110, IR_TAN),
    OPERATION("asin", "ff", 110, IR_ASIN),
    OPERATION("acos", "ff", 110, IR_ACOS),
    OPERATION("atan", "ff", 110, IR_ATAN),
    OPERATION("atan", "fff", 110, IR_ATAN2),
    OPERATION("sinh", "ff", 130, IR_SINH),
    OPERATION("cosh", "ff", 130, IR_COSH),
    OPERATION("tanh", "ff", 130, IR_TANH),
    OPERATION("asinh", "ff", 130, IR_ASINH),
    OPERATION("acosh", "ff", 130, IR_ACOSH),
    OPERATION("atanh", "ff", 130, IR_ATANH),

    OPERATION("pow", "fff", 110, IR_POW),
    OPERATION("exp", "ff", 110, IR_EXP),
    OPERATION("log", "ff", 110, IR_LOG),
    OPERATION("exp2", "ff", 110, IR_EXP2),
    OPERATION("log2", "ff", 110, IR_LOG2),
    OPERATION("sqrt", "ff", 110, IR_SQRT),
    OPERATION("inversesqrt", "ff", 110, IR_RSQ),

    /* Integers came to abs, sign, min, max and clamp in 1.30, but shaders rely on Mesa, which
     * has them in every version. */
    OPERATION("abs", "ff ii", 110, IR_FABS, IR_IABS),
    OPERATION("sign", "ff ii", 110, IR_FSIGN, IR_ISIGN),
    OPERATION("floor", "ff", 110, IR_FLOOR),
    OPERATION("ceil", "ff", 110, IR_CEIL),
    OPERATION("fract", "ff", 110, IR_FRACT),
    OPERATION("trunc", "ff", 130, IR_TRUNC),
    OPERATION("round", "ff", 130, IR_ROUND),
    OPERATION("roundEven", "ff", 130, IR_ROUND),
    OPERATION("mod", "fff +ff1", 110, IR_FMOD),
    SPECIAL("modf", "ffo", 130, MODF),
    OPERATION("min", "fff +ff1 iii +iij", 110, IR_FMIN, IR_IMIN),
    OPERATION("min", "uuu +uuk", 130, [TYPE_UINT] = IR_UMIN),
    OPERATION("max", "fff +ff1 iii +iij", 110, IR_FMAX, IR_IMAX),
    OPERATION("max", "uuu +uuk", 130, [TYPE_UINT] = IR_UMAX),
    SPECIAL("clamp", "ffff +ff11 iiii +iijj", 110, CLAMP),
    SPECIAL("clamp", "uuuu +uukk", 130, CLAMP),
    SPECIAL("mix", "ffff +fff1", 110, MIX),
    SPECIAL("mix", "fffb", 130, PICK),
    SPECIAL("mix", "iiib uuub bbbb", 450, PICK),
    SPECIAL("step", "fff +f1f", 110, STEP),
    SPECIAL("smoothstep", "ffff +f11f", 110, SMOOTHSTEP),
    OPERATION("isnan", "bf", 130, IR_IS_NAN),
    OPERATION("isinf", "bf", 130, IR_IS_INF),
    {"floatBitsToInt", "if", 330, BUILTIN_OPERATION, {IR_FLOAT_BITS}, BIT_ENCODING},
    {"floatBitsToUint", "uf", 330, BUILTIN_OPERATION, {IR_FLOAT_BITS}, BIT_ENCODING},
    {"intBitsToFloat", "fi", 330, BUILTIN_SAME_BITS, {0}, BIT_ENCODING},
    {"uintBitsToFloat", "fu", 330, BUILTIN_SAME_BITS, {0}, BIT_ENCODING},

    SPECIAL("length", "1f", 110, LENGTH),
    SPECIAL("distance", "1ff", 110, DISTANCE),
    SPECIAL("dot", "1ff", 110, DOT),
    SPECIAL("cross", "333", 110, CROSS),
    SPECIAL("normalize", "ff", 110, NORMALIZE),
    SPECIAL("faceforward", "ffff", 110, FACEFORWARD),
    SPECIAL("reflect", "fff", 110, REFLECT),
    SPECIAL("refract", "fff1", 110, REFRACT),
    SPECIAL("ftransform", "4", 110, FTRANSFORM),

    OPERATION("matrixCompMult", "mmm", 110, IR_FMUL),
    SPECIAL("outerProduct", "mcr", 120, OUTER_PRODUCT),
    SPECIAL("transpose", "tm", 120, TRANSPOSE),
    SPECIAL("inverse", "qq", 140, INVERSE),
    SPECIAL("determinant", "1q", 120, DETERMINANT), /* 1.50 brought it, but Mesa has it sooner */

    COMPARISON("lessThan", "", IR_FLT, IR_ILT, IR_ULT),
    COMPARISON("lessThanEqual", "", IR_FLE, IR_ILE, IR_ULE),
    COMPARISON("greaterThan", "", IR_FGT, IR_IGT, IR_UGT),
    COMPARISON("greaterThanEqual", "", IR_FGE, IR_IGE, IR_UGE),
    COMPARISON("equal", " +bbb", IR_FEQ, IR_IEQ, IR_IEQ, IR_IEQ),
    COMPARISON("notEqual", " +bbb", IR_FNE, IR_INE, IR_INE, IR_INE),
    {"any", "+zb", 110, BUILTIN_REDUCE, {[TYPE_BOOL] = IR_OR}, 0},
    {"all", "+zb", 110, BUILTIN_REDUCE, {[TYPE_BOOL] = IR_AND}, 0},
    OPERATION("not", "+bb", 110, [TYPE_BOOL] = IR_NOT),

    {"dFdx", "ff", 110, BUILTIN_DERIVATIVE, {IR_DDX}, 0},
    {"dFdy", "ff", 110, BUILTIN_DERIVATIVE, {IR_DDY}, 0},
    SPECIAL("fwidth", "ff", 110, FWIDTH),
    SPECIAL("noise1", "1f", 110, NOISE),
    SPECIAL("noise2", "2f", 110, NOISE),
    SPECIAL("noise3", "3f", 110, NOISE),
    SPECIAL("noise4", "4f", 110, NOISE),
    SPECIAL("EmitVertex", "v", 110, EMIT_VERTEX),
    SPECIAL("EndPrimitive", "v", 110, END_PRIMITIVE),
};
/* clang-format on */

static const char *only_in(Compiler *c, Stage stage)
{
    return c->stage == stage ? NULL
                             : pool_print(c->pool, "is only for %s shaders", stage_name(stage));
}

/* Why this shader cannot call it, or NULL. */
static const char *obstacle(Compiler *c, const Builtin *builtin)
{
    if (!dialect_has(c->dialect, builtin->since, builtin->extension))
        return describe_need(c, builtin->since, builtin->extension);
    switch (builtin->kind) {
    case BUILTIN_DERIVATIVE:
    case BUILTIN_FWIDTH:
        if (c->dialect->is_es && !dialect_has(c->dialect, NO_VERSION, ES_DERIVATIVES))
            return describe_need(c, NO_VERSION, ES_DERIVATIVES);
        return only_in(c, STAGE_FRAGMENT);
    case BUILTIN_NOISE: return c->dialect->is_es ? describe_need(c, 110, NO_EXTENSION) : NULL;
    case BUILTIN_FTRANSFORM:
        return has_fixed_function(c->dialect) ? only_in(c, STAGE_VERTEX)
                                              : "needs the compatibility profile";
    case BUILTIN_EMIT_VERTEX:
    case BUILTIN_END_PRIMITIVE: return only_in(c, STAGE_GEOMETRY);
    default: return NULL;
    }
}

Function *add_builtin_overload(Compiler *c, Name *name, const Builtin *builtin,
                               const Type *const *types, int count)
{
    Function *function = NEW(c->pool, Function);
    *function = (Function){.name = name,
                           .result = types[0],
                           .parameters = NEW_ARRAY(c->pool, Parameter, count - 1),
                           .parameter_count = count - 1,
                           .next_overload = name->builtin_overloads,
                           .builtin = builtin};
    for (int i = 1; i < count; i++)
        function->parameters[i - 1] = (Parameter){types[i], IS_IN, NULL};
    return name->builtin_overloads = function;
}

static const Type *type_of_letter(char letter, int columns, int rows)
{
    static const char sized[] = "fiub", scalars[] = "1jkz";
    switch (letter) {
    case 'o':
    case 'c': return vector_type(TYPE_FLOAT, rows);
    case 'r': return vector_type(TYPE_FLOAT, columns);
    case 'm': return matrix_type(columns, rows);
    case 't': return matrix_type(rows, columns);
    case 'q': return matrix_type(rows, rows);
    case 'v': return &void_type;
    case '2':
    case '3':
    case '4': return vector_type(TYPE_FLOAT, letter - '0');
    default:
        return strchr(sized, letter) ? vector_type(strchr(sized, letter) - sized, rows)
                                     : vector_type(strchr(scalars, letter) - scalars, 1);
    }
}

static void declare_form(Compiler *c, Name *name, const Builtin *builtin, const char *form)
{
    bool is_for_vectors = *form == '+';
    form += is_for_vectors;
    int count = strcspn(form, " ");
    bool has_matrix = (int)strcspn(form, "m") < count;
    bool has_sizes = (int)strcspn(form, "fiubmq") < count;
    int least_rows = is_for_vectors || has_matrix || form[1] == 'q' ? 2 : 1;
    for (int columns = 4; columns >= (has_matrix ? 2 : 4); columns--)
        for (int rows = 4; rows >= (has_sizes ? least_rows : 4); rows--) {
            const Type *types[4] = {0};
            for (int i = 0; i < count; i++)
                types[i] = type_of_letter(form[i], columns, rows);
            Function *function = add_builtin_overload(c, name, builtin, types, count);
            if (form[count - 1] == 'o')
                function->parameters[count - 2].flags = IS_OUT;
        }
}

const Function *builtin_overloads(Compiler *c, Name *name)
{
    if (name->builtin_overloads)
        return name->builtin_overloads;
    for (const Builtin *builtin = builtins + COUNT_OF(builtins); builtin-- > builtins;) {
        if (!is_spelt(builtin->name, name->text) || obstacle(c, builtin))
            continue;
        for (const char *form = builtin->forms; *form; form += *form == ' ') {
            declare_form(c, name, builtin, form);
            form = strchrnul(form, ' ');
        }
    }
    declare_texture_function(c, name);
    return name->builtin_overloads;
}

const char *explain_builtin_function(Compiler *c, const Name *name)
{
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (is_spelt(builtins[i].name, name->text))
            return obstacle(c, &builtins[i]);
    return explain_texture_function(c, name);
}

void consider_builtin_functions(NearMiss *search)
{
    /* What other shading languages call them. */
    static const char foreign[][2][12] = {
        {"lerp", "mix"}, {"frac", "fract"},     {"fmod", "mod"},         {"atan2", "atan"},
        {"fabs", "abs"}, {"saturate", "clamp"}, {"rsqrt", "inversesqrt"}};
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        near_miss_consider(search, builtins[i].name);
    consider_texture_functions(search);
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (is_spelt(foreign[i][0], search->wrong))
            search->best = foreign[i][1];
}
