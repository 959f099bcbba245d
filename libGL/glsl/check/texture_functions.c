/* The functions that read textures. Their names say what they take, so they are parsed and not
 * listed:
 *
 *     texture [Proj] [Lod | Grad] [Offset]     texelFetch [Offset]     textureSize
 *     (texture | shadow) SHAPE [Proj] [Lod | GradARB]                  before GLSL 1.30
 */
#include "glsl/builtins.h"
#include "glsl/check/check.h"

#include <string.h>

static const Builtin texture_builtin = {.kind = BUILTIN_TEXTURE};

typedef struct {
    unsigned texturing;
    const SamplerType *only; /* the one sampler of an old function */
} TextureName;

static bool skip(const char **text, const char *part)
{
    if (!starts_with(*text, part))
        return false;
    *text += strlen(part);
    return true;
}

/* The longest that fits, since "2D" begins "2DRect". */
static const SamplerType *skip_shape(const char **text, bool is_shadow)
{
    const SamplerType *found = NULL;
    size_t longest = 0;
    for (const SamplerType *type = sampler_types; type < sampler_types + sampler_type_count;
         type++) {
        if (type->result != TYPE_FLOAT || type->is_shadow != is_shadow ||
            type->texture >= TEXTURE_BUFFER || (is_shadow && type->texture == TEXTURE_CUBE))
            continue;
        const char *shape = type->name + strlen("sampler");
        size_t length = strlen(shape) - (is_shadow ? strlen("Shadow") : 0);
        if (length > longest && strncmp(*text, shape, length) == 0) {
            found = type;
            longest = length;
        }
    }
    *text += longest;
    return found;
}

static bool read_name(const char *text, TextureName *name)
{
    *name = (TextureName){0};
    if (skip(&text, "textureSize")) {
        name->texturing = TEXTURING_SIZE;
        return !*text;
    }
    if (skip(&text, "texelFetch")) {
        name->texturing = TEXTURING_FETCHES;
    } else {
        bool is_shadow = skip(&text, "shadow");
        if (!is_shadow && !skip(&text, "texture"))
            return false;
        name->only = skip_shape(&text, is_shadow);
        if (is_shadow && !name->only)
            return false;
        name->texturing |= skip(&text, "Proj") ? TEXTURING_PROJECTS : 0;
        name->texturing |= skip(&text, "Lod")                             ? TEXTURING_LEVEL
                           : skip(&text, name->only ? "GradARB" : "Grad") ? TEXTURING_GRADIENTS
                                                                          : 0;
    }
    name->texturing |= !name->only && skip(&text, "Offset") ? TEXTURING_OFFSET : 0;
    return !*text;
}

static const char *obstacle(Compiler *c, const TextureName *name)
{
    const Dialect *dialect = c->dialect;
    const SamplerType *only = name->only;
    if (!only)
        return dialect->version >= 130 ? NULL : describe_need(c, 130, NO_EXTENSION);
    if (!dialect_has(dialect, only->since, only->extension))
        return describe_need(c, only->since, only->extension);
    if (name->texturing & TEXTURING_GRADIENTS && !dialect_has(dialect, NO_VERSION, TEXTURE_LOD))
        return describe_need(c, NO_VERSION, TEXTURE_LOD);
    if (name->texturing & TEXTURING_LEVEL && c->stage == STAGE_FRAGMENT &&
        !dialect_has(dialect, 130, TEXTURE_LOD))
        return pool_print(c->pool, "in a fragment shader %s", describe_need(c, 130, TEXTURE_LOD));
    return NULL;
}

static bool has_levels(const SamplerType *sampler)
{
    return sampler->texture != TEXTURE_RECTANGLE && sampler->texture < TEXTURE_BUFFER;
}

static bool can_take(const SamplerType *sampler, unsigned texturing)
{
    bool is_cube = sampler->texture == TEXTURE_CUBE,
         is_filtered = sampler->texture < TEXTURE_BUFFER;
    if (texturing & TEXTURING_SIZE)
        return true;
    if (texturing & TEXTURING_OFFSET && (is_cube || !is_filtered))
        return false;
    if (texturing & TEXTURING_FETCHES)
        return !is_cube && !sampler->is_shadow;
    if (texturing & TEXTURING_PROJECTS && (is_cube || sampler->is_array))
        return false;
    bool is_full = sampler->is_shadow && sampler->axes + sampler->is_array == 3;
    if (texturing & TEXTURING_LEVEL && (!has_levels(sampler) || is_full))
        return false;
    if (texturing & TEXTURING_BIAS)
        return has_levels(sampler) && !(is_full && sampler->is_array);
    return is_filtered;
}

