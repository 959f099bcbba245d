/* Basic types and samplers are constants in tables; arrays and structures are made in a pool. */
#include "glsl/types.h"

#include "glsl/dialect.h"

/* clang-format off */
#define BASIC(base, c, r) \
    {.kind = base, .columns = c, .rows = r, .holds = 1 << base, .components = c * r}
#define COLUMNS(base, c) {BASIC(base, c, 1), BASIC(base, c, 2), BASIC(base, c, 3), BASIC(base, c, 4)}

#define COLOR_SAMPLERS(name, NAME, texture, axes, is_array, since, extension, integers) \
    {"sampler" name, GL_SAMPLER_##NAME, texture, TYPE_FLOAT, axes, is_array, false, since, \
     extension}, \
    {"isampler" name, GL_INT_SAMPLER_##NAME, texture, TYPE_INT, axes, is_array, false, integers}, \
    {"usampler" name, GL_UNSIGNED_INT_SAMPLER_##NAME, texture, TYPE_UINT, axes, is_array, false, \
     integers}
#define SHADOW_SAMPLER(name, NAME, texture, axes, is_array, since, extension) \
    {"sampler" name "Shadow", GL_SAMPLER_##NAME##_SHADOW, texture, TYPE_FLOAT, axes, is_array, \
     true, since, extension}
#define SINCE(version, extension) version, extension

const SamplerType sampler_types[] = {
    COLOR_SAMPLERS("1D", 1D, TEXTURE_1D, 1, false, 110, 0, SINCE(130, 0)),
    COLOR_SAMPLERS("2D", 2D, TEXTURE_2D, 2, false, 110, 0, SINCE(130, 0)),
    COLOR_SAMPLERS("3D", 3D, TEXTURE_3D, 3, false, 110, 0, SINCE(130, 0)),
    COLOR_SAMPLERS("Cube", CUBE, TEXTURE_CUBE, 3, false, 110, 0, SINCE(130, 0)),
    COLOR_SAMPLERS("2DRect", 2D_RECT, TEXTURE_RECTANGLE, 2, false, 140, TEXTURE_RECTANGLES,
                   SINCE(140, 0)),
    COLOR_SAMPLERS("1DArray", 1D_ARRAY, TEXTURE_1D_ARRAY, 1, true, 130, TEXTURE_ARRAYS,
                   SINCE(130, 0)),
    COLOR_SAMPLERS("2DArray", 2D_ARRAY, TEXTURE_2D_ARRAY, 2, true, 130, TEXTURE_ARRAYS,
                   SINCE(130, 0)),
    COLOR_SAMPLERS("Buffer", BUFFER, TEXTURE_BUFFER, 1, false, 140, 0, SINCE(140, 0)),
    COLOR_SAMPLERS("2DMS", 2D_MULTISAMPLE, TEXTURE_2D_MULTISAMPLE, 2, false, 150,
                   MULTISAMPLE_TEXTURES, SINCE(150, MULTISAMPLE_TEXTURES)),
    COLOR_SAMPLERS("2DMSArray", 2D_MULTISAMPLE_ARRAY, TEXTURE_2D_MULTISAMPLE_ARRAY, 2, true, 150,
                   MULTISAMPLE_TEXTURES, SINCE(150, MULTISAMPLE_TEXTURES)),
    SHADOW_SAMPLER("1D", 1D, TEXTURE_1D, 1, false, 110, 0),
    SHADOW_SAMPLER("2D", 2D, TEXTURE_2D, 2, false, 110, 0),
    SHADOW_SAMPLER("Cube", CUBE, TEXTURE_CUBE, 3, false, 130, 0),
    SHADOW_SAMPLER("2DRect", 2D_RECT, TEXTURE_RECTANGLE, 2, false, 140, TEXTURE_RECTANGLES),
    SHADOW_SAMPLER("1DArray", 1D_ARRAY, TEXTURE_1D_ARRAY, 1, true, 130, TEXTURE_ARRAYS),
    SHADOW_SAMPLER("2DArray", 2D_ARRAY, TEXTURE_2D_ARRAY, 2, true, 130, TEXTURE_ARRAYS),
};
const int sampler_type_count = COUNT_OF(sampler_types);

#define SAMPLER(i) {.kind = TYPE_SAMPLER, .sampler = i, .holds = 1 << TYPE_SAMPLER, .components = 1}
#define SIX_SAMPLERS(i) \
    SAMPLER(i), SAMPLER(i + 1), SAMPLER(i + 2), SAMPLER(i + 3), SAMPLER(i + 4), SAMPLER(i + 5)

static const Type samplers[] = {
    SIX_SAMPLERS(0),  SIX_SAMPLERS(6),  SIX_SAMPLERS(12),
    SIX_SAMPLERS(18), SIX_SAMPLERS(24), SIX_SAMPLERS(30),
};
/* clang-format on */
_Static_assert(COUNT_OF(samplers) == COUNT_OF(sampler_types), "each sampler has a type");

static const Type vectors[4][4] = {COLUMNS(TYPE_FLOAT, 1), COLUMNS(TYPE_INT, 1),
                                   COLUMNS(TYPE_UINT, 1), COLUMNS(TYPE_BOOL, 1)};
static const Type matrices[3][4] = {COLUMNS(TYPE_FLOAT, 2), COLUMNS(TYPE_FLOAT, 3),
                                    COLUMNS(TYPE_FLOAT, 4)};
const Type void_type = {.kind = TYPE_VOID}, error_type = {.kind = TYPE_ERROR};

static const uint16_t gl_vectors[4][4] = {
    {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
    {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
    {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT_VEC4},
    {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
};
static const uint16_t gl_matrices[3][3] = {
    {GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
    {GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
    {GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4},
};

const Type *vector_type(TypeKind kind, int size)
{
    return &vectors[kind][size - 1];
}

const Type *matrix_type(int columns, int rows)
{
    return columns == 1 ? vector_type(TYPE_FLOAT, rows) : &matrices[columns - 2][rows - 1];
}

const Type *sampler_type(int index)
{
    return &samplers[index];
}

/* A size past the limit only has to stay past it, for the checker to report. */
static int bounded(int64_t components)
{
    return components < INT32_MAX / 2 ? (int)components : INT32_MAX / 2;
}

const Type *array_type(Pool *pool, const Type *element, int length)
{
    if (element == &error_type)
        return element;
    Type *type = NEW(pool, Type);
    *type = (Type){.kind = TYPE_ARRAY,
                   .depth = element->depth + 1,
                   .holds = element->holds | 1 << TYPE_ARRAY,
                   .components = bounded((int64_t)element->components * length),
                   .length = length,
                   .element = element};
    return type;
}

int std140_size(const Type *type, bool is_row_major)
{
    if (is_array(type))
        return bounded((int64_t)type->length * std140_stride(type->element, is_row_major));
    if (type->kind == TYPE_STRUCT)
        return round_up(type->std140_sizes[is_row_major], STD140_VECTOR);
    if (is_matrix(type))
        return STD140_VECTOR * (is_row_major ? type->rows : type->columns);
    return 4 * type->components;
}

int std140_stride(const Type *element, bool is_row_major)
{
    return round_up(std140_size(element, is_row_major), STD140_VECTOR);
}

int std140_place(const Type *type, bool is_row_major, int *end)
{
    bool is_small = is_basic(type) && type->components <= 2;
    int offset = round_up(*end, is_small ? 4 * type->components : STD140_VECTOR);
    *end = bounded((int64_t)offset + std140_size(type, is_row_major));
    return offset;
}

const Type *struct_type(Pool *pool, const Name *name, Field *fields, int count)
{
    Type *type = NEW(pool, Type);
    *type = (Type){.kind = TYPE_STRUCT,
                   .holds = 1 << TYPE_STRUCT,
                   .length = count,
                   .fields = fields,
                   .name = name};
    for (int i = 0; i < count; i++) {
        fields[i].offset = type->components;
        type->components = bounded((int64_t)type->components + fields[i].type->components);
        type->depth = max_int(type->depth, fields[i].type->depth + 1);
        type->holds |= fields[i].type->holds;
        for (int by_row = 0; by_row < 2; by_row++)
            fields[i].std140_offsets[by_row] =
                std140_place(fields[i].type, by_row, &type->std140_sizes[by_row]);
    }
    return type;
}

const Type *type_with_kind(const Type *basic, TypeKind kind)
{
    return is_matrix(basic) ? basic : vector_type(kind, basic->rows);
}

const Type *type_from_gl(GLenum type)
{
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++) {
            if (gl_vectors[i][j] == type)
                return vector_type(i, j + 1);
            if (i < 3 && j < 3 && gl_matrices[i][j] == type)
                return matrix_type(i + 2, j + 2);
        }
    return &error_type;
}

GLenum type_to_gl(const Type *type)
{
    if (type->kind == TYPE_SAMPLER)
        return sampler_types[type->sampler].gl_type;
    return is_matrix(type) ? gl_matrices[type->columns - 2][type->rows - 2]
                           : gl_vectors[type->kind][type->rows - 1];
}

const Type *part_type(const Type *type)
{
    return is_array(type) ? type->element
                          : vector_type(type->kind, is_matrix(type) ? type->rows : 1);
}

int part_count(const Type *type)
{
    return is_array(type) ? type->length : is_matrix(type) ? type->columns : type->rows;
}

bool types_equal(const Type *a, const Type *b)
{
    return a == b || (is_array(a) && is_array(b) && a->length == b->length &&
                      types_equal(a->element, b->element));
}

bool types_match(const Type *a, const Type *b)
{
    if (a == b)
        return true;
    if (a->kind != b->kind || a->length != b->length)
        return false;
    if (is_array(a))
        return types_match(a->element, b->element);
    if (a->kind != TYPE_STRUCT)
        return a->kind == TYPE_BLOCK; /* the linker compares their members */
    for (int i = 0; i < a->length; i++)
        if (!is_spelt(a->fields[i].name->text, b->fields[i].name->text) ||
            !types_match(a->fields[i].type, b->fields[i].type))
            return false;
    return true;
}

int type_locations(const Type *type)
{
    if (is_array(type))
        return max_int(type->length, 1) * type_locations(type->element);
    if (type->kind != TYPE_STRUCT)
        return max_int(type->columns, 1);
    int count = 0;
    for (int i = 0; i < type->length; i++)
        count += type_locations(type->fields[i].type);
    return count;
}

const char *type_name(Pool *pool, const Type *type)
{
    static const char scalars[][6] = {"float", "int", "uint", "bool"};
    static const char prefixes[][2] = {"", "i", "u", "b"};
    switch (type->kind) {
    case TYPE_SAMPLER: return sampler_types[type->sampler].name;
    case TYPE_ARRAY:
        return pool_print(pool, "%s[%.0d]", type_name(pool, type->element), type->length);
    case TYPE_STRUCT: return type->name ? type->name->text : "struct";
    case TYPE_BLOCK: return "block";
    case TYPE_VOID: return "void";
    case TYPE_ERROR: return "error";
    default:
        if (is_scalar(type))
            return scalars[type->kind];
        if (is_vector(type))
            return pool_print(pool, "%svec%d", prefixes[type->kind], type->rows);
        if (type->columns == type->rows)
            return pool_print(pool, "mat%d", type->rows);
        return pool_print(pool, "mat%dx%d", type->columns, type->rows);
    }
}