static void add_overload(Compiler *c, Name *name, int index, unsigned texturing, int coordinates,
                         const Type *result)
{
    const SamplerType *sampler = &sampler_types[index];
    bool is_exact = texturing & (TEXTURING_FETCHES | TEXTURING_SIZE);
    TypeKind kind = is_exact ? TYPE_INT : TYPE_FLOAT;
    const Type *types[7] = {result, sampler_type(index)};
    int count = 2;
    if (coordinates)
        types[count++] = vector_type(kind, coordinates);
    if (texturing & TEXTURING_LEVEL)
        types[count++] = vector_type(kind, 1);
    for (int i = 0; i < 2 && texturing & TEXTURING_GRADIENTS; i++)
        types[count++] = vector_type(TYPE_FLOAT, sampler->axes);
    if (texturing & TEXTURING_OFFSET)
        types[count++] = vector_type(TYPE_INT, sampler->axes);
    if (texturing & TEXTURING_BIAS)
        types[count++] = vector_type(TYPE_FLOAT, 1);
    add_builtin_overload(c, name, &texture_builtin, types, count)->texturing = texturing;
}

static void add_overloads(Compiler *c, Name *name, int index, unsigned texturing, bool is_old)
{
    const SamplerType *sampler = &sampler_types[index];
    if (!can_take(sampler, texturing))
        return;
    int size = sampler->axes + sampler->is_array;
    const Type *result = vector_type(sampler->result, sampler->is_shadow && !is_old ? 1 : 4);
    if (texturing & TEXTURING_SIZE) {
        result = vector_type(TYPE_INT, sampler->texture == TEXTURE_CUBE ? 2 : size);
        size = 0;
        texturing |= has_levels(sampler) ? TEXTURING_LEVEL : 0;
    } else if (texturing & TEXTURING_FETCHES) {
        bool has_samples = sampler->texture > TEXTURE_BUFFER;
        texturing |= has_levels(sampler) || has_samples ? TEXTURING_LEVEL : 0;
    } else {
        if (sampler->is_shadow)
            size = max_int(size, 2) + 1;
        if (texturing & TEXTURING_PROJECTS && ++size < 4)
            add_overload(c, name, index, texturing, 4, result);
    }
    add_overload(c, name, index, texturing, size, result);
}

void declare_texture_function(Compiler *c, Name *name)
{
    TextureName read;
    if (!read_name(name->text, &read) || obstacle(c, &read))
        return;
    bool takes_bias =
        c->stage == STAGE_FRAGMENT && !(read.texturing & ~(TEXTURING_PROJECTS | TEXTURING_OFFSET));
    for (int i = sampler_type_count - 1; i >= 0; i--) {
        if (read.only && read.only != &sampler_types[i])
            continue;
        if (takes_bias)
            add_overloads(c, name, i, read.texturing | TEXTURING_BIAS, read.only);
        add_overloads(c, name, i, read.texturing, read.only);
    }
}

const char *explain_texture_function(Compiler *c, const Name *name)
{
    TextureName read;
    return read_name(name->text, &read) ? obstacle(c, &read) : NULL;
}

void consider_texture_functions(NearMiss *search)
{
    static const char names[][16] = {
        "texture",       "textureProj",   "textureLod",   "textureGrad", "textureSize",
        "textureOffset", "texelFetch",    "texture1D",    "texture2D",   "texture3D",
        "textureCube",   "texture2DProj", "texture2DLod", "shadow2D",    "shadow2DProj"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        near_miss_consider(search, names[i]);
}

void check_texture_call(Compiler *c, Expr *call)
{
    const Function *function = call->function;
    TextureName read;
    if (!has_deprecated(c) && read_name(function->name->text, &read) && read.only)
        log_slip(c, call->at, SLIP_REMOVED_FUNCTION,
                 "`%s' is not in the core profile of this version; use texture() and its kin",
                 function->name->text);
    if (!(function->texturing & TEXTURING_OFFSET))
        return;
    Expr **offset = &call->operands[call->count - (function->texturing & TEXTURING_BIAS ? 2 : 1)];
    if (!(*offset)->is_constant) {
        log_error(c, (*offset)->at, "a texel offset must be a constant expression");
        return;
    }
    const uint32_t *words = constant_words(c, *offset);
    for (int i = 0; i < (*offset)->type->rows; i++)
        if ((int32_t)words[i] < GLSL_MIN_TEXEL_OFFSET || (int32_t)words[i] > GLSL_MAX_TEXEL_OFFSET)
            log_warning(c, (*offset)->at, "a texel offset should be from %d to %d",
                        GLSL_MIN_TEXEL_OFFSET, GLSL_MAX_TEXEL_OFFSET);
}
